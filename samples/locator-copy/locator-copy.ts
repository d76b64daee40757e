import {
  LLD_APPEND,
  lld_close,
  lld_create,
  lld_delete,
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
import { mi_close, MI_ERROR, mi_open, ref, type MI_CONNECTION, type MI_ROW } from 'datablade-sdk/mi';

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
  const error = ref<number>();
  const created = lld_create(conn, destination, error);
  const target = created ?? destination;
  if (created || error.value === LLD_E_EXISTS) error.value = appendRange(conn, source, target, start, length);

  if (error.value !== LLD_E_OK) {
    // The rollback that follows cannot remove a file.
    if (created) lld_delete(conn, created);
    lld_error_raise(conn, error.value);
  }
  mi_close(conn);
  return target;
}
