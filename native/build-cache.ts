import { chmodSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cryptography } from '../server/cryptography';
import { cacheFolder, writeAtomically } from './cache-folder';

/** The name of the shared object that these inputs make. */
export function cacheName(name: string, inputs: readonly (string | Uint8Array)[]): string {
  const hash = cryptography().createHash('sha256');
  for (const input of [
    process.platform,
    process.arch,
    process.env.CC ?? '',
    process.env.CXX ?? '',
    ...inputs,
  ])
    hash.update(`${input.length}:`).update(input);
  return `${name}-${hash.digest('hex').slice(0, 24)}.so`;
}

/** The path of a file in the cache. It is built only if it is not there yet. */
export function cachedBuild(name: string, build: (path: string) => void): string {
  const path = join(cacheFolder(), name);
  if (existsSync(path)) return path;
  writeAtomically(path, (temporary) => {
    build(temporary);
    // A lax umask would let others change it.
    chmodSync(temporary, statSync(temporary).mode & 0o755);
  });
  return path;
}
