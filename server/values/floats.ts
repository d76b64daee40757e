import { sqlError } from '../errors/sql-errors';
import type { FloatType } from '../types/sql-type';

/** How many significant digits Informix takes each type to have. They are enough to tell any two apart. */
export const FLOAT_DIGITS = { smallfloat: 9, float: 17 } as const;

/** Passes a finite number, and turns -0 into 0. */
export function fitFloat(value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw sqlError('FLOAT_OVERFLOW', {
    detail: `The value is beyond ${Number.MAX_VALUE}, or is not a number.`,
  });
}

export function fitSmallfloat(value: number): number {
  const rounded = Math.fround(value);
  if (Number.isFinite(rounded) && (rounded !== 0 || value === 0)) return rounded + 0;
  throw sqlError('SMALLFLOAT_OVERFLOW', { detail: `The value is ${value}.` });
}

/** The number whose shortest digits are the ones that Informix shows for a value. */
export function shownFloat({ kind }: FloatType): (value: number) => number {
  return kind === 'float' ? (value) => value : (value) => Number(value.toPrecision(FLOAT_DIGITS.smallfloat));
}
