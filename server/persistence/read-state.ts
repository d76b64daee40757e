import { Database } from '../catalog/database';
import type { Registry, SchemaClock } from '../catalog/registry';
import { castKey } from '../catalog/routines';
import type { LastingObject } from '../large-objects/store';
import { UnreadState } from '../stored-blade-state';
import type { SqlType } from '../types/sql-type';
import { currentFormats } from '../values/century';
import type { Formats, Locale } from '../values/locale';
import { CATALOG_PARTS } from './catalog-parts';
import type { Input } from './codec';
import { checkReferences } from './consistency';
import type { Layout } from './image-format';
import { codecOf, RECORDS, type RecordKind, type RecordOf, type TableCounters } from './records';
import { damaged, unknown } from './refusal';
import { RowReader } from './rows';
import { sizeOf } from './size';
import type { RecordSink } from './store-file';

/** All that a store holds. */
export interface StoredState extends Readonly<RecordOf<'server'>> {
  readonly databases: readonly Database[];
  readonly largeObjects: readonly LastingObject[];
  readonly bladeStates: ReadonlyMap<string, UnreadState>;
  /** The named types, by the numbers that records know them by. */
  readonly types: readonly SqlType[];
  /** By `sizeOf`, how much there was before the journal. */
  readonly imageSize: number;
  /** Those that definitions were given for lack of their own. They have to be stored, or the next run could give others. */
  readonly assumedFormats: Formats | undefined;
}

function need<T>(owner: T | undefined, kind: RecordKind): T {
  if (owner === undefined) throw damaged(`a ${kind} record has to come first`);
  return owner;
}

function enter<T>(registry: Registry<T>, key: string, value: T): void {
  if (registry.peek(key) !== undefined) throw damaged(`${key} is there twice`);
  registry.load(key, value);
}

/** Builds a server's state from its records, apart from any server, and without running any user's code. */
export class StateReader implements RecordSink {
  codeSet = '';
  private readonly input: Input = {
    types: [],
    assumeFormats: () => (this.assumedFormats ??= currentFormats(this.locale)),
  };
  private assumedFormats: Formats | undefined;
  private readonly databases = new Map<string, Database>();
  private readonly largeObjects = new Map<number, LastingObject>();
  private readonly bladeStates = new Map<string, UnreadState>();
  private server: RecordOf<'server'> | undefined;
  /** Is known once the journal has begun. */
  private imageSize: number | undefined;
  // What the records that follow belong to.
  private current: Database | undefined;
  private rows: RowReader | undefined;
  private object: LastingObject | undefined;

  private readonly readers: { readonly [Kind in RecordKind]: (record: RecordOf<Kind>) => void } = {
    server: (server) => {
      if (this.server && !this.inJournal) throw damaged('it is there twice');
      this.server = server;
    },
    'blade-state': ({ name, json }) => this.bladeStates.set(name, new UnreadState(json)),
    'blade-state-change': ({ name, json }) =>
      need(this.bladeStates.get(name), 'blade-state').changes.push(json),
    'named-type': (type) => this.input.types.push(type),
    database: ({ name, owner, logged, ids }) => {
      const database = new Database(name, owner, logged, this.clock);
      database.ids = ids;
      this.list(database);
      this.use(database);
    },
    type: (type) => enter(this.database.types, type.type.name, type),
    cast: (cast) => enter(this.database.casts, castKey(cast.from, cast.to), cast),
    routine: (routine) => {
      const { routines } = this.database;
      routines.load(routine.name, [...(routines.peek(routine.name) ?? []), routine]);
    },
    aggregate: (aggregate) => enter(this.database.aggregates, aggregate.name, aggregate),
    'access-method': (method) => enter(this.database.accessMethods, method.name, method),
    'operator-class': (each) => enter(this.database.operatorClasses, each.name, each),
    relation: (relation) => enter(this.database.relations, relation.name, relation),
    role: ({ name }) => enter(this.database.roles, name, name),
    privileges: ({ on, grants }) => enter(this.database.privileges, on, grants),
    blade: ({ name, sql }) => this.database.blades.load(name, sql),
    'sequence-value': ({ id, next }) => {
      // The journal may have the value of a sequence whose creation was never committed.
      if (!this.inJournal && this.database.relationById(id)?.kind !== 'sequence')
        throw damaged(`there is no sequence ${id}`);
      this.database.sequences.set(id, next);
    },
    'table-data': (counters) => {
      if (this.database.committedStore(counters.table)?.heap.last)
        throw damaged(`the rows of table ${counters.table} are there twice`);
      this.openTable(counters);
    },
    rows: ({ rows }) => need(this.rows, 'table-data').addRows(rows),
    piece: ({ data }) => need(this.rows, 'table-data').addPiece(data),
    'large-object': (object) => {
      const { id } = object;
      if (id === 0 || id > need(this.server, 'server').lastLargeObject || this.largeObjects.has(id))
        throw damaged(`the id ${id} cannot be right`);
      this.largeObjects.set(id, (this.object = object));
    },
    extent: ({ offset, bytes }) => {
      const { data } = need(this.object, 'large-object');
      if (offset + bytes.length > data.size) throw damaged('it lies past the end of its large object');
      data.write(offset, bytes);
    },

    use: ({ name }) => this.use(need(this.databases.get(name), 'database')),
    'rename-database': ({ from, to }) => {
      const database = need(this.databases.get(from), 'database');
      this.databases.delete(from);
      if (to === undefined) return;
      database.name = to;
      this.list(database);
    },
    'next-ids': (ids) => (this.database.ids = ids),
    remove: ({ kind, key }) => {
      for (const part of CATALOG_PARTS)
        if (part.kind === kind) part.registry(this.database).load(key, undefined);
    },
    'remove-cast': ({ from, to }) => this.database.casts.load(castKey(from, to), undefined),
    'remove-table-data': ({ table }) => this.database.discardStore(table),
    'table-changes': (counters) => this.openTable(counters),
    'remove-rows': ({ rowids }) => need(this.rows, 'table-changes').removeRows(rowids),
    'large-object-changes': ({ object, kept }) => {
      const { data } = need(this.largeObjects.get(object.id), 'large-object');
      data.resize(Math.min(kept, data.size));
      data.resize(object.data.size);
      this.largeObjects.set(object.id, (this.object = { ...object, data }));
    },
    'remove-large-object': ({ id }) => this.largeObjects.delete(id),
  };

  constructor(
    private readonly clock: SchemaClock,
    private readonly locale: Locale,
  ) {}

  private get inJournal(): boolean {
    return this.imageSize !== undefined;
  }

  private get database(): Database {
    return need(this.current, 'database');
  }

  begin({ codeSet }: Layout): void {
    this.codeSet = codeSet;
  }

  beginJournal(): void {
    this.imageSize = sizeOf(this.databases.values(), this.largeObjects.values());
  }

  add(kind: string, fields: unknown): void {
    if (!Object.hasOwn(RECORDS, kind)) throw unknown('kind of record', kind);
    this.read(kind as RecordKind, fields);
  }

  finish(): StoredState {
    const { bladeStates, input, imageSize = 0, assumedFormats } = this;
    const [databases, largeObjects] = [[...this.databases.values()], [...this.largeObjects.values()]];
    databases.forEach(checkReferences);
    const { types } = input;
    return {
      ...need(this.server, 'server'),
      databases,
      largeObjects,
      bladeStates,
      types,
      imageSize,
      assumedFormats,
    };
  }

  private read<Kind extends RecordKind>(kind: Kind, fields: unknown): void {
    this.readers[kind](codecOf(kind).decode(fields, this.input));
  }

  private list(database: Database): void {
    const { name } = database;
    if (name === '' || name === 'sysmaster' || this.databases.has(name))
      throw damaged(`the name '${name}' is taken`);
    this.databases.set(name, database);
  }

  private use(database: Database): void {
    this.current = database;
    this.rows = undefined;
  }

  private openTable({ table: id, lastRowid, serials }: TableCounters): void {
    const table = this.database.relationById(id);
    if (table?.kind !== 'table' || table.derive) throw damaged(`there is no table ${id}`);
    const store = this.database.store(table);
    store.heap.last = Math.max(store.heap.last, lastRowid);
    store.serials = new Map(serials.map((serial) => [serial.id, serial.next]));
    this.rows = new RowReader(table, store.heap, this.input);
  }
}
