import type { Purpose, Statistics } from '../catalog/access-methods';
import { positionOf, type Column } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import type { Command } from '../executor/command';
import type { Compilation } from '../executor/compilation';
import { noteRowKept } from '../memory/heap-watch';
import type { VirtualObject } from '../plan/virtual-plan';
import { rowidOf } from '../storage/table-store';
import type { Row, Value } from '../values/value';
import { TableDescriptor, type Entry, type OpenMode } from './descriptors';
import { NULL_POINTER, PurposeFunctions } from './purpose-functions';

/** An index's entries have a column for each key. */
function columnsOf({ table: { relation }, index }: VirtualObject): readonly Column[] {
  if (!index) return relation.columns;
  return index.definition.keys.map(({ columns: [id], function: computed }, i) =>
    computed
      ? { id: 0, name: computed.name, type: index.keys[i].type }
      : relation.columns[positionOf(relation, id)],
  );
}

/**
 * Calls the purpose functions of one virtual table or index, in the order that the interface documents. It opens
 * the object at its first use, and closes it when the command ends, however that comes about.
 */
export class Driver {
  readonly functions: PurposeFunctions;
  /** An index's keys for a stored row. */
  readonly keysOf: (row: Row) => Row;
  /** What the statement is going to do, which its parts say as they are compiled. */
  reads = false;
  writes = false;
  /** Ends the scan, if one has begun. */
  endScan: (() => void) | undefined;
  private readonly command: Command;
  private current: TableDescriptor | undefined;
  private pointer: Value = null;
  private isOpen = false;

  constructor(
    private readonly compilation: Compilation,
    readonly object: VirtualObject,
  ) {
    const { index } = object;
    this.command = compilation.command;
    this.functions = new PurposeFunctions(compilation, object);
    const keys = compilation.row(index?.keys ?? []);
    this.keysOf = (row) => {
      if (index) compilation.rows[index.slot] = row;
      return keys();
    };
  }

  /** It exists before the object is open, for `am_create` and `am_scancost`. */
  get descriptor(): TableDescriptor {
    if (this.current) return this.current;
    const { object, compilation, reads, writes } = this;
    const mode: OpenMode = writes ? (reads ? 'both' : 'write') : 'read';
    this.command.enlist(this);
    this.current = new TableDescriptor(object, compilation.connection, mode, columnsOf(object), this.keysOf);
    this.pointer = this.functions.pointerTo(this.current);
    return this.current;
  }

  /** Calls a function that takes the table descriptor first, and gives the arguments as it left them. */
  call(purpose: Purpose, ...rest: Value[]): Value[] {
    const args = [this.descriptor && this.pointer, ...rest];
    this.functions.call(purpose, args);
    return args;
  }

  open(): TableDescriptor {
    if (!this.isOpen) this.call('am_open');
    this.isOpen = true;
    return this.descriptor;
  }

  /** Ends its part in the command. Each step is taken even if the one before fails. */
  end(): void {
    const { endScan, isOpen } = this;
    this.endScan = undefined;
    this.isOpen = false;
    try {
      try {
        endScan?.();
      } finally {
        if (isOpen) this.call('am_close');
      }
    } finally {
      this.current?.memory.end('when its table was closed');
      this.current = undefined;
      this.functions.end();
    }
  }

  create(): TableDescriptor {
    this.writes = true;
    this.call('am_create');
    const table = this.open();
    if (!this.object.index) return table;
    for (const row of table.store.heap.rows()) {
      noteRowKept('index');
      const entry = { rowid: rowidOf(row), values: this.keysOf(row) };
      if (table.batchSize === 0) this.changeIndex('am_insert', entry);
      else if (table.batch.push(entry) === table.batchSize) this.insertBatch(table);
    }
    if (table.batch.length > 0) this.insertBatch(table);
    return table;
  }

  /** There is nothing left to close afterwards. */
  drop(): void {
    this.reads = this.writes = true;
    this.open();
    this.call('am_drop');
    this.isOpen = false;
  }

  truncate(): void {
    this.writes = true;
    this.open();
    this.call('am_truncate');
  }

  statistics(mode: NonNullable<TableDescriptor['statisticsMode']>): Statistics | undefined {
    if (!this.functions.has('am_stats')) return undefined;
    const values: Statistics = {};
    this.descriptor.statisticsMode = mode;
    this.call('am_stats', this.functions.pointerTo({ kind: 'statistics', table: this.open(), values }));
    return values;
  }

  /** A row of a table, or `undefined` if it has none of that id. */
  getById(rowid: number): Row | undefined {
    const table = this.open();
    return this.functions.rowFrom('am_getbyid', this.call('am_getbyid', NULL_POINTER, rowid)[1], table);
  }

  /** Refuses a change that the method cannot make. */
  require(purpose: Purpose): void {
    const { name, kind, flags } = this.object.method;
    const needed = purpose === 'am_insert' ? ['am_readwrite'] : ['am_readwrite', 'am_rowids'];
    const lacking = this.functions.has(purpose)
      ? needed.find((flag) => kind === 'primary' && !flags.some((each) => each === flag))
      : purpose;
    if (lacking)
      throw sqlError('PURPOSE_FUNCTION_NOT_FOUND', { detail: `The access method ${name} lacks ${lacking}.` });
  }

  /** Gives the new row's id. */
  insert(values: Row): number {
    return (this.call('am_insert', this.rowPointer(values), 0)[2] as number | null) ?? 0;
  }

  update(rowid: number, values: Row): void {
    this.call('am_update', this.rowPointer(values), rowid);
  }

  delete(rowid: number): void {
    this.open();
    this.call('am_delete', rowid);
  }

  /** @param entries - For an update, the old and the new. */
  changeIndex(purpose: 'am_insert' | 'am_update' | 'am_delete', ...entries: Entry[]): void {
    this.require(purpose);
    const args = entries.flatMap(({ rowid, values = [] }) => [
      this.rowPointer(values),
      this.functions.pointerTo({ kind: 'rowid', rowid, fragment: 0 }),
    ]);
    this.call(purpose, ...args);
  }

  private rowPointer(values: Row): Value {
    return this.functions.pointerTo({ kind: 'row', table: this.open(), values });
  }

  private insertBatch(table: TableDescriptor): void {
    this.require('am_insert');
    this.call('am_insert', NULL_POINTER, NULL_POINTER);
    table.batch = [];
    table.taken = 0;
  }
}
