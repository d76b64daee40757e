export const SIGNATURES: readonly string[] = [
  'mi_integer mi_trigger_event(void)',
  'mi_integer mi_trigger_level(void)',
  'mi_string *mi_trigger_name(void)',
  'mi_string *mi_trigger_tabname(mi_integer flags)',
  'MI_ROW *mi_trigger_get_new_row(void)',
  'MI_ROW *mi_trigger_get_old_row(void)',
];
