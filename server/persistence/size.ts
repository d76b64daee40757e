import type { Database } from '../catalog/database';
import type { LastingObject } from '../large-objects/store';

/** A row takes about as much room in a store as this many bytes of a large object. */
const BYTES_PER_ROW = 64;

/** A rough measure of how much there is to store, in rows. */
export function sizeOf(databases: Iterable<Database>, largeObjects: Iterable<LastingObject>): number {
  let size = 0;
  for (const database of databases)
    for (const { id } of database.tables()) size += 1 + (database.committedStore(id)?.heap.size ?? 0);
  for (const { data } of largeObjects) size += 1 + data.size / BYTES_PER_ROW;
  return size;
}
