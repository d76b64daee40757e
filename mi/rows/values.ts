import { sqlError } from '../../server/errors/sql-errors';
import { isCollection, representation, type SqlType } from '../../server/types/sql-type';
import type { Row, Value } from '../../server/values/value';
import { apiCall } from '../core/api-call';
import { textArgument } from '../core/arguments';
import { textOf } from '../core/casts';
import { MI_ERROR } from '../core/constants';
import { live, type Handle } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { toDatum, type MI_DATUM } from '../datums';
import { datumLength } from '../types/sizes';
import { MI_COLLECTION_VALUE, MI_NORMAL_VALUE, MI_NULL_VALUE, MI_ROW_VALUE } from './constants';
import { MI_ROW, MI_ROW_DESC, type RowFormat } from './row';

/**
 * Hands out one value of a row or collection. What it is handed out in ends with `owner`.
 *
 * @returns Its status, as `mi_value` gives it.
 * @internal
 */
export function deliverValue(
  owner: Pick<Handle, 'contents' | 'connection'>,
  format: RowFormat,
  { value, type: declared }: { readonly value: Value; readonly type: SqlType },
  out: Ref<unknown> | null | undefined,
  length: Ref<number> | null | undefined,
): number {
  const { session, binary } = format;
  const type = representation(declared);
  const isRow = type.kind === 'row';
  let datum: MI_DATUM;
  if (value !== null && isRow) {
    const descriptor = MI_ROW_DESC.of(type, owner.contents);
    descriptor.connection = owner.connection;
    datum = new MI_ROW(descriptor, value as Row, format, owner.contents);
  } else if (binary) {
    datum = toDatum(value, declared, { session, pool: owner.contents });
  } else {
    datum = value === null ? null : textOf(session, value, declared);
  }
  put<unknown>(out, datum);
  if (out?.layout) out.layout = { type: binary || isRow ? declared : 'text', pool: owner.contents };
  if (length)
    put(
      length,
      value === null ? 0 : datumLength(binary ? value : (datum as Value), declared, session.engine.locale),
    );
  if (value === null) return MI_NULL_VALUE;
  return isRow ? MI_ROW_VALUE : binary && isCollection(type) ? MI_COLLECTION_VALUE : MI_NORMAL_VALUE;
}

function deliverColumn(
  row: MI_ROW,
  position: number,
  out?: Ref<unknown> | null,
  length?: Ref<number> | null,
): number {
  const { type } = row.descriptor.column(position);
  return deliverValue(row, row.format, { value: row.values[position], type }, out, length);
}

/**
 * Gets a column's value, by its position from 0. In text mode it is a string, unless it is a row; in binary mode
 * it is a datum. It lasts until the next fetch.
 *
 * @param length - Set to the value's length in bytes, without a string's terminator.
 * @returns `MI_NORMAL_VALUE`, `MI_NULL_VALUE`, `MI_ROW_VALUE` or `MI_COLLECTION_VALUE`.
 * @group Rows
 */
export function mi_value<T>(
  row: MI_ROW | null,
  column: number,
  value?: Ref<T> | null,
  length?: Ref<number> | null,
): number {
  return apiCall('mi_value', MI_ERROR, () => deliverColumn(live(row, MI_ROW), column, value, length));
}

/**
 * As `mi_value`, by the column's name.
 *
 * @group Rows
 */
export function mi_value_by_name<T>(
  row: MI_ROW | null,
  name: string | null,
  value?: Ref<T> | null,
  length?: Ref<number> | null,
): number {
  return apiCall('mi_value_by_name', MI_ERROR, () => {
    const open = live(row, MI_ROW);
    const position = open.descriptor.positionOf(textArgument(name, 'column_name'));
    if (position < 0) throw sqlError('COLUMN_NOT_FOUND', name ?? '');
    return deliverColumn(open, position, value, length);
  });
}
