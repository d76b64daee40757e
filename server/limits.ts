import type { SqlError } from './errors/sql-error';
import { sqlError, type ErrorName } from './errors/sql-errors';

const MEBI = 2 ** 20;
const GIBI = 2 ** 30;

interface Limit {
  /** The greatest number that is allowed. */
  readonly most: number;
  /** What is counted. It follows the number, in the error and in docs/limits.md. */
  readonly of: string;
  readonly code: ErrorName;
}

/** What keeps any input from exhausting the stack or the memory. The sizes of SQL's own types are not among them. */
export const LIMITS = {
  script: { most: 256 * MEBI, of: 'characters in a script', code: 'STATEMENT_TOO_LONG' },
  statement: { most: 64 * MEBI, of: 'characters in a statement', code: 'STATEMENT_TOO_LONG' },
  tokens: { most: 1_000_000, of: 'words, values and symbols in a statement', code: 'STATEMENT_TOO_LONG' },
  expansion: {
    most: 2_000_000,
    of: 'values and columns in a statement with its views',
    code: 'STATEMENT_TOO_LONG',
  },
  tablesRead: { most: 50_000, of: 'tables in a statement with its views', code: 'STATEMENT_TOO_LONG' },
  join: { most: 256, of: 'tables in one FROM clause', code: 'STATEMENT_TOO_LONG' },
  columns: { most: 4096, of: 'columns in a table or a select list', code: 'STATEMENT_TOO_LONG' },
  keys: { most: 1000, of: 'items in GROUP BY or ORDER BY', code: 'STATEMENT_TOO_LONG' },
  commonTables: { most: 1000, of: 'tables in one WITH clause', code: 'STATEMENT_TOO_LONG' },
  arguments: { most: 32_767, of: 'arguments in a call', code: 'STATEMENT_TOO_LONG' },
  parameters: { most: 341, of: 'parameters of a routine', code: 'STATEMENT_TOO_LONG' },
  pattern: { most: 32_768, of: 'characters in a LIKE or MATCHES pattern', code: 'STATEMENT_TOO_LONG' },
  typeSize: { most: 32_767, of: 'fields in a type and the types inside it', code: 'STATEMENT_TOO_LONG' },

  nesting: { most: 200, of: 'levels of brackets and blocks', code: 'OUT_OF_STACK' },
  expressionDepth: { most: 500, of: 'levels of operators and calls', code: 'OUT_OF_STACK' },
  queryDepth: { most: 256, of: 'levels of subqueries, views and set operations', code: 'OUT_OF_STACK' },
  typeDepth: { most: 64, of: 'levels of rows, collections and distinct types', code: 'OUT_OF_STACK' },
  routineDepth: { most: 128, of: 'levels of routines that call routines', code: 'OUT_OF_STACK' },
  triggerDepth: { most: 61, of: 'levels of triggers that fire triggers', code: 'TRIGGERS_TOO_DEEP' },

  recursiveRows: { most: 5_000_000, of: 'rows from a recursive WITH', code: 'OUT_OF_MEMORY' },
  allocation: { most: GIBI, of: 'bytes in one allocation', code: 'OUT_OF_MEMORY' },
  largeObjectData: { most: 4 * GIBI, of: 'bytes in a large object, not counting holes', code: 'LO_TOO_BIG' },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;

/** A limit in words, such as `200 levels of brackets and blocks`. */
export function limitText(name: LimitName): string {
  const { most, of } = LIMITS[name];
  return `${most.toLocaleString('en-US')} ${of}`;
}

/** The error for going past a limit. */
export function pastLimit(name: LimitName, advice?: string): SqlError {
  return sqlError(LIMITS[name].code, {
    detail: `The limit is ${limitText(name)}.${advice ? ` ${advice}` : ''}`,
  });
}

export function checkLimit(name: LimitName, count: number): void {
  if (count > LIMITS[name].most) throw pastLimit(name);
}
