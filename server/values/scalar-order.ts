import { unpaddedLength } from '../../common/characters';
import type { Decimal } from 'decimal.js';
import type { ScalarType } from '../types/sql-type';
import type { Datetime } from './datetime';
import type { Interval } from './interval';
import type { SqlDate } from './sql-date';
import type { HashKey, Value } from './value';

/** How the values of one type sort and hash. Neither function takes NULL. */
export interface ScalarOrder {
  /** Negative, zero or positive. */
  readonly compare: (a: Value, b: Value) => number;
  readonly key: (value: Value) => HashKey;
}

const BLANK = 0x20;

/** Surrogates stand for the highest code points, though UTF-16 puts them below U+E000. */
function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

/** As if the shorter were padded with blanks. */
function compareText(a: string, b: string): number {
  if (a === b) return 0;
  for (let i = 0, end = Math.max(a.length, b.length); i < end; i++) {
    const left = i < a.length ? a.charCodeAt(i) : BLANK;
    const right = i < b.length ? b.charCodeAt(i) : BLANK;
    if (left !== right) return codePointRank(left) - codePointRank(right);
  }
  return 0;
}

function order<T extends Value>(compare: (a: T, b: T) => number, key: (value: T) => HashKey): ScalarOrder {
  return { compare, key } as ScalarOrder;
}

// The next three are alike, but apart V8 can specialize each for one kind of operand.
const NUMBERS = order<number>(
  (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  (value) => value,
);
const BIGINTS = order<bigint>(
  (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  (value) => value,
);
const BOOLEANS = order<boolean>(
  (a, b) => Number(a) - Number(b),
  (value) => value,
);
const DECIMALS = order<Decimal>(
  (a, b) => a.comparedTo(b),
  (value) => value.toFixed(),
);
const TEXTS = order<string>(compareText, (value) => value.slice(0, unpaddedLength(value)));

const ORDERS: Readonly<Record<ScalarType['kind'], ScalarOrder | undefined>> = {
  smallint: NUMBERS,
  integer: NUMBERS,
  serial: NUMBERS,
  smallfloat: NUMBERS,
  float: NUMBERS,
  int8: BIGINTS,
  serial8: BIGINTS,
  bigint: BIGINTS,
  bigserial: BIGINTS,
  decimal: DECIMALS,
  money: DECIMALS,
  char: TEXTS,
  nchar: TEXTS,
  varchar: TEXTS,
  nvarchar: TEXTS,
  lvarchar: TEXTS,
  boolean: BOOLEANS,
  date: order<SqlDate>(
    (a, b) => a.days - b.days,
    (value) => value.days,
  ),
  datetime: order<Datetime>(
    (a, b) => a.days - b.days || a.ticks - b.ticks,
    (value) => `${value.days} ${value.ticks}`,
  ),
  interval: order<Interval>(
    (a, b) => BIGINTS.compare(a.amount, b.amount),
    (value) => value.amount,
  ),
  null: order<null>(
    () => 0,
    () => null,
  ),
  text: undefined,
  byte: undefined,
  pointer: undefined,
};

/** `undefined` for the types that have no order. Types that are held alike share one object. */
export function scalarOrder(type: ScalarType): ScalarOrder | undefined {
  return ORDERS[type.kind];
}
