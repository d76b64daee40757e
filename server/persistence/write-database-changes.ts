import { isDeepStrictEqual } from 'node:util';
import type { Database } from '../catalog/database';
import type { Table } from '../catalog/relations';
import type { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { Row } from '../values/value';
import { CATALOG_PARTS } from './catalog-parts';
import type { RecordWriter } from './record-writer';
import { writeRows } from './rows';
import { countersOf } from './stored-index';
import { storedRelations, writeSequenceValue, writeTableData } from './write-state';

const ROWIDS_PER_RECORD = 4096;

/** Writes what has changed in one database that the store already has. */
export class DatabaseChanges {
  private isSelected = false;

  constructor(
    private readonly writer: RecordWriter,
    private readonly database: Database,
    /** Is called before the first record, to say whose the records are. */
    private readonly use: (database: Database) => void,
  ) {}

  /** @param changedRows - The transaction's, in any database. */
  writeTransaction(transaction: Transaction, changedRows: ReadonlyMap<TableStore, number[]>): void {
    const { database } = this;
    const replaced = new Set(transaction.changedCatalog ? database.storesReplacedBy(transaction) : []);
    if (transaction.changedCatalog) this.writeCatalog(transaction, replaced);
    for (const [store, rowids] of changedRows) {
      if (database.committedStore(store.tableId, transaction) !== store || replaced.has(store.tableId))
        continue;
      this.writeRows(database.relationById(store.tableId) as Table, store, rowids, transaction);
    }
  }

  writeSequences(): void {
    const { advancedSequences } = this.database;
    if (advancedSequences.size === 0) return;
    // A sequence may be uncommitted, and its id must never be given to another.
    this.writeIds();
    this.select();
    for (const id of advancedSequences) writeSequenceValue(this.writer, this.database, id);
    this.writer.onSuccess(() => advancedSequences.clear());
  }

  /** Writes the counters that only failed or undone work has moved. */
  writeAllCounters(): void {
    this.writeIds();
    for (const { id } of storedRelations(this.database, this.writer)) this.writeCountersIfMoved(id);
  }

  private select(): void {
    if (!this.isSelected) this.use(this.database);
    this.isSelected = true;
  }

  private writeIds(): void {
    const { writer, database } = this;
    const ids = { ...database.ids };
    if (isDeepStrictEqual(ids, writer.stored.ids.get(database))) return;
    this.select();
    writer.put('next-ids', ids);
    writer.onSuccess(() => writer.stored.ids.set(database, ids));
  }

  private writeCatalog(transaction: Transaction, replaced: ReadonlySet<number>): void {
    const { writer, database } = this;
    const changes = CATALOG_PARTS.flatMap((part) =>
      part
        .registry(database)
        .changedBy(transaction)
        .map(([key, before]) => ({ part, key, before, after: part.registry(database).peek(key) })),
    );
    if (changes.length === 0 && replaced.size === 0) return;
    this.select();
    this.writeIds();
    // Removals come first, since a renamed table has its id under both names.
    for (const { part, key, before } of changes)
      if (before !== undefined) part.remove(writer.put, before, key);
    for (const { part, key, after } of changes) if (after !== undefined) part.write(writer.put, after, key);
    for (const id of replaced) {
      writer.put('remove-table-data', { table: id });
      const table = database.relationById(id);
      if (table?.kind === 'table') writeTableData(writer, database, table);
    }
    for (const [name] of database.relations.changedBy(transaction)) {
      const relation = database.relations.peek(name);
      if (relation?.kind === 'sequence') writeSequenceValue(writer, database, relation.id);
      else if (relation && !replaced.has(relation.id)) this.writeCountersIfMoved(relation.id);
    }
  }

  private writeCounters(store: TableStore): void {
    const { writer } = this;
    const counters = countersOf(store);
    this.select();
    writer.put('table-changes', counters);
    writer.onSuccess(() => writer.stored.counters.set(store, counters));
  }

  private writeCountersIfMoved(tableId: number): void {
    const store = this.database.committedStore(tableId, this.writer.committing);
    if (!store) return;
    const known = this.writer.stored.counters.get(store) ?? { table: tableId, lastRowid: 0, serials: [] };
    if (!isDeepStrictEqual(countersOf(store), known)) this.writeCounters(store);
  }

  private writeRows(table: Table, store: TableStore, rowids: number[], transaction: Transaction): void {
    const present: Row[] = [];
    const removed: number[] = [];
    let previous = 0;
    for (const rowid of rowids.sort((a, b) => a - b)) {
      if (rowid === previous) continue;
      const row = store.committedRow((previous = rowid), transaction);
      if (row) present.push(row);
      else removed.push(rowid);
    }
    this.writeCounters(store);
    for (let start = 0; start < removed.length; start += ROWIDS_PER_RECORD)
      this.writer.put('remove-rows', { rowids: removed.slice(start, start + ROWIDS_PER_RECORD) });
    writeRows(table, present, this.writer.output);
  }
}
