import type { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import {
  DECIMAL,
  type DecimalType,
  FLOAT,
  type FloatType,
  type IntegerType,
  isDecimal,
  isFloat,
  isInteger,
  isWideInteger,
} from '../types/sql-type';
import { fitDecimal, SqlDecimal } from './decimal';
import { fitFloat, fitSmallfloat, shownFloat } from './floats';
import { chain, IDENTITY } from './identity';
import { INTEGER_RANGES, integerAsDecimal, integerOverflow, narrowCheck, wideCheck } from './integer-range';
import type { Locale } from './locale';
import { numberReader } from './number-text';
import type { Conversion } from './value';

export type NumericType = IntegerType | FloatType | DecimalType;

const MAX_EXPONENT = 32_767;

function toNarrowInteger(from: NumericType, to: IntegerType): Conversion {
  const check = narrowCheck(to);
  if (isDecimal(from)) return (value) => check((value as Decimal).trunc().toNumber());
  if (isFloat(from)) return (value) => check(Math.trunc(value as number));
  if (isWideInteger(from)) return chain(wideCheck(to) as Conversion, Number);
  return INTEGER_RANGES[from.kind].max <= INTEGER_RANGES[to.kind].max ? IDENTITY : (check as Conversion);
}

function toWideInteger(from: NumericType, to: IntegerType): Conversion {
  const check = wideCheck(to);
  if (isFloat(from)) return (value) => check(BigInt(Math.trunc(value as number)));
  if (isInteger(from)) return isWideInteger(from) ? IDENTITY : (value) => BigInt(value as number);
  return (value) => {
    const decimal = value as Decimal;
    if (decimal.e >= INTEGER_RANGES[to.kind].digits) throw integerOverflow(decimal.toExponential(), to);
    return check(BigInt(decimal.trunc().toFixed()));
  };
}

function toFloat(from: NumericType, to: FloatType): Conversion {
  const asNumber: Conversion = isDecimal(from)
    ? (value) => (value as Decimal).toNumber() + 0
    : isWideInteger(from)
      ? Number
      : IDENTITY;
  const exact = to.kind === 'float' || from.kind === 'smallfloat' || from.kind === 'smallint';
  return exact ? asNumber : chain(asNumber, fitSmallfloat as Conversion);
}

function holdsEvery(from: DecimalType, to: DecimalType): boolean {
  if (to.scale === null) return from.precision <= to.precision;
  if (from.scale === null) return false;
  return from.scale <= to.scale && from.precision - from.scale <= to.precision - to.scale;
}

function toDecimal(from: NumericType, to: DecimalType): Conversion {
  if (isDecimal(from)) return holdsEvery(from, to) ? IDENTITY : (value) => fitDecimal(value as Decimal, to);
  if (isFloat(from)) {
    const shown = shownFloat(from);
    return (value) => fitDecimal(new SqlDecimal(shown(value as number)), to);
  }
  const exact: Conversion = isWideInteger(from)
    ? (value) => new SqlDecimal((value as bigint).toString())
    : (value) => new SqlDecimal(value as number);
  return chain(exact, toDecimal(integerAsDecimal(from), to));
}

/** A fraction is cut off on the way to an integer, and rounded on the way to a DECIMAL. */
export function numberConversion(from: NumericType, to: NumericType): Conversion {
  if (isInteger(to)) return isWideInteger(to) ? toWideInteger(from, to) : toNarrowInteger(from, to);
  return isFloat(to) ? toFloat(from, to) : toDecimal(from, to);
}

function exactNumber(digits: string): Decimal {
  // decimal.js would take a vast exponent for infinity or zero.
  const exponent = Number(/e(.*)/i.exec(digits)?.[1] ?? 0);
  if (Math.abs(exponent) <= MAX_EXPONENT) return new SqlDecimal(digits);
  throw sqlError(exponent > 0 ? 'DECIMAL_TOO_LARGE' : 'DECIMAL_TOO_SMALL', {
    detail: `The value is ${digits}.`,
  });
}

/** Blank text gives NULL. */
export function textToNumber(to: NumericType, locale: Locale): Conversion {
  const read = numberReader(to.kind === 'money', locale) as Conversion;
  if (isDecimal(to)) return chain(read, (digits) => fitDecimal(exactNumber(digits as string), to));
  if (isFloat(to))
    return chain(
      chain(read, (digits) => fitFloat(Number(digits))),
      toFloat(FLOAT, to),
    );

  const fromShort = numberConversion(FLOAT, to);
  const fromAny = numberConversion(DECIMAL, to);
  return chain(read, (value) => {
    const digits = value as string;
    return /^-?\d{1,15}$/.test(digits) ? fromShort(Number(digits)) : fromAny(exactNumber(digits));
  });
}
