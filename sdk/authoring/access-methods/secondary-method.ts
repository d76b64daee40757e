import type { MI_ROW } from '../../../mi/rows/row';
import { MI_NO_MORE_RESULTS, MI_ROWS } from '../../../mi/statements/constants';
import type {
  Entry,
  RowIdDescriptor,
  ScanDescriptor,
  TableDescriptor,
} from '../../../server/access-methods/descriptors';
import { drive } from '../../../server/ddl/virtual-objects';
import type { Engine } from '../../../server/engine';
import { currentRoutine } from '../../../server/routines/call-site';
import type { Row } from '../../../server/values/value';
import type { SqlValue } from '../../sql-values';
import { IndexMirror } from './index-mirror';
import { matchesOf } from './index-search';
import type { SecondaryMethodOptions, VirtualIndex } from './options';
import { describeColumns, describeObject, type Given, type MethodParts } from './purposes';

type Options<State> = SecondaryMethodOptions<State, readonly SqlValue[], SqlValue, unknown>;

function describeIndex(table: TableDescriptor): VirtualIndex {
  const { index, table: indexed } = table.object;
  const keys = describeColumns(table).map((key, i) => ({
    ...key,
    operatorClass: index?.classes[i].name ?? '',
  }));
  const [unique, cluster] = [index?.definition.unique ?? false, index?.definition.cluster ?? false];
  return { ...describeObject(table), table: indexed.relation.name, keys, unique, cluster };
}

/** An index's list of keys is the one part of it that no rename or restore replaces, and that no other index has. */
function identityOf({ object }: TableDescriptor): object {
  return object.index?.definition.keys ?? object;
}

/** The purpose functions of a typed secondary access method, and the states of its indexes. */
export class SecondaryMethod<State> implements MethodParts {
  readonly flags: readonly string[];
  readonly bodies: MethodParts['bodies'] = {
    am_create: ({ described }: Given<TableDescriptor>) => {
      described.settings = JSON.stringify(this.options.configure?.(describeIndex(described)));
      this.start(described).follow(described);
    },
    am_drop: ({ described }: Given<TableDescriptor>) => {
      this.options.drop?.(describeIndex(described));
      this.mirrorsOf(described).delete(identityOf(described));
    },
    // The table's rows are swapped for none, which the next use notices.
    am_truncate: () => undefined,
    am_insert: ({ described }: Given<TableDescriptor>, row: MI_ROW, id: Given<RowIdDescriptor>) =>
      this.change(described, id.described.rowid, row.values),
    am_delete: ({ described }: Given<TableDescriptor>, _row: MI_ROW, id: Given<RowIdDescriptor>) =>
      this.change(described, id.described.rowid, undefined),
    am_update: (
      { described }: Given<TableDescriptor>,
      _old: MI_ROW,
      id: Given<RowIdDescriptor>,
      row: MI_ROW,
    ) => this.change(described, id.described.rowid, row.values),
    am_beginscan: ({ described: scan }: Given<ScanDescriptor>) => {
      const { table, qualification } = scan;
      const matches = qualification && matchesOf(this.options.search, this.inStep(table), qualification);
      scan.userData = [...(matches?.values() ?? [])];
    },
    am_getnext: ({ described: scan }: Given<ScanDescriptor>) => {
      scan.table.batch = scan.userData as Entry[];
      scan.userData = [];
      return scan.table.batch.length > 0 ? MI_ROWS : MI_NO_MORE_RESULTS;
    },
  };
  private readonly mirrors = new WeakMap<Engine, WeakMap<object, IndexMirror<State>>>();

  constructor(
    private readonly name: string,
    private readonly options: Options<State>,
  ) {
    this.flags = options.unique ? ['am_unique'] : [];
  }

  stateOf(indexName: string): State | undefined {
    const routine = currentRoutine();
    if (!routine)
      throw new Error(`The state of an index of ${this.name} can be reached only inside a routine.`);
    const { connection } = routine.execution;
    for (const database of [connection.temporary, routine.database]) {
      for (const relation of database.tables()) {
        const index = relation.indexes.find(
          ({ name }) => name === indexName || name === indexName.toLowerCase(),
        );
        if (index?.enabled && index.using?.method === this.name.toLowerCase())
          return drive(
            connection,
            { database, relation },
            index,
            (driver) => this.inStep(driver.open()).state,
          );
      }
    }
    return undefined;
  }

  private mirrorsOf({ session: { engine } }: TableDescriptor): WeakMap<object, IndexMirror<State>> {
    let mirrors = this.mirrors.get(engine);
    if (!mirrors) this.mirrors.set(engine, (mirrors = new WeakMap()));
    return mirrors;
  }

  private start(table: TableDescriptor): IndexMirror<State> {
    const json = table.settings ?? table.object.using.settings;
    const settings: unknown = json === undefined ? undefined : JSON.parse(json);
    const mirror = new IndexMirror(this.options.create(describeIndex(table), settings), this.options, table);
    this.mirrorsOf(table).set(identityOf(table), mirror);
    return mirror;
  }

  private inStep(table: TableDescriptor): IndexMirror<State> {
    const known = this.mirrorsOf(table).get(identityOf(table));
    if (known?.isInStep(table)) return known;
    const mirror = known?.fits(table) ? known : this.start(table);
    this.changing(table, () => mirror.catchUp(table));
    return mirror;
  }

  private change(table: TableDescriptor, rowid: number, keys: Row | undefined): void {
    const mirror = this.inStep(table);
    this.changing(table, () => mirror.change(table, rowid, keys));
  }

  /** A change that fails may have been half made, so its state is not used again unless the author vouches for it. */
  private changing(table: TableDescriptor, change: () => void): void {
    try {
      change();
    } catch (error) {
      if (!this.options.atomic) this.mirrorsOf(table).delete(identityOf(table));
      throw error;
    }
  }
}
