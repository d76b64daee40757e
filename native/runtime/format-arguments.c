/* A format is followed only up to a conversion that is unknown, or that names its argument by number. */
#include "format-arguments.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "shadow.h"

#define DIGITS "0123456789"
#define REAL_LETTERS "fFeEgGaA"

/* The end of a conversion, such as the "ld" of "%5ld". */
typedef struct {
  const char *modifier;
  size_t modifier_length;
  char letter;
} conversion;

/* Moves past it. */
static conversion read_conversion(const char **format) {
  conversion read = {*format, strspn(*format, "hlLqjzt"), 0};
  read.letter = read.modifier[read.modifier_length];
  *format += read.modifier_length + (read.letter != '\0');
  return read;
}

static int is_one_of(conversion which, const char *letters) { return which.letter && strchr(letters, which.letter); }

static size_t size_of(conversion which) {
  if (which.letter == 'p') return sizeof(void *);
  if (is_one_of(which, REAL_LETTERS)) {
    if (which.modifier_length == 0) return sizeof(float);
    return which.modifier_length == 1 && *which.modifier == 'l' ? sizeof(double) : sizeof(long double);
  }
  if (which.modifier_length == 0) return sizeof(int);
  if (*which.modifier != 'h') return sizeof(long long);
  return which.modifier_length == 1 ? sizeof(short) : sizeof(char);
}

/* Reads the digits of a width or a precision, and moves past them. */
static size_t read_number(const char **format) {
  size_t number = 0;
  for (; **format >= '0' && **format <= '9'; ++*format) number = 10 * number + (size_t)(**format - '0');
  return number;
}

/* Is given each argument of a %s or a %n that is not NULL. Returning other than 0 ends the walk. */
typedef int (*pointer_visitor)(conversion which, const char *pointer, size_t precision);

static int walk_printed(const char *format, va_list rest, pointer_visitor visit) {
  while ((format = strchr(format, '%'))) {
    size_t precision = SIZE_MAX;
    conversion which;
    format += 1 + strspn(format + 1, "-+ #'" DIGITS);
    if (*format == '*') format++, (void)va_arg(rest, int);
    if (format[0] == '.' && format[1] == '*') {
      const int given = va_arg(rest, int);
      if (given >= 0) precision = (size_t)given;
      format += 2;
    } else if (*format == '.') {
      format++;
      precision = read_number(&format);
    }
    which = read_conversion(&format);
    if (is_one_of(which, "sn")) {
      const char *pointer = va_arg(rest, const char *);
      if (pointer && visit(which, pointer, precision)) return 1;
    } else if (is_one_of(which, "diouxXcp")) {
      (void)va_arg(rest, intptr_t);
    } else if (is_one_of(which, REAL_LETTERS)) {
      if (size_of(which) > sizeof(double)) (void)va_arg(rest, long double);
      else (void)va_arg(rest, double);
    } else if (!is_one_of(which, "%m")) {
      break;
    }
  }
  return 0;
}

/* Leaves the caller's list where it is. */
static int each_printed(const char *format, va_list arguments, pointer_visitor visit) {
  va_list rest;
  int was_ended;
  va_copy(rest, arguments);
  was_ended = walk_printed(format, rest, visit);
  va_end(rest);
  return was_ended;
}

static int is_unmapped_string(conversion which, const char *pointer, size_t precision) {
  const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
  (void)precision;
  return which.letter == 's' && msync((void *)((uintptr_t)pointer & ~(page - 1)), 1, MS_ASYNC) != 0;
}

int datablade_lacks_a_string(const char *format, va_list arguments) {
  return each_printed(format, arguments, is_unmapped_string);
}

static int check_pointer(conversion which, const char *pointer, size_t precision) {
  if (datablade_room(pointer) == DATABLADE_UNCHECKED) return 0;
  if (which.letter == 'n') datablade_check_write(pointer, size_of(which));
  else datablade_checked_length(pointer, precision);
  return 0;
}

void datablade_check_printed(const char *format, va_list arguments) {
  datablade_check_string(format);
  each_printed(format, arguments, check_pointer);
}

void datablade_check_scanned(const char *format, va_list arguments, int assigned) {
  while ((format = strchr(format, '%'))) {
    const int is_skipped = *++format == '*';
    const size_t width = (format += is_skipped, read_number(&format));
    const conversion which = read_conversion(&format);
    const char *target;
    if (!is_one_of(which, "%diouxXpncs[" REAL_LETTERS)) return;
    if (which.letter == '[') {
      format += *format == '^';
      if (!*format || !(format = strchr(format + 1, ']'))) return;
    }
    if (is_skipped || which.letter == '%') continue;
    if (which.letter != 'n' && assigned-- <= 0) return;
    target = va_arg(arguments, const char *);
    if (which.letter == 'c') datablade_check_write(target, width ? width : 1);
    else datablade_check_write(target, is_one_of(which, "s[") ? strlen(target) + 1 : size_of(which));
  }
}
