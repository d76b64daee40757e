export const SIGNATURES: readonly string[] = [
  'mi_integer mi_exec(MI_CONNECTION *conn, const char *command, mi_integer control)',
  'mi_integer mi_get_result(MI_CONNECTION *conn)',
  'MI_ROW *mi_next_row(MI_CONNECTION *conn, out mi_integer *error)',
  'MI_ROW_DESC *mi_get_row_desc_without_row(MI_CONNECTION *conn)',
  'mi_integer mi_query_finish(MI_CONNECTION *conn)',
  'mi_integer mi_query_interrupt(MI_CONNECTION *conn, mi_integer block)',
  'mi_integer mi_result_row_count(MI_CONNECTION *conn)',
];
