#include <mi.h>

typedef struct {
  char *text;
  size_t length;
} page;

static void append(page *out, const char *text) {
  size_t added = strlen(text);
  out->text = mi_realloc(out->text, (mi_integer)(out->length + added + 1));
  memcpy(out->text + out->length, text, added + 1);
  out->length += added;
}

/* A column of a row type holds a row, which is read in the same way. */
static void append_row(page *out, MI_ROW *row) {
  mi_integer count = mi_column_count(mi_get_row_desc(row));
  mi_integer column, length;
  MI_DATUM value;

  for (column = 0; column < count; column++) {
    if (column > 0) append(out, ",");
    switch (mi_value(row, column, &value, &length)) {
      case MI_NULL_VALUE:
        append(out, "-");
        break;
      case MI_ROW_VALUE:
        append(out, "(");
        append_row(out, (MI_ROW *)value);
        append(out, ")");
        break;
      default:
        append(out, (const char *)value);
    }
  }
}

/* A query's result as text: a line of column names, then a line for each row. */
mi_lvarchar *report(mi_lvarchar *query) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  page out = {NULL, 0};
  MI_ROW_DESC *columns;
  MI_ROW *row;
  mi_integer column, error;

  mi_exec(conn, mi_lvarchar_to_string(query), MI_QUERY_NORMAL);
  if (mi_get_result(conn) != MI_ROWS) mi_db_error_raise(NULL, MI_EXCEPTION, "report() needs a query.");

  columns = mi_get_row_desc_without_row(conn);
  for (column = 0; column < mi_column_count(columns); column++) {
    if (column > 0) append(&out, ",");
    append(&out, mi_column_name(columns, column));
  }
  while ((row = mi_next_row(conn, &error)) != NULL) {
    append(&out, "\n");
    append_row(&out, row);
  }
  mi_close(conn);
  return mi_string_to_lvarchar(out.text);
}
