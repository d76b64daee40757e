import { bindTablePlan } from '../binder/table-plans';
import type { Database } from '../catalog/database';
import { positionOf, type Constraint, type Table } from '../catalog/relations';
import type { Connection } from '../connection';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Reference, TablePlan } from '../plan/change-plan';
import { runInternal } from '../statements/internal';
import { IndexTree } from '../storage/index-tree';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';
import { compileKeyRules } from './index-rules';

/** A constraint that one row can break on its own. */
export interface RowRule {
  readonly constraint: Constraint;
  /** It may use the table's slot. */
  readonly holds: (row: Row) => boolean;
}

export function qualifiedName(table: Table, constraint: Constraint): string {
  return `${table.owner}.${constraint.name}`;
}

/** Whether SET CONSTRAINTS has put off a constraint's check. */
export function isDeferred({ deferred }: Connection, name: string): boolean {
  return deferred.get(name) ?? deferred.get('*') ?? false;
}

/** The error of a row that breaks a constraint. */
export function violation(table: Table, constraint: Constraint): SqlError {
  const names = qualifiedName(table, constraint);
  switch (constraint.kind) {
    case 'not-null':
      return sqlError(
        'NULL_NOT_ALLOWED',
        `${table.name}.${table.columns[positionOf(table, constraint.columns[0])].name}`,
      );
    case 'check':
      return sqlError('CHECK_VIOLATED', names);
    case 'foreign-key':
      return sqlError('PARENT_KEY_MISSING', { names, isam: 'ISAM_NO_RECORD' });
    default:
      return sqlError('UNIQUE_VIOLATED', { names, isam: 'ISAM_DUPLICATE_KEY' });
  }
}

/** Whether a row has rows on the other side of a foreign key; `undefined` if a NULL excuses it. */
export function compileReference(
  compilation: Compilation,
  slot: number,
  { matches, positions }: Reference,
): (row: Row) => boolean | undefined {
  const source = compilation.source(matches);
  return (row) => {
    if (positions.some((position) => row[position] === null)) return undefined;
    compilation.rows[slot] = row;
    source.open();
    return source.next();
  };
}

/** NOT NULL, the NULL rule of a primary key, and CHECK. */
export function compileValueRules(compilation: Compilation, { table, slot, checks }: TablePlan): RowRule[] {
  const { relation } = table;
  const nullRules = (['not-null', 'primary-key'] as const).flatMap((wanted) =>
    relation.constraints
      .filter(({ kind, enabled }) => enabled && kind === wanted)
      .map((constraint): RowRule => {
        const positions = constraint.columns.map((id) => positionOf(relation, id));
        return { constraint, holds: (row) => positions.every((position) => row[position] !== null) };
      }),
  );
  const checkRules = checks.map(({ constraint, condition }): RowRule => {
    const test = compilation.expression(condition);
    return { constraint, holds: (row) => ((compilation.rows[slot] = row), test() !== false) };
  });
  return [...nullRules, ...checkRules];
}

export function compileParentRules(compilation: Compilation, { slot, parents }: TablePlan): RowRule[] {
  return parents.map((reference) => {
    const hasParent = compileReference(compilation, slot, reference);
    return { constraint: reference.key, holds: (row) => hasParent(row) !== false };
  });
}

/**
 * Tests every row of a table against one of its constraints, leaving out what other sessions have yet to commit. It
 * holds if the constraint has gone.
 */
export function constraintHolds(
  connection: Connection,
  database: Database,
  tableId: number,
  constraintId: number,
): boolean {
  const relation = database.relationById(tableId);
  const constraint = relation?.kind === 'table' && relation.constraints.find(({ id }) => id === constraintId);
  if (!constraint || !constraint.enabled) return true;
  return runInternal(connection, database, (binder) => {
    const plan = bindTablePlan(binder, { database, relation }, binder.slot(relation.columns.length + 1));
    return (compilation) => {
      const store = database.store(relation);
      const heap = store.committedRows(connection.transaction);
      const rules = [...compileValueRules(compilation, plan), ...compileParentRules(compilation, plan)];
      const rule = rules.find((each) => each.constraint === constraint);
      if (rule) for (const row of heap.rows()) if (!rule.holds(row)) return false;
      const isKey = constraint.kind === 'unique' || constraint.kind === 'primary-key';
      const key = isKey && plan.indexes.find(({ index }) => index.id === constraint.index);
      if (!key) return true;
      const keyRules = compileKeyRules(compilation, key);
      const tree =
        heap === store.heap ? store.index(key.index.id, keyRules) : IndexTree.build(keyRules, heap.rows());
      return !tree.hasDuplicates();
    };
  });
}
