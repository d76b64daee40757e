export const SIGNATURES: readonly string[] = [
  'MI_SAVE_SET *mi_save_set_create(MI_CONNECTION *conn)',
  'mi_integer mi_save_set_destroy(MI_SAVE_SET *save_set)',
  'MI_ROW *mi_save_set_insert(MI_SAVE_SET *save_set, MI_ROW *row)',
  'mi_integer mi_save_set_delete(MI_ROW *row)',
  'mi_integer mi_save_set_count(MI_SAVE_SET *save_set)',
  'mi_integer mi_save_set_member(MI_ROW *row)',
  'MI_ROW *mi_save_set_get_first(MI_SAVE_SET *save_set, out mi_integer *error)',
  'MI_ROW *mi_save_set_get_last(MI_SAVE_SET *save_set, out mi_integer *error)',
  'MI_ROW *mi_save_set_get_next(MI_SAVE_SET *save_set, out mi_integer *error)',
  'MI_ROW *mi_save_set_get_previous(MI_SAVE_SET *save_set, out mi_integer *error)',
];
