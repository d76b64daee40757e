import type { Database, NextIds } from '../catalog/database';
import type { Sbspace } from '../large-objects/characteristics';
import type { TableStore } from '../storage/table-store';
import type { StateVersion } from '../stored-blade-state';
import type { SqlType } from '../types/sql-type';
import { sbspace } from './large-objects';
import type { StoredState } from './read-state';
import type { RecordOf, TableCounters } from './records';

function spacesText(spaces: readonly Sbspace[]): string {
  return JSON.stringify(
    spaces.map((space) => sbspace.encode(space, { add: () => undefined, types: new Map() })),
  );
}

/**
 * What a store is known to hold of the things that change outside a transaction's undo log. Comparing the server
 * with this tells what else a commit has to write.
 */
export class StoredIndex {
  server: RecordOf<'server'> | undefined;
  /** The database that the journal's last records were about. */
  current: Database | undefined;
  /** The number of each named type that has its record. */
  readonly types = new Map<SqlType, number>();
  readonly names = new Map<Database, string>();
  readonly ids = new WeakMap<Database, NextIds>();
  readonly counters = new WeakMap<TableStore, TableCounters>();
  readonly bladeStates = new Map<string, StateVersion>();
  readonly largeObjects = new Set<number>();

  /** The index of a store that has just been read into a server. */
  static of(state: StoredState, sbspaces: readonly Sbspace[]): StoredIndex {
    const index = new StoredIndex();
    if (spacesText(sbspaces) === spacesText(state.sbspaces))
      index.server = { sbspaces, lastLargeObject: state.lastLargeObject };
    state.types.forEach((type, number) => index.types.set(type, number));
    for (const database of state.databases) {
      index.names.set(database, database.name);
      index.ids.set(database, { ...database.ids });
      for (const { id } of database.allRelations()) {
        const store = database.committedStore(id);
        if (store) index.counters.set(store, countersOf(store));
      }
    }
    for (const [name, value] of state.bladeStates) index.bladeStates.set(name, { value });
    for (const { id } of state.largeObjects) index.largeObjects.add(id);
    return index;
  }
}

export function countersOf({ tableId, heap, serials }: TableStore): TableCounters {
  return {
    table: tableId,
    lastRowid: heap.last,
    serials: Array.from(serials, ([id, next]) => ({ id, next })),
  };
}
