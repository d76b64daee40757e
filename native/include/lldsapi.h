/* Large Object Locator, for routines in C. The server has to have the blade of datablade-sdk/lld. */
#ifndef DATABLADE_LLDSAPI_H
#define DATABLADE_LLDSAPI_H

#include "mi.h"

/* An open object. */
typedef struct datablade_lld_io LLD_IO;
typedef MI_ROW *LLD_Locator;

/* A value of the SQL type lld_lob. */
typedef struct {
  MI_LO_HANDLE lo;
  mi_integer type;
} lld_lob_t;

#define LLD_BLOB 1
#define LLD_CLOB 2

#define LLD_RDONLY 0x01
#define LLD_WRONLY 0x02
#define LLD_RDWR 0x04
#define LLD_TRUNC 0x08
#define LLD_APPEND 0x10
#define LLD_SEQ 0x20

#define LLD_SEEK_SET 0
#define LLD_SEEK_CUR 1
#define LLD_SEEK_END 2

#define LLD_E_OK 0
#define LLD_E_INTERNAL 1
#define LLD_E_EXCEPTION 2
#define LLD_E_SQL 3
#define LLD_E_ERRNO 4
#define LLD_E_ROW 5
#define LLD_E_PROTOCOL 6
#define LLD_E_LOCATION 7
#define LLD_E_EXISTS 8
#define LLD_E_NOTEXIST 9
#define LLD_E_FLAGS 10
#define LLD_E_LLDIO 11
#define LLD_E_RDONLY 12
#define LLD_E_WRONLY 13
#define LLD_E_SEQ 14
#define LLD_E_WHENCE 15
#define LLD_E_OFFSET 16

#ifdef __cplusplus
extern "C" {
#endif

MI_ROW *lld_create(MI_CONNECTION *conn, MI_ROW *lob, mi_integer *error);
LLD_IO *lld_open(MI_CONNECTION *conn, MI_ROW *lob, mi_integer flags, mi_integer *error);
MI_ROW *lld_copy(MI_CONNECTION *conn, MI_ROW *src, MI_ROW *dest, mi_integer *error);
mi_integer lld_delete(MI_CONNECTION *conn, MI_ROW *lob, mi_integer *error);
mi_integer lld_read(MI_CONNECTION *conn, LLD_IO *io, void *buffer, mi_integer bytes, mi_integer *error);
mi_integer lld_write(MI_CONNECTION *conn, LLD_IO *io, const void *buffer, mi_integer bytes, mi_integer *error);
mi_integer lld_seek(MI_CONNECTION *conn, LLD_IO *io, mi_int8 *offset, mi_integer whence, mi_int8 *new_offset, mi_integer *error);
mi_integer lld_tell(MI_CONNECTION *conn, LLD_IO *io, mi_int8 *offset, mi_integer *error);
mi_integer lld_close(MI_CONNECTION *conn, LLD_IO *io, mi_integer *error);
mi_integer lld_create_client(MI_CONNECTION *conn, const char *path, mi_integer *error);
mi_integer lld_delete_client(MI_CONNECTION *conn, const char *path, mi_integer *error);
LLD_IO *lld_open_client(MI_CONNECTION *conn, const char *path, mi_integer flags, mi_integer *error);
MI_ROW *lld_from_client(MI_CONNECTION *conn, const char *src, MI_ROW *dest, mi_integer *error);
mi_integer lld_to_client(MI_CONNECTION *conn, MI_ROW *src, const char *dest, mi_integer *error);
mi_integer lld_error_raise(MI_CONNECTION *conn, mi_integer error);
mi_string *lld_sqlstate(mi_integer error);

#ifdef __cplusplus
}
#endif

/* The guide writes these two both with and without a connection, so both forms compile, from C99 on. */
#if defined(__cplusplus) || (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 199901L)
#define DATABLADE_LLD_SIXTH(a, b, c, d, e, f, ...) f
#define DATABLADE_LLD_NO_CONNECTION(function, ...) (function)(NULL, __VA_ARGS__)
#define DATABLADE_LLD_AS_GIVEN(function, ...) (function)(__VA_ARGS__)
#define lld_read(...) \
  DATABLADE_LLD_SIXTH(__VA_ARGS__, DATABLADE_LLD_AS_GIVEN, DATABLADE_LLD_NO_CONNECTION, 0, 0)(lld_read, __VA_ARGS__)
#define lld_error_raise(...)                                                                     \
  DATABLADE_LLD_SIXTH(__VA_ARGS__, 0, 0, 0, DATABLADE_LLD_AS_GIVEN, DATABLADE_LLD_NO_CONNECTION, 0) \
  (lld_error_raise, __VA_ARGS__)
#endif

#endif
