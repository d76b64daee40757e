import { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import type { DecimalType } from '../types/sql-type';
import { typeName } from '../types/type-name';

export const MAX_PRECISION = 32;
const MAX_EXPONENT = 125;
const MIN_EXPONENT = -130;

/** decimal.js with Informix's arithmetic, whatever settings the program has given to `Decimal` itself. */
export const SqlDecimal: Decimal.Constructor = Decimal.clone({
  defaults: true,
  precision: MAX_PRECISION,
  rounding: Decimal.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});

const ZERO = new SqlDecimal(0);

/**
 * Rounds a value to a type's scale, or to its precision if it is floating. The result is a finite
 * `SqlDecimal` and never a negative zero, whichever constructor made `value`.
 */
export function fitDecimal(value: Decimal, type: DecimalType): Decimal {
  const { precision, scale } = type;
  let fitted = value.constructor === SqlDecimal ? value : new SqlDecimal(value);
  if (!fitted.isFinite())
    throw sqlError('DECIMAL_TOO_LARGE', { detail: `The value is ${fitted.toString()}.` });
  if (scale === null) {
    if (fitted.precision() > precision) fitted = fitted.toSignificantDigits(precision);
  } else if (fitted.decimalPlaces() > scale) {
    fitted = fitted.toDecimalPlaces(scale);
  }
  if (fitted.isZero()) return ZERO;

  if (fitted.e > MAX_EXPONENT || fitted.e < MIN_EXPONENT) {
    throw sqlError(fitted.e > 0 ? 'DECIMAL_TOO_LARGE' : 'DECIMAL_TOO_SMALL', {
      detail: `The value is ${fitted.toExponential()}.`,
    });
  }
  if (scale !== null && fitted.e >= precision - scale) {
    throw sqlError('DECIMAL_OVERFLOW', {
      detail: `${fitted.toString()} does not fit in ${typeName(type).toUpperCase()}.`,
    });
  }
  return fitted;
}
