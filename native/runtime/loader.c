/* Loads blades, and finds addresses in them. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <string.h>

#include "escapes.h"

THREAD_LOCAL int datablade_in_loader;

/* The file that this thread is opening, until its imports have been redirected. */
static THREAD_LOCAL const char *opening;

#ifdef __linux__
#include <link.h>

static void *checked_dlsym(void *library, const char *name);

static void redirect_ways_out(const struct link_map *library) {
  static const datablade_redirection LOOK_UP = DATABLADE_REDIRECTION("dlsym", checked_dlsym);
  datablade_redirect_exits(library);
  datablade_redirect_jumps(library);
  datablade_redirect(library, &LOOK_UP, 1);
}

static void redirect_linked(const struct link_map *library) {
  redirect_ways_out(library);
  datablade_redirect_heap(library);
}

/* Gives 1 if the library comes before this runtime in the order of loading, and 2 if it comes after. */
static int find_first(struct dl_phdr_info *object, size_t size, void *library) {
  extern const ElfW(Ehdr) __ehdr_start __attribute__((visibility("hidden")));
  (void)size;
  if (object->dlpi_addr == ((const struct link_map *)library)->l_addr) return 1;
  return object->dlpi_addr == (uintptr_t)&__ehdr_start ? 2 : 0;
}

/* What was loaded before the runtime is Node.js's own. */
__attribute__((noinline)) static void redirect_opened(void *library) {
  struct link_map *map = datablade_link_map(library);
  if (map && dl_iterate_phdr(find_first, map) == 2) redirect_ways_out(map);
}

/* A blade reaches a library that it opens itself through this. */
static void *checked_dlsym(void *library, const char *name) {
  void *replacement = datablade_exit_named(name);
  if (library != RTLD_DEFAULT && library != RTLD_NEXT) redirect_opened(library);
  if (replacement && dlsym(library, name) == dlsym(RTLD_DEFAULT, name)) return replacement;
  /* A tail call, since dlsym() searches the scope of the library that it returns to. */
  return dlsym(library, name);
}

/*
 * The loader calls this when it has linked a blade, and has run no constructor yet. It holds its lock, so the blade
 * and what came in with it are the last in its list.
 */
static void before_constructors(void) {
  const struct link_map *map = datablade_link_map(dlopen(NULL, RTLD_NOW));
  while (map && strcmp(map->l_name, opening) != 0) map = map->l_next;
  for (; map; map = map->l_next) {
    redirect_linked(map);
    opening = NULL;
  }
}

/* For the copy of a blade to name as its first initializer. */
uintptr_t datablade_load_hook(void) { return (uintptr_t)before_constructors; }

/* What the addresses in a library's file are counted from. */
uintptr_t datablade_base(void *library) { return datablade_link_map(library)->l_addr; }
#else
static void redirect_linked(const struct link_map *library) { (void)library; }
uintptr_t datablade_load_hook(void) { return 0; }
uintptr_t datablade_base(void *library) { return (void)library, 0; }
#endif

/*
 * Every symbol is bound now, because a missing one that is bound lazily ends the process. The scope is local, so
 * that blades cannot see each other's functions.
 */
void *datablade_open(const char *path) {
  void *library;
  opening = path;
  datablade_in_loader = 1;
  library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  datablade_in_loader = 0;
  /* Only glibc calls the hook. */
  if (library && opening) redirect_linked(datablade_link_map(library));
  if (library) datablade_redirect_endings(datablade_link_map(library));
  return library;
}

const char *datablade_open_error(void) { return dlerror(); }

/* Whether blades' API symbols come from this copy of the runtime. They come from the first that a process loads. */
int datablade_is_first(void) {
  return dlsym(dlopen(NULL, RTLD_NOW), "datablade_open") == (void *)datablade_open;
}

/* The file that an address is in. */
const char *datablade_file_at(void *address) {
  Dl_info info;
  return dladdr(address, &info) ? info.dli_fname : NULL;
}

/* The exported function that an address is in. */
const char *datablade_name_at(void *address) {
  Dl_info info;
  return dladdr(address, &info) ? info.dli_sname : NULL;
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
