export const SIGNATURES: readonly string[] = [
  'mi_integer mi_file_open(const char *path, mi_integer flags, mi_integer mode)',
  'void mi_file_close(mi_integer fd)',
  'mi_integer mi_file_errno(void)',
  'mi_integer mi_file_read(mi_integer fd, char *buf, mi_integer nbytes)',
  'mi_integer mi_file_write(mi_integer fd, const void *buf, mi_integer nbytes)',
  'mi_integer mi_file_seek(mi_integer fd, mi_integer offset, mi_integer whence)',
  'mi_integer mi_file_seek8(mi_integer fd, mi_int8 *offset, out mi_int8 *position, mi_integer whence)',
  'mi_integer mi_file_tell(mi_integer fd)',
  'mi_integer mi_file_tell8(mi_integer fd, out mi_int8 *position)',
  'mi_integer mi_file_sync(mi_integer fd)',
  'mi_integer mi_file_unlink(mi_integer fd)',
  'mi_string *mi_file_to_file(MI_CONNECTION *conn, const char *fromfile, mi_integer from_mode, const char *tofile, mi_integer to_mode)',
];
