export const SIGNATURES: readonly string[] = [
  'mi_integer mi_library_version(fill char *buf, mi_integer buflen)',
  'mi_integer mi_server_library_version(fill char *buf, mi_integer buflen, out mi_integer *major, out mi_integer *minor)',
  'mi_integer mi_version_comparison(const char *first, const char *second)',
  'mi_integer mi_get_transaction_id(void)',
  'mi_string *mi_get_db_locale(void)',
  'mi_integer mi_system(const char *command)',
];
