import type { Binder } from '../binder/binder';
import { bindIndex } from '../binder/index-plans';
import { bindTablePlan } from '../binder/table-plans';
import { defaultOf } from '../binder/targets';
import { positionOf, type Column, type Index, type Placed, type Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { serialValue } from '../executor/serials';
import { mayHoldHandles } from '../large-objects/columns';
import { noteRowKept } from '../memory/heap-watch';
import { column, type Expr } from '../plan/expr';
import { runInternal } from '../statements/internal';
import { rowidOf, TableStore } from '../storage/table-store';
import type { AlterTable, ColumnDeclaration, TableChange } from '../syntax/ast/table-statements';
import { isSerial } from '../types/sql-type';
import { checkColumns, columnNamed, declareColumn, startSerial } from './columns';
import { addConstraints, dropConstraints, keyTypes, validateConstraint } from './constraints';
import { impliedNotNull } from './create-table';
import { editableTable, save, type Context } from './definition-context';
import { validateIndex } from './indexes';
import { withStorage } from './put-clause';
import { countHandles, destroyValues } from './stored-values';
import { dropVirtualIndex } from './virtual-objects';

function valueFor(binder: Binder, old: Table, slot: number, wanted: Column): Expr {
  const position = positionOf(old, wanted.id);
  if (position < 0) return defaultOf(binder, wanted);
  const value = binder.tryConvert(
    column(old.columns[position].type, slot, position),
    wanted.type,
    'explicit',
  );
  if (!value) throw sqlError('MODIFY_NEEDS_CAST', wanted.name);
  return value;
}

/** Gives a table new columns, and copies its rows into their shape. The old rows stay whole for a rollback. */
function reshape(
  context: Context,
  { database, relation: old }: Placed<Table>,
  changes: Pick<Table, 'columns'> & Partial<Table>,
  prepare?: (store: TableStore) => void,
): Placed<Table> {
  const relation = { ...old, ...changes };
  checkColumns(relation.columns);
  const before = database.store(old);
  const store = new TableStore(old.id, old.logged);
  store.serials = new Map(before.serials);
  store.heap.last = before.heap.last;
  prepare?.(store);
  runInternal(context.binder.connection, database, (binder) => {
    const slot = binder.slot(old.columns.length + 1);
    const values = relation.columns.map((wanted) => valueFor(binder, old, slot, wanted));
    for (const index of relation.indexes)
      if (!index.using) bindIndex(binder, { database, relation }, index, slot);
    return (compilation) => {
      const convert = compilation.row(values);
      for (const row of before.heap.rows()) {
        noteRowKept();
        compilation.rows[slot] = row;
        const copy = convert().map((value, i) =>
          isSerial(relation.columns[i].type)
            ? serialValue(compilation.execution, store, relation.columns[i], value)
            : value,
        );
        store.heap.set(rowidOf(row), [...copy, rowidOf(row)]);
      }
    };
  });
  save(context, { database, relation });
  database.replaceStore(relation, store, context.binder.transaction);
  return { database, relation };
}

function finishColumn(
  context: Context,
  table: Placed<Table>,
  { type }: Column,
  declaration: ColumnDeclaration,
): void {
  const { name, at, constraints } = declaration;
  const implied =
    isSerial(type) && !constraints.some(({ kind }) => kind === 'not-null') ? [impliedNotNull(name, at)] : [];
  addConstraints(context, table, [...implied, ...constraints]);
}

function addColumn(context: Context, table: Placed<Table>, declaration: ColumnDeclaration): void {
  const { database, relation } = table;
  const added = declareColumn(context, declaration, (relation.lastColumnId ?? relation.columns.length) + 1);
  const required = declaration.constraints.some(({ kind }) => kind === 'not-null' || kind === 'primary-key');
  if (required && !added.default && !isSerial(added.type) && database.store(relation).heap.size > 0)
    throw sqlError('ADDED_COLUMN_NOT_NULL', added.name);
  const position = declaration.before
    ? relation.columns.indexOf(columnNamed(relation, declaration.before))
    : Infinity;
  const changes = { columns: relation.columns.toSpliced(position, 0, added), lastColumnId: added.id };
  const reshaped = reshape(context, table, changes, (store) => startSerial(store, added.id, declaration));
  countHandles(context.binder.connection, reshaped, [positionOf(reshaped.relation, added.id)], 'in');
  finishColumn(context, reshaped, added, declaration);
}

function current({ database, relation }: Placed<Table>): Placed<Table> {
  const now = database.relationById(relation.id);
  return { database, relation: now?.kind === 'table' ? now : relation };
}

/** A foreign key on several columns outlives a change to one of them, so its two sides may no longer match. */
function checkKeyTypes({ database, relation }: Placed<Table>): void {
  const own = relation.constraints
    .filter((key) => key.kind === 'foreign-key')
    .map((key) => ({ child: relation, key }));
  for (const { child, key } of [...own, ...database.referencesTo(relation)]) {
    const parent = database.relationById(key.parent);
    if (parent?.kind === 'table' && keyTypes(child, key.columns) !== keyTypes(parent, key.parentColumns))
      throw sqlError('REFERENCE_TYPE_MISMATCH', { detail: `Drop the constraint ${key.name} first.` });
  }
}

function isOn({ keys }: Index, column: number): boolean {
  return keys.some(({ columns }) => columns.includes(column));
}

/** Tells the access methods of the virtual indexes on a column that is going, or changing. */
function dropIndexesOn({ binder }: Context, table: Placed<Table>, column: number): void {
  for (const index of table.relation.indexes)
    if (isOn(index, column)) dropVirtualIndex(binder.connection, table, index);
}

/** As in Informix, the column loses its default and the constraints that are on it alone. */
function modifyColumn(context: Context, table: Placed<Table>, declaration: ColumnDeclaration): void {
  const { id, storage } = columnNamed(table.relation, declaration);
  const declared = declareColumn(context, declaration, id);
  const changed = mayHoldHandles(declared) ? { ...declared, storage } : declared;
  const own = table.relation.constraints.filter(({ columns }) => columns.length === 1 && columns[0] === id);
  dropConstraints(
    context,
    table,
    own.map((constraint) => constraint.id),
  );
  dropIndexesOn(context, table, id);
  const columns = table.relation.columns.map((each) => (each.id === id ? changed : each));
  const positions = [positionOf(table.relation, id)];
  countHandles(context.binder.connection, current(table), positions, 'out');
  const reshaped = reshape(context, current(table), { columns }, (store) =>
    startSerial(store, id, declaration),
  );
  countHandles(context.binder.connection, reshaped, positions, 'in');
  checkKeyTypes(reshaped);
  const { constraints, indexes } = reshaped.relation;
  runInternal(context.binder.connection, table.database, (binder) => {
    bindTablePlan(binder, reshaped, binder.slot(columns.length + 1));
    return () => undefined;
  });
  for (const constraint of constraints)
    if (constraint.columns.includes(id)) validateConstraint(context, reshaped, constraint);
  for (const index of indexes) if (!index.using || isOn(index, id)) validateIndex(context, reshaped, index);
  finishColumn(context, reshaped, changed, declaration);
}

function dropColumn(context: Context, table: Placed<Table>, dropped: Column): void {
  const { id } = dropped;
  if (table.relation.columns.length === 1) throw sqlError('DROPPING_LAST_COLUMN');
  dropIndexesOn(context, table, id);
  destroyValues(context.binder.connection, table, [positionOf(table.relation, id)]);
  const doomed = table.relation.constraints.filter(({ columns }) => columns.includes(id));
  dropConstraints(
    context,
    table,
    doomed.map((constraint) => constraint.id),
  );
  const { columns, indexes, triggers, lastColumnId = columns.length } = current(table).relation;
  reshape(context, current(table), {
    lastColumnId,
    columns: columns.filter((each) => each.id !== id),
    indexes: indexes.filter((index) => !isOn(index, id)),
    triggers: triggers.filter((trigger) => trigger.columns?.join() !== `${id}`),
  });
}

function applyChange(context: Context, table: Placed<Table>, change: TableChange): void {
  const { database, relation } = table;
  if (relation.rowType && change.kind.endsWith('-column'))
    throw sqlError('ALTERING_TYPED_TABLE', relation.name);
  switch (change.kind) {
    case 'add-column':
      return addColumn(context, table, change.column);
    case 'modify-column':
      return modifyColumn(context, table, change.column);
    case 'drop-column':
      return dropColumn(context, table, columnNamed(relation, change.column));
    case 'add-constraint':
      return addConstraints(context, table, [change.constraint]);
    case 'drop-constraint': {
      const constraint = relation.constraints.find(({ name }) => name === change.name.name);
      if (!constraint)
        throw sqlError('CONSTRAINT_NOT_FOUND', { names: change.name.name, at: change.name.at });
      return dropConstraints(context, table, [constraint.id]);
    }
    case 'put':
      return save(context, {
        database,
        relation: { ...relation, columns: withStorage(context, relation, change.puts) },
      });
    case 'logging': {
      const store = database.store(relation).clone();
      store.logged = change.logged;
      save(context, { database, relation: { ...relation, logged: change.logged } });
      return database.replaceStore(relation, store, context.binder.transaction);
    }
  }
}

export function alterTable(context: Context, { name, changes }: AlterTable): void {
  const table = editableTable(context, name, 'alter');
  if (table.database.isTemporary)
    throw sqlError('ALTERING_TEMP_TABLE', { names: table.relation.name, at: name.at });
  if (table.relation.using && changes.length > 0)
    throw sqlError('OPTION_NOT_FOR_VIRTUAL_OBJECT', { names: 'ALTER TABLE', at: name.at });
  for (const change of changes) applyChange(context, current(table), change);
}
