import { noteRowKept } from '../memory/heap-watch';
import { newTree } from '../storage/b-tree';
import type { HashKey, Value } from '../values/value';
import type { Comparator } from './comparator';

/** A map whose keys are equal when SQL says that they are. */
export interface ValueMap<T> {
  get(key: Value): T | undefined;
  /** Adds a key that is not there yet. */
  add(key: Value, item: T): void;
}

/** Hashes where it can, searches by compare() where it cannot, and as a last resort tries equal() on each key. */
export function valueMap<T>({ compare, key, ordered }: Comparator): ValueMap<T> {
  if (key) {
    const map = new Map<HashKey, T>();
    return {
      get: (value) => map.get(key(value)),
      add: (value, item) => {
        noteRowKept();
        map.set(key(value), item);
      },
    };
  }
  if (ordered) {
    const tree = newTree<Value, T>(undefined, compare);
    return {
      get: (value) => tree.get(value),
      add: (value, item) => {
        noteRowKept();
        tree.set(value, item);
      },
    };
  }
  const entries: [Value, T][] = [];
  return {
    get: (value) => entries.find(([other]) => compare(other, value) === 0)?.[1],
    add: (value, item) => void entries.push([value, item]),
  };
}

/** Says of each value whether this is the first time that it has been shown. */
export function firstTimeTest(comparator: Comparator): (value: Value) => boolean {
  const seen = valueMap<true>(comparator);
  return (value) => {
    if (seen.get(value)) return false;
    seen.add(value, true);
    return true;
  };
}

/** SQL's IN: true, false, or NULL when a NULL leaves it open. */
export function membershipTest(
  comparator: Comparator,
  values: Iterable<Value>,
): (value: Value) => boolean | null {
  const members = valueMap<true>(comparator);
  let otherwise: false | null = false;
  let empty = true;
  for (const value of values) {
    empty = false;
    if (value === null) otherwise = null;
    else if (!members.get(value)) members.add(value, true);
  }
  return (value) => (empty ? false : value === null ? null : (members.get(value) ?? otherwise));
}
