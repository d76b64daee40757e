export const SIGNATURES: readonly string[] = [
  'MI_CONNECTION *mi_open(const char *db_name, const char *user, const char *password)',
  'mi_integer mi_close(MI_CONNECTION *conn)',
];
