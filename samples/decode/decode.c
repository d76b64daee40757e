#include <mi.h>

/* An order's status in words. It is NULL for a code that DECODE has no pair for, and for no order. */
mi_lvarchar *status_of(mi_integer order_id, MI_FPARAM *fparam) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_lvarchar *result = NULL;
  char query[128];
  MI_ROW *row;
  MI_DATUM text;
  mi_integer length, error;

  sprintf(query, "SELECT DECODE(status, 'P', 'packing', 'S', 'shipped') FROM orders WHERE id = %d", order_id);
  mi_exec(conn, query, MI_QUERY_NORMAL);
  mi_get_result(conn);
  row = mi_next_row(conn, &error);
  if (row != NULL && mi_value(row, 0, &text, &length) == MI_NORMAL_VALUE) {
    result = mi_string_to_lvarchar((const char *)text);
  }
  mi_query_finish(conn);
  mi_close(conn);

  mi_fp_setreturnisnull(fparam, 0, result == NULL);
  return result;
}
