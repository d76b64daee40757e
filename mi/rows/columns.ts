import type { SqlType } from '../../server/types/sql-type';
import { apiCall } from '../core/api-call';
import { textArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { live } from '../core/handle';
import { lengthOf, precisionOf, scaleOf } from '../types/measures';
import { typeDescOf, typeIdOf, type MI_TYPE_DESC, type MI_TYPEID } from '../types/type-id';
import { MI_ROW, MI_ROW_DESC } from './row';

function typeOf(descriptor: MI_ROW_DESC | null, column: number): SqlType {
  return live(descriptor, MI_ROW_DESC).column(column).type;
}

/**
 * The descriptor of a row.
 *
 * @group Rows
 */
export function mi_get_row_desc(row: MI_ROW | null): MI_ROW_DESC | null {
  return apiCall('mi_get_row_desc', null, () => live(row, MI_ROW).descriptor);
}

/**
 * How many columns there are. One of a row type counts as one.
 *
 * @group Rows
 */
export function mi_column_count(descriptor: MI_ROW_DESC | null): number {
  return apiCall('mi_column_count', MI_ERROR, () => live(descriptor, MI_ROW_DESC).columns.length);
}

/**
 * The name of the column at a position, counted from 0.
 *
 * @group Rows
 */
export function mi_column_name(descriptor: MI_ROW_DESC | null, column: number): string | null {
  return apiCall('mi_column_name', null, () => live(descriptor, MI_ROW_DESC).column(column).name);
}

/**
 * The position of the column with a name.
 *
 * @returns The position, or `MI_ERROR` if there is no such column.
 * @group Rows
 */
export function mi_column_id(descriptor: MI_ROW_DESC | null, name: string | null): number {
  return apiCall('mi_column_id', MI_ERROR, () =>
    live(descriptor, MI_ROW_DESC).positionOf(textArgument(name, 'column_name')),
  );
}

/**
 * Whether a column can hold NULL.
 *
 * @returns 0 if a constraint rules it out, and otherwise 1.
 * @group Rows
 */
export function mi_column_nullable(descriptor: MI_ROW_DESC | null, column: number): number {
  return apiCall('mi_column_nullable', MI_ERROR, () =>
    Number(live(descriptor, MI_ROW_DESC).column(column).nullable ?? true),
  );
}

/**
 * A column's precision, as `mi_type_precision` gives it.
 *
 * @group Rows
 */
export function mi_column_precision(descriptor: MI_ROW_DESC | null, column: number): number {
  return apiCall('mi_column_precision', MI_ERROR, () => precisionOf(typeOf(descriptor, column)));
}

/**
 * A column's scale, as `mi_type_scale` gives it.
 *
 * @group Rows
 */
export function mi_column_scale(descriptor: MI_ROW_DESC | null, column: number): number {
  return apiCall('mi_column_scale', MI_ERROR, () => scaleOf(typeOf(descriptor, column)));
}

/**
 * The declared size of a character column, and for any other the bytes that its values have in C.
 *
 * @group Rows
 */
export function mi_column_bound(descriptor: MI_ROW_DESC | null, column: number): number {
  return apiCall('mi_column_bound', MI_ERROR, () => lengthOf(typeOf(descriptor, column)));
}

/**
 * The identifier of a column's type.
 *
 * @group Rows
 */
export function mi_column_type_id(descriptor: MI_ROW_DESC | null, column: number): MI_TYPEID | null {
  return apiCall('mi_column_type_id', null, () => typeIdOf(typeOf(descriptor, column)));
}

/**
 * The descriptor of a column's type.
 *
 * @group Rows
 */
export function mi_column_typedesc(descriptor: MI_ROW_DESC | null, column: number): MI_TYPE_DESC | null {
  return apiCall('mi_column_typedesc', null, () => typeDescOf(typeOf(descriptor, column)));
}

/**
 * The identifier of the row type that a descriptor describes. For a query's, it is an unnamed row of its columns.
 *
 * @group Rows
 */
export function mi_rowdesc_typeid(descriptor: MI_ROW_DESC | null): MI_TYPEID | null {
  return apiCall('mi_rowdesc_typeid', null, () => typeIdOf(live(descriptor, MI_ROW_DESC).type));
}
