import { BladeStates } from '../blade-states';
import type { Database } from '../catalog/database';
import type { Relation, Table } from '../catalog/relations';
import { systemTables } from '../catalog/system-tables';
import type { Engine } from '../engine';
import { LargeObjectStore, type LastingObject } from '../large-objects/store';
import { stateText } from '../stored-blade-state';
import { CATALOG_PARTS } from './catalog-parts';
import type { RecordWriter } from './record-writer';
import { writeRows } from './rows';
import { countersOf } from './stored-index';

/** Writes the server's own record and the blades' states, where the store lacks them as they are. */
export function writeServer(writer: RecordWriter, engine: Engine): void {
  const { stored, put } = writer;
  const { spaces, lastId } = LargeObjectStore.of(engine);
  if (stored.server?.lastLargeObject !== lastId || stored.server.sbspaces !== spaces) {
    const server = { sbspaces: spaces, lastLargeObject: lastId };
    put('server', server);
    writer.onSuccess(() => (stored.server = server));
  }
  for (const [name, version] of BladeStates.of(engine).committed(writer.committing)) {
    const { whole, changes } = stateText(version, stored.bladeStates.get(name));
    if (whole !== undefined) put('blade-state', { name, json: whole });
    for (const json of changes) put('blade-state-change', { name, json });
    writer.onSuccess(() => stored.bladeStates.set(name, version));
  }
}

export function writeSequenceValue(writer: RecordWriter, database: Database, id: number): void {
  const next = database.committedSequence(id, writer.committing);
  if (next !== undefined) writer.put('sequence-value', { id, next });
}

export function writeTableData(writer: RecordWriter, database: Database, table: Table): void {
  const store = database.committedStore(table.id, writer.committing);
  // Reading a table gives it an empty store, which is no change.
  if (!store || (store.heap.last === 0 && store.serials.size === 0)) return;
  const counters = countersOf(store);
  writer.put('table-data', counters);
  writeRows(table, store.committedRows(writer.committing).rows(), writer.output);
  writer.onSuccess(() => writer.stored.counters.set(store, counters));
}

/** The catalog's own tables, some of which users may write, and the committed relations. */
export function storedRelations(database: Database, writer: RecordWriter): Relation[] {
  return [...systemTables(database), ...database.relations.committed(writer.committing).values()];
}

export function writeDatabase(writer: RecordWriter, database: Database): void {
  const { stored, put, committing } = writer;
  put('database', database);
  for (const part of CATALOG_PARTS)
    for (const [key, entry] of part.registry(database).committed(committing)) part.write(put, entry, key);
  const relations = storedRelations(database, writer);
  for (const { kind, id } of relations) if (kind === 'sequence') writeSequenceValue(writer, database, id);
  for (const relation of relations) if (relation.kind === 'table') writeTableData(writer, database, relation);
  writer.onSuccess(() => {
    stored.names.set(database, database.name);
    stored.ids.set(database, { ...database.ids });
    database.advancedSequences.clear();
  });
}

export function writeLargeObject(writer: RecordWriter, object: LastingObject): void {
  writer.put('large-object', object);
  for (const [offset, bytes] of object.data.runs()) writer.put('extent', { offset, bytes });
  writer.onSuccess(() => writer.stored.largeObjects.add(object.id));
}

/** Writes an image of all that a server has committed. The same state always gives the same records. */
export function writeState(writer: RecordWriter, engine: Engine): void {
  const objects = LargeObjectStore.of(engine);
  writeServer(writer, engine);
  for (const database of engine.databases.values()) writeDatabase(writer, database);
  for (const object of objects.lasting(writer.committing)) writeLargeObject(writer, object);
  writer.onSuccess(() => objects.accessed.clear());
}
