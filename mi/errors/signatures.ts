export const SIGNATURES: readonly string[] = [
  'mi_integer mi_db_error_raise(MI_CONNECTION *conn, mi_integer type, const char *message, ...)',
  'void mi_errmsg(MI_ERROR_DESC *error, fill char *buffer, mi_integer length)',
  'mi_integer mi_error_level(MI_ERROR_DESC *error)',
  'mi_integer mi_error_sql_state(MI_ERROR_DESC *error, fill char *buffer, mi_integer length)',
  'mi_integer mi_error_sqlcode(MI_ERROR_DESC *error, out mi_integer *sqlcode)',
  'MI_ERROR_DESC *mi_error_desc_next(MI_ERROR_DESC *error)',
  'mi_integer mi_error_desc_finish(MI_ERROR_DESC *error)',
  'MI_ERROR_DESC *mi_error_desc_copy(MI_ERROR_DESC *error)',
  'mi_integer mi_error_desc_is_copy(MI_ERROR_DESC *error)',
  'mi_integer mi_error_desc_destroy(MI_ERROR_DESC *error)',
];
