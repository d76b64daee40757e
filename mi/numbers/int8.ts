import type { Decimal } from 'decimal.js';
import { CODES } from '../../server/errors/messages';
import { BIGINT, DECIMAL, FLOAT, INTEGER, SMALLFLOAT, SMALLINT } from '../../server/types/sql-type';
import { wideCheck } from '../../server/values/integer-range';
import { divisionByZero } from '../../server/values/number-arithmetic';
import { apiCall } from '../core/api-call';
import { put, type Ref } from '../core/ref';
import type { DataBuffer } from '../memory/buffers';
import { bigintArgument, countedText, decimalArgument, doubleArgument, wholeArgument } from './arguments';
import { convert, narrow, readBigint } from './conversions';
import { DECUNKNOWN } from './decimal';
import { fillField, integerField } from './number-fields';
import { statusCall } from './status-call';

function calculate(
  a: bigint | null,
  b: bigint | null,
  operator: (a: bigint, b: bigint) => bigint,
): bigint | null {
  const [left, right] = [bigintArgument(a, 'a'), bigintArgument(b, 'b')];
  return left === null || right === null ? null : wideCheck(BIGINT)(operator(left, right));
}

function divide(a: bigint, b: bigint): bigint {
  if (b === 0n) throw divisionByZero();
  return a / b;
}

/**
 * Adds two INT8 values. The sum is NULL if either is.
 *
 * @returns 0, or -1284 for overflow.
 * @group Numbers
 */
export function ifx_int8add(a: bigint | null, b: bigint | null, sum?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8add', () =>
    put(
      sum,
      calculate(a, b, (x, y) => x + y),
    ),
  );
}

/**
 * Subtracts `b` from `a`. NULL and the statuses are as for `ifx_int8add`.
 *
 * @group Numbers
 */
export function ifx_int8sub(
  a: bigint | null,
  b: bigint | null,
  difference?: Ref<bigint | null> | null,
): number {
  return statusCall('ifx_int8sub', () =>
    put(
      difference,
      calculate(a, b, (x, y) => x - y),
    ),
  );
}

/**
 * Multiplies two INT8 values. NULL and the statuses are as for `ifx_int8add`.
 *
 * @group Numbers
 */
export function ifx_int8mul(a: bigint | null, b: bigint | null, product?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8mul', () =>
    put(
      product,
      calculate(a, b, (x, y) => x * y),
    ),
  );
}

/**
 * Divides `a` by `b`, and drops the fraction.
 *
 * @returns 0, or -1202 if `b` is zero.
 * @group Numbers
 */
export function ifx_int8div(
  a: bigint | null,
  b: bigint | null,
  quotient?: Ref<bigint | null> | null,
): number {
  return statusCall('ifx_int8div', () => put(quotient, calculate(a, b, divide)));
}

/**
 * Compares two INT8 values.
 *
 * @returns -1, 0 or 1, as `a` is less than, equal to or greater than `b`; -2 if either is NULL.
 * @group Numbers
 */
export function ifx_int8cmp(a: bigint | null, b: bigint | null): number {
  return statusCall('ifx_int8cmp', () =>
    Number(calculate(a, b, (x, y) => (x < y ? -1n : BigInt(x > y))) ?? DECUNKNOWN),
  );
}

/**
 * Copies an INT8, or a NULL.
 *
 * @group Numbers
 */
export function ifx_int8copy(source: bigint | null, target: Ref<bigint | null> | null): void {
  apiCall('ifx_int8copy', undefined, () => put(target, bigintArgument(source, 'source')));
}

/**
 * Reads an INT8 from at most `length` bytes of text, which may have thousands separators and an exponent. A
 * fraction is dropped, and blank text gives NULL.
 *
 * @returns 0, -1213 if it is not a number, or -1284 if it is out of range.
 * @group Numbers
 */
export function ifx_int8cvasc(
  text: string | DataBuffer | null,
  length: number,
  result?: Ref<bigint | null> | null,
): number {
  return statusCall('ifx_int8cvasc', () => put(result, readBigint(countedText(text, length))));
}

/**
 * Makes an INT8 of a double's whole part.
 *
 * @returns 0, or -1284 if it is out of range.
 * @group Numbers
 */
export function ifx_int8cvdbl(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8cvdbl', () =>
    put(result, convert<bigint>(doubleArgument(value, 'value'), FLOAT, BIGINT)),
  );
}

/**
 * The same as `ifx_int8cvdbl`, since C passes the float as a double.
 *
 * @group Numbers
 */
export function ifx_int8cvflt(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8cvflt', () =>
    put(result, convert<bigint>(doubleArgument(value, 'value'), FLOAT, BIGINT)),
  );
}

/**
 * Makes an INT8 of a decimal's whole part.
 *
 * @returns 0, or -1284 if it is out of range.
 * @group Numbers
 */
export function ifx_int8cvdec(value: Decimal | null, result?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8cvdec', () =>
    put(result, convert<bigint>(decimalArgument(value, 'value'), DECIMAL, BIGINT)),
  );
}

/**
 * Makes an INT8 of a C `int`.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function ifx_int8cvint(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8cvint', () =>
    put(result, convert<bigint>(wholeArgument(value, 'value'), INTEGER, BIGINT)),
  );
}

/**
 * Makes an INT8 of a four-byte integer.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function ifx_int8cvlong(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('ifx_int8cvlong', () =>
    put(result, convert<bigint>(wholeArgument(value, 'value'), INTEGER, BIGINT)),
  );
}

/**
 * Writes an INT8 as exactly `length` characters, with blanks after it and no terminator. To fit, it turns to an
 * exponent. A NULL is all blanks.
 *
 * @returns 0, or -1207 if it cannot fit, and then the text is all asterisks.
 * @group Numbers
 */
export function ifx_int8toasc(
  value: bigint | null,
  text: Ref<string> | DataBuffer | null,
  length: number,
): number {
  return statusCall('ifx_int8toasc', () =>
    fillField(text, length, (width) => integerField(bigintArgument(value, 'value'), width, 10))
      ? 0
      : CODES.CONVERTED_VALUE_TOO_LONG,
  );
}

/**
 * Gives the double that is nearest to an INT8.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function ifx_int8todbl(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('ifx_int8todbl', () =>
    put(result, convert<number>(bigintArgument(value, 'value'), BIGINT, FLOAT)),
  );
}

/**
 * Gives the four-byte float that is nearest to an INT8.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function ifx_int8toflt(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('ifx_int8toflt', () =>
    put(result, convert<number>(bigintArgument(value, 'value'), BIGINT, SMALLFLOAT)),
  );
}

/**
 * Makes a decimal of an INT8.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function ifx_int8todec(value: bigint | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('ifx_int8todec', () =>
    put(result, convert<Decimal>(bigintArgument(value, 'value'), BIGINT, DECIMAL)),
  );
}

/**
 * Narrows an INT8, which has to fit a SMALLINT. `ifx_int8tolong` takes larger ones.
 *
 * @returns 0, or -1200 if its magnitude is over 32,767.
 * @group Numbers
 */
export function ifx_int8toint(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('ifx_int8toint', () => put(result, narrow(bigintArgument(value, 'value'), SMALLINT)));
}

/**
 * Narrows an INT8 to four bytes.
 *
 * @returns 0, or -1200 if its magnitude is over 2,147,483,647.
 * @group Numbers
 */
export function ifx_int8tolong(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('ifx_int8tolong', () => put(result, narrow(bigintArgument(value, 'value'), INTEGER)));
}
