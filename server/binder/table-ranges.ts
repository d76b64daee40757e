import { isVirtual } from '../catalog/access-methods';
import { isNotNull, positionOf, type ColumnName, type Placed, type Table } from '../catalog/relations';
import { copyWith } from '../copy-with';
import { sqlError } from '../errors/sql-errors';
import { lazy } from '../lazy';
import { column, constant, strict, type ColumnExpr, type Expr } from '../plan/expr';
import type { QueryNode, ResultColumn, Source } from '../plan/query-plan';
import { BOOLEAN, INTEGER, type RowType } from '../types/sql-type';
import type { Binder } from './binder';
import { rowOf } from './composites';
import type { Group } from './join-graph';
import { authorize, type NamedRows } from './relations';
import type { Range, RangeColumn } from './scope';
import { rowTypeOf } from './subqueries';
import { ViewIndexes } from './view-indexes';
import { bindVirtualObject } from './virtual-objects';

/** One item of a FROM clause: the names that it brings, and the rows that they read. */
export interface FromItem {
  readonly ranges: Range[];
  readonly group: Group;
}

function wholeRow(columns: readonly RangeColumn[], named?: RowType): Expr {
  const type = named ?? rowTypeOf({ columns: columns.map(({ name, expr }) => ({ name, type: expr.type })) });
  return rowOf(
    { ...type, fields: type.fields.map((field) => ({ ...field, notNull: false })) },
    columns.map(({ expr }) => expr),
  );
}

/** The rows of a query, as an item of FROM. */
export function rowsItem(
  binder: Binder,
  name: string | undefined,
  results: readonly ResultColumn[],
  rows: QueryNode,
  outer: readonly ColumnExpr[],
): FromItem {
  const slot = binder.slot(results.length + 1);
  const types = results.map(({ type }) => type);
  const query = binder.viewIndexes?.withRowids(slot, rows, types) ?? rows;
  const columns = results.map((result, i) => ({ ...result, expr: column(result.type, slot, i) }));
  return {
    ranges: [{ name, columns, whole: () => wholeRow(columns) }],
    group: { units: [{ kind: 'rows', slot, query, reads: outer.map((read) => read.slot) }], conditions: [] },
  };
}

/** The columns of a stored row in `slot`, under the given names. */
export function storedColumns(table: Table, names: readonly ColumnName[], slot: number): RangeColumn[] {
  return names.flatMap(({ id, name }) => {
    const position = positionOf(table, id);
    if (position < 0) return [];
    const source = table.columns[position];
    return [{ name, expr: column(source.type, slot, position), nullable: !isNotNull(table, id), source }];
  });
}

function noteVirtualIndexes(binder: Binder, table: Placed<Table>, slot: number): void {
  binder.virtuallyIndexed.set(slot, table);
  binder.viewIndexes ??= new ViewIndexes(binder);
}

export function tableRange(
  binder: Binder,
  table: Placed<Table>,
  names: readonly ColumnName[],
  name: string,
  slot: number,
): Range {
  const { database, relation } = table;
  const { authority } = binder;
  binder.tables.add(database.store(relation));
  binder.tableSlots.add(slot);
  if (relation.indexes.some(isVirtual)) noteVirtualIndexes(binder, table, slot);
  const hasRowids = !relation.using || bindVirtualObject(binder, table).method.flags.includes('am_rowids');
  return {
    name,
    table,
    columns: storedColumns(relation, names, slot),
    rowid: hasRowids
      ? copyWith(column(INTEGER, slot, relation.columns.length), { label: 'rowid' })
      : undefined,
    whole: lazy(() => wholeRow(storedColumns(relation, relation.columns, slot), relation.rowType)),
    authorize: (read) => authorize({ authority }, table, 'select', read),
  };
}

/** A view's columns, given the values of its query's. */
export function viewRange(binder: Binder, view: NamedRows, name: string, values: readonly Expr[]): Range {
  const { authority } = binder;
  authorize(binder, view, 'select');
  if (values.length < view.relation.columns.length) {
    const detail = 'A column that this view reads has been dropped.';
    throw sqlError('COLUMN_NOT_FOUND', { names: `${view.relation.name}.*`, detail });
  }
  const columns = view.names.map((each) => ({
    name: each.name,
    expr: values[positionOf(view.relation, each.id)],
  }));
  return {
    name,
    columns,
    whole: () => wholeRow(columns),
    authorize: (read) => authorize({ authority }, view, 'select', read),
  };
}

/** A supertable's rows come with those of its subtables. After the rowid, each has its table's number and its whole self. */
function bindHierarchy(
  binder: Binder,
  table: Placed<Table>,
  members: readonly Table[],
  names: readonly ColumnName[],
  alias: string,
): FromItem {
  const { database, relation } = table;
  const width = relation.columns.length;
  const ranges = members.map((member) => {
    const slot = binder.slot(member.columns.length + 1);
    return {
      slot,
      member,
      range: tableRange(binder, { database, relation: member }, member.columns, alias, slot),
    };
  });
  const inputs = ranges.map(({ slot, member, range }, which): QueryNode => {
    const source: Source = { kind: 'scan', slot, table: { database, relation: member }, intent: 'read' };
    const inherited = range.columns.slice(0, width).map(({ expr }) => expr);
    const rowid = column(INTEGER, slot, member.columns.length);
    return {
      kind: 'select',
      source,
      slots: [slot],
      outputs: [...inherited, rowid, constant(INTEGER, which), wholeRow(range.columns)],
    };
  });
  const slot = binder.slot(width + 3);
  const range = { ...tableRange(binder, table, names, alias, slot), table: undefined };
  const variants = members.slice(1).map((member, i) => ({
    when: strict(
      `is ${member.name}`,
      BOOLEAN,
      [column(INTEGER, slot, width + 1)],
      (which: number) => which === i + 1,
    ),
    value: column(member.rowType ?? INTEGER, slot, width + 2),
  }));
  if (range.whole) binder.variants.set(range.whole(), variants);
  return {
    ranges: [range],
    group: { units: [{ kind: 'rows', slot, query: { kind: 'append', inputs }, reads: [] }], conditions: [] },
  };
}

export function bindStoredTable(
  binder: Binder,
  table: Placed<Table>,
  names: readonly ColumnName[],
  alias: string,
  only: boolean,
): FromItem {
  authorize(binder, table, 'select');
  const members = only ? [] : table.database.hierarchy(table.relation);
  if (members.length > 1) return bindHierarchy(binder, table, members, names, alias);
  const slot = binder.slot(table.relation.columns.length + 1);
  return {
    ranges: [tableRange(binder, table, names, alias, slot)],
    group: { units: [{ kind: 'table', slot, table, intent: 'read' }], conditions: [] },
  };
}
