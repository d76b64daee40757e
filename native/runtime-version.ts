import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { filesIn, includeDir, runtimeDir } from './package-files';

/** Identifies the C runtime's sources. It is a checksum because loading node:crypto would slow each first call of C. */
export function runtimeVersion(): string {
  const sources = [...filesIn(runtimeDir), ...filesIn(includeDir)].map((file) => readFileSync(file));
  const all = Buffer.concat(sources);
  return `${all.length}-${crc32(all)}`;
}
