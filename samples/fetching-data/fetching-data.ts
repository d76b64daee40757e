import {
  mi_close,
  mi_column_count,
  mi_column_name,
  mi_db_error_raise,
  MI_EXCEPTION,
  mi_exec,
  mi_get_result,
  mi_get_row_desc,
  mi_get_row_desc_without_row,
  mi_lvarchar_to_string,
  mi_next_row,
  MI_NULL_VALUE,
  mi_open,
  MI_QUERY_NORMAL,
  MI_ROW_VALUE,
  MI_ROWS,
  mi_string_to_lvarchar,
  mi_value,
  ref,
  type mi_lvarchar,
  type MI_ROW,
} from 'datablade-sdk/mi';

/** A column of a row type holds a row, which is read in the same way. */
function rowText(row: MI_ROW): string {
  const value = ref<string | MI_ROW>();
  const texts = Array.from({ length: mi_column_count(mi_get_row_desc(row)) }, (_, column) => {
    switch (mi_value(row, column, value)) {
      case MI_NULL_VALUE:
        return '-';
      case MI_ROW_VALUE:
        return `(${rowText(value.value as MI_ROW)})`;
      default:
        return value.value as string;
    }
  });
  return texts.join(',');
}

/** A query's result as text: a line of column names, then a line for each row. */
export function report(query: mi_lvarchar): mi_lvarchar {
  const conn = mi_open(null, null, null);
  mi_exec(conn, mi_lvarchar_to_string(query), MI_QUERY_NORMAL);
  if (mi_get_result(conn) !== MI_ROWS) mi_db_error_raise(null, MI_EXCEPTION, 'report() needs a query.');

  const columns = mi_get_row_desc_without_row(conn);
  const lines = [
    Array.from({ length: mi_column_count(columns) }, (_, column) => mi_column_name(columns, column)).join(
      ',',
    ),
  ];
  for (let row = mi_next_row(conn); row !== null; row = mi_next_row(conn)) lines.push(rowText(row));
  mi_close(conn);
  return mi_string_to_lvarchar(lines.join('\n'));
}
