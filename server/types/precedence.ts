import type { SqlType } from './sql-type';

type Kind = SqlType['kind'];

const INEXACT: readonly Kind[] = ['decimal', 'smallfloat', 'float'];
const NARROW: readonly Kind[] = ['integer', 'serial', 'smallint'];
const WHOLE: readonly Kind[] = ['bigint', 'bigserial', 'int8', 'integer', 'smallint'];

/** The parameter types that routine resolution tries, in order, when none is the argument's own. */
export const PRECEDENCE: Readonly<Partial<Record<Kind, readonly Kind[]>>> = {
  char: ['varchar', 'lvarchar'],
  nchar: ['nvarchar'],
  smallint: ['integer', 'serial', 'bigint', 'bigserial', 'int8', 'serial8', ...INEXACT],
  integer: ['serial', 'bigint', 'bigserial', 'int8', 'serial8', ...INEXACT, 'smallint'],
  serial: ['integer', 'bigint', 'bigserial', 'int8', 'serial8', ...INEXACT, 'smallint'],
  int8: ['serial8', 'bigint', 'bigserial', ...INEXACT, ...NARROW],
  serial8: ['int8', 'bigint', 'bigserial', ...INEXACT, ...NARROW],
  bigint: ['bigserial', 'int8', 'serial8', ...INEXACT, ...NARROW],
  bigserial: ['bigint', 'int8', 'serial8', ...INEXACT, ...NARROW],
  decimal: ['smallfloat', 'float', ...WHOLE],
  smallfloat: ['float', 'decimal', ...WHOLE],
  float: ['smallfloat', 'decimal', ...WHOLE],
  money: [...INEXACT, ...WHOLE],
};

/** Numeric types by how much they hold, to tell a widening from a narrowing. */
export const BREADTH: Readonly<Partial<Record<Kind, number>>> = {
  smallint: 1,
  integer: 2,
  serial: 2,
  int8: 3,
  serial8: 3,
  bigint: 3,
  bigserial: 3,
  decimal: 4,
  money: 4,
  smallfloat: 4,
  float: 4,
};
