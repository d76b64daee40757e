export const SIGNATURES: readonly string[] = [
  'MI_COLLECTION *mi_collection_create(MI_CONNECTION *conn, MI_TYPEID *type_id)',
  'MI_COLLECTION *mi_collection_copy(MI_CONNECTION *conn, MI_COLLECTION *collection)',
  'mi_integer mi_collection_free(MI_CONNECTION *conn, MI_COLLECTION *collection)',
  'mi_integer mi_collection_card(MI_COLLECTION *collection, out mi_boolean *is_null)',
  'MI_COLL_DESC *mi_collection_open(MI_CONNECTION *conn, MI_COLLECTION *collection)',
  'MI_COLL_DESC *mi_collection_open_with_options(MI_CONNECTION *conn, MI_COLLECTION *collection, mi_integer control)',
  'mi_integer mi_collection_close(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc)',
  'mi_integer mi_collection_fetch(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_CURSOR_ACTION action, mi_integer jump, out MI_DATUM *value, out mi_integer *length)',
  'mi_integer mi_collection_insert(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_DATUM value, MI_CURSOR_ACTION action, mi_integer jump)',
  'mi_integer mi_collection_update(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_DATUM value, MI_CURSOR_ACTION action, mi_integer jump)',
  'mi_integer mi_collection_delete(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_CURSOR_ACTION action, mi_integer jump)',
];
