import { types } from 'node:util';
import { representation, type SqlType } from '../../server/types/sql-type';
import type { Locale } from '../../server/values/locale';
import type { Value } from '../../server/values/value';

const POINTER_SIZE = 8;

/** The size of the C type that holds each SQL type. */
const C_SIZES: Readonly<Partial<Record<SqlType['kind'], number>>> = {
  boolean: 1,
  smallint: 2,
  integer: 4,
  serial: 4,
  date: 4,
  smallfloat: 4,
  float: 8,
  bigint: 8,
  bigserial: 8,
  int8: 12,
  serial8: 12,
  decimal: 22,
  money: 22,
  datetime: 24,
  interval: 24,
};

const STRUCTURE_ALIGNMENTS: Readonly<Partial<Record<SqlType['kind'], number>>> = {
  char: 1,
  nchar: 1,
  varchar: 1,
  nvarchar: 1,
  lvarchar: 4,
  int8: 4,
  serial8: 4,
  decimal: 2,
  money: 2,
  datetime: 2,
  interval: 2,
};

/** The size of a type's C structure, or of the pointer to it where that is hidden. */
export function fixedSize(type: SqlType): number {
  return C_SIZES[representation(type).kind] ?? POINTER_SIZE;
}

/** How many bytes of data a value has in C. */
export function datumLength(value: Value, type: SqlType, { codeSet }: Locale): number {
  if (typeof value === 'string') return codeSet.byteLength(value);
  return types.isUint8Array(value) ? value.length : fixedSize(type);
}

/** A C scalar is aligned to its size, and a structure to its widest member. */
export function alignmentOf(declared: SqlType): number {
  const type = representation(declared);
  if (type.kind === 'opaque') return type.alignment;
  return STRUCTURE_ALIGNMENTS[type.kind] ?? fixedSize(type);
}
