export const SIGNATURES: readonly string[] = [
  'MI_CALLBACK_HANDLE *mi_register_callback(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_FUNC callback, void *user_data, MI_CALLBACK_HANDLE *parent)',
  'mi_integer mi_unregister_callback(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle)',
  'mi_integer mi_enable_callback(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle)',
  'mi_integer mi_disable_callback(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle)',
  'mi_integer mi_retrieve_callback(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle, out MI_CALLBACK_FUNC *callback, out void **user_data)',
  'MI_CALLBACK_STATUS mi_default_callback(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *data, void *user_data)',
  'MI_TRANSITION_TYPE mi_transition_type(MI_TRANSITION_DESC *transition)',
  'mi_integer mi_transaction_state(void)',
];
