import { readFileSync } from 'node:fs';
import { lazy } from '../server/lazy';
import { claimedCount, releaseDropped } from './dropped-owners';

const MAPPINGS_OF_A_COPY = 5;
/** V8 ends the process if it cannot map memory, so copies leave it this share of the mappings. */
const SPARE = 0.1;
/** No system's limit is near this, so it is not looked up for fewer. */
const SURELY_FEW = 1000;
/** What the loader says when the process has no more of something that each copy takes. */
const NO_ROOM = /failed to map|cannot (map|allocate|change memory protections|apply additional)/i;
const ADVICE =
  'Each server that is in use has a copy of its libraries. Close those that you have finished with.';

const mostCopies = lazy((): number => {
  try {
    const mappings = Number(readFileSync('/proc/sys/vm/max_map_count', 'utf8'));
    return Math.floor((mappings * (1 - SPARE)) / MAPPINGS_OF_A_COPY);
  } catch {
    return Infinity;
  }
});

/** Loads one more copy of a library. If there is no room, it first unloads those of servers that were dropped. */
export function withRoom<T>(load: () => T): T {
  if (claimedCount() >= SURELY_FEW && claimedCount() >= mostCopies() && !releaseDropped())
    throw new Error(
      `${claimedCount()} libraries are loaded, which is all that vm.max_map_count allows.\n${ADVICE}`,
    );
  try {
    return load();
  } catch (error) {
    const { message } = error as Error;
    if (!NO_ROOM.test(message)) throw error;
    if (releaseDropped()) return withRoom(load);
    throw new Error(`${message}\n${ADVICE}`, { cause: error });
  }
}
