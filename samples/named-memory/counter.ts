import { defineBlade, udr } from 'datablade-sdk';
import {
  mi_lock_memory,
  MI_LOCK_IS_BUSY,
  MI_NAME_ALREADY_EXISTS,
  mi_named_get,
  mi_named_zalloc,
  mi_try_lock_memory,
  mi_unlock_memory,
  mi_yield,
  PER_SYSTEM,
  ref,
  struct,
  type Pointer,
} from 'datablade-sdk/mi';

const Counter = struct({ hits: 'mi_integer' });
const NAME = 'hit counter';

/** The one counter of the whole server, which whoever comes first allocates. */
function counter(): { hits: number } {
  const memory = ref<Pointer>();
  if (mi_named_zalloc(Counter.size, NAME, PER_SYSTEM, memory) === MI_NAME_ALREADY_EXISTS)
    mi_named_get(NAME, PER_SYSTEM, memory);
  return Counter.at(memory.value);
}

/** Reads, lets other sessions run, and writes. */
function increment(shared: { hits: number }): number {
  const { hits } = shared;
  mi_yield();
  return (shared.hits = hits + 1);
}

const NO_ARGUMENTS = { params: [], returns: 'integer' } as const;

export const counting = defineBlade({
  name: 'counting',
  routines: [
    udr('hits', NO_ARGUMENTS, () => counter().hits),

    udr('hit_unlocked', NO_ARGUMENTS, () => increment(counter())),

    udr('hit', NO_ARGUMENTS, () => {
      const shared = counter();
      mi_lock_memory(NAME, PER_SYSTEM);
      const hits = increment(shared);
      mi_unlock_memory(NAME, PER_SYSTEM);
      return hits;
    }),

    // Gives NULL, rather than wait, if another session is counting.
    udr('try_hit', NO_ARGUMENTS, () => {
      const shared = counter();
      if (mi_try_lock_memory(NAME, PER_SYSTEM) === MI_LOCK_IS_BUSY) return null;
      const hits = increment(shared);
      mi_unlock_memory(NAME, PER_SYSTEM);
      return hits;
    }),
  ],
});
