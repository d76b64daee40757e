import type { Session } from 'datablade-sdk';
import {
  mi_lvarchar_to_string,
  mi_value,
  MI_NULL_VALUE,
  mi_column_count,
  mi_get_row_desc,
  ref,
  type mi_lvarchar,
  type MI_ROW,
} from 'datablade-sdk/mi';
import { connect } from '../support';

/** A session with one C-style function, `f`, such as `cStyle('(INT) RETURNS INT', body)`. */
export function cStyle(heading: string, f: (...args: never[]) => unknown, before = ''): Session {
  const script = `${before}; CREATE FUNCTION f${heading} EXTERNAL NAME 'test.bld' LANGUAGE C`;
  return connect(script, { libraries: { 'test.bld': { f } } });
}

/** The values of a row of integers and characters, in either mode. */
export function valuesOf(row: MI_ROW | null): unknown[] {
  return Array.from({ length: mi_column_count(mi_get_row_desc(row)) }, (_, i) => {
    const box = ref<number | string | mi_lvarchar>();
    if (mi_value(row, i, box) === MI_NULL_VALUE) return null;
    return typeof box.value === 'object' ? mi_lvarchar_to_string(box.value) : box.value;
  });
}
