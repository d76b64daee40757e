/* Finds what the arguments of a printf or scanf format point to. */
#ifndef DATABLADE_FORMAT_ARGUMENTS_H
#define DATABLADE_FORMAT_ARGUMENTS_H

#include <stdarg.h>

#pragma GCC visibility push(hidden)

/* Whether a %s would be given what is no address, as it is when its argument was left out. */
int datablade_lacks_a_string(const char *format, va_list arguments);

/* Checks what printing would read and write, apart from the output. */
void datablade_check_printed(const char *format, va_list arguments);

/* Checks what scanning has written. `assigned` is what it returned. */
void datablade_check_scanned(const char *format, va_list arguments, int assigned);

#pragma GCC visibility pop

#endif
