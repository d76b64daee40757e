import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { bytesInMemory } from '../files/byte-source';
import { decodeText, TextFile } from '../files/text-file';
import { findEncoding, type Encoding } from '../values/code-set';
import { registrationError } from './registration-error';

/** A BladeSmith project on disk. */
export interface ModuleFolder {
  /** The folder's name, such as `shapes.1.0`, which is the module's. */
  readonly name: string;
  readonly path: string;
  /** The folder that has `prepare.sql`. */
  readonly scripts: string;
}

/** A file whose name has a locale in it. */
export interface LocalFile {
  readonly file: string;
  readonly locale: string;
}

export const PREPARE = 'prepare.sql';
/** The name is pasted into strings and external names, which these would break. */
const UNUSABLE = /["'()\r\n]/;

function folderAt(path: string): ModuleFolder | undefined {
  const scripts = [path, join(path, 'scripts')].find((each) => existsSync(join(each, PREPARE)));
  return scripts === undefined ? undefined : { name: basename(path), path, scripts };
}

function projectPath(given: string): string {
  const full = resolve(given);
  return basename(full) === 'scripts' ? dirname(full) : full;
}

/** The name of the module in a folder, which need not exist any longer. */
export function moduleName(given: string): string {
  return basename(projectPath(given));
}

export function moduleFolder(given: string): ModuleFolder {
  const path = projectPath(given);
  if (!existsSync(path)) throw registrationError(`There is no folder ${path}.`);
  const folder = folderAt(path);
  if (!folder) {
    throw registrationError(
      `There is no ${PREPARE} in ${path} or in its scripts folder. A blade that comes with plain DDL is registered by running that script.`,
    );
  }
  if (UNUSABLE.test(folder.name))
    throw registrationError(
      `A module is named after its folder, and ${folder.name} has a quote or a parenthesis.`,
    );
  return folder;
}

/** The modules in a folder such as `$INFORMIXDIR/extend`, with the versions of each in rising order. */
export function modulesIn(parent: string): ModuleFolder[] {
  return (existsSync(parent) ? readdirSync(parent) : [])
    .filter((name) => !UNUSABLE.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .flatMap((name) => folderAt(join(parent, name)) ?? []);
}

/** The last of the names that a reference means. It may differ in case, or end in `*`. */
export function lastMatch(names: readonly string[], reference: string): string | undefined {
  if (names.includes(reference)) return reference;
  const wanted = reference.toLowerCase();
  return names.findLast((name) =>
    wanted.endsWith('*') ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted,
  );
}

/** As `lastMatch`, but a reference may go on to name a build, as `shapes.1.0.FC2` does. */
export function bundledMatch(names: readonly string[], reference: string): string | undefined {
  return lastMatch(names, reference) ?? lastMatch(names, reference.replace(/\.([a-z]c\d+|\*)$/i, ''));
}

/** A module that comes with the server, and has no folder. */
export interface BundledModule {
  readonly name: string;
  readonly path?: undefined;
}

/** The module that a reference means. One in `$INFORMIXDIR/extend` wins over those that are bundled. */
export function installedModule(
  informixDir: string | undefined,
  reference: string,
  bundled: readonly string[] = [],
): ModuleFolder | BundledModule {
  const modules = informixDir ? modulesIn(resolve(informixDir, 'extend')) : [];
  const names = modules.map(({ name }) => name);
  const found = lastMatch(names, reference);
  if (found !== undefined) return modules[names.indexOf(found)];
  const name = bundledMatch(bundled, reference);
  if (name !== undefined) return { name };
  if (!informixDir) {
    throw registrationError(
      `DataBlade module ${reference} not found: modules are in $INFORMIXDIR/extend, and neither INFORMIXDIR nor the informixDir option is set.`,
    );
  }
  const extend = resolve(informixDir, 'extend');
  throw registrationError(
    `DataBlade module ${reference} not found in ${extend}. A module is a folder with a ${PREPARE}, and there ${
      names.length === 0 ? 'is none' : `are these: ${names.join(', ')}`
    }.`,
  );
}

export function isInstalled({ name, path }: ModuleFolder, informixDir: string | undefined): boolean {
  const place = informixDir && resolve(informixDir, 'extend', name);
  return !!place && existsSync(place) && realpathSync(place) === realpathSync(path);
}

/** Whether a locale's texts serve a session: they are in its language, or in the English that it falls back on. */
export function serves(locale: string, language: string): boolean {
  const place = locale.toLowerCase().split('.')[0];
  return place === 'en_us' || place.slice(0, 2) === language.slice(0, 2);
}

/** The files that serve a language, those of its own territory first. The pattern's group is the locale. */
export function localFiles({ scripts }: ModuleFolder, pattern: RegExp, language: string): LocalFile[] {
  const rank = ({ locale }: LocalFile): number =>
    locale.startsWith(language) ? 0 : locale.startsWith(language.slice(0, 2)) ? 1 : 2;
  return readdirSync(scripts)
    .sort()
    .map((file) => ({ file, locale: pattern.exec(file)?.[1].toLowerCase() ?? '' }))
    .filter(({ locale }) => locale !== '' && serves(locale, language))
    .sort((a, b) => rank(a) - rank(b));
}

/** A script's text. One whose name has a locale is in that locale's code set. */
export function readScript({ scripts }: ModuleFolder, file: string, codeSet: Encoding, locale = ''): string {
  const path = join(scripts, file);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw registrationError(`Cannot read ${path}: ${(error as Error).message}`, error);
  }
  const named = findEncoding(locale.split('.').at(1) ?? '');
  if (!named) return decodeText(bytes, codeSet, path);
  return new TextFile(bytesInMemory(bytes), named, path, { namedBy: "the file's name" }).text();
}
