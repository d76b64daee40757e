import { dirname, join } from 'node:path';
import { includeDir } from '../native/package-files';

/** The folder that holds package.json. */
export const ROOT = dirname(dirname(includeDir));

/** The built file that a process or a thread of the command starts from. */
export function programFile(name: 'home' | 'prompt' | 'test'): string {
  return join(ROOT, 'dist', 'cli', name, 'main.js');
}
