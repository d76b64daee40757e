export const SIGNATURES: readonly string[] = [
  'mi_integer mi_db_error_raise(MI_CONNECTION *conn, mi_integer type, const char *message, ...)',
];
