import { fatal } from '../mi/core/faults';
import type { Pointer } from '../mi/memory/pointer';
import {
  BIGINT_LAYOUT,
  DECIMAL_LAYOUT,
  DOUBLE_LAYOUT,
  INT8_LAYOUT,
  REAL_LAYOUT,
} from '../mi/numbers/layouts';
import { DATETIME_LAYOUT, INTERVAL_LAYOUT } from '../mi/temporal/layouts';
import type { SqlType } from '../server/types/sql-type';

/** How C holds a value, whatever its type. */
export interface Layout {
  readonly size: number;
  readonly read: (at: Pointer) => unknown;
  readonly write: (at: Pointer, value: never) => void;
}

const DECIMAL_DIGITS = 16;

function decimalFlaw(at: Pointer): string | undefined {
  const [sign, count] = [at.getInt16(2), at.getInt16(4)];
  if (sign === -1) return undefined;
  if (sign !== 0 && sign !== 1) return `dec_pos is ${sign}`;
  if (count < 0 || count > DECIMAL_DIGITS) return `dec_ndgts is ${count}`;
  return at.getBytes(6, count).some((pair) => pair > 99) ? 'dec_dgts are not all in base 100' : undefined;
}

function int8Flaw(at: Pointer): string | undefined {
  const sign = at.getInt16(8);
  return Math.abs(sign) > 1 ? `sign is ${sign}` : undefined;
}

/** A structure that C filled in may hold anything, and must not be taken for some number. */
function checked(layout: Layout, structure: string, flawOf: (at: Pointer) => string | undefined): Layout {
  const read = (at: Pointer): unknown => {
    const flaw = flawOf(at);
    if (flaw === undefined) return layout.read(at);
    throw fatal(
      'bad-pointer',
      `gave the server a pointer to no valid ${structure}: its ${flaw}`,
      'It may be uninitialised, freed, or a value of another type.',
    );
  };
  return { ...layout, read };
}

const DECIMAL = checked(DECIMAL_LAYOUT, 'dec_t', decimalFlaw);
const INT8 = checked(INT8_LAYOUT, 'ifx_int8_t', int8Flaw);

type ByReference = 'smallfloat' | 'float' | 'bigint' | 'int8' | 'decimal' | 'datetime' | 'interval';

/** The types that C passes by reference. */
export const LAYOUTS: Readonly<Record<ByReference, Layout> & Partial<Record<SqlType['kind'], Layout>>> = {
  smallfloat: REAL_LAYOUT,
  float: DOUBLE_LAYOUT,
  bigint: BIGINT_LAYOUT,
  bigserial: BIGINT_LAYOUT,
  int8: INT8,
  serial8: INT8,
  decimal: DECIMAL,
  money: DECIMAL,
  datetime: checked(DATETIME_LAYOUT, 'dtime_t', (at) => decimalFlaw(at.add(2))),
  interval: checked(INTERVAL_LAYOUT, 'intrvl_t', (at) => decimalFlaw(at.add(2))),
};
