import { SIGNATURES as accessMethods } from './access-methods/signatures';
import { SIGNATURES as callbacks } from './callbacks/signatures';
import { SIGNATURES as collections } from './collections/signatures';
import { SIGNATURES as connections } from './connections/signatures';
import { SIGNATURES as conversions } from './conversions/signatures';
import { SIGNATURES as errors } from './errors/signatures';
import { SIGNATURES as fastpath } from './fastpath/signatures';
import { SIGNATURES as files } from './files/signatures';
import { SIGNATURES as fparam } from './fparam/signatures';
import { SIGNATURES as gls } from './gls/signatures';
import { SIGNATURES as largeObjects } from './large-objects/signatures';
import { SIGNATURES as memory } from './memory/signatures';
import { SIGNATURES as namedMemory } from './named-memory/signatures';
import { SIGNATURES as numbers } from './numbers/signatures';
import { SIGNATURES as optimizer } from './optimizer/signatures';
import { SIGNATURES as prepared } from './prepared/signatures';
import { SIGNATURES as processors } from './processors/signatures';
import { parsePrototype, type Signature } from './prototypes';
import { SIGNATURES as rows } from './rows/signatures';
import { SIGNATURES as saveSets } from './save-sets/signatures';
import { SIGNATURES as serverInfo } from './server-info/signatures';
import { SIGNATURES as statements } from './statements/signatures';
import { SIGNATURES as streams } from './streams/signatures';
import { SIGNATURES as strings } from './strings/signatures';
import { SIGNATURES as temporal } from './temporal/signatures';
import { SIGNATURES as tracing } from './tracing/signatures';
import { SIGNATURES as transfer } from './transfer/signatures';
import { SIGNATURES as triggers } from './triggers/signatures';
import { SIGNATURES as types } from './types/signatures';
import { SIGNATURES as varying } from './varying/signatures';

/**
 * The signature table: each function's C prototype, by family. The C header, the trampolines and the marshalling
 * all come from it, so a row says what C's types cannot:
 *
 * - `const char *` is a terminated string that is passed in, and `mi_string *` one that is returned.
 * - `char *`, `void *` and `const void *` are pointers to data.
 * - `out` marks an output pointer, which is a `ref` box in TypeScript.
 * - `inout` marks one that is read as well, and `fill` a `char *` buffer that gets text, which is a `ref<string>`.
 * - An array has its length in the brackets: a number, or the parameter that gives it. With none, it has an entry
 *   for each column of the row descriptor before it.
 * - `owned` marks a returned string or array that belongs to the first argument, and not to the caller.
 */
const FAMILIES: Readonly<Record<string, readonly string[]>> = {
  Connections: connections,
  Statements: statements,
  Rows: rows,
  MI_FPARAM: fparam,
  Memory: memory,
  'Varying-length data': varying,
  Errors: errors,
  Numbers: numbers,
  'Dates and times': temporal,
  Conversions: conversions,
  'Sending and receiving': transfer,
  Streams: streams,
  Files: files,
  Tracing: tracing,
  Processors: processors,
  'Server information': serverInfo,
  'Cost and selectivity': optimizer,
  Types: types,
  Collections: collections,
  'Save sets': saveSets,
  Triggers: triggers,
  'Prepared statements': prepared,
  Fastpath: fastpath,
  Callbacks: callbacks,
  'Named memory': namedMemory,
  'Large objects': largeObjects,
  'Access methods': accessMethods,
};

export const GLS_FAMILY = 'GLS';

/** These work on C's bytes, and TypeScript has strings of its own. */
const C_ONLY_FAMILIES: typeof FAMILIES = { 'ESQL/C strings': strings, [GLS_FAMILY]: gls };

function parseFamilies(families: typeof FAMILIES): Signature[] {
  return Object.entries(families).flatMap(([family, prototypes]) =>
    prototypes.map((prototype) => parsePrototype(prototype, family)),
  );
}

/** Every row as it is written, for a caller that will parse only those that it needs. */
export function prototypes(): string[] {
  return [...Object.values(FAMILIES), ...Object.values(C_ONLY_FAMILIES)].flat();
}

/** The functions that both languages have. */
export function signatures(): Signature[] {
  return parseFamilies(FAMILIES);
}

export function cOnlySignatures(): Signature[] {
  return parseFamilies(C_ONLY_FAMILIES);
}
