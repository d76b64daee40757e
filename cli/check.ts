import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readSymbols } from '../native/elf-symbols';
import { decodeText } from '../server/files/text-file';
import { moduleFolder } from '../server/registration/module-folder';
import { build, type BuildOptions } from './build';
import { checkExports } from './check/exports';
import { writableGlobals } from './check/globals';
import { checkImports } from './check/imports';
import type { Problem } from './check/problem';
import { registrationsIn, type Registration } from './check/registrations';
import { unsafeCalls } from './check/unsafe-calls';
import { painter, type Color } from './colors';
import { counted } from './counted';
import { blamingInput, InputError } from './input-error';
import type { Terminal } from './terminal';
import { clientCodeSetOf } from './user-text';
import { UserModules } from './user-modules';

export interface CheckOptions extends Omit<BuildOptions, 'output'> {
  readonly blade?: readonly string[];
  readonly strict?: boolean;
}

const SOURCE = /\.(c|cpp|cc|cxx|c\+\+|o|a)$/i;
const COLORS: Readonly<Record<Problem['severity'], Color>> = {
  error: 'red',
  warning: 'yellow',
  note: 'cyan',
};

function isScript(path: string): boolean {
  const stats = blamingInput(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats) throw new InputError(`There is no file or folder ${path}.`);
  return stats.isDirectory() || /\.sql$/i.test(path);
}

function sharedObject(files: readonly string[], options: CheckOptions, terminal: Terminal): string {
  if (files.length === 0)
    throw new InputError('Name a shared object or C files, as in: datablade check util.c register.sql');
  if (files.every((file) => SOURCE.test(file))) return build(files, options, terminal);
  if (files.length > 1)
    throw new InputError(
      `The library is one shared object or some C files, unlike ${files.join(' and ')}. A script's name ends in .sql.`,
    );
  if (options.include ?? options.define ?? options.link)
    throw new InputError(`-I, -D and -l are for C files, and ${files[0]} is not one.`);
  return files[0];
}

/** A BladeSmith project's other scripts, such as its tests, register nothing of the module's. */
function scriptFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const { scripts } = moduleFolder(path);
  return readdirSync(scripts)
    .filter((name) => /\.sql$/i.test(name))
    .sort()
    .map((name) => relative('', join(scripts, name)))
    .filter((file) => /sysbldobjects/i.test(readFileSync(file, 'latin1').replaceAll('\0', '')));
}

function registrations(script: string, terminal: Terminal): Registration[] {
  const found = blamingInput(() => {
    const clientCodeSet = clientCodeSetOf(terminal);
    return scriptFiles(script).flatMap((file) =>
      registrationsIn(decodeText(readFileSync(file), clientCodeSet, file), file),
    );
  });
  if (found.length === 0) throw new InputError(`${script} has no EXTERNAL NAME of a routine in C.`);
  return found;
}

/** `datablade check`. Gives the exit status. */
export function check(paths: readonly string[], options: CheckOptions, terminal: Terminal): number {
  const scripts = paths.filter(isScript);
  const files = paths.filter((path) => !scripts.includes(path));
  const path = sharedObject(files, options, terminal);
  const library = blamingInput(() => readSymbols(readFileSync(path)), `Cannot check ${files.join(', ')}: `);
  const registered = scripts.flatMap((script) => registrations(script, terminal));
  const blades = new UserModules(terminal).blades(options.blade ?? []);

  const exports = checkExports(library, files[0], registered);
  const imports = checkImports(library, path, blades, terminal.env);
  const problems = [
    ...exports.problems,
    ...imports.problems,
    ...unsafeCalls(library),
    ...writableGlobals(library),
  ];

  const paint = painter(terminal);
  const name = files.length > 1 ? 'library' : files[0];
  for (const { severity, place = name, summary, advice } of problems) {
    const heading = `${paint('bold', `${place}:`)} ${paint(COLORS[severity], `${severity}:`)} ${summary}`;
    terminal.out(`${[heading, ...advice].join('\n  ')}\n\n`);
  }
  const [errors, warnings] = ['error', 'warning'].map(
    (wanted) => problems.filter(({ severity }) => severity === wanted).length,
  );
  const routines = scripts.length > 0 ? counted(exports.checked, 'registered routine') : 'no script';
  terminal.out(
    `Checked ${counted(imports.checked, 'API function')} and ${routines}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.\n`,
  );
  return errors > 0 || (options.strict && warnings > 0) ? 1 : 0;
}
