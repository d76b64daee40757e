import type { Database } from '../catalog/database';
import type { Engine } from '../engine';
import { LargeObjectStore } from '../large-objects/store';
import type { RecordWriter } from './record-writer';
import { DatabaseChanges } from './write-database-changes';
import { writeObjectChanges } from './write-object-changes';
import { writeDatabase, writeServer } from './write-state';

function writeRenames(writer: RecordWriter, engine: Engine): void {
  const { names } = writer.stored;
  for (const [database, from] of names) {
    const to = engine.databases.get(database.name) === database ? database.name : undefined;
    if (to === from) continue;
    writer.put('rename-database', { from, to });
    writer.onSuccess(() => (to === undefined ? names.delete(database) : names.set(database, to)));
  }
}

/**
 * Writes the records that bring a store up to date. Their number depends on what has changed, and not on what is stored.
 *
 * @param allCounters - Whether to look at every table for numbers that failed or undone work has used up.
 */
export function writeChanges(writer: RecordWriter, engine: Engine, allCounters: boolean): void {
  const { stored, committing } = writer;
  const changedRows = committing?.changedRows();
  let { current } = stored;
  const use = (database: Database): void => {
    if (database !== current) writer.put('use', (current = database));
  };
  writeServer(writer, engine);
  writeRenames(writer, engine);
  for (const database of engine.databases.values()) {
    if (!stored.names.has(database)) {
      writeDatabase(writer, (current = database));
      continue;
    }
    const changes = new DatabaseChanges(writer, database, use);
    if (committing && changedRows) changes.writeTransaction(committing, changedRows);
    changes.writeSequences();
    if (allCounters) changes.writeAllCounters();
  }
  writeObjectChanges(writer, LargeObjectStore.of(engine));
  writer.onSuccess(() => (stored.current = current));
}
