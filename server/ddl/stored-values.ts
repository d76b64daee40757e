import { bindTablePlan } from '../binder/table-plans';
import type { Database } from '../catalog/database';
import type { Placed, Table } from '../catalog/relations';
import type { Connection } from '../connection';
import { SqlError } from '../errors/sql-error';
import type { Compilation } from '../executor/compilation';
import { ReferenceCounter } from '../executor/reference-counter';
import { TableWriter } from '../executor/table-writer';
import { mayHoldHandles } from '../large-objects/columns';
import type { TablePlan } from '../plan/change-plan';
import { runInternal } from '../statements/internal';
import type { Row } from '../values/value';
import { dropVirtualParts } from './virtual-objects';

function eachRow(
  connection: Connection,
  { database, relation }: Placed<Table>,
  positions: readonly number[],
  compile: (compilation: Compilation, target: TablePlan) => (row: Row) => void,
): void {
  const { heap } = database.store(relation);
  if (heap.size === 0 || !positions.some((position) => mayHoldHandles(relation.columns[position]))) return;
  runInternal(connection, database, (binder) => {
    const table = { database, relation: { ...relation, triggers: [] } };
    const target = bindTablePlan(binder, table, binder.slot(relation.columns.length + 1));
    const handles = target.handles.filter(({ position }) => positions.includes(position));
    return (compilation) => {
      const visit = compile(compilation, { ...target, handles });
      for (const row of heap.rows()) visit(row);
    };
  });
}

/** Counts the handles of some columns in, or out. */
export function countHandles(
  connection: Connection,
  table: Placed<Table>,
  positions: readonly number[],
  way: 'in' | 'out',
): void {
  eachRow(connection, table, positions, (compilation, target) => {
    const counter = new ReferenceCounter(compilation, target);
    return way === 'in' ? (row) => counter.change(undefined, row) : (row) => counter.change(row, undefined);
  });
}

/** Calls destroy() on the opaque values of columns that are going away, and counts their handles out. */
export function destroyValues(
  connection: Connection,
  table: Placed<Table>,
  positions: readonly number[] = [...table.relation.columns.keys()],
): void {
  eachRow(connection, table, positions, (compilation, target) => {
    const writer = new TableWriter(compilation, { event: 'update', target, given: positions });
    const counter = new ReferenceCounter(compilation, target);
    return (row) => {
      writer.destroy(row);
      counter.change(row, undefined);
    };
  });
}

/** Lets go of all that a database's tables hold. It goes away even if a support function fails or cannot be loaded. */
export function destroyDatabaseValues(connection: Connection, database: Database): void {
  for (const relation of database.tables()) {
    for (const letGo of [dropVirtualParts, destroyValues]) {
      try {
        letGo(connection, { database, relation });
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        connection.engine.findings.reportFault(error);
      }
    }
  }
}
