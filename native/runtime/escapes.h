/* What takes the place of those functions of the C library by which a routine could get out from under its guard. */
#ifndef DATABLADE_ESCAPES_H
#define DATABLADE_ESCAPES_H

#include "guard.h"
#include "imports.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

/* So much of what lies below a guard is taken to be the stack that routines run on. */
#define SURELY_STACK (256 * 1024)

uintptr_t datablade_base(void *library);

#pragma GCC visibility push(hidden)

/* Set while this thread is in the loader, which runs the constructors and destructors of what a blade is linked with. */
extern THREAD_LOCAL int datablade_in_loader;

void datablade_redirect_exits(const struct link_map *library);
void datablade_redirect_jumps(const struct link_map *library);
void datablade_redirect_heap(const struct link_map *library);
void datablade_redirect_endings(const struct link_map *library);

/* The replacement for a function that ends the process or the thread, or NULL if `name` is not one. */
void *datablade_exit_named(const char *name);

#pragma GCC visibility pop

#endif
