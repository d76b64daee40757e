/* The printf and scanf families, with checks. */
#define _GNU_SOURCE
#include <stdio.h>

#include "checked-calls.h"
#include "format-arguments.h"

/* A size that is more than the block has is harmless unless the text is that long. */
static void check_output(char *to, size_t size, const char *format, va_list arguments) {
  va_list again;
  int length;
  datablade_check_printed(format, arguments);
  if (size <= datablade_room(to)) return;
  va_copy(again, arguments);
  length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length >= 0) datablade_check_write(to, (size_t)length < size ? (size_t)length + 1 : size);
}

static int checked_vsnprintf(char *to, size_t size, const char *format, va_list arguments) {
  check_output(to, size, format, arguments);
  return vsnprintf(to, size, format, arguments);
}

static int checked_vsprintf(char *to, const char *format, va_list arguments) {
  check_output(to, SIZE_MAX, format, arguments);
  return vsprintf(to, format, arguments);
}

static int checked_vfprintf(FILE *file, const char *format, va_list arguments) {
  datablade_check_printed(format, arguments);
  return vfprintf(file, format, arguments);
}

static int checked_vprintf(const char *format, va_list arguments) { return checked_vfprintf(stdout, format, arguments); }

static int checked_vdprintf(int file, const char *format, va_list arguments) {
  datablade_check_printed(format, arguments);
  return vdprintf(file, format, arguments);
}

static int checked_vasprintf(char **to, const char *format, va_list arguments) {
  datablade_check_printed(format, arguments);
  datablade_check_write(to, sizeof *to);
  return vasprintf(to, format, arguments);
}

/* Scans the file, or else the text. How much a conversion writes is known only once it has. */
static int scan(FILE *file, const char *text, const char *format, va_list arguments) {
  va_list again;
  int assigned;
  datablade_check_string(format);
  va_copy(again, arguments);
  assigned = file ? vfscanf(file, format, again) : vsscanf(text, format, again);
  va_end(again);
  datablade_check_scanned(format, arguments, assigned);
  return assigned;
}

static int checked_vsscanf(const char *text, const char *format, va_list arguments) {
  datablade_check_string(text);
  return scan(NULL, text, format, arguments);
}

static int checked_vfscanf(FILE *file, const char *format, va_list arguments) {
  return scan(file, NULL, format, arguments);
}

#define UNWRAP(...) __VA_ARGS__

/* Defines checked_name() by checked_vname(). The two lists are what comes before the format. */
#define VARIADIC(name, parameters, values)                                \
  static int checked_##name(UNWRAP parameters const char *format, ...) {  \
    va_list arguments;                                                    \
    int result;                                                           \
    va_start(arguments, format);                                          \
    result = checked_v##name(UNWRAP values format, arguments);            \
    va_end(arguments);                                                    \
    return result;                                                        \
  }
VARIADIC(snprintf, (char *to, size_t size, ), (to, size, ))
VARIADIC(sprintf, (char *to, ), (to, ))
VARIADIC(fprintf, (FILE *file, ), (file, ))
VARIADIC(printf, (), ())
VARIADIC(dprintf, (int file, ), (file, ))
VARIADIC(asprintf, (char **to, ), (to, ))
VARIADIC(sscanf, (const char *text, ), (text, ))
VARIADIC(fscanf, (FILE *file, ), (file, ))

#define CHECKED_SCAN(name) CHECKED(name), CHECKED_AS("__isoc99_", name), CHECKED_AS("__isoc23_", name)

static const datablade_redirection CALLS[] = {
    CHECKED(snprintf), CHECKED(vsnprintf), CHECKED(sprintf), CHECKED(vsprintf), CHECKED(fprintf), CHECKED(vfprintf),
    CHECKED(printf), CHECKED(vprintf), CHECKED(dprintf), CHECKED(vdprintf), CHECKED(asprintf), CHECKED(vasprintf),
    CHECKED_SCAN(sscanf), CHECKED_SCAN(vsscanf), CHECKED_SCAN(fscanf), CHECKED_SCAN(vfscanf),
};

void datablade_redirect_formats(const struct link_map *library) { REDIRECT_ALL(library, CALLS); }
