import { existsSync, readFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { cOnlySignatures, signatures } from '../../mi/signatures';
import { readSymbols, type ElfSymbols } from '../../native/elf-symbols';
import type { Blade } from '../../sdk';
import { withRequirements } from '../../sdk/blade';
import { BUNDLED_BLADES } from '../bundled-blades';
import { nearMiss } from './near-miss';
import type { Problem } from './problem';

/** What our headers' macros make a blade import. */
const RUNTIME_NAME = /^datablade_/;
const API_NAME = /^(mi_|ifx_|gl_|lld_|ax_(un)?reg$|bigint(cv|to)|dec(cv|to)|dt(cv|to)|rfmt)/;
const C_PLUS_PLUS_NAME = /^(_Z|__gxx_|__cxa_)/;
const SYSTEM_LIBRARY = /^(lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so|ld-)/;
const LIBRARY_FOLDERS = ['/usr/local/lib', '/usr/lib64', '/usr/lib'];

/** The C library and its kin, which any server has loaded, as this process has. */
function systemLibraries(): string[] {
  const maps = existsSync('/proc/self/maps') ? readFileSync('/proc/self/maps', 'utf8') : '';
  return [...new Set(maps.match(/\/.*$/gm))].filter((path) => SYSTEM_LIBRARY.test(basename(path)));
}

/** What the loader would offer a library, and the libraries of which that cannot be told. */
function linkedNames(
  library: ElfSymbols,
  path: string,
  searchPath: string,
): { names: Set<string>; unread: string[] } {
  const system = systemLibraries();
  const names = new Set<string>();
  const unread = system.length === 0 ? ['the C library'] : [];
  const seen = new Set<string>();
  const add = (file: string): void => {
    if (seen.has(file)) return;
    seen.add(file);
    let symbols: ElfSymbols;
    try {
      symbols = readSymbols(readFileSync(file));
    } catch {
      return void unread.push(basename(file));
    }
    for (const { name, section } of symbols.dynamic) if (section !== undefined) names.add(name);
    addNeeded(symbols, file);
  };
  const addNeeded = (symbols: ElfSymbols, file: string): void => {
    const folders = [
      ...symbols.searchPath.map((folder) => folder.replace(/\$\{?ORIGIN\}?/g, () => dirname(file))),
      ...searchPath.split(delimiter).filter(Boolean),
      ...system.map(dirname),
      ...LIBRARY_FOLDERS,
    ];
    for (const name of symbols.needed) {
      const places = name.includes('/') ? [name] : folders.map((folder) => join(folder, name));
      const found = places.find((place) => existsSync(place));
      if (found) add(found);
      else unread.push(name);
    }
  };
  system.forEach(add);
  addNeeded(library, path);
  return { names, unread: [...new Set(unread)] };
}

function unresolved(name: string, api: ReadonlySet<string>, unread: readonly string[]): Problem {
  const near = nearMiss(name, api);
  const guess = near === undefined ? [] : [`Did you mean ${near}?`];
  if (API_NAME.test(name))
    return {
      severity: 'error',
      summary: `${name} is not emulated.`,
      advice: ['The library cannot be loaded here while it refers to that.', ...guess],
    };
  if (unread.length > 0)
    return {
      severity: 'warning',
      summary: `${name} is not defined, unless it is in ${unread.join(' or ')}.`,
      advice: guess,
    };
  const remedy = C_PLUS_PLUS_NAME.test(name)
    ? 'It is a C++ name: link with c++, and declare functions that are written in C as extern "C".'
    : 'Add the file or library that defines it. If the server did, it is not emulated.';
  return {
    severity: 'error',
    summary: `${name} is defined neither by the library, nor by those that it is linked with, nor by the API.`,
    advice: [remedy, ...guess],
  };
}

/** Checks that all that a library imports would be found. `checked` counts its API functions. */
export function checkImports(
  library: ElfSymbols,
  path: string,
  blades: readonly Blade[],
  env: Readonly<Record<string, string | undefined>>,
): { checked: number; problems: Problem[] } {
  const provided = [...BUNDLED_BLADES.map(({ blade }) => blade), ...withRequirements([...blades])];
  const api = new Set(
    [
      ...signatures(),
      ...cOnlySignatures(),
      ...provided.flatMap(({ cFunctions }) => cFunctions.map(({ signature }) => signature)),
    ].map(({ name }) => name),
  );
  const imports = library.dynamic
    .filter(({ section, binding }) => section === undefined && binding !== 'weak')
    .map(({ name }) => name)
    .sort();
  const { names, unread } = linkedNames(library, path, env.LD_LIBRARY_PATH ?? '');
  const missing = imports.filter((name) => !api.has(name) && !names.has(name) && !RUNTIME_NAME.test(name));
  const absent = unread.map((name): Problem => ({
    severity: 'warning',
    summary: `It needs ${name}, which was not found.`,
    advice: ['If that is installed, add its folder to LD_LIBRARY_PATH.'],
  }));
  return {
    checked: imports.filter((name) => api.has(name) || (API_NAME.test(name) && !names.has(name))).length,
    problems: [...missing.map((name) => unresolved(name, api, unread)), ...absent],
  };
}
