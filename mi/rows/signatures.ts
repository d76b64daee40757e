export const SIGNATURES: readonly string[] = [
  'mi_integer mi_value(MI_ROW *row, mi_integer column, out MI_DATUM *value, out mi_integer *length)',
  'mi_integer mi_value_by_name(MI_ROW *row, const char *name, out MI_DATUM *value, out mi_integer *length)',
  'MI_ROW_DESC *mi_get_row_desc(MI_ROW *row)',
  'mi_integer mi_column_count(MI_ROW_DESC *row_desc)',
  'owned mi_string *mi_column_name(MI_ROW_DESC *row_desc, mi_integer column)',
  'mi_integer mi_column_id(MI_ROW_DESC *row_desc, const char *name)',
];
