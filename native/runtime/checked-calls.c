/* The C library's functions on bytes, numbers, arrays and files, with checks. */
#define _GNU_SOURCE
#include "checked-calls.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* The size of an array, or the most that there is if that overflows. */
static size_t product(size_t count, size_t size) {
  size_t total;
  return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
}

/* A memcpy() of bytes that overlap is a bug that the C library happens to let pass, and so it does here. */
static void *checked_memmove(void *to, const void *from, size_t length) {
  datablade_check_copy(to, from, length);
  return memmove(to, from, length);
}

static void *checked_mempcpy(void *to, const void *from, size_t length) {
  return (char *)checked_memmove(to, from, length) + length;
}

static void checked_bcopy(const void *from, void *to, size_t length) { checked_memmove(to, from, length); }

static void checked_swab(const void *from, void *to, ssize_t length) {
  if (length > 0) datablade_check_copy(to, from, (size_t)length / 2 * 2);
  swab(from, to, length);
}

static void *checked_memset(void *to, int byte, size_t length) {
  datablade_check_write(to, length);
  return memset(to, byte, length);
}

static void checked_bzero(void *to, size_t length) { checked_memset(to, 0, length); }

static int checked_memcmp(const void *a, const void *b, size_t length) {
  datablade_check_read(a, length);
  datablade_check_read(b, length);
  return memcmp(a, b, length);
}

/* It reads no further than what it finds, so the length may be more than there is. */
static void *checked_memchr(const char *from, int byte, size_t length) {
  const size_t room = datablade_room(from);
  void *found = (void *)memchr(from, byte, length < room ? length : room);
  if (found || length <= room) return found;
  datablade_check_read(from, length);
  return (void *)memchr(from, byte, length);
}

static void *checked_memccpy(void *to, const char *from, int byte, size_t length) {
  const char *last = checked_memchr(from, byte, length);
  datablade_check_write(to, last ? (size_t)(last + 1 - from) : length);
  return memccpy(to, from, byte, length);
}

static void *checked_memmem(const void *in, size_t length, const void *wanted, size_t wanted_length) {
  datablade_check_read(in, length);
  datablade_check_read(wanted, wanted_length);
  return (void *)memmem(in, length, wanted, wanted_length);
}

#ifdef __linux__
static void *checked_memrchr(const void *from, int byte, size_t length) {
  datablade_check_read(from, length);
  return (void *)memrchr(from, byte, length);
}

static void checked_qsort_r(void *array, size_t count, size_t size, int (*compare)(const void *, const void *, void *),
                            void *data) {
  datablade_check_write(array, product(count, size));
  qsort_r(array, count, size, compare, data);
}
#endif

static void checked_qsort(void *array, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  datablade_check_write(array, product(count, size));
  qsort(array, count, size, compare);
}

/* A conversion has read the byte that it stopped at too. */
static void check_conversion(const char *text, char *stop, char **end) {
  datablade_check_read(text, (size_t)(stop - text) + 1);
  if (!end) return;
  datablade_check_write(end, sizeof *end);
  *end = stop;
}

#define INTEGER_CONVERSION(type, name)                               \
  static type checked_##name(const char *text, char **end, int base) { \
    char *stop = (char *)text;                                       \
    const type value = name(text, &stop, base);                      \
    check_conversion(text, stop, end);                               \
    return value;                                                    \
  }
#define REAL_CONVERSION(type, name)                          \
  static type checked_##name(const char *text, char **end) { \
    char *stop;                                              \
    const type value = name(text, &stop);                    \
    check_conversion(text, stop, end);                       \
    return value;                                            \
  }
INTEGER_CONVERSION(long, strtol)
INTEGER_CONVERSION(unsigned long, strtoul)
INTEGER_CONVERSION(long long, strtoll)
INTEGER_CONVERSION(unsigned long long, strtoull)
INTEGER_CONVERSION(intmax_t, strtoimax)
INTEGER_CONVERSION(uintmax_t, strtoumax)
REAL_CONVERSION(float, strtof)
REAL_CONVERSION(double, strtod)
REAL_CONVERSION(long double, strtold)

static int checked_atoi(const char *text) { return (int)checked_strtol(text, NULL, 10); }

static long checked_atol(const char *text) { return checked_strtol(text, NULL, 10); }

static long long checked_atoll(const char *text) { return checked_strtoll(text, NULL, 10); }

static double checked_atof(const char *text) { return checked_strtod(text, NULL); }

static ssize_t checked_write(int file, const void *from, size_t length) {
  datablade_check_read(from, length);
  return write(file, from, length);
}

static ssize_t checked_pwrite(int file, const void *from, size_t length, off_t position) {
  datablade_check_read(from, length);
  return pwrite(file, from, length, position);
}

static size_t checked_fwrite(const void *from, size_t size, size_t count, FILE *file) {
  datablade_check_read(from, product(count, size));
  return fwrite(from, size, count, file);
}

/*
 * Where to read up to `length` bytes that are meant for `to`. Asking for more than fits is harmless unless that much
 * comes, so then they go to a buffer first. It is kept, so a jump leaks nothing.
 */
static void *staging(void *to, size_t length) {
  static __thread void *buffer;
  if (length <= datablade_room(to)) return to;
  free(buffer);
  if ((buffer = malloc(length))) return buffer;
  datablade_check_write(to, length);
  return to;
}

static void deliver(void *to, const void *staged, ssize_t length) {
  if (staged != to && length > 0) checked_memmove(to, staged, (size_t)length);
}

static ssize_t checked_read(int file, void *to, size_t length) {
  void *staged = staging(to, length);
  const ssize_t count = read(file, staged, length);
  deliver(to, staged, count);
  return count;
}

static ssize_t checked_pread(int file, void *to, size_t length, off_t position) {
  void *staged = staging(to, length);
  const ssize_t count = pread(file, staged, length, position);
  deliver(to, staged, count);
  return count;
}

static size_t checked_fread(void *to, size_t size, size_t count, FILE *file) {
  const size_t length = product(count, size);
  void *staged = staging(to, length);
  const size_t arrived = fread(staged, 1, length, file);
  deliver(to, staged, (ssize_t)arrived);
  return size ? arrived / size : 0;
}

static char *checked_fgets(char *to, int length, FILE *file) {
  char *staged = staging(to, length > 0 ? (size_t)length : 0);
  if (!fgets(staged, length, file)) return NULL;
  deliver(to, staged, (ssize_t)strlen(staged) + 1);
  return to;
}

#define CHECKED_INTEGER(name) CHECKED(name), CHECKED_AS("__isoc23_", name)

static const datablade_redirection CALLS[] = {
    CHECKED(memmove), DATABLADE_REDIRECTION("memcpy", checked_memmove), CHECKED(mempcpy), CHECKED(memccpy),
    CHECKED(bcopy), CHECKED(swab), CHECKED(memset), CHECKED(bzero), CHECKED_AS("explicit_", bzero),
    CHECKED(memcmp), DATABLADE_REDIRECTION("bcmp", checked_memcmp), CHECKED(memchr), CHECKED(memmem), CHECKED(qsort),
#ifdef __linux__
    CHECKED(memrchr), CHECKED(qsort_r),
#endif
    CHECKED_INTEGER(strtol), CHECKED_INTEGER(strtoul), CHECKED_INTEGER(strtoll), CHECKED_INTEGER(strtoull),
    CHECKED_INTEGER(strtoimax), CHECKED_INTEGER(strtoumax), CHECKED(strtof), CHECKED(strtod), CHECKED(strtold),
    CHECKED(atoi), CHECKED(atol), CHECKED(atoll), CHECKED(atof),
    CHECKED(write), CHECKED(pwrite), DATABLADE_REDIRECTION("pwrite64", checked_pwrite), CHECKED(fwrite),
    CHECKED(read), CHECKED(pread), DATABLADE_REDIRECTION("pread64", checked_pread), CHECKED(fread), CHECKED(fgets),
};

/* `library` is what dlopen() gave. */
void datablade_check_library_calls(void *library) {
  const struct link_map *map = datablade_link_map(library);
  REDIRECT_ALL(map, CALLS);
  datablade_redirect_strings(map);
  datablade_redirect_formats(map);
  datablade_redirect_cplusplus(map);
}
