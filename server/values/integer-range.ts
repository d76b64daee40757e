import type { SqlError } from '../errors/sql-error';
import { sqlError, type ErrorName } from '../errors/sql-errors';
import type { DecimalType, IntegerType } from '../types/sql-type';

export interface IntegerRange {
  /** The least value is `-max`: the one bit pattern below that is how Informix stores NULL. */
  readonly max: bigint;
  readonly digits: number;
  readonly overflow: ErrorName;
}

const TWO_BYTES: IntegerRange = { max: 2n ** 15n - 1n, digits: 5, overflow: 'SMALLINT_OVERFLOW' };
const FOUR_BYTES: IntegerRange = { max: 2n ** 31n - 1n, digits: 10, overflow: 'INTEGER_OVERFLOW' };
const EIGHT_BYTES: IntegerRange = { max: 2n ** 63n - 1n, digits: 19, overflow: 'BIGINT_OVERFLOW' };

export const INTEGER_RANGES: Readonly<Record<IntegerType['kind'], IntegerRange>> = {
  smallint: TWO_BYTES,
  integer: FOUR_BYTES,
  serial: FOUR_BYTES,
  int8: EIGHT_BYTES,
  serial8: EIGHT_BYTES,
  bigint: EIGHT_BYTES,
  bigserial: EIGHT_BYTES,
};

export function integerOverflow(value: number | bigint | string, { kind }: IntegerType): SqlError {
  const { max, overflow } = INTEGER_RANGES[kind];
  return sqlError(overflow, {
    detail: `${value} is outside ${kind.toUpperCase()}'s range, -${max} to ${max}.`,
  });
}

/** Passes a whole number that fits a type held as `number`, and turns -0 into 0. */
export function narrowCheck(type: IntegerType): (value: number) => number {
  const max = Number(INTEGER_RANGES[type.kind].max);
  return (value) => {
    if (value >= -max && value <= max) return value + 0;
    throw integerOverflow(value, type);
  };
}

/** Passes a `bigint` that fits a type. */
export function wideCheck(type: IntegerType): (value: bigint) => bigint {
  const { max } = INTEGER_RANGES[type.kind];
  const min = -max;
  return (value) => {
    if (value >= min && value <= max) return value;
    throw integerOverflow(value, type);
  };
}

/** The narrowest DECIMAL that holds every value of an integer type. */
export function integerAsDecimal({ kind }: IntegerType): DecimalType {
  return { kind: 'decimal', precision: INTEGER_RANGES[kind].digits, scale: 0 };
}

/** The longest text of an integer type: its digits and a sign. */
export function integerWidth({ kind }: IntegerType): number {
  return INTEGER_RANGES[kind].digits + 1;
}
