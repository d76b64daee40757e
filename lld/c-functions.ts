import {
  lld_create_client,
  lld_delete_client,
  lld_from_client,
  lld_open_client,
  lld_to_client,
} from './client-files';
import { lld_error_raise, lld_sqlstate } from './errors';
import { lld_close, lld_read, lld_seek, lld_tell, lld_write } from './io';
import { lld_copy, lld_create, lld_delete, lld_open } from './objects';

/** What lldsapi.h declares, by prototype. */
export const C_FUNCTIONS = {
  'MI_ROW *lld_create(MI_CONNECTION *conn, MI_ROW *lob, out mi_integer *error)': lld_create,
  'object LLD_IO *lld_open(MI_CONNECTION *conn, MI_ROW *lob, mi_integer flags, out mi_integer *error)':
    lld_open,
  'MI_ROW *lld_copy(MI_CONNECTION *conn, MI_ROW *src, MI_ROW *dest, out mi_integer *error)': lld_copy,
  'mi_integer lld_delete(MI_CONNECTION *conn, MI_ROW *lob, out mi_integer *error)': lld_delete,
  'mi_integer lld_read(MI_CONNECTION *conn, object LLD_IO *io, void *buffer, mi_integer bytes, out mi_integer *error)':
    lld_read,
  'mi_integer lld_write(MI_CONNECTION *conn, object LLD_IO *io, const void *buffer, mi_integer bytes, out mi_integer *error)':
    lld_write,
  'mi_integer lld_seek(MI_CONNECTION *conn, object LLD_IO *io, mi_int8 *offset, mi_integer whence, out mi_int8 *new_offset, out mi_integer *error)':
    lld_seek,
  'mi_integer lld_tell(MI_CONNECTION *conn, object LLD_IO *io, out mi_int8 *offset, out mi_integer *error)':
    lld_tell,
  'mi_integer lld_close(MI_CONNECTION *conn, object LLD_IO *io, out mi_integer *error)': lld_close,
  'mi_integer lld_create_client(MI_CONNECTION *conn, const char *path, out mi_integer *error)':
    lld_create_client,
  'mi_integer lld_delete_client(MI_CONNECTION *conn, const char *path, out mi_integer *error)':
    lld_delete_client,
  'object LLD_IO *lld_open_client(MI_CONNECTION *conn, const char *path, mi_integer flags, out mi_integer *error)':
    lld_open_client,
  'MI_ROW *lld_from_client(MI_CONNECTION *conn, const char *src, MI_ROW *dest, out mi_integer *error)':
    lld_from_client,
  'mi_integer lld_to_client(MI_CONNECTION *conn, MI_ROW *src, const char *dest, out mi_integer *error)':
    lld_to_client,
  'mi_integer lld_error_raise(MI_CONNECTION *conn, mi_integer error)': lld_error_raise,
  'mi_string *lld_sqlstate(mi_integer error)': lld_sqlstate,
};
