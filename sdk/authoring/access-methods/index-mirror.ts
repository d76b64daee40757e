import { types } from 'node:util';
import type { TableDescriptor } from '../../../server/access-methods/descriptors';
import { BLOB, CLOB } from '../../../server/large-objects/handle';
import { LargeObjectStore } from '../../../server/large-objects/store';
import { Heap } from '../../../server/storage/heap';
import type { TableStore } from '../../../server/storage/table-store';
import { LVARCHAR, representation, type SqlType } from '../../../server/types/sql-type';
import { typeName } from '../../../server/types/type-name';
import type { Row, Value } from '../../../server/values/value';
import type { SqlValue } from '../../sql-values';
import { rowToHost } from '../../to-host';
import type { SecondaryMethodOptions } from './options';

type Author<State> = Pick<
  SecondaryMethodOptions<State, readonly SqlValue[], never, never>,
  'insert' | 'delete'
>;

function signatureOf({ object, columns }: TableDescriptor): string {
  const keys = columns.map(({ name, type }) => `${name} ${typeName(type)}`);
  return [object.index?.definition.name, object.table.relation.name, ...keys].join();
}

function isSame(a: Value, b: Value): boolean {
  return a === b || (types.isUint8Array(a) && types.isUint8Array(b) && Buffer.compare(a, b) === 0);
}

/** An index's state, with a record of what it has been told, by which it is kept in step with its table. */
export class IndexMirror<State> {
  /** Each row's keys as the state has them, by rowid. They hold large objects' contents, which may go away. */
  readonly keys = new Map<number, Row>();
  /** The rows that the keys came from. It shares its pages with the table's heap wherever neither has changed. */
  private rows = new Heap();
  /** The rowids of changes that an error has cut short, whose keys may be neither the old ones nor the new. */
  private readonly unsettled = new Set<number>();
  private store: TableStore | undefined;
  private reverts = 0;
  private relation: object | undefined;
  private readonly types: readonly SqlType[];
  private readonly signature: string;
  private readonly toHost: (keys: Row) => SqlValue[];

  constructor(
    readonly state: State,
    private readonly author: Author<State>,
    table: TableDescriptor,
  ) {
    this.types = table.columns.map(({ type }) => representation(type));
    this.signature = signatureOf(table);
    this.toHost = rowToHost(
      this.types.map((type) => (type === CLOB ? LVARCHAR : type === BLOB ? { kind: 'byte' } : type)),
      table.session.engine.hostTypes,
    );
  }

  /** Whether it has heard of every change. A rollback tells no index, and a restore or a TRUNCATE swaps the rows. */
  isInStep({ store, object }: TableDescriptor): boolean {
    return (
      this.unsettled.size === 0 &&
      store === this.store &&
      store.reverts === this.reverts &&
      object.table.relation === this.relation
    );
  }

  /** Whether the index still has the names and types that it was made for. */
  fits(table: TableDescriptor): boolean {
    return this.signature === signatureOf(table);
  }

  /** Says that the purpose functions are going to tell it of all that it lacks. */
  follow({ store, object }: TableDescriptor): void {
    this.relation = object.table.relation;
    this.store = store;
    this.reverts = store.reverts;
  }

  /** Replays the difference between the rows that it knows and the table's. */
  catchUp(table: TableDescriptor): void {
    const { heap } = table.store;
    for (const rowid of heap.differences(this.rows)) this.unsettled.add(rowid);
    const changed = [...this.unsettled].map((rowid) => {
      const row = heap.get(rowid);
      return { rowid, keys: row && this.withContents(table, table.keysOf(row)) };
    });
    // Removals come first, so that a state that refuses duplicates never sees one in passing.
    const news = changed.filter(({ rowid, keys }) => this.removeUnless(rowid, keys));
    for (const { rowid, keys } of news) if (keys) this.add(rowid, keys);
    this.rows = heap.clone();
    this.unsettled.clear();
    this.follow(table);
  }

  /** Takes a row's new keys, or with `undefined` its removal. */
  change(table: TableDescriptor, rowid: number, values: Row | undefined): void {
    const keys = values && this.withContents(table, values);
    // A ROW may be a locator, of something that has changed although the ROW has not.
    const mayStay = !this.types.some(({ kind }) => kind === 'row');
    try {
      if (this.removeUnless(rowid, mayStay ? keys : undefined) && keys) this.add(rowid, keys);
    } catch (error) {
      this.unsettled.add(rowid);
      throw error;
    }
    this.rows.set(rowid, table.store.heap.get(rowid));
  }

  /** Removes a row unless it has these very keys, and says whether it is now absent. */
  private removeUnless(rowid: number, keys: Row | undefined): boolean {
    const old = this.keys.get(rowid);
    if (!old) return true;
    if (keys?.every((key, i) => isSame(key, old[i]))) return false;
    this.author.delete(this.state, rowid, this.toHost(old));
    return this.keys.delete(rowid);
  }

  private add(rowid: number, keys: Row): void {
    this.author.insert(this.state, rowid, this.toHost(keys));
    this.keys.set(rowid, keys);
  }

  private withContents({ session: { engine } }: TableDescriptor, keys: Row): Row {
    return keys.map((key, i) => {
      const type = this.types[i];
      if (key === null || (type !== CLOB && type !== BLOB)) return key;
      const data = LargeObjectStore.of(engine).find(key as Uint8Array)?.data;
      const bytes = data?.read(0, data.size) ?? null;
      return bytes && type === CLOB ? engine.locale.codeSet.decode(bytes) : bytes;
    });
  }
}
