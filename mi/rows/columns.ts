import { apiCall } from '../core/api-call';
import { textArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { live } from '../core/handle';
import { MI_ROW, MI_ROW_DESC } from './row';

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
