/* Callbacks that are written in C. A routine of checks gives the line of the first that fails, or 0. */
#include <mi.h>

#define CHECK(condition) \
  if (!(condition)) return __LINE__

typedef struct {
  mi_integer calls, sqlcode;
  char state[6];
} seen_t;

static MI_CALLBACK_STATUS note(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *error, void *user_data) {
  seen_t *seen = user_data;
  seen->calls += event == MI_Exception && conn != NULL;
  mi_error_sqlcode(error, &seen->sqlcode);
  mi_error_sql_state(error, seen->state, sizeof seen->state);
  return MI_CB_EXC_HANDLED;
}

mi_integer handled(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  seen_t seen = {0, 0, ""};
  MI_CALLBACK_HANDLE *handle = mi_register_callback(conn, MI_Exception, note, &seen, NULL);
  MI_CALLBACK_FUNC function = NULL;
  void *data = NULL;
  char byte;
  CHECK(mi_exec(conn, "DROP TABLE missing", MI_QUERY_NORMAL) == MI_ERROR);
  CHECK(seen.calls == 1 && seen.sqlcode == -206 && strlen(seen.state) == 5);
  CHECK(mi_lo_read(conn, 99, &byte, 1) == MI_ERROR && seen.sqlcode == -9811);
  CHECK(mi_retrieve_callback(conn, MI_Exception, handle, &function, &data) == MI_OK);
  CHECK(function == note && data == &seen);
  return 0;
}

mi_integer disabled(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_disable_callback(conn, MI_Exception, mi_register_callback(conn, MI_Exception, note, NULL, NULL));
  return mi_exec(conn, "DROP TABLE missing", MI_QUERY_NORMAL);
}

/* Its callback follows the NULL that it is given as user data. */
mi_integer crashing(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_register_callback(conn, MI_Exception, note, NULL, NULL);
  return mi_exec(conn, "DROP TABLE missing", MI_QUERY_NORMAL);
}

static mi_integer commits, rollbacks;

static MI_CALLBACK_STATUS count(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *transition, void *veto) {
  (void)event, (void)conn;
  if (mi_transition_type(transition) != MI_NORMAL_END) rollbacks++;
  else if (veto) mi_db_error_raise(NULL, MI_EXCEPTION, "Not today.");
  else commits++;
  return MI_CB_CONTINUE;
}

mi_integer watch(mi_integer veto) {
  return mi_register_callback(NULL, MI_EVENT_END_XACT, count, veto ? &commits : NULL, NULL) != NULL;
}

mi_integer watch_session(void) { return mi_register_callback(NULL, MI_EVENT_END_SESSION, count, &commits, NULL) != NULL; }

mi_integer endings(void) { return 10 * commits + rollbacks; }

mi_integer saved(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_SAVE_SET *set = mi_save_set_create(conn);
  MI_ROW *row;
  MI_DATUM value;
  mi_integer status, length;
  mi_exec(conn, "SELECT * FROM TABLE(LIST{4, 5})", MI_QUERY_BINARY);
  mi_get_result(conn);
  while ((row = mi_next_row(conn, &status)) != NULL) mi_save_set_insert(set, row);
  CHECK(mi_save_set_count(set) == 2);
  CHECK(mi_value(mi_save_set_get_last(set, &status), 0, &value, &length) == MI_NORMAL_VALUE && (intptr_t)value == 5);
  return mi_save_set_destroy(set);
}
