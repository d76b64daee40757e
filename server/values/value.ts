import type { Decimal } from 'decimal.js';
import type { Datetime } from './datetime';
import type { Interval } from './interval';
import type { SqlDate } from './sql-date';

/** What a value of type POINTER holds: anything that a routine chose to keep. */
export interface PointerValue {
  readonly target: unknown;
}

/**
 * A value inside the server. It carries no tag, because the binder knows every type, and it is never changed.
 *
 * | Type | Held as |
 * |---|---|
 * | SMALLINT, INTEGER, SERIAL, SMALLFLOAT, FLOAT | `number` |
 * | INT8, BIGINT and their serials | `bigint` |
 * | DECIMAL, MONEY | `Decimal` |
 * | character types, TEXT | `string`; CHAR(n) is padded |
 * | BYTE, opaque types | `Uint8Array` |
 * | ROW, collections | array |
 * | distinct types | as their source |
 */
export type Value =
  | null
  | number
  | bigint
  | string
  | boolean
  | Decimal
  | SqlDate
  | Datetime
  | Interval
  | Uint8Array
  | PointerValue
  | readonly Value[];

export type Row = readonly Value[];

/** Turns one value that is not NULL into another. */
export type Conversion = (value: Value) => Value;

/** A primitive that is the same for two values exactly when they are equal. */
export type HashKey = string | number | bigint | boolean | null;
