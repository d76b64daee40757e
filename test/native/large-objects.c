/* Calls every smart-large-object function from C. A routine gives the line of the first check that fails, or 0. */
#include <mi.h>

#define CHECK(condition) \
  if (!(condition)) return __LINE__

static mi_int8 *wide(mi_integer value) {
  mi_int8 *result = mi_alloc(sizeof *result);
  ifx_int8cvint(value, result);
  return result;
}

static mint narrow(mi_int8 *value) {
  mint result = -1;
  ifx_int8toint(value, &result);
  return result;
}

static int holds(MI_CONNECTION *conn, MI_LO_HANDLE *handle, const char *bytes, mi_integer length) {
  char *buffer = NULL;
  return mi_lo_to_buffer(conn, handle, 100, &buffer) == length && memcmp(buffer, bytes, length) == 0;
}

static MI_LO_SPEC *new_spec(MI_CONNECTION *conn) {
  MI_LO_SPEC *spec = NULL;
  mi_lo_spec_init(conn, &spec);
  return spec;
}

MI_LO_HANDLE *shout(MI_LO_HANDLE *source) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_LO_HANDLE *copy = NULL;
  MI_LO_FD fd = mi_lo_copy(conn, source, new_spec(conn), MI_LO_RDWR | MI_LO_APPEND, &copy);
  mi_lo_write(conn, fd, "!", 1);
  mi_lo_close(conn, fd);
  return copy;
}

mi_integer bytes_and_positions(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_LO_HANDLE own, copied, *handle = &own;
  mi_int8 at;
  char buffer[16];
  MI_LO_FD fd = mi_lo_create(conn, new_spec(conn), MI_LO_RDWR | MI_LO_LOCKRANGE, &handle);
  CHECK(sizeof own == 72 && fd >= 0 && handle == &own);
  CHECK(mi_lo_write(conn, fd, "abcdef", 6) == 6);
  CHECK(mi_lo_seek(conn, fd, wide(2), MI_LO_SEEK_END, &at) == MI_OK && narrow(&at) == 8);
  CHECK(mi_lo_write(conn, fd, "z", 1) == 1);
  CHECK(mi_lo_writewithseek(conn, fd, "XY", 2, wide(1), MI_LO_SEEK_SET) == 2);
  CHECK(mi_lo_tell(conn, fd, &at) == MI_OK && narrow(&at) == 3);
  CHECK(mi_lo_read(conn, fd, buffer, sizeof buffer) == 6 && memcmp(buffer, "def\0\0z", 6) == 0);
  CHECK(mi_lo_readwithseek(conn, fd, buffer, 2, wide(-8), MI_LO_SEEK_CUR) == 2 && memcmp(buffer, "XY", 2) == 0);
  CHECK(mi_lo_lock(conn, fd, wide(0), MI_LO_SEEK_SET, wide(4), MI_LO_SHARED_MODE) == MI_OK);
  CHECK(mi_lo_unlock(conn, fd, wide(0), MI_LO_SEEK_SET, wide(4)) == MI_OK);
  CHECK(mi_lo_truncate(conn, fd, wide(4)) == MI_OK && mi_lo_close(conn, fd) == MI_OK);

  copied = own;
  CHECK(holds(conn, &copied, "aXYd", 4) && mi_lo_ptr_cmp(conn, &own, &copied) == 0);
  CHECK(mi_lo_from_buffer(conn, &copied, 5, "hello") == 5 && holds(conn, &own, "hello", 5));
  fd = mi_lo_open(conn, mi_lo_from_string(mi_lo_to_string(&own)), MI_LO_RDONLY);
  CHECK(mi_lo_read(conn, fd, buffer, 1) == 1 && buffer[0] == 'h' && mi_lo_close(conn, fd) == MI_OK);
  return 0;
}

mi_integer lifetimes(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_LO_HANDLE *handles[2] = {NULL, NULL}, copy;
  MI_LO_LIST *list = NULL;
  struct {
    MI_MULTIREP_SIZE size;
  } value = {MI_MULTIREP_SMALL};
  mi_lo_close(conn, mi_lo_expand(conn, &handles[0], "seed", 4, MI_LO_RDWR, new_spec(conn)));
  mi_lo_close(conn, mi_lo_create(conn, new_spec(conn), MI_LO_RDWR, &handles[1]));
  CHECK(holds(conn, handles[0], "seed", 4) && mi_lo_ptr_cmp(conn, handles[0], handles[1]) != 0);
  CHECK(mi_lo_lolist_create(conn, 2, handles, &list) == MI_OK && list->nlos == 2);
  CHECK(memcmp((MI_LO_HANDLE *)list->los + 1, handles[1], sizeof copy) == 0);
  CHECK(mi_lo_increfcount(conn, handles[0]) == 1 && mi_lo_increfcount(conn, handles[0]) == 2);
  CHECK(mi_lo_decrefcount(conn, handles[0]) == 1);
  copy = *handles[0];
  CHECK(mi_lo_validate(conn, &copy) == 0 && mi_lo_invalidate(conn, &copy) == MI_OK && mi_lo_validate(conn, &copy) > 0);
  copy = *handles[1];
  CHECK(mi_lo_delete_immediate(conn, &copy) == MI_OK && mi_lo_validate(conn, &copy) > 0);
  handles[1] = NULL;
  mi_lo_close(conn, mi_lo_create(conn, new_spec(conn), MI_LO_RDWR, &handles[1]));
  CHECK(mi_lo_release(conn, handles[1]) == MI_OK);
  CHECK(mi_issmall_data(value.size));
  mi_set_large(value.size);
  CHECK(!mi_issmall_data(value.size));
  return 0;
}

mi_integer specifications(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_LO_SPEC *spec = new_spec(conn), *column = new_spec(conn);
  MI_LO_HANDLE *handle = NULL;
  MI_LO_STAT *stat = NULL;
  mi_int8 bytes;
  char name[129];
  MI_LO_FD fd;
  CHECK(mi_lo_colinfo_by_name(conn, "docs.body", column) == MI_OK);
  CHECK(mi_lo_specget_sbspace(column, name, sizeof name) == MI_OK && strcmp(name, "second") == 0);
  CHECK(mi_lo_specset_sbspace(spec, "second") == MI_OK && mi_lo_specset_extsz(spec, 64) == MI_OK);
  CHECK(mi_lo_specset_flags(spec, MI_LO_ATTR_LOG | MI_LO_ATTR_KEEP_LASTACCESS_TIME) == MI_OK);
  CHECK(mi_lo_specset_def_open_flags(spec, MI_LO_RDWR) == MI_OK && mi_lo_specget_def_open_flags(spec) == MI_LO_RDWR);
  CHECK(mi_lo_specset_estbytes(spec, wide(1000)) == MI_OK && mi_lo_specset_maxbytes(spec, wide(5000)) == MI_OK);
  CHECK(mi_lo_specget_estbytes(spec, &bytes) == MI_OK && narrow(&bytes) == 1000);
  CHECK(mi_lo_specget_maxbytes(spec, &bytes) == MI_OK && narrow(&bytes) == 5000);
  fd = mi_lo_create(conn, spec, MI_LO_RDWR, &handle);
  mi_lo_write(conn, fd, "abc", 3);
  mi_lo_close(conn, fd);
  CHECK(mi_lo_specset_extsz(spec, 128) == MI_OK && mi_lo_alter(conn, handle, spec) == MI_OK);

  fd = mi_lo_open(conn, handle, MI_LO_RDONLY);
  CHECK(mi_lo_utimes(conn, handle, 1000, 0, 2000, 0) == MI_OK && mi_lo_stat(conn, fd, &stat) == MI_OK);
  CHECK(mi_lo_stat_size(stat, &bytes) == MI_OK && narrow(&bytes) == 3 && mi_lo_stat_refcnt(stat) == 0);
  CHECK(mi_lo_stat_atime(stat) == 1000 && mi_lo_stat_mtime_sec(stat) == 2000 && mi_lo_stat_mtime_usec(stat) == 0);
  CHECK(mi_lo_stat_ctime(stat) == 86400 && mi_lo_specget_extsz(mi_lo_stat_cspec(stat)) == 128);
  CHECK(mi_lo_specget_flags(mi_lo_stat_cspec(stat)) & MI_LO_ATTR_LOG);
  CHECK(mi_lo_stat_free(conn, stat) == MI_OK && mi_lo_spec_free(conn, spec) == MI_OK);
  return mi_lo_close(conn, fd);
}

mi_lvarchar *space_of_column(MI_LO_HANDLE *unused, MI_FPARAM *fparam) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_LO_SPEC *spec = new_spec(conn);
  char name[129];
  mi_integer status;
  (void)unused, (void)fparam;
  mi_exec(conn, "SELECT body FROM docs", MI_QUERY_BINARY);
  mi_get_result(conn);
  mi_lo_colinfo_by_ids(conn, mi_next_row(conn, &status), 0, spec);
  mi_lo_specget_sbspace(spec, name, sizeof name);
  return mi_string_to_lvarchar(name);
}

mi_integer files(mi_lvarchar *source, mi_lvarchar *target) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  char *from = mi_lvarchar_to_string(source), *to = mi_lvarchar_to_string(target);
  MI_LO_HANDLE *handle = NULL;
  mi_integer size = 0;
  MI_LO_FD fd = mi_lo_from_file(conn, &handle, from, MI_O_SERVER_FILE | MI_O_RDONLY, 2, 3, new_spec(conn));
  CHECK(fd >= 0 && mi_lo_close(conn, fd) == MI_OK && holds(conn, handle, "234", 3));
  fd = mi_lo_open(conn, handle, MI_LO_RDWR | MI_LO_APPEND);
  CHECK(mi_lo_from_file_by_lofd(conn, fd, from, MI_O_SERVER_FILE | MI_O_RDONLY, 8, -1) == MI_OK);
  mi_lo_close(conn, fd);
  CHECK(strcmp(mi_lo_filename(conn, handle, to), mi_lo_to_file(conn, handle, to, MI_O_SERVER_FILE | MI_O_WRONLY, &size)) == 0);
  return size == 5 ? 0 : __LINE__;
}

mi_integer read_past_buffer(MI_LO_HANDLE *handle) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  return mi_lo_read(conn, mi_lo_open(conn, handle, MI_LO_RDONLY), mi_alloc(2), 100);
}

mi_integer open_wild_handle(void) { return mi_lo_open(mi_open(NULL, NULL, NULL), (MI_LO_HANDLE *)24, MI_LO_RDONLY); }

mi_integer spec_never_set(void) {
  MI_LO_SPEC *spec = (MI_LO_SPEC *)0x1234;
  return mi_lo_spec_init(mi_open(NULL, NULL, NULL), &spec);
}
