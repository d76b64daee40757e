import type { Constraint, Table } from '../catalog/relations';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Change, Reference, TablePlan } from '../plan/change-plan';
import type { PreparedStatement } from '../statements/prepared-statement';
import type { TableStore } from '../storage/table-store';
import type { Expression } from '../syntax/ast/expressions';
import { isSerial } from '../types/sql-type';
import type { Row, Value } from '../values/value';
import type { Compilation, Evaluator } from './compilation';
import {
  compileParentRules,
  compileReference,
  compileValueRules,
  constraintHolds,
  qualifiedName,
  violation,
  type RowRule,
} from './constraints';
import { IndexWriter } from './index-writer';
import { serialValue } from './serials';
import { Triggers } from './triggers';

interface SupportCall {
  readonly position: number;
  readonly call: Evaluator;
}

interface Child extends Reference {
  readonly exists: (row: Row) => boolean | undefined;
  cascade?: PreparedStatement;
}

const LOCK_ERRORS = { insert: -271, update: -346, delete: -240 } as const;

/** Changes one table's rows, with all that follows: serials, support functions, constraints, indexes and triggers. */
export class TableWriter {
  readonly triggers: Triggers | undefined;
  private readonly table: Table;
  private readonly store: TableStore;
  private readonly serials: readonly number[];
  private readonly indexes: readonly IndexWriter[];
  private readonly valueRules: readonly RowRule[];
  private readonly parentRules: readonly RowRule[];
  private readonly children: readonly Child[];
  private readonly viewChecks: readonly Evaluator[];
  private readonly assigns: readonly SupportCall[];
  private readonly destroys: readonly SupportCall[];

  constructor(
    private readonly compilation: Compilation,
    private readonly change: Omit<Change, 'rows'>,
  ) {
    const { target, event, given } = change;
    const { database, relation } = target.table;
    const touches = (positions: readonly number[]): boolean =>
      event !== 'update' || positions.some((each) => given.includes(each));
    const compileCalls = (calls: TablePlan['assigns']): SupportCall[] =>
      calls
        .filter(({ position }) => touches([position]))
        .map(({ position, call }) => ({ position, call: compilation.expression(call) }));
    this.table = relation;
    this.store = database.store(relation);
    this.triggers = Triggers.of(compilation, change);
    this.serials = relation.columns.flatMap(({ type }, position) => (isSerial(type) ? [position] : []));
    this.indexes = target.indexes.map((plan) => new IndexWriter(compilation, relation, this.store, plan));
    this.valueRules = compileValueRules(compilation, target);
    this.parentRules = compileParentRules(compilation, {
      ...target,
      parents: target.parents.filter(({ positions }) => this.triggers ?? touches(positions)),
    });
    this.children = target.children
      .filter(({ positions }) => event !== 'insert' && (this.triggers ?? touches(positions)))
      .map((reference) => ({ ...reference, exists: compileReference(compilation, target.slot, reference) }));
    this.viewChecks = target.viewChecks.map((condition) => compilation.expression(condition));
    this.assigns = compileCalls(target.assigns);
    this.destroys = compileCalls(target.destroys);
  }

  /** @param values - One for each column. */
  insert(values: Row): void {
    const width = values.length;
    const row = new Array<Value>(width + 1);
    for (let i = 0; i < width; i++) row[i] = values[i];
    for (const position of this.serials) {
      row[position] = serialValue(
        this.compilation.execution,
        this.store,
        this.table.columns[position],
        row[position],
      );
    }
    this.assign(row);
    const rowid = (row[width] = this.store.heap.last + 1);
    this.write(rowid, undefined, row);
    if (this.triggers) this.fire(rowid, undefined, row);
  }

  /** Says whether the row was still there. @param values - The rowid, then one for each column that is set. */
  update(values: Row): boolean {
    const rowid = values[0] as number;
    const before = this.store.heap.get(rowid);
    if (!before) return false;
    const row = [...before];
    this.change.given.forEach((position, i) => (row[position] = values[i + 1]));
    this.assign(row);
    this.destroy(before);
    this.write(rowid, before, row);
    this.fire(rowid, before, row);
    return true;
  }

  delete(rowid: number): boolean {
    const before = this.store.heap.get(rowid);
    if (!before) return false;
    this.destroy(before);
    this.write(rowid, before, undefined);
    this.fire(rowid, before, undefined);
    return true;
  }

  /** Lets each opaque value's destroy() see it go. */
  destroy(row: Row): void {
    for (const { position, call } of this.destroys) {
      this.compilation.rows[this.change.target.slot] = row;
      if (row[position] !== null) call();
    }
  }

  private assign(row: Value[]): void {
    for (const { position, call } of this.assigns) {
      this.compilation.rows[this.change.target.slot] = row;
      if (row[position] !== null) row[position] = call();
    }
  }

  private fire(rowid: number, before: Row | undefined, after: Row | undefined): void {
    const changed = this.triggers?.forEachRow(before, after);
    const current = changed && this.store.heap.get(rowid);
    if (!changed || !current || !after) return;
    this.write(
      rowid,
      current,
      current.map((value, i) => (changed[i] === after[i] ? value : changed[i])),
    );
  }

  private write(rowid: number, before: Row | undefined, after: Row | undefined): void {
    const { transaction } = this.compilation.connection;
    const conflict = this.store.locks.writeConflict(transaction, rowid);
    if (conflict)
      throw sqlError(LOCK_ERRORS[this.change.event], { isam: conflict === 'table' ? -113 : -107 });
    if (after) this.checkValues(after);

    const trees = this.indexes.map((index) => index.tree());
    transaction.write(this.store, rowid, before, after);
    for (let i = 0; i < trees.length; i++) {
      const writer = this.indexes[i];
      if (!writer.change(trees[i], before, after)) continue;
      if (!writer.constraint) throw sqlError(-239, { names: writer.index.name, isam: -100 });
      this.broken(
        this.table,
        writer.constraint,
        violation(this.table, writer.constraint),
        before !== undefined,
      );
    }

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
        throw sqlError(-385, { detail: 'The row is outside a view that has WITH CHECK OPTION.' });
    }
  }

  private valueError(constraint: Constraint): SqlError {
    const { table, change } = this;
    if (constraint.kind === 'primary-key') return sqlError(-703, table.name);
    const position = table.columns.findIndex(({ id }) => id === constraint.columns[0]);
    const omitted =
      constraint.kind === 'not-null' && change.event === 'insert' && !change.given.includes(position);
    return omitted ? sqlError(-292, table.columns[position].name) : violation(table, constraint);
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
        sqlError(-692, qualifiedName(child, key)),
        after !== undefined || child.id === this.table.id,
      );
      return;
    }
    reference.cascade ??= this.prepareCascade(reference);
    reference.cascade.execute({
      values: positions.map((position) => before[position]),
      types: positions.map((position) => this.table.columns[position].type),
    });
  }

  private prepareCascade({ key, child }: Reference): PreparedStatement {
    const operands = child.columns.flatMap(({ id, name }): Expression[] => {
      const index = key.columns.indexOf(id);
      if (index < 0) return [];
      return [
        {
          kind: 'comparison',
          operator: '=',
          at: 0,
          left: { kind: 'name', path: [name], at: 0 },
          right: { kind: 'parameter', index, at: 0 },
        },
      ];
    });
    const { database } = this.change.target.table;
    const target = {
      kind: 'table',
      name: { database: database.name, name: child.name, at: 0 },
      only: true,
    } as const;
    return this.compilation.connection.prepare(
      { kind: 'delete', with: [], target, where: { kind: 'and', operands, at: 0 } },
      { origin: 'server', database },
    );
  }

  /**
   * Informix judges constraints by a statement's end result. So where a later row or a trigger may yet mend
   * things, the constraint is tested again when the statement ends, or at COMMIT if it is deferred.
   */
  private broken(table: Table, { id, name }: Constraint, error: SqlError, mayMend: boolean): void {
    const { connection, execution } = this.compilation;
    const { database } = this.change.target.table;
    const deferred = connection.deferred.get(name) ?? connection.deferred.get('*');
    if (!deferred && !mayMend && !this.triggers) throw error;
    const checks = deferred
      ? connection.deferredChecks
      : (execution.rechecks ??= new Map<string, () => void>());
    const key = `${database.name}:${table.id}:${id}`;
    if (checks.has(key)) return;
    checks.set(key, () => {
      if (!constraintHolds(connection, database, table.id, id)) throw error;
    });
  }
}
