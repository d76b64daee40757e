/* eslint-disable @typescript-eslint/no-require-imports -- they would slow every start-up */
import type * as Bson from 'bson';
import type * as Jsonc from 'jsonc-parser';

let bson: typeof Bson | undefined;
let jsonc: typeof Jsonc | undefined;

export function bsonLibrary(): typeof Bson {
  return (bson ??= require('bson') as typeof Bson);
}

/** No bundler can follow the library's CommonJS build, so `imports` in package.json gives bundlers its ES build. */
export function jsonLibrary(): typeof Jsonc {
  return (jsonc ??= require('#jsonc-parser') as typeof Jsonc);
}
