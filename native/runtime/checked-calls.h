/* The C library is not compiled with our checks, so a blade's calls of it go to functions that check what it touches. */
#ifndef DATABLADE_CHECKED_CALLS_H
#define DATABLADE_CHECKED_CALLS_H

#include "imports.h"
#include "shadow.h"

/* The row that sends the calls of `name` to checked_name(). */
#define CHECKED(name) DATABLADE_REDIRECTION(#name, checked_##name)

/* The same, for the name that glibc's headers put in its place under some standard. */
#define CHECKED_AS(prefix, name) DATABLADE_REDIRECTION(prefix #name, checked_##name)

#define REDIRECT_ALL(library, table) datablade_redirect(library, table, sizeof table / sizeof *table)

#pragma GCC visibility push(hidden)

void datablade_redirect_strings(const struct link_map *library);
void datablade_redirect_formats(const struct link_map *library);
void datablade_redirect_cplusplus(const struct link_map *library);

#pragma GCC visibility pop

#endif
