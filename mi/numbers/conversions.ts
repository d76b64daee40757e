import type { Decimal } from 'decimal.js';
import { sqlError } from '../../server/errors/sql-errors';
import { BIGINT, DECIMAL, type IntegerType } from '../../server/types/sql-type';
import { SqlDecimal } from '../../server/values/decimal';
import { INTEGER_RANGES } from '../../server/values/integer-range';
import { numberConversion, type NumericType, textToNumber } from '../../server/values/number-conversions';
import { currentLocale } from '../core/context';

/** A number as the server holds one. */
export type Numeric = number | bigint | Decimal;

const EXPONENT = /^\s*[-+]?[\d.,]*\d[.,]?e(.*)$/is;

/** Converts as a cast does, except that a number too large for the target has the library's own status. */
export function convert<T extends Numeric>(
  value: Numeric | null,
  from: NumericType,
  to: NumericType,
): T | null {
  if (value === null) return null;
  if (value === Infinity || value === -Infinity)
    throw sqlError(to === BIGINT ? 'BIGINT_OVERFLOW' : 'DECIMAL_TOO_LARGE');
  return numberConversion(from, to)(value) as T;
}

/** Drops the fraction. What is left has to fit a two-byte or four-byte type. */
export function narrow(value: Decimal | bigint | null, { kind }: IntegerType): number | null {
  if (value === null) return null;
  const whole = new SqlDecimal(value.toString()).trunc().toNumber();
  if (Math.abs(whole) > INTEGER_RANGES[kind].max) throw sqlError('DECIMAL_TOO_LARGE');
  return whole + 0;
}

/** Blank text is NULL. */
export function readDecimal(text: string): Decimal | null {
  const exponent = EXPONENT.exec(text)?.[1].trimEnd();
  if (exponent !== undefined && !/^[-+]?\d+$/.test(exponent)) throw sqlError('INVALID_EXPONENT');
  return textToNumber(DECIMAL, currentLocale())(text) as Decimal | null;
}

/** Thousands separators are skipped, and a fraction is dropped. Blank text is NULL. */
export function readBigint(text: string): bigint | null {
  const locale = currentLocale();
  const separators = locale.money.point === '.' ? /(?<=\d),(?=\d)/g : /(?<=\d)\.(?=\d)/g;
  return textToNumber(BIGINT, locale)(text.replace(separators, '')) as bigint | null;
}
