#include <lldsapi.h>

mi_integer lob_size(void) { return sizeof(lld_lob_t); }

mi_integer holds_text(lld_lob_t *lob) { return lob->type == LLD_CLOB; }

/* Calls what the sample does not, and the forms that name no connection. */
mi_lvarchar *round_trip(mi_lvarchar *file, MI_ROW *wanted) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_string *path = mi_lvarchar_to_string(file);
  char word[8] = "", report[64];
  mi_integer error, position;
  mi_int8 offset;
  MI_ROW *first, *second;
  LLD_IO *io;

  if (lld_create_client(conn, path, &error) != MI_OK) lld_error_raise(error);
  io = lld_open_client(conn, path, LLD_WRONLY, &error);
  lld_write(conn, io, "anchor", 6, &error);
  lld_close(conn, io, &error);
  first = lld_from_client(conn, path, wanted, &error);
  lld_delete_client(conn, path, &error);
  second = lld_copy(conn, first, wanted, &error);
  lld_to_client(conn, second, path, &error);

  io = lld_open(conn, second, LLD_RDONLY, &error);
  lld_read(io, word, 4, &error);
  lld_tell(conn, io, &offset, &error);
  ifx_int8toint(&offset, &position);
  lld_close(conn, io, &error);
  lld_close(conn, io, &error);
  sprintf(report, "%s %d %s", word, position, lld_sqlstate(error));
  mi_close(conn);
  return mi_string_to_lvarchar(report);
}
