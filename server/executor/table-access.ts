import { sqlError } from '../errors/sql-errors';
import type { RangeBound, Source, TableAccess } from '../plan/query-plan';
import { isBetween, type KeyBound } from '../storage/index-tree';
import type { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { Isolation } from '../syntax/ast/statements';
import type { Row } from '../values/value';
import type { Compilation, Stepper } from './compilation';
import { compileKeyRules } from './index-rules';

/** Reads one table's rows as the connection's isolation level says. */
class TableReader {
  readonly store: TableStore;
  private readonly transaction: Transaction;
  private isolation: Isolation = 'dirty read';

  constructor(
    private readonly compilation: Compilation,
    private readonly access: TableAccess,
    private readonly lockError: -243 | -244,
  ) {
    this.store = access.table.database.store(access.table.relation);
    this.transaction = compilation.connection.transaction;
  }

  open(): void {
    const { connection } = this.compilation;
    connection.engine.checkInterrupt();
    const chosen = connection.transactionIsolation ?? connection.isolation;
    const { table, intent } = this.access;
    if (intent === 'write') this.isolation = chosen === 'repeatable read' ? chosen : 'committed read';
    else this.isolation = table.database.logged ? chosen : 'dirty read';
    if (this.isolation === 'dirty read') return;
    if (this.store.locks.ownedByOther(this.transaction)) {
      throw sqlError(-242, { names: table.relation.name, isam: -113 });
    }
    if (this.isolation === 'repeatable read' && this.lockError === -244)
      this.store.locks.share(this.transaction, 'all');
  }

  get isContended(): boolean {
    return this.store.locks.hasOtherWriters(this.transaction);
  }

  /** Puts a row in the slot, if it is there to be seen. */
  visit(rowid: number): boolean {
    const { heap, locks } = this.store;
    const row = locks.hasOtherWriters(this.transaction) ? this.contended(rowid) : heap.get(rowid);
    if (row === undefined) return false;
    if (this.isolation === 'repeatable read') locks.share(this.transaction, rowid);
    this.compilation.rows[this.access.slot] = row;
    return true;
  }

  /** The committed versions of rows that others have changed, which an index no longer leads to. */
  displaced(): [rowid: number, committed: Row][] {
    const { locks } = this.store;
    if (this.isolation === 'dirty read' || !locks.hasOtherWriters(this.transaction)) return [];
    return locks.changedByOthers(this.transaction).flatMap((rows) => rows.displaced);
  }

  /** Leaves out the rows that are read as they were committed, since the index has their uncommitted keys. */
  withCurrentKeys(rowids: readonly number[]): readonly number[] {
    const { locks } = this.store;
    if (this.isolation !== 'last committed' || !locks.hasOtherWriters(this.transaction)) return rowids;
    const changes = locks.changedByOthers(this.transaction);
    return rowids.filter((rowid) => !changes.some(({ committed }) => committed.has(rowid)));
  }

  private contended(rowid: number): Row | undefined {
    const changes = this.store.locks
      .changedByOthers(this.transaction)
      .find(({ committed }) => committed.has(rowid));
    if (!changes || this.isolation === 'dirty read') return this.store.heap.get(rowid);
    if (this.isolation === 'last committed') return changes.committed.get(rowid);
    const { name } = this.access.table.relation;
    throw sqlError(this.lockError, {
      names: name,
      isam: -107,
      detail: `Another connection has changed a row of ${name} and has not committed.`,
    });
  }
}

function compileDerivedScan({ rows }: Compilation, slot: number, derive: () => Row[]): Stepper {
  let all: Row[] = [];
  let position = 0;
  return {
    open: () => {
      all = derive();
      position = 0;
    },
    next: () => {
      if (position === all.length) return false;
      rows[slot] = [...all[position], ++position];
      return true;
    },
  };
}

export function compileScan(compilation: Compilation, access: TableAccess): Stepper {
  const { database, relation } = access.table;
  const { derive } = relation;
  if (derive) return compileDerivedScan(compilation, access.slot, () => derive(database));
  const reader = new TableReader(compilation, access, -244);
  let rowid = 0;
  let last = 0;
  return {
    open: () => {
      reader.open();
      rowid = 0;
      last = reader.store.heap.last;
    },
    next: () => {
      while (rowid < last) if (reader.visit(++rowid)) return true;
      return false;
    },
  };
}

/** The rowids are found first, so a change to the table while its rows are read upsets nothing. */
function visitEach(reader: TableReader, find: () => readonly number[]): Stepper {
  let rowids: readonly number[] = [];
  let position = 0;
  return {
    open: () => {
      reader.open();
      rowids = find();
      position = 0;
    },
    next: () => {
      while (position < rowids.length) if (reader.visit(rowids[position++])) return true;
      return false;
    },
  };
}

export function compileRowidSearch(
  compilation: Compilation,
  source: Extract<Source, { kind: 'rowid' }>,
): Stepper {
  const rowid = compilation.expression(source.rowid);
  return visitEach(new TableReader(compilation, source, -243), () => {
    const value = rowid() as number | null;
    return value === null || value < 1 ? [] : [value];
  });
}

/** Gives `undefined` for a bound that is NULL, which nothing satisfies. */
function compileBound(compilation: Compilation, bound: RangeBound): (prefix: Row) => KeyBound | undefined {
  const evaluate = compilation.expression(bound.value);
  return (prefix) => {
    const value = evaluate();
    return value === null ? undefined : { key: [...prefix, value], inclusive: bound.inclusive };
  };
}

export function compileIndexSearch(
  compilation: Compilation,
  source: Extract<Source, { kind: 'index' }>,
): Stepper {
  const reader = new TableReader(compilation, source, -243);
  const rules = compileKeyRules(compilation, source.index);
  const prefixes = source.prefixes.map((prefix) => compilation.probe(prefix));
  const whole = (key: Row): KeyBound => ({ key, inclusive: true });
  const afterNulls = (prefix: Row): KeyBound => ({ key: [...prefix, null], inclusive: false });
  const lowOf = source.low ? compileBound(compilation, source.low) : source.high ? afterNulls : whole;
  const highOf = source.high ? compileBound(compilation, source.high) : whole;
  const isEquality = !source.low && !source.high;

  const search = (prefix: Row): readonly number[] => {
    if (isEquality && !reader.isContended)
      return prefix.includes(null) ? [] : reader.store.index(source.index.index.id, rules).find(prefix);
    const low = lowOf(prefix);
    const high = highOf(prefix);
    if (!low || !high || prefix.includes(null)) return [];
    const found = reader.withCurrentKeys(reader.store.index(source.index.index.id, rules).search(low, high));
    if (!reader.isContended) return found;
    const displaced = reader.displaced().filter(([, row]) => isBetween(rules, row, low, high));
    return displaced.length === 0 ? found : [...new Set([...found, ...displaced.map(([rowid]) => rowid)])];
  };
  return visitEach(reader, () =>
    prefixes.length === 1
      ? search(prefixes[0]())
      : [...new Set(prefixes.flatMap((prefix) => search(prefix())))],
  );
}
