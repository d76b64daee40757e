import type { Decimal } from 'decimal.js';
import { DECIMAL, FLOAT, INTEGER } from '../../server/types/sql-type';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { put, type Ref } from '../core/ref';
import type { DataBuffer } from '../memory/buffers';
import { decimalArgument, doubleArgument, wholeArgument } from './arguments';
import { convert } from './conversions';
import {
  decimalField,
  type Digits,
  fillField,
  fixedDigits,
  maskedField,
  MAX_WIDTH,
  significantDigits,
} from './number-fields';
import { statusCall } from './status-call';

const NO_DIGITS: Digits = { digits: '', point: 0, negative: false };

function takeApart(
  split: (value: Decimal, count: number) => Digits,
  decimal: Decimal | null,
  count: number,
  point?: Ref<number> | null,
  sign?: Ref<number> | null,
): string {
  const value = decimalArgument(decimal, 'dec');
  const parts = value ? split(value, integerArgument(count, 'ndigit', 0, MAX_WIDTH)) : NO_DIGITS;
  put(point, parts.point);
  put(sign, Number(parts.negative));
  return parts.digits;
}

/**
 * Writes a decimal as exactly `length` characters, with blanks after it and no terminator. To fit, it gives up
 * decimal places, then turns to an exponent. A NULL is all blanks.
 *
 * @param places - How many decimal places to show, or -1 for as many as it has.
 * @returns 0, or -1 if it cannot fit, and then the text is all asterisks.
 * @group Numbers
 */
export function dectoasc(
  decimal: Decimal | null,
  text: Ref<string> | DataBuffer | null,
  length: number,
  places: number,
): number {
  return statusCall('dectoasc', () => {
    const value = decimalArgument(decimal, 'dec');
    const scale = integerArgument(places, 'right', -MAX_WIDTH, MAX_WIDTH) < 0 ? null : places;
    return fillField(text, length, (width) => decimalField(value, width, scale)) ? 0 : -1;
  });
}

/**
 * Rounds a decimal to `count` significant digits and returns those alone, as C's `ecvt` does. A NULL has none.
 *
 * @param point - Gets the place of the decimal point, counted from the first digit.
 * @param sign - Gets 1 for a negative number, and otherwise 0.
 * @group Numbers
 */
export function dececvt(
  decimal: Decimal | null,
  count: number,
  point?: Ref<number> | null,
  sign?: Ref<number> | null,
): string {
  return apiCall('dececvt', NULL_IF_HANDLED, () => takeApart(significantDigits, decimal, count, point, sign));
}

/**
 * As `dececvt`, but it rounds to `places` decimal places, as C's `fcvt` does.
 *
 * @group Numbers
 */
export function decfcvt(
  decimal: Decimal | null,
  places: number,
  point?: Ref<number> | null,
  sign?: Ref<number> | null,
): string {
  return apiCall('decfcvt', NULL_IF_HANDLED, () => takeApart(fixedDigits, decimal, places, point, sign));
}

/**
 * Formats a decimal by a mask such as `$$$,$$&.&&`, as TO_CHAR does. One that does not fit gives asterisks, and
 * a NULL blanks.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function rfmtdec(decimal: Decimal | null, mask: string | null, text?: Ref<string> | null): number {
  return statusCall('rfmtdec', () => put(text, maskedField(decimalArgument(decimal, 'dec'), mask)));
}

/**
 * As `rfmtdec`, for a double.
 *
 * @group Numbers
 */
export function rfmtdouble(value: number | null, mask: string | null, text?: Ref<string> | null): number {
  return statusCall('rfmtdouble', () =>
    put(text, maskedField(convert<Decimal>(doubleArgument(value, 'value'), FLOAT, DECIMAL), mask)),
  );
}

/**
 * As `rfmtdec`, for a four-byte integer.
 *
 * @group Numbers
 */
export function rfmtlong(value: number | null, mask: string | null, text?: Ref<string> | null): number {
  return statusCall('rfmtlong', () =>
    put(text, maskedField(convert<Decimal>(wholeArgument(value, 'value'), INTEGER, DECIMAL), mask)),
  );
}
