import { Decimal } from 'decimal.js';
import { BIGINT, DECIMAL } from '../../server/types/sql-type';
import { fitDecimal } from '../../server/values/decimal';
import { wideCheck } from '../../server/values/integer-range';
import { badArgument, integerArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { bufferArgument, type DataBuffer } from '../memory/buffers';

// Each of these checks gives `null` for a NULL. C spells one as an integer type's least value, or as a NaN.

export function decimalArgument(value: Decimal | null, name: string): Decimal | null {
  if (value === null) return null;
  if (!Decimal.isDecimal(value)) throw badArgument(name, 'it has to be a Decimal.');
  return fitDecimal(value, DECIMAL);
}

export function bigintArgument(value: bigint | null, name: string): bigint | null {
  if (value === null || value === -(2n ** 63n)) return null;
  if (typeof value !== 'bigint') throw badArgument(name, 'it has to be a bigint.');
  return wideCheck(BIGINT)(value);
}

export function wholeArgument(value: number | null, name: string, bits: 16 | 32 = 32): number | null {
  const limit = 2 ** (bits - 1);
  return value === null || value === -limit ? null : integerArgument(value, name, 1 - limit, limit - 1);
}

export function doubleArgument(value: number | null, name: string): number | null {
  if (value === null || Number.isNaN(value)) return null;
  if (typeof value !== 'number') throw badArgument(name, 'it has to be a number.');
  return value;
}

/** Text that ends after `length` bytes or at a terminator, whichever comes first. */
export function countedText(text: string | DataBuffer | null, length: number): string {
  const { codeSet } = currentLocale();
  integerArgument(length, 'len', 0);
  if (typeof text === 'string') return codeSet.truncate(text.split('\0')[0], length);
  const start = bufferArgument(text, 'string');
  let end = 0;
  while (end < length && start.getUint8(end) !== 0) end++;
  return start.getString(0, end);
}
