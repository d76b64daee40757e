/* Reads the shadow map, which native/shadow-map.ts keeps, and reports the accesses that it forbids. */
#define _GNU_SOURCE
#include "shadow.h"

#include <errno.h>
#include <string.h>

#include "guard.h"

/* The upcall that native/block-faults.ts serves, and its answer for a block that need not be reported again. */
#define STRAY_ACCESS (-1)
#define GO_ON_SILENTLY 1
/* The end of a cell, where a write may be a threat to the next one's block. */
#define CELL_END 32

#define HINT_COUNT 256
#define EXCUSE_COUNT 16

typedef struct {
  uint64_t start, length, first_cell, shift, cell_count;
  const uint32_t *limits;
} region;

typedef struct {
  uint64_t count;
  /* By page, the region that was last found there. A hint is checked before it is used, so it is never cleared. */
  uint32_t hints[HINT_COUNT];
  region regions[];
} shadow_map;

/* Where an address is in the map. */
typedef struct {
  /* 0 if no block lives in its cell, and otherwise one more than the block's size. */
  uint64_t limit;
  uint64_t offset, cell_size, region_end;
} place;

__attribute__((noinline)) static uint32_t search(const shadow_map *map, uint64_t address) {
  uint32_t low = 0, high = (uint32_t)map->count;
  while (high - low > 1) {
    const uint32_t middle = low + (high - low) / 2;
    if (map->regions[middle].start <= address) low = middle;
    else high = middle;
  }
  return low;
}

/* Says whether the address is in API memory. */
__attribute__((always_inline)) static inline int locate(const void *pointer, place *found) {
  const uint64_t address = (uintptr_t)pointer;
  const guard *active = datablade_current;
  shadow_map *map = active && active->exchange ? (shadow_map *)active->exchange->shadow : NULL;
  const region *in;
  uint32_t *hint;
  uint64_t cell;
  if (!map) return 0;
  hint = &map->hints[(address >> 12) % HINT_COUNT];
  in = &map->regions[*hint];
  if (__builtin_expect(address - in->start >= in[1].start - in->start, 0)) in = &map->regions[*hint = search(map, address)];
  if (address - in->start >= in->length) return 0;
  cell = (address - in->first_cell) >> in->shift;
  found->cell_size = (uint64_t)1 << in->shift;
  found->offset = (address - in->first_cell) & (found->cell_size - 1);
  found->region_end = in->start + in->length;
  found->limit = cell < in->cell_count ? in->limits[cell] : 0;
  return 1;
}

static inline size_t room_at(const void *start) {
  place found;
  if (!locate(start, &found)) return DATABLADE_UNCHECKED;
  return found.offset < found.limit ? found.limit - 1 - found.offset : 0;
}

size_t datablade_room(const void *start) { return room_at(start); }

/* A block that the running call has been allowed to stray from. A loop over it would otherwise ask at every turn. */
typedef struct {
  uint64_t serial, cell, limit;
  int is_write;
} excuse;

static int is_within_cell(const place *at, const char *start, size_t length) {
  return length <= at->region_end - (uintptr_t)start && at->offset + length <= at->cell_size - CELL_END;
}

/* `start` is the first byte that may not be touched. */
__attribute__((noinline, cold)) static void report(const char *start, size_t length, int is_write) {
  static __thread excuse excuses[EXCUSE_COUNT];
  const intptr_t words[] = {(intptr_t)start, length < INT32_MAX ? (intptr_t)length : INT32_MAX, is_write};
  const int saved = errno;
  excuse wanted, *known;
  place found;
  if (!locate(start, &found)) return;
  wanted = (excuse){datablade_call_serial(), (uintptr_t)start - found.offset, found.limit, is_write};
  known = &excuses[(2 * (wanted.cell / found.cell_size) + (unsigned)is_write) % EXCUSE_COUNT];
  if (known->serial == wanted.serial && known->cell == wanted.cell && known->limit == wanted.limit &&
      known->is_write == is_write && is_within_cell(&found, start, length))
    return;
  if (datablade_is_child()) return;
  datablade_note_frames(datablade_current->exchange);
  if (datablade_upcall(STRAY_ACCESS, 3, words, NULL) == GO_ON_SILENTLY) *known = wanted;
  errno = saved;
}

void datablade_check_read(const void *start, size_t length) {
  const size_t room = room_at(start);
  if (length > room) report((const char *)start + room, length - room, 0);
}

void datablade_check_write(const void *start, size_t length) {
  const size_t room = room_at(start);
  if (length > room) report((const char *)start + room, length - room, 1);
}

void datablade_check_peek(const void *at) {
  place found;
  if (locate(at, &found) && found.offset >= found.limit) report(at, 1, 0);
}

/* Reading comes first, and is safe: every segment of the arena ends in zeros. */
size_t datablade_checked_length(const char *string, size_t most) {
  const size_t length = most == SIZE_MAX ? strlen(string) : strnlen(string, most);
  datablade_check_read(string, length < most ? length + 1 : most);
  return length;
}

void datablade_check_comparison(const char *a, const char *b, size_t most, int (*fold)(int)) {
  const unsigned char *left = (const unsigned char *)a, *right = (const unsigned char *)b;
  size_t same = 0;
  if (most == 0 || (room_at(a) == DATABLADE_UNCHECKED && room_at(b) == DATABLADE_UNCHECKED)) return;
  while (same < most - 1 && left[same] && (fold ? fold(left[same]) == fold(right[same]) : left[same] == right[same]))
    same++;
  datablade_check_read(a, same + 1);
  datablade_check_read(b, same + 1);
}
