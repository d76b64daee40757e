import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from './build';
import { blamingInput, InputError } from './input-error';
import type { Terminal } from './terminal';

const C_SOURCE = /\.(c|cpp|cc|cxx)$/i;

export function existingFile(file: string): string {
  const path = resolve(file);
  if (blamingInput(() => statSync(path, { throwIfNoEntry: false })?.isFile())) return path;
  throw new InputError(`There is no file ${path}.`);
}

/** The files that `--library` gives for each name. Only C sources can share one. */
export function libraryFiles(mappings: readonly string[]): Map<string, string[]> {
  const libraries = new Map<string, string[]>();
  for (const mapping of mappings) {
    const [, name, file] = /^([^=]+)=(.+)$/s.exec(mapping) ?? [];
    if (!name)
      throw new InputError(`--library takes NAME=FILE, such as util.bld=util.c, unlike '${mapping}'.`);
    const files = [...(libraries.get(name) ?? []), file];
    if (files.length > 1 && !files.every((each) => C_SOURCE.test(each)))
      throw new InputError(`--library names ${name} twice. Only C sources can share a name.`);
    libraries.set(name, files);
  }
  return libraries;
}

/** The one file for each name, which for C sources is the shared object that they compile to. */
export function builtLibraries(
  mappings: readonly string[],
  terminal: Terminal,
): [name: string, file: string][] {
  return [...libraryFiles(mappings)].map(([name, files]) => {
    const paths = files.map(existingFile);
    if (!C_SOURCE.test(files[0])) return [name, files[0]];
    return [name, build(paths, {}, terminal)];
  });
}
