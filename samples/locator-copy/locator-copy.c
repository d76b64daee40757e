#include <mi.h>
#include <lldsapi.h>

#define BUFFER_SIZE 4096
#define MESSAGE_SIZE 200

/* Without this, an error of the server would end the routine before it had cleaned up. */
static MI_CALLBACK_STATUS keep_message(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *error, void *message) {
  (void)event, (void)conn;
  if (mi_error_level(error) != MI_EXCEPTION) return MI_CB_CONTINUE;
  if (*(char *)message == '\0') mi_errmsg(error, message, MESSAGE_SIZE);
  return MI_CB_EXC_HANDLED;
}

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
  char message[MESSAGE_SIZE] = "";
  MI_CALLBACK_HANDLE *callback = mi_register_callback(conn, MI_Exception, keep_message, message, NULL);
  mi_integer error, ignored;
  MI_ROW *created = lld_create(conn, destination, &error);
  MI_ROW *target = created != NULL ? created : destination;
  if (created != NULL || error == LLD_E_EXISTS) error = append_range(conn, source, target, start, length);

  /* The rollback that follows an error cannot remove a file. */
  if (error != LLD_E_OK && created != NULL) lld_delete(conn, created, &ignored);
  mi_unregister_callback(conn, MI_Exception, callback);
  if (error == LLD_E_EXCEPTION) mi_db_error_raise(NULL, MI_EXCEPTION, message);
  if (error != LLD_E_OK) lld_error_raise(conn, error);
  mi_close(conn);
  return target;
}
