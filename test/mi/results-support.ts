import {
  MI_CB_EXC_HANDLED,
  MI_Exception,
  MI_NO_MORE_RESULTS,
  MI_NULL_VALUE,
  mi_column_count,
  mi_exec,
  mi_get_result,
  mi_get_row_desc,
  mi_next_row,
  mi_register_callback,
  mi_value,
  ref,
  MI_QUERY_NORMAL,
  MI_ROWS,
  type MI_CONNECTION,
  type MI_ROW,
} from 'datablade-sdk/mi';

export function valuesOf(row: MI_ROW | null): unknown[] {
  return Array.from({ length: mi_column_count(mi_get_row_desc(row)) }, (_, i) => {
    const value = ref<unknown>();
    return mi_value(row, i, value) === MI_NULL_VALUE ? null : value.value;
  });
}

/** Reads all that a connection has to report. */
export function drain(conn: MI_CONNECTION | null): { statuses: number[]; rows: unknown[][] } {
  const statuses: number[] = [];
  const rows: unknown[][] = [];
  for (let status; (status = mi_get_result(conn)) !== MI_NO_MORE_RESULTS;) {
    if (statuses.push(status) > 100) throw new Error('The results do not end.');
    if (status === MI_ROWS) for (let row; (row = mi_next_row(conn));) rows.push(valuesOf(row));
  }
  return { statuses, rows };
}

/** Runs statements, and gives their rows as text. */
export function send(conn: MI_CONNECTION | null, sql: string): unknown[][] {
  mi_exec(conn, sql, MI_QUERY_NORMAL);
  return drain(conn).rows;
}

/** Makes failing calls on a connection return. */
export function handleErrors(conn: MI_CONNECTION | null): void {
  mi_register_callback(conn, MI_Exception, () => MI_CB_EXC_HANDLED, null, null);
}
