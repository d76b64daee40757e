import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

// The C sources are not compiled into dist/, so from there they are one level further up.
const ROOT = existsSync(join(__dirname, 'include')) ? __dirname : join(__dirname, '..', '..', 'native');

/**
 * The folder that holds `mi.h`, for a build of your own.
 *
 * @group Compiling
 */
export const includeDir: string = join(ROOT, 'include');

export const runtimeDir: string = join(ROOT, 'runtime');

export function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}
