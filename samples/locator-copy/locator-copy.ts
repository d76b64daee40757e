import {
  LLD_APPEND,
  lld_close,
  lld_create,
  lld_delete,
  LLD_E_EXCEPTION,
  LLD_E_EXISTS,
  LLD_E_OK,
  lld_error_raise,
  lld_open,
  LLD_RDONLY,
  lld_read,
  lld_seek,
  LLD_SEEK_SET,
  lld_write,
  LLD_WRONLY,
  type LLD_IO,
} from 'datablade-sdk/lld';
import {
  MI_CB_CONTINUE,
  MI_CB_EXC_HANDLED,
  mi_close,
  mi_db_error_raise,
  mi_errmsg,
  MI_ERROR,
  mi_error_level,
  MI_EXCEPTION,
  MI_Exception,
  mi_open,
  mi_register_callback,
  mi_unregister_callback,
  ref,
  type MI_CONNECTION,
  type MI_ERROR_DESC,
  type MI_ROW,
  type Ref,
} from 'datablade-sdk/mi';

/** Without this, an error of the server would end the routine before it had cleaned up. */
function keepMessage(
  _event: number,
  _conn: MI_CONNECTION | null,
  error: MI_ERROR_DESC,
  message: Ref<string>,
): number {
  if (mi_error_level(error) !== MI_EXCEPTION) return MI_CB_CONTINUE;
  if (message.value === '') mi_errmsg(error, message, 200);
  return MI_CB_EXC_HANDLED;
}

/** Gives an LLD_E_ code. It closes what it opens, whatever that code is. */
function appendRange(
  conn: MI_CONNECTION | null,
  source: MI_ROW,
  target: MI_ROW,
  start: bigint,
  length: number,
): number {
  const buffer = new Uint8Array(4096);
  const error = ref<number>();
  let to: LLD_IO | null = null;
  const from = lld_open(conn, source, LLD_RDONLY, error);
  if (from && lld_seek(conn, from, start, LLD_SEEK_SET, null, error) !== MI_ERROR)
    to = lld_open(conn, target, LLD_WRONLY | LLD_APPEND, error);

  while (to && length > 0) {
    const count = lld_read(conn, from, buffer, Math.min(length, buffer.length), error);
    if (count <= 0 || lld_write(conn, to, buffer, count, error) === MI_ERROR) break;
    length -= count;
  }

  if (to) lld_close(conn, to);
  if (from) lld_close(conn, from);
  return error.value;
}

/** Appends up to `length` bytes of `source`, from `start` on, to `destination`, which it creates if need be. */
export function copy_range(source: MI_ROW, destination: MI_ROW, start: bigint, length: number): MI_ROW {
  const conn = mi_open(null, null, null);
  const message = ref('');
  const callback = mi_register_callback(conn, MI_Exception, keepMessage, message);
  const error = ref<number>();
  const created = lld_create(conn, destination, error);
  const target = created ?? destination;
  if (created || error.value === LLD_E_EXISTS) error.value = appendRange(conn, source, target, start, length);

  // The rollback that follows an error cannot remove a file.
  if (error.value !== LLD_E_OK && created) lld_delete(conn, created);
  mi_unregister_callback(conn, MI_Exception, callback);
  if (error.value === LLD_E_EXCEPTION) mi_db_error_raise(null, MI_EXCEPTION, message.value);
  if (error.value !== LLD_E_OK) lld_error_raise(conn, error.value);
  mi_close(conn);
  return target;
}
