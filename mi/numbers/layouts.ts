import type { Decimal } from 'decimal.js';
import { SqlDecimal } from '../../server/values/decimal';
import type { Pointer } from '../memory/pointer';
import { significantDigits } from './number-fields';

/** How C holds a value, in the machine's byte order. */
export interface Layout<T> {
  readonly size: number;
  /** Where its numbers of more than one byte are, which another byte order reverses. */
  readonly words: readonly (readonly [offset: number, size: number])[];
  readonly read: (at: Pointer) => T;
  readonly write: (at: Pointer, value: T) => void;
}

function word<T>(size: number, read: Layout<T>['read'], write: Layout<T>['write']): Layout<T> {
  return { size, words: [[0, size]], read, write };
}

export const SMALLINT_LAYOUT = word<number>(
  2,
  (at) => at.getInt16(),
  (at, value) => at.setInt16(0, value),
);
export const INTEGER_LAYOUT = word<number>(
  4,
  (at) => at.getInt32(),
  (at, value) => at.setInt32(0, value),
);
export const BIGINT_LAYOUT = word<bigint>(
  8,
  (at) => at.getBigInt64(),
  (at, value) => at.setBigInt64(0, value),
);
export const REAL_LAYOUT = word<number>(
  4,
  (at) => at.getFloat32(),
  (at, value) => at.setFloat32(0, value),
);
export const DOUBLE_LAYOUT = word<number>(
  8,
  (at) => at.getFloat64(),
  (at, value) => at.setFloat64(0, value),
);

const PAIRS = 16;

/** A magnitude's digits in base 100, and the power of 100 that puts the point before the first. */
function base100(value: Decimal | null): { exponent: number; pairs: number[] } {
  if (value === null || value.isZero()) return { exponent: 0, pairs: [] };
  // The first pair has a leading zero when the count of digits before the point is odd.
  const { digits, point } = significantDigits(value, 2 * PAIRS - Math.abs((value.e + 1) % 2));
  const aligned = (point % 2 === 0 ? '' : '0') + digits.replace(/0+$/, '');
  const pairs = (aligned.match(/..?/g) ?? []).map((pair) => Number(pair.padEnd(2, '0')));
  return { exponent: Math.ceil(point / 2), pairs };
}

/** `dec_t`: an exponent, a sign that is -1 for NULL, a count, and that many digits in base 100. */
export const DECIMAL_LAYOUT: Layout<Decimal | null> = {
  size: 6 + PAIRS,
  words: [
    [0, 2],
    [2, 2],
    [4, 2],
  ],
  read: (at) => {
    const sign = at.getInt16(2);
    if (sign < 0) return null;
    const pairs = at.getBytes(6, Math.min(Math.max(at.getInt16(4), 0), PAIRS));
    const digits = Array.from(pairs, (pair) => String(pair).padStart(2, '0')).join('');
    const magnitude = new SqlDecimal(`0.${digits}0e${2 * at.getInt16(0)}`);
    return sign === 0 && !magnitude.isZero() ? magnitude.negated() : magnitude;
  },
  write: (at, value) => {
    const { exponent, pairs } = base100(value);
    at.setInt16(0, exponent);
    at.setInt16(2, value === null ? -1 : value.lessThan(0) ? 0 : 1);
    at.setInt16(4, pairs.length);
    // Unused digits are cleared, so that equal values in an opaque type have equal bytes.
    at.setBytes(
      6,
      Uint8Array.from({ length: PAIRS }, (_, i) => pairs[i] ?? 0),
    );
  },
};

/** `ifx_int8_t`: the magnitude's low and high words, then a sign that is 0 for NULL. */
export const INT8_LAYOUT: Layout<bigint | null> = {
  size: 12,
  words: [
    [0, 4],
    [4, 4],
    [8, 2],
  ],
  read: (at) => {
    const sign = at.getInt16(8);
    if (sign === 0) return null;
    return ((BigInt(at.getUint32(4)) << 32n) + BigInt(at.getUint32(0))) * BigInt(Math.sign(sign));
  },
  write: (at, value) => {
    const magnitude = value === null ? 0n : value < 0n ? -value : value;
    at.setUint32(0, Number(magnitude & 0xffffffffn));
    at.setUint32(4, Number(magnitude >> 32n));
    at.setInt16(8, value === null ? 0 : value < 0n ? -1 : 1);
  },
};
