import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheName } from './build-cache';
import { cacheFolder, writeAtomically } from './cache-folder';

/** The package's own `native` folder, as seen from the source or from `dist`. */
function installedFolder(): string | undefined {
  // A user's bundle that is an ES module has no __dirname.
  if (typeof __dirname === 'undefined') return undefined;
  return [__dirname, join(__dirname, '..', '..', 'native')].find((folder) =>
    existsSync(join(folder, 'include', 'datablade-hooks.h')),
  );
}

/** A user's bundle may be far from the package. It has the build's copy of the C files, which goes into the cache. */
function unpackedFolder(): string {
  const files = Object.entries(require('../native/c-files.json') as Record<string, string>);
  const folder = join(cacheFolder(), cacheName('c-files', files.flat(), ''));
  for (const [name, text] of files) {
    const path = join(folder, name);
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeAtomically(path, (temporary) => writeFileSync(temporary, text));
  }
  return folder;
}

const ROOT = installedFolder() ?? unpackedFolder();

/**
 * The folder that holds `mi.h`, for a build of your own.
 *
 * @group Compiling
 */
export const includeDir: string = join(ROOT, 'include');

export const runtimeDir: string = join(ROOT, 'runtime');

/** Leaves out the temporary files of another process that is unpacking the same folder. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /\.[ch]$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}
