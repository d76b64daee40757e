import { writeFileSync } from 'node:fs';
import { cachedBuild, cacheName } from './build-cache';
import { runCompiler, SHARED_FLAGS } from './compiler';
import type { Driver } from './driver';
import { functionNumber } from './function-number';
import { PROVIDED_WORDS } from './provided-function';

const WORDS = Array.from({ length: PROVIDED_WORDS }, (_, i) => `w${i}`);

/**
 * Every argument is a word, and one that the caller did not pass is never looked at. So a trampoline depends on
 * the name alone, and one serves every blade in the process that has a function of that name.
 */
function trampoline(name: string): string {
  return `intptr_t ${name}(${WORDS.map((word) => `intptr_t ${word}`).join(', ')}) {
  const intptr_t words[] = {${WORDS.join(', ')}};
  return datablade_upcall(${functionNumber(name)}, ${WORDS.length}, words, __builtin_return_address(0));
}`;
}

/** Defines C symbols for blades' own functions, so that a shared object that calls them can be loaded. */
export function defineSymbols(driver: Driver, names: readonly string[]): void {
  const source = [
    '#include <stdint.h>',
    'intptr_t datablade_upcall(int function, int count, const intptr_t *words, void *caller);',
    ...names.map(trampoline),
  ].join('\n');
  const flags = [
    '-fPIC',
    '-O2',
    '-w',
    ...SHARED_FLAGS,
    ...(process.platform === 'darwin' ? [] : ['-Wl,-z,nodelete']),
  ];
  driver.load(
    cachedBuild(cacheName('datablade-provided', [...flags, source]), (path) => {
      writeFileSync(`${path}.c`, source);
      runCompiler([...flags, `${path}.c`, '-o', path]);
    }),
  );
}
