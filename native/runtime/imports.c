/* Rewrites the addresses that the loader stored for a library's imports. */
#define _GNU_SOURCE
#include "imports.h"

#ifdef __linux__
#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

struct link_map *datablade_link_map(void *library) {
  struct link_map *map;
  return dlinfo(library, RTLD_DI_LINKMAP, &map) == 0 ? map : NULL;
}

static uintptr_t dynamic_value(const struct link_map *library, ElfW(Sxword) tag) {
  const ElfW(Dyn) *entry = library->l_ld;
  while (entry->d_tag != DT_NULL && entry->d_tag != tag) entry++;
  return entry->d_tag == tag ? entry->d_un.d_val : 0;
}

/* Some loaders add the base to these entries, and some leave them as they are in the file. */
static const void *dynamic_address(const struct link_map *library, ElfW(Sxword) tag) {
  uintptr_t value = dynamic_value(library, tag);
  return (const void *)(value < library->l_addr ? library->l_addr + value : value);
}

typedef struct {
  const struct link_map *library;
  uintptr_t start, end;
} pages;

/* The pages that the loader made read-only once it had filled them in. */
static int find_sealed(struct dl_phdr_info *object, size_t size, void *data) {
  pages *sealed = data;
  uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
  int i;
  (void)size;
  if (object->dlpi_addr != sealed->library->l_addr) return 0;
  for (i = 0; i < object->dlpi_phnum; i++) {
    uintptr_t start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
    if (object->dlpi_phdr[i].p_type != PT_GNU_RELRO) continue;
    sealed->start = start / page * page;
    sealed->end = (start + object->dlpi_phdr[i].p_memsz) / page * page;
  }
  return 1;
}

typedef struct {
  const datablade_redirection *table;
  size_t count;
  pages sealed;
  int is_unsealed;
} rewriting;

static int unseal(rewriting *work) {
  if (work->is_unsealed) return 1;
  dl_iterate_phdr(find_sealed, &work->sealed);
  work->is_unsealed = mprotect((void *)work->sealed.start, work->sealed.end - work->sealed.start, PROT_READ | PROT_WRITE) == 0;
  return work->is_unsealed;
}

static void rewrite(rewriting *work, ElfW(Sxword) address_tag, ElfW(Sxword) size_tag) {
  const struct link_map *library = work->sealed.library;
  const ElfW(Rela) *relocations = dynamic_address(library, address_tag);
  const ElfW(Sym) *symbols = dynamic_address(library, DT_SYMTAB);
  const char *names = dynamic_address(library, DT_STRTAB);
  size_t count = dynamic_value(library, size_tag) / sizeof *relocations, i, j;
  for (i = 0; i < count; i++) {
    const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(relocations[i].r_info)];
    const char *name = names + symbol->st_name;
    if (symbol->st_shndx != SHN_UNDEF || !*name) continue;
    for (j = 0; j < work->count; j++) {
      const datablade_redirection *row = &work->table[j];
      if (*name == *row->name && strcmp(name, row->name) == 0 && unseal(work))
        memcpy((void *)(library->l_addr + relocations[i].r_offset), &row->replacement, sizeof row->replacement);
    }
  }
}

void datablade_redirect(const struct link_map *library, const datablade_redirection *table, size_t count) {
  rewriting work = {table, count, {library, 0, 0}, 0};
  /* Code that was compiled without -fPIC has addresses inside its instructions, which cannot be written. */
  if (!library || dynamic_value(library, DT_FLAGS) & DF_TEXTREL) return;
  rewrite(&work, DT_RELA, DT_RELASZ);
  rewrite(&work, DT_JMPREL, DT_PLTRELSZ);
  if (work.is_unsealed) mprotect((void *)work.sealed.start, work.sealed.end - work.sealed.start, PROT_READ);
}

#else
struct link_map *datablade_link_map(void *library) { return (void)library, NULL; }

void datablade_redirect(const struct link_map *library, const datablade_redirection *table, size_t count) {
  (void)library, (void)table, (void)count;
}
#endif
