import type { Decimal } from 'decimal.js';
import { fatal } from '../mi/core/faults';
import type { Pointer } from '../mi/memory/pointer';
import type { SqlType } from '../server/types/sql-type';
import { SqlDecimal } from '../server/values/decimal';

/** How C holds a value that it passes by reference. */
export interface Layout {
  readonly size: number;
  readonly read: (at: Pointer) => unknown;
  readonly write: (at: Pointer, value: never) => void;
}

const DECIMAL_DIGITS = 16;

function malformed(structure: string, flaw: string): Error {
  return fatal(
    'bad-pointer',
    `gave the server a pointer to no valid ${structure}: its ${flaw}`,
    'It may be uninitialised, freed, or a value of another type.',
  );
}

/** `dec_t`: an exponent, a sign, a count, and that many digits in base 100. */
const DECIMAL: Layout = {
  size: 6 + DECIMAL_DIGITS,
  read: (at) => {
    const sign = at.getInt16(2);
    if (sign === -1) return null;
    const count = at.getInt16(4);
    if (sign !== 0 && sign !== 1) throw malformed('dec_t', `dec_pos is ${sign}`);
    if (count < 0 || count > DECIMAL_DIGITS) throw malformed('dec_t', `dec_ndgts is ${count}`);
    const pairs = at.getBytes(6, count);
    if (pairs.some((pair) => pair > 99)) throw malformed('dec_t', 'dec_dgts are not all in base 100');
    const digits = Array.from(pairs, (pair) => String(pair).padStart(2, '0')).join('');
    return new SqlDecimal(`${sign === 0 ? '-' : ''}0.${digits}0e${2 * at.getInt16(0)}`);
  },
  write: (at, value: Decimal) => {
    // The first pair has a leading zero when the count of digits before the point is odd.
    const rounded = value.toSignificantDigits(2 * DECIMAL_DIGITS - Math.abs((value.e + 1) % 2));
    const significant = rounded
      .abs()
      .toExponential()
      .replace(/\.|e.*/g, '');
    const digits = value.isZero() ? '' : `${(rounded.e + 1) % 2 === 0 ? '' : '0'}${significant}`;
    const pairs = (digits.match(/..?/g) ?? []).map((pair) => Number(pair.padEnd(2, '0')));
    at.setInt16(0, value.isZero() ? 0 : Math.ceil((rounded.e + 1) / 2));
    at.setInt16(2, value.isNegative() && !value.isZero() ? 0 : 1);
    at.setInt16(4, pairs.length);
    at.setBytes(6, Uint8Array.from(pairs));
  },
};

/** `ifx_int8_t`: the magnitude's low and high words, then a sign. */
const INT8: Layout = {
  size: 12,
  read: (at) => {
    const sign = at.getInt16(8);
    if (Math.abs(sign) > 1) throw malformed('ifx_int8_t', `sign is ${sign}`);
    return sign === 0 ? null : ((BigInt(at.getUint32(4)) << 32n) + BigInt(at.getUint32(0))) * BigInt(sign);
  },
  write: (at, value: bigint) => {
    const magnitude = value < 0n ? -value : value;
    at.setUint32(0, Number(magnitude & 0xffffffffn));
    at.setUint32(4, Number(magnitude >> 32n));
    at.setInt16(8, value < 0n ? -1 : 1);
  },
};

const BIGINT: Layout = {
  size: 8,
  read: (at) => at.getBigInt64(),
  write: (at, value: bigint) => at.setBigInt64(0, value),
};

export const LAYOUTS: Readonly<Partial<Record<SqlType['kind'], Layout>>> = {
  smallfloat: {
    size: 4,
    read: (at) => at.getFloat32(),
    write: (at, value: number) => at.setFloat32(0, value),
  },
  float: { size: 8, read: (at) => at.getFloat64(), write: (at, value: number) => at.setFloat64(0, value) },
  bigint: BIGINT,
  bigserial: BIGINT,
  int8: INT8,
  serial8: INT8,
  decimal: DECIMAL,
  money: DECIMAL,
};
