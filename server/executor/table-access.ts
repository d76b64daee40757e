import type { Database } from '../catalog/database';
import type { Connection } from '../connection';
import type { RangeBound, Source, TableAccess } from '../plan/query-plan';
import { isBetween, type KeyBound } from '../storage/index-tree';
import type { Row } from '../values/value';
import type { Compilation, Stepper } from './compilation';
import { compileKeyRules } from './index-rules';
import { TableReader } from './table-reader';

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

function visibleCatalog({ engine, transaction, isolationNow }: Connection, database: Database): Database {
  const hidesWork =
    isolationNow !== 'dirty read' &&
    [...engine.connections].some(
      (other) => other.transaction !== transaction && other.transaction.changedCatalog,
    );
  return hidesWork ? database.catalogSeenBy(transaction) : database;
}

export function compileScan(compilation: Compilation, access: TableAccess): Stepper {
  const { database, relation } = access.table;
  const { derive } = relation;
  if (derive)
    return compileDerivedScan(compilation, access.slot, () =>
      derive(visibleCatalog(compilation.connection, database)),
    );
  const reader = new TableReader(compilation, access, 'scan');
  let rowid = 0;
  let last = 0;
  return {
    open: () => {
      reader.open();
      reader.coverTable();
      rowid = 0;
      last = reader.store.heap.last;
    },
    next: () => {
      while (rowid < last) if (reader.visit(++rowid)) return true;
      return reader.finish();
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
      return reader.finish();
    },
  };
}

export function compileRowidSearch(
  compilation: Compilation,
  source: Extract<Source, { kind: 'rowid' }>,
): Stepper {
  const rowid = compilation.expression(source.rowid);
  return visitEach(new TableReader(compilation, source, 'keyed-read'), () => {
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
  const reader = new TableReader(compilation, source, 'keyed-read');
  const rules = compileKeyRules(compilation, source.index);
  const prefixes = source.prefixes.map((prefix) => compilation.probe(prefix));
  const whole = (key: Row): KeyBound => ({ key, inclusive: true });
  const afterNulls = (prefix: Row): KeyBound => ({ key: [...prefix, null], inclusive: false });
  const lowOf = source.low ? compileBound(compilation, source.low) : source.high ? afterNulls : whole;
  const highOf = source.high ? compileBound(compilation, source.high) : whole;
  const isEquality = !source.low && !source.high;

  const { id } = source.index.index;

  const search = (prefix: Row): readonly number[] => {
    if (isEquality) {
      if (prefix.includes(null)) return [];
      reader.coveredKeys(id)?.addKey(rules, prefix);
      if (!reader.isContended) return reader.store.index(id, rules).find(prefix);
    }
    const low = lowOf(prefix);
    const high = highOf(prefix);
    if (!low || !high || prefix.includes(null)) return [];
    if (!isEquality) reader.coveredKeys(id)?.addRange(low, high);
    const found = reader.withCurrentKeys(reader.store.index(id, rules).search(low, high));
    if (!reader.isContended) return found;
    // They come first, so that a query that stops at its first row meets their locks too.
    const displaced = reader.displaced().filter(([, row]) => isBetween(rules, row, low, high));
    return displaced.length === 0 ? found : [...new Set([...displaced.map(([rowid]) => rowid), ...found])];
  };
  return visitEach(reader, () =>
    prefixes.length === 1
      ? search(prefixes[0]())
      : [...new Set(prefixes.flatMap((prefix) => search(prefix())))],
  );
}
