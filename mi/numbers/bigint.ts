import type { Decimal } from 'decimal.js';
import { CODES } from '../../server/errors/messages';
import { BIGINT, DECIMAL, FLOAT, INTEGER, SMALLFLOAT, SMALLINT } from '../../server/types/sql-type';
import { apiCall } from '../core/api-call';
import { put, type Ref } from '../core/ref';
import type { DataBuffer } from '../memory/buffers';
import { bigintArgument, countedText, decimalArgument, doubleArgument, wholeArgument } from './arguments';
import { convert, narrow, readBigint } from './conversions';
import { fillField, integerField } from './number-fields';
import { statusCall } from './status-call';

/**
 * Reads a BIGINT from text, as `ifx_int8cvasc` reads an INT8.
 *
 * @group Numbers
 */
export function bigintcvasc(
  text: string | DataBuffer | null,
  length: number,
  result?: Ref<bigint | null> | null,
): number {
  return statusCall('bigintcvasc', () => put(result, readBigint(countedText(text, length))));
}

/**
 * Makes a BIGINT of a double's whole part.
 *
 * @returns 0, or -1284 if it is out of range.
 * @group Numbers
 */
export function bigintcvdbl(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvdbl', () =>
    put(result, convert<bigint>(doubleArgument(value, 'value'), FLOAT, BIGINT)),
  );
}

/**
 * The same as `bigintcvdbl`, since C passes the float as a double.
 *
 * @group Numbers
 */
export function bigintcvflt(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvflt', () =>
    put(result, convert<bigint>(doubleArgument(value, 'value'), FLOAT, BIGINT)),
  );
}

/**
 * Makes a BIGINT of a decimal's whole part.
 *
 * @returns 0, or -1284 if it is out of range.
 * @group Numbers
 */
export function bigintcvdec(value: Decimal | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvdec', () =>
    put(result, convert<bigint>(decimalArgument(value, 'value'), DECIMAL, BIGINT)),
  );
}

/**
 * Makes a BIGINT of an INT8. They differ only in C: here both are a `bigint`.
 *
 * @returns 0, or -1284 if it is out of range.
 * @group Numbers
 */
export function bigintcvifx_int8(value: bigint | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvifx_int8', () => put(result, bigintArgument(value, 'value')));
}

/**
 * Makes a BIGINT of a two-byte integer.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function bigintcvint2(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvint2', () =>
    put(result, convert<bigint>(wholeArgument(value, 'value', 16), SMALLINT, BIGINT)),
  );
}

/**
 * Makes a BIGINT of a four-byte integer.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function bigintcvint4(value: number | null, result?: Ref<bigint | null> | null): number {
  return statusCall('bigintcvint4', () =>
    put(result, convert<bigint>(wholeArgument(value, 'value'), INTEGER, BIGINT)),
  );
}

/**
 * Writes a BIGINT, as `ifx_int8toasc` writes an INT8.
 *
 * @param base - 16 gives hexadecimal, and any other number decimal.
 * @group Numbers
 */
export function biginttoasc(
  value: bigint | null,
  text: Ref<string> | DataBuffer | null,
  length: number,
  base: number,
): number {
  return statusCall('biginttoasc', () => {
    const checked = bigintArgument(value, 'value');
    return fillField(text, length, (width) => integerField(checked, width, base === 16 ? 16 : 10))
      ? 0
      : CODES.CONVERTED_VALUE_TOO_LONG;
  });
}

/**
 * Gives the double that is nearest to a BIGINT.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function biginttodbl(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('biginttodbl', () =>
    put(result, convert<number>(bigintArgument(value, 'value'), BIGINT, FLOAT)),
  );
}

/**
 * Gives the four-byte float that is nearest to a BIGINT.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function biginttoflt(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('biginttoflt', () =>
    put(result, convert<number>(bigintArgument(value, 'value'), BIGINT, SMALLFLOAT)),
  );
}

/**
 * Makes a decimal of a BIGINT.
 *
 * @returns 0, or a negative status.
 * @group Numbers
 */
export function biginttodec(value: bigint | null, result?: Ref<Decimal | null> | null): number {
  return statusCall('biginttodec', () =>
    put(result, convert<Decimal>(bigintArgument(value, 'value'), BIGINT, DECIMAL)),
  );
}

/**
 * Makes an INT8 of a BIGINT. They differ only in C: here both are a `bigint`.
 *
 * @group Numbers
 */
export function biginttoifx_int8(value: bigint | null, result: Ref<bigint | null> | null): void {
  apiCall('biginttoifx_int8', undefined, () => put(result, bigintArgument(value, 'value')));
}

/**
 * Narrows a BIGINT to two bytes.
 *
 * @returns 0, or -1200 if its magnitude is over 32,767.
 * @group Numbers
 */
export function biginttoint2(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('biginttoint2', () => put(result, narrow(bigintArgument(value, 'value'), SMALLINT)));
}

/**
 * Narrows a BIGINT to four bytes.
 *
 * @returns 0, or -1200 if its magnitude is over 2,147,483,647.
 * @group Numbers
 */
export function biginttoint4(value: bigint | null, result?: Ref<number | null> | null): number {
  return statusCall('biginttoint4', () => put(result, narrow(bigintArgument(value, 'value'), INTEGER)));
}
