import type { Constraint, Table } from '../catalog/relations';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Grant } from '../locks/grant';
import type { LockedTable } from '../locks/lock-manager';
import type { Change, Reference, TablePlan } from '../plan/change-plan';
import type { IndexTree } from '../storage/index-tree';
import { storedRow } from '../storage/stored-row';
import type { TableStore } from '../storage/table-store';
import { isSerial } from '../types/sql-type';
import type { Row, Value } from '../values/value';
import { compileCascade, type Cascade } from './cascades';
import type { Compilation, Evaluator } from './compilation';
import {
  compileParentRules,
  compileReference,
  compileValueRules,
  constraintHolds,
  isDeferred,
  qualifiedName,
  violation,
  type RowRule,
} from './constraints';
import { IndexWriter } from './index-writer';
import { ReferenceCounter } from './reference-counter';
import { serialValue } from './serials';
import { Triggers } from './triggers';
import { VirtualIndexWriter, VirtualRows } from './virtual-writers';

interface SupportCall {
  readonly position: number;
  readonly call: Evaluator;
}

interface Child extends Reference {
  readonly exists: (row: Row) => boolean | undefined;
  cascade?: Cascade;
}

const NO_TREES: readonly IndexTree[] = [];

/**
 * Changes one table's rows, with all that follows: serials, support functions, reference counts,
 * constraints, indexes and triggers.
 */
export class TableWriter {
  readonly triggers: Triggers | undefined;
  private readonly table: Table;
  private readonly store: TableStore;
  private readonly locked: LockedTable;
  private readonly statementGrant: () => Grant;
  private readonly serials: readonly number[];
  private readonly indexes: readonly IndexWriter[];
  private readonly virtualIndexes: readonly VirtualIndexWriter[];
  private readonly virtualRows: VirtualRows | undefined;
  private readonly valueRules: readonly RowRule[];
  private readonly parentRules: readonly RowRule[];
  private readonly children: readonly Child[];
  private readonly viewChecks: readonly Evaluator[];
  private readonly assigns: readonly SupportCall[];
  private readonly destroys: readonly SupportCall[];
  private readonly references: ReferenceCounter | undefined;
  /** This table's own rows that a cascade has still to delete. */
  private orphans: number[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly change: Omit<Change, 'rows'>,
  ) {
    const { target, event, given } = change;
    const { database, relation } = target.table;
    const touches = (positions: readonly number[]): boolean =>
      event !== 'update' || positions.some((each) => given.includes(each));
    this.table = relation;
    this.store = database.store(relation);
    this.locked = { name: relation.name, store: this.store };
    this.statementGrant = compilation.grant(this.locked);
    this.triggers = Triggers.of(compilation, change);
    this.serials = relation.columns.flatMap(({ type }, position) => (isSerial(type) ? [position] : []));
    this.indexes = target.indexes.map((plan) => new IndexWriter(compilation, relation, this.locked, plan));
    this.virtualIndexes = target.virtualIndexes.map(
      (index) => new VirtualIndexWriter(compilation, change, index),
    );
    this.virtualRows = target.virtualTable && new VirtualRows(compilation, change, target.virtualTable);
    this.valueRules = compileValueRules(compilation, target);
    this.parentRules = compileParentRules(compilation, {
      ...target,
      parents: target.parents.filter(({ positions }) => this.triggers ?? touches(positions)),
    });
    this.children = target.children
      .filter(({ positions }) => event !== 'insert' && (this.triggers ?? touches(positions)))
      .map((reference) => ({ ...reference, exists: compileReference(compilation, target.slot, reference) }));
    this.viewChecks = target.viewChecks.map((condition) => compilation.expression(condition));
    this.assigns = this.compileCalls(target.assigns, (position) => touches([position]));
    this.destroys = this.compileCalls(target.destroys, (position) => touches([position]));
    if (target.handles.length > 0)
      this.references = new ReferenceCounter(
        compilation,
        target,
        this.store.logged ? undefined : this.store.deferredUndos,
      );
  }

  /** Keeps others from changing a row that has been chosen for an update or a delete, until its turn comes. */
  reserve(rowid: number): void {
    if (this.change.event !== 'insert' && !this.virtualRows) this.statementGrant().rows.set(rowid, 'update');
  }

  /** @param values - One for each column. */
  insert(values: Row): void {
    const width = values.length;
    const row = storedRow(values);
    for (const position of this.serials) {
      row[position] = serialValue(
        this.compilation.execution,
        this.store,
        this.table.columns[position],
        row[position],
      );
    }
    const { execution } = this.compilation;
    execution.beginRow();
    this.assign(row);
    const rowid = (row[width] = this.store.heap.last + 1);
    this.write(rowid, undefined, row);
    execution.endRow();
    if (this.triggers) this.fire(rowid, undefined, row);
  }

  /** Says whether the row was still there. @param values - The rowid, then one for each column that is set. */
  update(values: Row): boolean {
    const rowid = values[0] as number;
    const before = this.rowAt(rowid);
    if (!before) return false;
    const row = [...before];
    this.change.given.forEach((position, i) => (row[position] = values[i + 1]));
    this.replace(rowid, before, row);
    this.fire(rowid, before, row);
    return true;
  }

  /** Says whether the row was still there. */
  delete(rowid: number): boolean {
    if (!this.rowAt(rowid)) return false;
    this.orphans = [];
    for (let next: number | undefined = rowid; next !== undefined; next = this.orphans.pop()) {
      const before = this.rowAt(next);
      if (!before) continue;
      this.replace(next, before, undefined);
      this.fire(next, before, undefined);
    }
    return true;
  }

  /** Lets each opaque value's destroy() see it go. */
  destroy(row: Row, calls = this.destroys): void {
    for (const { position, call } of calls) {
      this.compilation.rows[this.change.target.slot] = row;
      if (row[position] !== null) call();
    }
  }

  private rowAt(rowid: number): Row | undefined {
    return (this.virtualRows ?? this.store.heap).get(rowid);
  }

  private compileCalls(calls: TablePlan['assigns'], isWanted: (position: number) => boolean): SupportCall[] {
    return calls
      .filter(({ position }) => isWanted(position))
      .map(({ position, call }) => ({ position, call: this.compilation.expression(call) }));
  }

  private assign(row: Value[], calls = this.assigns): void {
    for (const { position, call } of calls) {
      this.compilation.rows[this.change.target.slot] = row;
      if (row[position] !== null) row[position] = call();
    }
  }

  private fire(rowid: number, before: Row | undefined, after: Row | undefined): void {
    const changed = this.triggers?.forEachRow(before, after);
    const current = changed && this.rowAt(rowid);
    if (!changed || !current || !after) return;
    const isKept = (position: number): boolean => changed[position] === after[position];
    const row = current.map((value, i) => (isKept(i) ? value : changed[i]));
    const { assigns, destroys } = this.change.target;
    const callsFor = (calls: TablePlan['assigns']): SupportCall[] =>
      this.compileCalls(calls, (position) => !isKept(position));
    this.replace(rowid, current, row, callsFor(assigns), callsFor(destroys));
  }

  private replace(
    rowid: number,
    before: Row,
    after: Value[] | undefined,
    assigns = this.assigns,
    destroys = this.destroys,
  ): void {
    const { execution } = this.compilation;
    execution.beginRow();
    if (after) this.assign(after, assigns);
    this.destroy(before, destroys);
    this.write(rowid, before, after);
    execution.endRow();
  }

  private write(rowid: number, before: Row | undefined, after: Row | undefined): void {
    const { transaction, locks } = this.compilation.connection;
    if (locks.mayConflict(this.locked))
      locks.writeRow(this.locked, this.change.event, rowid, [before, after], this.indexes);
    if (after) this.checkValues(after);
    if (this.virtualRows) return this.virtualRows.write(rowid, before, after);
    this.references?.change(before, after);

    const trees = this.indexes.length > 0 ? this.indexes.map((index) => index.tree()) : NO_TREES;
    transaction.write(this.store, rowid, before, after);
    for (let i = 0; i < trees.length; i++) {
      const writer = this.indexes[i];
      if (!writer.change(trees[i], before, after)) continue;
      if (!writer.constraint) throw writer.duplicateError(before ? 'update' : 'insert');
      this.broken(
        this.table,
        writer.constraint,
        violation(this.table, writer.constraint),
        before !== undefined && this.change.target.table.database.logged,
      );
    }
    for (const index of this.virtualIndexes) index.change(rowid, before, after);

    if (after) {
      for (const { constraint, holds } of this.parentRules) {
        const selfReferring = constraint.kind === 'foreign-key' && constraint.parent === this.table.id;
        if (!holds(after))
          this.broken(this.table, constraint, violation(this.table, constraint), selfReferring);
      }
    }
    if (before) for (const child of this.children) this.checkChildren(child, before, after);
  }

  private checkValues(row: Row): void {
    for (const { constraint, holds } of this.valueRules) {
      if (!holds(row)) this.broken(this.table, constraint, this.valueError(constraint), false);
    }
    for (const isShown of this.viewChecks) {
      this.compilation.rows[this.change.target.slot] = row;
      if (isShown() !== true)
        throw sqlError('OUTSIDE_VIEW', { detail: 'The row is outside a view that has WITH CHECK OPTION.' });
    }
  }

  private valueError(constraint: Constraint): SqlError {
    const { table, change } = this;
    if (constraint.kind === 'primary-key') return sqlError('NULL_IN_PRIMARY_KEY', table.name);
    const position = table.columns.findIndex(({ id }) => id === constraint.columns[0]);
    const omitted =
      constraint.kind === 'not-null' && change.event === 'insert' && !change.given.includes(position);
    return omitted
      ? sqlError('OMITTED_COLUMN_NOT_NULL', table.columns[position].name)
      : violation(table, constraint);
  }

  private checkChildren(reference: Child, before: Row, after: Row | undefined): void {
    const { key, child, positions } = reference;
    if (
      (after && positions.every((position) => before[position] === after[position])) ||
      !reference.exists(before)
    )
      return;
    if (after || !key.cascade) {
      this.broken(
        child,
        key,
        sqlError('KEY_STILL_REFERENCED', qualifiedName(child, key)),
        after !== undefined || child.id === this.table.id,
      );
      return;
    }
    if (!this.change.target.table.database.logged)
      throw sqlError('CANNOT_READ_REFERENCING_TABLE', {
        names: child.name,
        detail: 'A cascading delete needs a database with logging.',
      });
    reference.cascade ??= compileCascade(this.compilation, this.change.target, reference);
    for (const rowid of reference.cascade(before)) this.orphans.push(rowid);
  }

  /**
   * Informix judges constraints by a statement's end result. So where a later row or a trigger may yet mend
   * things, the constraint is tested again when the statement ends, or at COMMIT if it is deferred. A
   * database without logging does not wait for triggers.
   */
  private broken(table: Table, { id, name }: Constraint, error: SqlError, mayMend: boolean): void {
    const { connection, execution } = this.compilation;
    const { database } = this.change.target.table;
    // A check at COMMIT would be too late for a row that no rollback takes away.
    const mayWait = this.store.logged;
    const deferred = mayWait && isDeferred(connection, name);
    if (!deferred && !mayMend && !(this.triggers && database.logged)) throw error;
    const checks = deferred
      ? connection.deferredChecks
      : (execution.rechecks ??= new Map<string, () => void>());
    const key = `${database.name}:${table.id}:${id}`;
    if (checks.has(key)) return;
    checks.set(key, () => {
      if (mayWait && isDeferred(connection, name)) return;
      if (!constraintHolds(connection, database, table.id, id)) throw error;
    });
  }
}
