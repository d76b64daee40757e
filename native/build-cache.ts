import { chmodSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratch } from '../server/child-processes';
import { cryptography } from '../server/cryptography';
import { cacheFolder } from './cache-folder';

/** The ending of the file, beside each of the cache's, that has its checksum. */
const CHECKSUM = '.crc';

/** The name of the file that these inputs make. */
export function cacheName(name: string, inputs: readonly (string | Uint8Array)[], ending = '.so'): string {
  const hash = cryptography().createHash('sha256');
  for (const input of [
    process.platform,
    process.arch,
    process.env.CC ?? '',
    process.env.CXX ?? '',
    ...inputs,
  ])
    hash.update(`${input.length}:`).update(input);
  return `${name}-${hash.digest('hex').slice(0, 24)}${ending}`;
}

function checksumOf(path: string): string {
  return String(process.getBuiltinModule('node:zlib').crc32(readFileSync(path)));
}

/** What the cache holds is run as code, so a file that is damaged in any way would end the process. */
function isIntact(path: string): boolean {
  try {
    return readFileSync(path + CHECKSUM, 'latin1') === checksumOf(path);
  } catch {
    return false;
  }
}

/** Makes a file appear whole, with its checksum, so that several processes can make it at once. */
function publish(draft: string, path: string): void {
  writeFileSync(draft + CHECKSUM, checksumOf(draft));
  for (const ending of [CHECKSUM, '']) {
    const [from, to] = [draft + ending, path + ending];
    // A lax umask would let others change it.
    chmodSync(from, statSync(from).mode & 0o755);
    if (statSync(to, { throwIfNoEntry: false })?.isDirectory()) rmSync(to, { recursive: true });
    renameSync(from, to);
  }
}

/**
 * The path of a file in the cache. It is built if it is missing or damaged.
 *
 * @param build - Writes it at the given path. Whatever else it leaves in that folder is removed.
 */
export function cachedBuild(name: string, build: (path: string) => void): string {
  const path = join(cacheFolder(), name);
  if (isIntact(path)) return path;
  const folder = mkdtempSync(`${path}.tmp-`);
  withScratch(folder, () => {
    const draft = join(folder, name);
    build(draft);
    publish(draft, path);
  });
  return path;
}
