import type { Decimal } from 'decimal.js';
import { types } from 'node:util';
import { applyNumberMask } from '../../server/functions/number-mask';
import { DECIMAL } from '../../server/types/sql-type';
import { SqlDecimal } from '../../server/values/decimal';
import { shortNumberText } from '../../server/values/number-text';
import { integerArgument, textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { put, type Ref } from '../core/ref';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { Pointer } from '../memory/pointer';

/** The most characters that a caller may ask for, which is the size of the widest CHAR. */
export const MAX_WIDTH = 32_767;

function exponential(value: Decimal, width: number): string | undefined {
  for (let places = value.precision() - 1; places >= 0; places--) {
    const text = value
      .toExponential(places)
      .replace(/(?<=e[-+])\d$/, '0$&')
      .replace('.', currentLocale().money.point);
    if (text.length <= width) return text;
  }
  return undefined;
}

/** Gives up decimal places to fit `width`, and then turns to an exponent. */
export function decimalField(value: Decimal | null, width: number, scale: number | null): string | undefined {
  if (value === null) return '';
  return shortNumberText({ ...DECIMAL, scale }, width, currentLocale())(value) ?? exponential(value, width);
}

export function integerField(value: bigint | null, width: number, base: 10 | 16): string | undefined {
  const digits = value?.toString(base) ?? '';
  if (digits.length <= width) return digits;
  return base === 10 ? exponential(new SqlDecimal(digits), width) : undefined;
}

/**
 * Writes exactly `length` characters: the text and then blanks, or asterisks if there is no text that fits.
 *
 * @returns Whether there was.
 */
export function fillField(
  target: Ref<string> | DataBuffer | null,
  length: number,
  fit: (width: number) => string | undefined,
): boolean {
  const text = fit(integerArgument(length, 'len', 0, MAX_WIDTH));
  const field = text?.padEnd(length) ?? '*'.repeat(length);
  if (target instanceof Pointer || types.isUint8Array(target))
    bufferArgument(target, 'buffer').setBytes(0, currentLocale().codeSet.encode(field));
  else put(target, field);
  return text !== undefined;
}

/** A NULL is as many blanks as the mask has characters. */
export function maskedField(value: Decimal | null, format: string | null): string {
  const mask = textArgument(format, 'format');
  return value === null ? ' '.repeat(mask.length) : applyNumberMask(value, mask, currentLocale().money);
}

/** A number taken apart, as C's `ecvt` and `fcvt` do it. */
export interface Digits {
  readonly digits: string;
  /** How many digits stand before the point. It is negative if zeros follow the point. */
  readonly point: number;
  readonly negative: boolean;
}

export function significantDigits(value: Decimal, count: number): Digits {
  if (value.isZero()) return { digits: '0'.repeat(count), point: 0, negative: false };
  const rounded = count === 0 ? value : value.toSignificantDigits(count);
  const digits = rounded.toExponential().replace(/^-|\.|e.*/g, '');
  return {
    digits: digits.padEnd(count, '0').slice(0, count),
    point: rounded.e + 1,
    negative: value.isNegative(),
  };
}

export function fixedDigits(value: Decimal, places: number): Digits {
  const rounded = value.toDecimalPlaces(places);
  return significantDigits(rounded, rounded.isZero() ? places : rounded.e + 1 + places);
}
