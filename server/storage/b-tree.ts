import type BTree from 'sorted-btree';
import { lazy } from '../lazy';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- many programs need no tree
const library = lazy(() => require('sorted-btree') as { default: typeof BTree });

export function newTree<Key, Item>(
  entries?: [Key, Item][],
  compare?: (a: Key, b: Key) => number,
): BTree<Key, Item> {
  return new (library().default)(entries, compare);
}
