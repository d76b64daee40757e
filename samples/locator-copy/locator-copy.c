#include <mi.h>
#include <lldsapi.h>

#define BUFFER_SIZE 4096

/* Gives an LLD_E_ code. It closes what it opens, whatever that code is. */
static mi_integer append_range(MI_CONNECTION *conn, MI_ROW *source, MI_ROW *target, mi_int8 *start,
                               mi_integer length) {
  char buffer[BUFFER_SIZE];
  mi_integer error, ignored;
  mi_int8 position;
  LLD_IO *to = NULL;
  LLD_IO *from = lld_open(conn, source, LLD_RDONLY, &error);
  if (from != NULL && lld_seek(conn, from, start, LLD_SEEK_SET, &position, &error) != MI_ERROR) {
    to = lld_open(conn, target, LLD_WRONLY | LLD_APPEND, &error);
  }

  while (to != NULL && length > 0) {
    mi_integer count = lld_read(conn, from, buffer, length < BUFFER_SIZE ? length : BUFFER_SIZE, &error);
    if (count <= 0 || lld_write(conn, to, buffer, count, &error) == MI_ERROR) break;
    length -= count;
  }

  if (to != NULL) lld_close(conn, to, &ignored);
  if (from != NULL) lld_close(conn, from, &ignored);
  return error;
}

/* Appends up to `length` bytes of `source`, from `start` on, to `destination`, which it creates if need be. */
MI_ROW *copy_range(MI_ROW *source, MI_ROW *destination, mi_int8 *start, mi_integer length) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_integer error, ignored;
  MI_ROW *created = lld_create(conn, destination, &error);
  MI_ROW *target = created != NULL ? created : destination;
  if (created != NULL || error == LLD_E_EXISTS) error = append_range(conn, source, target, start, length);

  if (error != LLD_E_OK) {
    /* The rollback that follows cannot remove a file. */
    if (created != NULL) lld_delete(conn, created, &ignored);
    lld_error_raise(conn, error);
  }
  mi_close(conn);
  return target;
}
