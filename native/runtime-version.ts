import { readFileSync } from 'node:fs';
import { cryptography } from '../server/cryptography';
import { filesIn, includeDir, runtimeDir } from './package-files';

/** A hash of the C runtime's sources. The build replaces this module with its answer. */
export function runtimeVersion(): string {
  const hash = cryptography().createHash('sha256');
  for (const file of [...filesIn(runtimeDir), ...filesIn(includeDir)]) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 24);
}
