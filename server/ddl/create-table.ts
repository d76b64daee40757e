import { resolveTable } from '../binder/relations';
import { bindTablePlan } from '../binder/table-plans';
import { resolveNamedType, withoutSerial } from '../binder/types';
import type { Column, Placed, Table } from '../catalog/relations';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { allRows } from '../executor/subqueries';
import { TableWriter } from '../executor/table-writer';
import type { ResultColumn } from '../plan/query-plan';
import { runInternal } from '../statements/internal';
import type { Fetch } from '../statements/plan';
import { TableStore } from '../storage/table-store';
import type { ObjectName } from '../syntax/ast/names';
import type { ConstraintDeclaration, CreateTable } from '../syntax/ast/table-statements';
import { isCharacter, isDecimal, isSerial, type SqlType } from '../types/sql-type';
import { checkColumns, declareColumn, startSerial } from './columns';
import { addConstraints } from './constraints';
import { claimName, newOwner, save, takeSupertables, type Context } from './definition-context';
import { withStorage } from './put-clause';
import { createVirtual, hasVirtualParts, methodOf, methodUse } from './virtual-objects';

interface NewTable {
  readonly name: ObjectName;
  readonly temporary: boolean;
  readonly logged: boolean;
  readonly puts?: CreateTable['puts'];
  readonly using?: CreateTable['using'];
}

const MAX_LVARCHAR = 32739;

function register(
  context: Context,
  { name, temporary, logged, puts = [], using }: NewTable,
  parts: Pick<Table, 'columns'> & Partial<Table>,
): Placed<Table> {
  const { binder } = context;
  checkColumns(parts.columns);
  if (using) methodOf(context, using, 'primary');
  const database = temporary ? binder.connection.temporary : binder.database;
  const identity = { id: database.nextId('table'), name: name.name, owner: newOwner(context, name), logged };
  const relation: Table = {
    kind: 'table',
    constraints: [],
    indexes: [],
    triggers: [],
    ...parts,
    ...identity,
    columns: withStorage(context, parts, puts),
    using: using && methodUse(using),
  };
  save(context, { database, relation });
  database.replaceStore(relation, new TableStore(relation.id, logged), binder.transaction);
  return { database, relation };
}

/** The NOT NULL that a serial column has without being asked. */
export function impliedNotNull(name: string, at: number): ConstraintDeclaration {
  return { kind: 'not-null', columns: [{ name, at }], enabled: true, at };
}

/** A table whose columns are a row type's fields. A subtable starts with all that its supertable has. */
function createTypedTable(context: Context, node: CreateTable, typeName: ObjectName): void {
  const rowType = resolveNamedType(context.binder, typeName);
  if (rowType.kind !== 'row') throw sqlError('ROW_TYPE_NOT_FOUND', { names: typeName.name, at: typeName.at });
  const parent = node.under && resolveTable(context.binder, node.under).relation;
  if (parent && (!parent.rowType || parent.rowType.name !== rowType.under?.name))
    throw sqlError('SUBTABLE_TYPE_MISMATCH');
  if (parent && (node.using || hasVirtualParts(parent)))
    throw new NotEmulatedError('virtual tables and indexes in a table hierarchy');
  const inherited = parent?.columns.map((column) => ({ ...column, distribution: undefined })) ?? [];
  const own = rowType.fields.slice(inherited.length);
  const columns = [
    ...inherited,
    ...own.map(({ name, type }, i): Column => ({ id: inherited.length + i + 1, name, type })),
  ];
  const table = register(context, node, {
    columns,
    rowType,
    under: parent?.id,
    constraints: parent?.constraints ?? [],
    indexes: parent?.indexes ?? [],
  });
  takeSupertables(context, table);
  const notNulls = own
    .filter(({ notNull, type }) => notNull || isSerial(type))
    .map(({ name }) => impliedNotNull(name, typeName.at));
  addConstraints(context, table, [...notNulls, ...node.constraints]);
}

/** The type of a column that is to hold a query's values. */
function storableType(type: SqlType): SqlType {
  if (type.kind === 'null') return { kind: 'char', length: 1 };
  if (type.kind === 'byte') return { kind: 'byte' };
  if (isDecimal(type)) return { kind: type.kind, precision: type.precision, scale: type.scale };
  return isCharacter(type) && !type.length ? { kind: 'lvarchar', length: MAX_LVARCHAR } : type;
}

/** INTO TEMP, and CREATE TABLE AS. */
export function createTableFrom(
  context: Context,
  node: NewTable,
  results: readonly ResultColumn[],
  fetch: Fetch,
): void {
  claimName(context, node.name, false);
  if (results.some(({ name }) => name.startsWith('('))) {
    throw sqlError('VIRTUAL_COLUMN_UNNAMED', { detail: 'Give each expression in the select list an alias.' });
  }
  const rows = allRows(fetch);
  // A table has room for one SERIAL and one wide serial, so those that come later lose their counters.
  const isLater = ({ kind }: SqlType, i: number): boolean =>
    results
      .slice(0, i)
      .some(({ type }) => isSerial(type) && (type.kind === 'serial') === (kind === 'serial'));
  const columns = results.map(({ name, type }, i) => ({
    id: i + 1,
    name,
    type: storableType(isLater(type, i) ? withoutSerial(type) : type),
  }));
  const table = register(context, node, { columns });
  runInternal(context.binder.connection, table.database, (binder) => {
    const target = bindTablePlan(binder, table, binder.slot(columns.length + 1));
    return (compilation) => {
      const writer = new TableWriter(compilation, { event: 'insert', target, given: [...columns.keys()] });
      for (const row of rows) writer.insert(row);
    };
  });
  context.execution.rowCount = rows.length;
}

function createTableAs(
  context: Context,
  node: CreateTable,
  { query, columns: names }: NonNullable<CreateTable['as']>,
): void {
  const { connection, options } = context.binder;
  const source = connection.prepare({ kind: 'select', query }, { ...options, results: 'internal' }).execute({
    variables: context.execution.variables,
    values: context.execution.parameters,
    types: context.binder.parameterTypes,
  });
  const columns = source.columns ?? [];
  const rows = source.rest().reverse();
  if (names && names.length !== columns.length) throw sqlError('VIEW_COUNT_MISMATCH');
  createTableFrom(
    context,
    node,
    columns.map((column, i) => ({ ...column, name: names?.[i] ?? column.name })),
    () => rows.pop(),
  );
}

function createPlainTable(context: Context, node: CreateTable): void {
  const columns = node.columns.map((declaration, i) => declareColumn(context, declaration, i + 1));
  const table = register(context, node, { columns });
  const constraints = node.columns.flatMap((declaration, i) => {
    const { name, at, constraints: own } = declaration;
    startSerial(table.database.store(table.relation), columns[i].id, declaration);
    return isSerial(columns[i].type) && !own.some(({ kind }) => kind === 'not-null')
      ? [impliedNotNull(name, at), ...own]
      : own;
  });
  addConstraints(context, table, [...constraints, ...node.constraints]);
}

export function createTable(context: Context, node: CreateTable): void {
  if (!claimName(context, node.name, node.ifNotExists)) return;
  if (node.as && node.using) throw new NotEmulatedError('CREATE TABLE ... AS SELECT with an access method');
  if (node.as) return createTableAs(context, node, node.as);
  if (node.ofType) createTypedTable(context, node, node.ofType);
  else createPlainTable(context, node);
  if (node.using) createVirtual(context, resolveTable(context.binder, node.name));
}
