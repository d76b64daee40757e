/* Points a loaded library's calls of the C library at functions of ours, however the library was linked. */
#ifndef DATABLADE_IMPORTS_H
#define DATABLADE_IMPORTS_H

#include <stddef.h>

typedef struct {
  const char *name;
  void (*replacement)(void);
} datablade_redirection;

#define DATABLADE_REDIRECTION(name, replacement) {name, (void (*)(void))(replacement)}

struct link_map;

#pragma GCC visibility push(hidden)

/* The loader's record of what dlopen() gave, or NULL on a system where imports cannot be redirected. */
struct link_map *datablade_link_map(void *library);

/* Redirects those of the table's names that one library imports. A function that it defines itself is left alone. */
void datablade_redirect(const struct link_map *library, const datablade_redirection *table, size_t count);

#pragma GCC visibility pop

#endif
