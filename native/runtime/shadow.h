/*
 * Checks accesses against the running server's API memory. A check that fails ends the routine, unless the server
 * tolerates that kind of fault. Any other memory passes, as does everything outside a routine.
 */
#ifndef DATABLADE_SHADOW_H
#define DATABLADE_SHADOW_H

#include <stddef.h>
#include <stdint.h>

/* The hooks of include/datablade-hooks.h jump to these two. */
void datablade_check_read(const void *start, size_t length);
void datablade_check_write(const void *start, size_t length);

#pragma GCC visibility push(hidden)

#define DATABLADE_UNCHECKED SIZE_MAX

/* How many bytes may be touched from an address on, or DATABLADE_UNCHECKED if it is not in API memory. */
size_t datablade_room(const void *start);

/* Checks the read of one byte, which may also be the first one after a live block. */
void datablade_check_peek(const void *at);

/* strnlen(), with a check of the bytes that it reads. */
size_t datablade_checked_length(const char *string, size_t most);

/* Checks the read of a string with its terminator, and gives its length. */
static inline size_t datablade_check_string(const char *string) { return datablade_checked_length(string, SIZE_MAX); }

/* Checks the read of `from` and then the write of `to`. */
static inline void datablade_check_copy(const void *to, const void *from, size_t length) {
  datablade_check_read(from, length);
  datablade_check_write(to, length);
}

/* Checks the bytes of two strings that comparing them reads. `fold` maps a byte, or is NULL. */
void datablade_check_comparison(const char *a, const char *b, size_t most, int (*fold)(int));

#pragma GCC visibility pop

#endif
