/*
 * Checks what a routine gives free() and its kin before the C library sees it. Node.js shares that heap, and the C
 * library reports a bad pointer by aborting with the heap's lock held, if it notices at all.
 */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>

#include "escapes.h"

/* Too large for the C library's caches, which take no lock. */
#define PROBE_SIZE 4096
#define PROBE_MILLISECONDS 500

static void probe_heap(void *unused) {
  void *volatile block;
  (void)unused;
  datablade_set_deadline(datablade_current, PROBE_MILLISECONDS);
  datablade_watch_deadline(datablade_current);
  block = malloc(PROBE_SIZE);
  free(block);
}

void datablade_require_heap(void) {
  static THREAD_LOCAL int is_probing;
  if (is_probing || !datablade_can_time()) return;
  is_probing = 1;
  /* Twice, since a busy machine can make one attempt late. */
  if (!datablade_survives(probe_heap, NULL) && !datablade_survives(probe_heap, NULL))
    datablade_give_up("A C routine crashed inside malloc() or free(), and left the heap locked or corrupt.",
                      " Look for a write past the end of a block from malloc(), or to one that was freed.");
  is_probing = 0;
}

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#define HELD_COUNT 1024
#define HINT_BITS 14
#define MOST_HELD (16 * 1024 * 1024)
#define LARGEST_BLOCK ((size_t)1 << 40)
#define LARGEST_MOVED 16384
#define ALLOCATOR_STACK 1024

/* The last blocks that were freed are held back, so that a second free() finds them here and not in someone else's use. */
typedef struct {
  void *volatile blocks[HELD_COUNT];
  size_t costs[HELD_COUNT];
  /* Where to look for a block, by a hash of its address. */
  uint16_t hints[1 << HINT_BITS];
  /* How many blocks have come, and how many have gone. */
  volatile size_t added, removed;
  size_t cost;
} quarantine;

static THREAD_LOCAL quarantine *held;
static pthread_key_t held_key;

static uint16_t *hint_of(const void *block) {
  return &held->hints[(uint64_t)(uintptr_t)block * 0x9e3779b97f4a7c15u >> (64 - HINT_BITS)];
}

/* A timeout may stop this anywhere, so the entry is emptied first: a leak is better than a second free(). */
static void remove_oldest(void) {
  size_t at = held->removed % HELD_COUNT;
  void *block = held->blocks[at];
  held->blocks[at] = NULL;
  held->cost = ++held->removed == held->added ? 0 : held->cost - held->costs[at];
  free(block);
}

static void end_quarantine(void *unused) {
  (void)unused;
  while (held->removed < held->added) remove_oldest();
  free(held);
  held = NULL;
}

__attribute__((constructor)) static void make_held_key(void) { pthread_key_create(&held_key, end_quarantine); }

/* A large block gives its pages back at once, and keeps only its addresses. Gives what it counts for then. */
static size_t shed(void *block, size_t size) {
  uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE), start = ((uintptr_t)block / page + 1) * page;
  madvise((void *)start, ((uintptr_t)block + size - start) / page * page, MADV_DONTNEED);
  return MOST_HELD / 4;
}

static void hold(void *block, size_t size) {
  size_t cost = size > MOST_HELD / 4 ? shed(block, size) : size, at;
  if (!held && (held = calloc(1, sizeof *held))) pthread_setspecific(held_key, held);
  if (!held) {
    free(block);
    return;
  }
  while (held->added - held->removed == HELD_COUNT || (held->removed < held->added && held->cost + cost > MOST_HELD))
    remove_oldest();
  at = held->added % HELD_COUNT;
  held->costs[at] = cost;
  held->cost += cost;
  held->blocks[at] = block;
  held->added++;
  *hint_of(block) = (uint16_t)at;
}

/* A stack that is nearly full has to fault here, and not under the heap's lock. */
static void require_stack(void) {
  if (datablade_current) (void)((volatile char *)__builtin_frame_address(0))[-ALLOCATOR_STACK];
}

/* Gives the size of a block that is in use, or ends the routine. */
static size_t require_block(guard *active, void *block, const char *name) {
  uintptr_t address = (uintptr_t)block;
  int is_local = address < (uintptr_t)active && address > (uintptr_t)active - SURELY_STACK &&
                 address > (uintptr_t)__builtin_frame_address(0);
  size_t size;
  require_stack();
  if (held && held->blocks[*hint_of(block)] == block) datablade_refuse(active, DATABLADE_FREED_TWICE, name);
  /* This takes no lock, and gives 0 for a block that the C library knows to be free. */
  active->freeing = name;
  size = is_local || address % sizeof(void *) != 0 ? 0 : malloc_usable_size(block);
  active->freeing = NULL;
  if (size == 0 || size > LARGEST_BLOCK) datablade_refuse(active, DATABLADE_BAD_FREE, name);
  return size;
}

static void release(void *block, const char *name) {
  guard *active = datablade_current;
  if (block && active) hold(block, require_block(active, block, name));
  else free(block);
}

static void checked_free(void *block) { release(block, "free"); }

static void checked_delete(void *block) { release(block, "operator delete"); }

static void *checked_malloc(size_t size) { return require_stack(), malloc(size); }

static void *checked_calloc(size_t count, size_t size) { return require_stack(), calloc(count, size); }

/* A block that has to grow moves through the quarantine, unless it is so large that copying it each time would be slow. */
static void *checked_realloc(void *block, size_t size) {
  guard *active = datablade_current;
  size_t old = block && active ? require_block(active, block, "realloc") : 0;
  void *moved;
  require_stack();
  if (old == 0 || old > LARGEST_MOVED || (size > 0 && size <= old)) return realloc(block, size);
  moved = size > 0 ? malloc(size) : NULL;
  if (moved) __builtin_memcpy(moved, block, old);
  if (moved || size == 0) hold(block, old);
  return moved;
}

static void *checked_reallocarray(void *block, size_t count, size_t size) {
  size_t total;
  return checked_realloc(block, __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total);
}

static const datablade_redirection HEAP[] = {
    DATABLADE_REDIRECTION("malloc", checked_malloc),
    DATABLADE_REDIRECTION("calloc", checked_calloc),
    DATABLADE_REDIRECTION("realloc", checked_realloc),
    DATABLADE_REDIRECTION("reallocarray", checked_reallocarray),
    DATABLADE_REDIRECTION("free", checked_free),
    /* delete and delete[], without a size and with one. */
    DATABLADE_REDIRECTION("_ZdlPv", checked_delete),
    DATABLADE_REDIRECTION("_ZdaPv", checked_delete),
    DATABLADE_REDIRECTION("_ZdlPvm", checked_delete),
    DATABLADE_REDIRECTION("_ZdaPvm", checked_delete),
};

void datablade_redirect_heap(const struct link_map *library) { datablade_redirect(library, HEAP, COUNT(HEAP)); }
#endif
