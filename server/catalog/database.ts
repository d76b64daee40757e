import { BeforeImages } from '../storage/before-images';
import { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { AccessMethod, OperatorClass } from './access-methods';
import type { KeysOf, LookupKey } from './lookup';
import type { Privilege } from './privileges';
import { Registry, type SchemaClock } from './registry';
import { BY } from './relation-keys';
import type { ForeignKey, Relation, Table } from './relations';
import type { Aggregate, Cast, Routine, UserType } from './routines';
import { systemTables } from './system-tables';

/** Informix keeps the ids below these for itself. */
const FIRST_IDS = {
  table: 100,
  routine: 1000,
  type: 2048,
  constraint: 1,
  index: 1,
  trigger: 1,
  aggregate: 1,
};

const ROUTINES_BY = {
  id: (overloads) => overloads.map(({ id }) => id),
  specific: (overloads) => overloads.flatMap(({ specific }) => specific ?? []),
} satisfies Record<string, KeysOf<readonly Routine[]>>;

const REGISTRIES = [
  'relations',
  'routines',
  'types',
  'casts',
  'aggregates',
  'accessMethods',
  'operatorClasses',
  'roles',
  'privileges',
  'blades',
] as const;

export type RegistryName = (typeof REGISTRIES)[number];

export type NextIds = typeof FIRST_IDS;

export interface OpenSession {
  readonly id: number;
  readonly login: string;
  readonly since: Date;
}

/** One database's catalog and data. A connection's temporary tables are a database too, with no name. */
export class Database {
  /** Tables, views, synonyms and sequences, which share their names. */
  readonly relations: Registry<Relation>;
  /** The overloads of each name. */
  readonly routines: Registry<readonly Routine[]>;
  readonly types: Registry<UserType>;
  /** By `castKey`. */
  readonly casts: Registry<Cast>;
  readonly aggregates: Registry<Aggregate>;
  /** These two lack the built-in ones. */
  readonly accessMethods: Registry<AccessMethod>;
  readonly operatorClasses: Registry<OperatorClass>;
  /** Each role's name, by itself. */
  readonly roles: Registry<string>;
  /** By `privilegeKey`. An object with no entry has its default privileges. */
  readonly privileges: Registry<readonly Privilege[]>;
  /** The script that registered each blade that the server was given or has bundled, by the blade's name. */
  readonly blades: Registry<string>;
  /** The next value of each sequence that has been used, by id. A rollback does not wind it back. */
  sequences = new Map<number, bigint>();
  /** The sequences that have given a value since the journal last stored them. */
  readonly advancedSequences = new Set<number>();
  /** A rollback does not wind these back either. */
  ids: NextIds = { ...FIRST_IDS };
  /** The server's open sessions. Only `sysmaster` is told of them. */
  sessions: () => readonly OpenSession[] = () => [];
  private readonly stores = new Map<number, TableStore>();
  private readonly replacedStores = new BeforeImages<number, TableStore>();
  private readonly restartedSequences = new BeforeImages<number, bigint>();

  constructor(
    public name: string,
    readonly owner: string,
    readonly logged: boolean,
    private readonly clock: SchemaClock,
  ) {
    this.relations = new Registry('systables', clock);
    this.routines = new Registry('sysprocedures', clock);
    this.types = new Registry('sysxtdtypes', clock);
    this.casts = new Registry('syscasts', clock);
    this.aggregates = new Registry('sysaggregates', clock);
    this.accessMethods = new Registry('sysams', clock);
    this.operatorClasses = new Registry('sysopclasses', clock);
    this.roles = new Registry('sysroleauth', clock);
    this.privileges = new Registry('systabauth', clock);
    this.blades = new Registry('sysbldregistered', clock);
  }

  get isTemporary(): boolean {
    return this.name === '';
  }

  nextId(kind: keyof NextIds): number {
    return this.ids[kind]++;
  }

  /** A user's relation or one of the catalog's own. */
  relation(name: string, reader: Transaction): Relation | undefined {
    return this.relations.get(name, reader) ?? systemTables(this).find((table) => table.name === name);
  }

  relationById(id: number): Relation | undefined {
    return this.relations.having(BY.id, id).at(0) ?? systemTables(this).find((table) => table.id === id);
  }

  /** The catalog's tables and the user's relations, by id. */
  allRelations(): Relation[] {
    return [...systemTables(this), ...this.relations.values().sort((a, b) => a.id - b.id)];
  }

  /** The user's tables, oldest first. */
  tables(): Table[] {
    return this.relations
      .values()
      .filter((relation) => relation.kind === 'table')
      .sort((a, b) => a.id - b.id);
  }

  /** Those that have a key, oldest first. */
  tablesHaving(keysOf: KeysOf<Relation>, ...keys: readonly LookupKey[]): Table[] {
    return [...new Set(keys.flatMap((key) => this.relations.having(keysOf, key)))]
      .filter((relation) => relation.kind === 'table')
      .sort((a, b) => a.id - b.id);
  }

  /** A table and all that are under it. */
  hierarchy(table: Table): Table[] {
    if (!table.rowType) return [table];
    const subtables = this.tablesHaving(BY.supertable, table.id);
    return [table, ...subtables.flatMap((subtable) => this.hierarchy(subtable))];
  }

  /** The foreign keys that refer to a table. */
  referencesTo(parent: Table): { readonly child: Table; readonly key: ForeignKey }[] {
    return this.tablesHaving(BY.parent, parent.id).flatMap((child) =>
      child.constraints.flatMap((key) =>
        key.kind === 'foreign-key' && key.parent === parent.id ? [{ child, key }] : [],
      ),
    );
  }

  routinesWith(property: keyof typeof ROUTINES_BY, key: LookupKey): Routine[] {
    return this.routines
      .having(ROUTINES_BY[property], key)
      .flat()
      .filter((routine) => routine[property] === key);
  }

  store(table: Table): TableStore {
    let store = this.stores.get(table.id);
    if (!store) this.stores.set(table.id, (store = new TableStore(table.id, table.logged)));
    return store;
  }

  /** Swaps all of a table's data, or with `undefined` discards it. */
  replaceStore(table: Table, store: TableStore | undefined, writer: Transaction): void {
    const put = (next: TableStore | undefined): void => {
      if (next) this.stores.set(table.id, next);
      else this.stores.delete(table.id);
      this.clock.version++;
    };
    const before = this.stores.get(table.id);
    // A lock is on the table, whichever store holds its rows.
    if (store && before) store.grants = before.grants;
    this.replacedStores.note(table.id, before, writer);
    writer.onUndo(() => {
      for (const undo of store?.deferredUndos.splice(0) ?? []) undo();
      put(before);
    });
    put(store);
  }

  /** Sets the next value of a sequence that has been used, in a way that a rollback undoes. */
  restartSequence(id: number, next: bigint, writer: Transaction): void {
    const before = this.sequences.get(id);
    if (before === undefined) return;
    this.restartedSequences.note(id, before, writer);
    writer.onUndo(() => this.sequences.set(id, before));
    this.sequences.set(id, next);
  }

  /** A sequence's next value, leaving out a restart by any open transaction but `committing`. */
  committedSequence(id: number, committing?: Transaction): bigint | undefined {
    return this.restartedSequences.committedEntry(id, this.sequences, committing);
  }

  /** A table's data, leaving out a swap by any open transaction but `committing`. Its rows may be uncommitted. */
  committedStore(tableId: number, committing?: Transaction): TableStore | undefined {
    return this.replacedStores.committedEntry(tableId, this.stores, committing);
  }

  /** The ids of the tables whose data a transaction has swapped or discarded. */
  storesReplacedBy(writer: Transaction): number[] {
    return this.replacedStores.changedBy(writer, this.stores).map(([id]) => id);
  }

  /** Discards a table's data outside any transaction, in a database that no one uses yet. */
  discardStore(tableId: number): void {
    this.stores.delete(tableId);
  }

  /** An independent copy, at a cost that does not depend on the number of rows. */
  clone(): Database {
    const copy = this.copyOfCatalog((to, from) => to.copyFrom(from));
    for (const [id, store] of this.stores) copy.stores.set(id, store.clone());
    return copy;
  }

  /** Someone else who has changed the catalog and not committed. */
  otherDefiner(self: Transaction): Transaction | undefined {
    return REGISTRIES.map((name) => this[name].otherWriter(self)).find((writer) => writer);
  }

  /** A copy to read the catalog from, without the uncommitted DDL of anyone but `reader`. */
  catalogSeenBy(reader: Transaction): Database {
    const copy = this.copyOfCatalog((to, from) => to.copyCommitted(from, reader));
    for (const [id, store] of this.replacedStores.committed(this.stores, reader)) copy.stores.set(id, store);
    copy.sessions = this.sessions;
    return copy;
  }

  private copyOfCatalog(fill: (to: Registry<unknown>, from: Registry<unknown>) => void): Database {
    const copy = new Database(this.name, this.owner, this.logged, this.clock);
    for (const name of REGISTRIES) fill(copy[name] as Registry<unknown>, this[name] as Registry<unknown>);
    copy.sequences = new Map(this.sequences);
    copy.ids = { ...this.ids };
    return copy;
  }
}
