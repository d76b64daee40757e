/* Loads blades, and finds addresses in them. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <string.h>

/*
 * Every symbol is bound now, because a missing one that is bound lazily ends the process. The scope is local, so
 * that blades cannot see each other's functions.
 */
void *datablade_open(const char *path) { return dlopen(path, RTLD_NOW | RTLD_LOCAL); }

const char *datablade_open_error(void) { return dlerror(); }

void datablade_close(void *library) { dlclose(library); }

/* Whether blades' API symbols come from this copy of the runtime. They come from the first that a process loads. */
int datablade_is_first(void) {
  return dlsym(dlopen(NULL, RTLD_NOW), "datablade_open") == (void *)datablade_open;
}

/* The file that an address is in. */
const char *datablade_file_at(void *address) {
  Dl_info info;
  return dladdr(address, &info) ? info.dli_fname : NULL;
}

/* How far an address is into its file. */
intptr_t datablade_offset_of(void *address) {
  Dl_info info;
  return dladdr(address, &info) ? (char *)address - (char *)info.dli_fbase : 0;
}

/* dlsym() also searches what a library links to, and would take the C library's abs() for the blade's. */
void *datablade_symbol(void *library, const char *path, const char *name) {
  void *address = dlsym(library, name);
  const char *file = address ? datablade_file_at(address) : NULL;
  return file && strcmp(file, path) == 0 ? address : NULL;
}
