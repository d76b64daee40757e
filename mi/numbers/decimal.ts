import type { Decimal } from 'decimal.js';
import { DECIMAL, FLOAT, INTEGER, SMALLFLOAT, SMALLINT } from '../../server/types/sql-type';
import { fitDecimal, SqlDecimal } from '../../server/values/decimal';
import { numberArithmetic, type Operator } from '../../server/values/number-arithmetic';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { boxArgument, put, type Ref } from '../core/ref';
import type { DataBuffer } from '../memory/buffers';
import { countedText, decimalArgument, doubleArgument, wholeArgument } from './arguments';
import { convert, narrow, readDecimal } from './conversions';
import { MAX_WIDTH } from './number-fields';
import { statusCall } from './status-call';

/** What a comparison gives when either value is NULL. @group Numbers */
export const DECUNKNOWN = -2;

function calculate(a: Decimal | null, operator: Operator, b: Decimal | null): Decimal | null {
  const [left, right] = [decimalArgument(a, 'a'), decimalArgument(b, 'b')];
  const evaluate = numberArithmetic(operator, DECIMAL, DECIMAL).evaluate as (
    a: Decimal,
    b: Decimal,
  ) => Decimal;
  return left && right && evaluate(left, right);
}

function rescale(box: Ref<Decimal | null> | null, scale: number, rounding: Decimal.Rounding): void {
  const value = decimalArgument(boxArgument(box, 'dec').value, 'dec');
  const unit = new SqlDecimal(`1e${-integerArgument(scale, 'scale', -MAX_WIDTH, MAX_WIDTH)}`);
  put(box, value && fitDecimal(value.toNearest(unit, rounding), DECIMAL));
}

/**
 * Adds two decimals, to 32 digits. The sum is NULL if either is.
 *
 * @returns 0, -1200 for overflow, or -1201 for underflow.
 * @group Numbers
 */
export function decadd(a: Decimal | null, b: Decimal | null, sum?: Ref<Decimal | null> | null): number {
  return statusCall('decadd', () => put(sum, calculate(a, '+', b)));
}

/**
 * Subtracts `b` from `a`. NULL and the statuses are as for `decadd`.
 *
 * @group Numbers
 */
export function decsub(
  a: Decimal | null,
  b: Decimal | null,
  difference?: Ref<Decimal | null> | null,
): number {
  return statusCall('decsub', () => put(difference, calculate(a, '-', b)));
}

/**
 * Multiplies two decimals. NULL and the statuses are as for `decadd`.
 *
 * @group Numbers
 */
export function decmul(a: Decimal | null, b: Decimal | null, product?: Ref<Decimal | null> | null): number {
  return statusCall('decmul', () => put(product, calculate(a, '*', b)));
}

/**
 * Divides `a` by `b`.
 *
 * @returns What `decadd` would, or -1202 if `b` is zero.
 * @group Numbers
 */
export function decdiv(a: Decimal | null, b: Decimal | null, quotient?: Ref<Decimal | null> | null): number {
  return statusCall('decdiv', () => put(quotient, calculate(a, '/', b)));
}

/**
 * Compares two decimals.
 *
 * @returns -1, 0 or 1, as `a` is less than, equal to or greater than `b`; `DECUNKNOWN` if either is NULL.
 * @group Numbers
 */
export function deccmp(a: Decimal | null, b: Decimal | null): number {
  return statusCall('deccmp', () => {
    const [left, right] = [decimalArgument(a, 'a'), decimalArgument(b, 'b')];
    return left && right ? left.comparedTo(right) : DECUNKNOWN;
  });
}

/**
 * Copies a decimal, or a NULL.
 *
 * @group Numbers
 */
export function deccopy(source: Decimal | null, target: Ref<Decimal | null> | null): void {
  apiCall('deccopy', undefined, () => put(target, decimalArgument(source, 'source')));
}

/**
 * Rounds the decimal in a box to `scale` places, with halves going away from zero.
 *
 * @group Numbers
 */
export function decround(decimal: Ref<Decimal | null> | null, scale: number): void {
  apiCall('decround', undefined, () => rescale(decimal, scale, SqlDecimal.ROUND_HALF_UP));
}

/**
 * Cuts the decimal in a box off after `scale` places.
 *
 * @group Numbers
 */
export function dectrunc(decimal: Ref<Decimal | null> | null, scale: number): void {
  apiCall('dectrunc', undefined, () => rescale(decimal, scale, SqlDecimal.ROUND_DOWN));
}

/**
 * Reads a decimal from at most `length` bytes of text. Blank text gives NULL.
 *
 * @returns 0; -1213 if it is not a number, -1216 for a bad exponent, -1200 if too large, -1201 if too small.
 * @group Numbers
 */
export function deccvasc(
  text: string | DataBuffer | null,
  length: number,
  result?: Ref<Decimal | null> | null,
): number {
  return statusCall('deccvasc', () => put(result, readDecimal(countedText(text, length))));
}

/**
 * Makes a decimal of a double. NaN, which is how C spells a NULL one, gives NULL.
 *
 * @returns 0, -1200 if it is too large, or -1201 if too small.
 * @group Numbers
 */
export function deccvdbl(value: number | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('deccvdbl', () =>
    put(result, convert<Decimal>(doubleArgument(value, 'value'), FLOAT, DECIMAL)),
  );
}

/**
 * As `deccvdbl`, keeping the nine digits of a SMALLFLOAT.
 *
 * @group Numbers
 */
export function deccvflt(value: number | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('deccvflt', () => {
    const float = convert(doubleArgument(value, 'value'), FLOAT, SMALLFLOAT);
    put(result, convert<Decimal>(float, SMALLFLOAT, DECIMAL));
  });
}

/**
 * Makes a decimal of a C `int`.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function deccvint(value: number | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('deccvint', () =>
    put(result, convert<Decimal>(wholeArgument(value, 'value'), INTEGER, DECIMAL)),
  );
}

/**
 * Makes a decimal of a four-byte integer.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function deccvlong(value: number | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('deccvlong', () =>
    put(result, convert<Decimal>(wholeArgument(value, 'value'), INTEGER, DECIMAL)),
  );
}

/**
 * Gives the double that is nearest to a decimal.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function dectodbl(decimal: Decimal | null, result?: Ref<number | null> | null): number {
  return statusCall('dectodbl', () =>
    put(result, convert<number>(decimalArgument(decimal, 'dec'), DECIMAL, FLOAT)),
  );
}

/**
 * Gives the four-byte float that is nearest to a decimal.
 *
 * @returns 0, or -1222 if it is out of range.
 * @group Numbers
 */
export function dectoflt(decimal: Decimal | null, result?: Ref<number | null> | null): number {
  return statusCall('dectoflt', () =>
    put(result, convert<number>(decimalArgument(decimal, 'dec'), DECIMAL, SMALLFLOAT)),
  );
}

/**
 * Gives a decimal's whole part, which has to fit a SMALLINT. `dectolong` takes larger ones.
 *
 * @returns 0, or -1200 if its magnitude is over 32,767.
 * @group Numbers
 */
export function dectoint(decimal: Decimal | null, result?: Ref<number | null> | null): number {
  return statusCall('dectoint', () => put(result, narrow(decimalArgument(decimal, 'dec'), SMALLINT)));
}

/**
 * Gives a decimal's whole part, as a four-byte integer.
 *
 * @returns 0, or -1200 if its magnitude is over 2,147,483,647.
 * @group Numbers
 */
export function dectolong(decimal: Decimal | null, result?: Ref<number | null> | null): number {
  return statusCall('dectolong', () => put(result, narrow(decimalArgument(decimal, 'dec'), INTEGER)));
}
