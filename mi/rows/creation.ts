import { currentRoutine, runAs } from '../../server/routines/call-site';
import { representation, type RowType, type SqlType } from '../../server/types/sql-type';
import { typeName } from '../../server/types/type-name';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, required } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { call, CLIENT_MEMORY, currentPool } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { datumArgument, type MI_DATUM } from '../datums';
import { sessionOf } from '../types/session-of';
import { MI_TYPE_DESC, MI_TYPEID } from '../types/type-id';
import { MI_ROW, MI_ROW_DESC } from './row';

const TYPE_DESCRIPTORS = new WeakMap<MI_TYPE_DESC, MI_ROW_DESC>();

function rowTypeArgument(declared: SqlType, name: string): RowType {
  const type = representation(declared);
  if (type.kind === 'row' && !type.generic) return type;
  throw badArgument(name, `it has to be a row type with its fields, not ${typeName(declared)}.`);
}

function checkCount(items: ArrayLike<unknown>, name: string, count: number): void {
  if (typeof items !== 'object' || !(items.length >= count))
    throw badArgument(name, `it has to be an array with an element for each of the ${count} columns.`);
}

/**
 * Makes a descriptor of a row type, in the current duration, for `mi_row_create`.
 *
 * @group Rows
 */
export function mi_row_desc_create(typeId: MI_TYPEID | null): MI_ROW_DESC | null {
  return apiCall('mi_row_desc_create', null, () => {
    const descriptor = MI_ROW_DESC.of(
      rowTypeArgument(live(typeId, MI_TYPEID).type, 'type_id'),
      currentPool(),
    );
    descriptor.created = new Set();
    return descriptor;
  });
}

/**
 * Frees a descriptor from `mi_row_desc_create`. In a routine, the rows that were made from it go with it.
 *
 * @group Rows
 */
export function mi_row_desc_free(descriptor: MI_ROW_DESC | null): void {
  apiCall('mi_row_desc_free', undefined, () => {
    const { created } = expectHandle(descriptor, MI_ROW_DESC);
    if (!created) throw badArgument('row_desc', 'only one from mi_row_desc_create() can be freed.');
    release(descriptor, MI_ROW_DESC);
    for (const row of created) row.free(call.name);
  });
}

/**
 * The row descriptor of a row type. The API owns it, and it never expires.
 *
 * @group Rows
 */
export function mi_get_row_desc_from_type_desc(typeDesc: MI_TYPE_DESC | null): MI_ROW_DESC | null {
  return apiCall('mi_get_row_desc_from_type_desc', null, () => {
    const key = live(typeDesc, MI_TYPE_DESC);
    const type = rowTypeArgument(key.type, 'type_desc');
    const descriptor =
      TYPE_DESCRIPTORS.get(key) ?? runAs(undefined, () => MI_ROW_DESC.of(type, CLIENT_MEMORY));
    TYPE_DESCRIPTORS.set(key, descriptor);
    return descriptor;
  });
}

/**
 * Makes a row in the current duration, from copies of a datum for each column.
 *
 * @param nulls - True for each column that is NULL, whose datum is then ignored. Without it, a `null` datum is
 * NULL.
 * @group Rows
 */
export function mi_row_create(
  connection: MI_CONNECTION | null,
  descriptor: MI_ROW_DESC | null,
  values: readonly MI_DATUM[] | null,
  nulls?: ArrayLike<number | boolean> | null,
): MI_ROW | null {
  return apiCall('mi_row_create', null, () => {
    const session = sessionOf(connection);
    const open = live(descriptor, MI_ROW_DESC);
    const datums = required(values, 'col_values');
    checkCount(datums, 'col_values', open.columns.length);
    if (nulls) checkCount(nulls, 'col_nulls', open.columns.length);
    const copies = open.columns.map(({ type }, i) =>
      nulls?.[i] ? null : datumArgument(datums[i], type, session, `col_values[${i}]`),
    );
    const row = new MI_ROW(open, copies, { binary: true, session }, currentPool());
    row.connection = connection ?? undefined;
    row.userAllocated = true;
    if (currentRoutine()) open.created?.add(row);
    return row;
  });
}

/**
 * Frees a row from `mi_row_create`. Its descriptor stays. It is an error to free any other row.
 *
 * @group Rows
 */
export function mi_row_free(row: MI_ROW | null): number {
  return apiCall('mi_row_free', MI_ERROR, () => {
    if (!expectHandle(row, MI_ROW).userAllocated)
      throw badArgument('row', 'only one from mi_row_create() can be freed.');
    release(row, MI_ROW);
    return MI_OK;
  });
}
