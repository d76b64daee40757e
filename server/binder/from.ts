import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { column, freeColumns, strict, type Expr } from '../plan/expr';
import type { QueryNode, ResultColumn } from '../plan/query-plan';
import type { Alias, Join, TableName, TableReference } from '../syntax/ast/queries';
import { INTEGER, isCollection, representation } from '../types/sql-type';
import type { Row } from '../values/value';
import type { Binder } from './binder';
import { bindFullCall } from './calls';
import { bindCommonTable, findCommonTable } from './common-tables';
import { coalesce } from './conditionals';
import { localsOf, slotsOf, type Group } from './join-graph';
import { readColumn } from './names';
import { bindComparison, conjuncts } from './operators';
import { resolveRows } from './relations';
import { callRows } from './routine-rows';
import { Scope, type Range, type RangeColumn } from './scope';
import { bindStoredTable, rowsItem, viewRange, type FromItem } from './table-ranges';

function renamed(
  columns: readonly ResultColumn[],
  names: readonly string[] | undefined,
): readonly ResultColumn[] {
  if (!names) return columns;
  if (names.length !== columns.length) throw sqlError('DERIVED_COUNT_MISMATCH');
  return columns.map((each, i) => ({ ...each, name: names[i] }));
}

function bindTableName(binder: Binder, node: TableName, scope: Scope): FromItem {
  const alias = node.alias ?? node.name.name;
  const common = findCommonTable(scope, node.name);
  if (common) {
    const { columns, node: query, outer } = bindCommonTable(binder, common, scope);
    return rowsItem(binder, alias, columns, query, outer);
  }
  const rows = resolveRows(binder, node.name);
  const { database, relation, names } = rows;
  if (relation.kind === 'table')
    return bindStoredTable(binder, { database, relation }, names, alias, node.only === true);
  const plan = binder.inView(relation, database, () => binder.query(relation.query));
  const item = rowsItem(binder, alias, plan.columns, plan.node, []);
  const values = item.ranges[0].columns.map(({ expr }) => expr);
  return { ...item, ranges: [viewRange(binder, rows, alias, values)] };
}

function collectionItem(
  binder: Binder,
  given: Expr,
  { alias, columns: names }: Alias,
  probe: Scope,
): FromItem {
  // A row stands for a table of one row.
  const held = representation(given.type);
  const collection =
    held.kind === 'row'
      ? strict('one row', { kind: 'list', element: held }, [given], (row: Row) => [row])
      : given;
  const type = representation(collection.type);
  if (!isCollection(type))
    throw sqlError('ITERATOR_REQUIRED', { detail: 'TABLE() takes a collection or a call of a function.' });
  const { element } = type;
  const spread = element.kind === 'row' && (names === undefined || names.length === element.fields.length);
  const columns = spread
    ? element.fields.map((field, i) => ({ ...field, name: field.name || `unnamed_col_${i + 1}` }))
    : [{ name: 'unnamed_col_1', type: element }];
  const query: QueryNode = { kind: 'elements', collection, spread: spread ? columns.length : undefined };
  const item = rowsItem(binder, alias, renamed(columns, names), query, probe.outer);
  const [range] = item.ranges;
  const [slot] = slotsOf(item.group);
  const whole = spread
    ? range.whole && binder.convert(range.whole(), element, 'explicit')
    : range.columns[0].expr;
  return {
    ...item,
    ranges: [{ ...range, whole: whole && (() => whole), rowid: column(INTEGER, slot, columns.length) }],
  };
}

function bindTableFunction(
  binder: Binder,
  node: Extract<TableReference, { kind: 'collection' | 'function' }>,
  scope: Scope,
): FromItem {
  const probe = new Scope(scope);
  const source = node.kind === 'function' ? node.call : node.expression;
  if (source.kind !== 'call') return collectionItem(binder, binder.expression(source, probe), node, probe);
  const call = bindFullCall(binder, source, probe, 'only-function');
  const iterates = call.kind === 'routine' && call.call.routine.modifiers.iterator === true;
  if (node.kind === 'collection' && !iterates && isCollection(representation(call.type))) {
    return collectionItem(binder, call, node, probe);
  }
  const rows = callRows(call, (position) => `unnamed_col_${position + 1}`);
  return rowsItem(binder, node.alias, renamed(rows.columns, node.columns), rows.node, probe.outer);
}

/** What an outer join may leave without a row has no NOT NULL columns. */
function optionalRanges(ranges: readonly Range[]): Range[] {
  return ranges.map((range) => ({
    ...range,
    columns: range.columns.map((each) => ({ ...each, nullable: true })),
  }));
}

function visibleColumn(ranges: readonly Range[], name: string): { column: RangeColumn; expr: Expr } {
  const found = ranges.flatMap((range) =>
    range.columns
      .filter((each) => each.name === name && !each.merged)
      .map((each) => ({ column: each, expr: readColumn(range, each) })),
  );
  if (found.length !== 1) throw sqlError(found.length === 0 ? 'COLUMN_NOT_FOUND' : 'AMBIGUOUS_COLUMN', name);
  return found[0];
}

function visibleNames(ranges: readonly Range[]): string[] {
  return ranges.flatMap(({ columns }) => columns.filter(({ merged }) => !merged).map(({ name }) => name));
}

function bindJoin(binder: Binder, node: Join, scope: Scope): FromItem {
  const left = bindReference(binder, node.left, scope);
  const right = bindReference(binder, node.right, Scope.over(left.ranges, scope));
  const { type } = node;
  const leftRanges = type === 'right' || type === 'full' ? optionalRanges(left.ranges) : left.ranges;
  const rightRanges = type === 'left' || type === 'full' ? optionalRanges(right.ranges) : right.ranges;
  const ranges = [...leftRanges, ...rightRanges];
  const on = node.on ? conjuncts(binder.condition(node.on, Scope.over(ranges, scope))) : [];

  const rightNames = node.natural && new Set(visibleNames(rightRanges));
  const shared = rightNames ? visibleNames(leftRanges).filter((name) => rightNames.has(name)) : node.using;
  const merged = (shared ?? []).map((name): RangeColumn => {
    const [a, b] = [visibleColumn(leftRanges, name), visibleColumn(rightRanges, name)];
    a.column.merged = b.column.merged = true;
    on.push(bindComparison(binder, '=', a.expr, b.expr));
    return {
      name,
      expr: type === 'full' ? coalesce(binder, [a.expr, b.expr]) : type === 'right' ? b.expr : a.expr,
    };
  });
  if (merged.length > 0) ranges.unshift({ name: undefined, columns: merged });

  if (type === 'full')
    return {
      ranges,
      group: { units: [{ kind: 'full', left: left.group, right: right.group, on }], conditions: [] },
    };
  if (type === 'inner' || type === 'cross') {
    const conditions = [...left.group.conditions, ...right.group.conditions, ...on];
    return { ranges, group: { units: [...left.group.units, ...right.group.units], conditions } };
  }
  const [kept, optional] = type === 'left' ? [left.group, right.group] : [right.group, left.group];
  const group = { units: optional.units, conditions: [...optional.conditions, ...on] };
  return {
    ranges,
    group: { units: [...kept.units, { kind: 'optional', group }], conditions: kept.conditions },
  };
}

/** Counts without recursion, since it is what keeps the recursion over a chain of joins shallow. */
function countTables(references: readonly TableReference[]): number {
  let count = 0;
  for (const waiting = [...references]; waiting.length > 0;) {
    const node = waiting.pop()!;
    if (node.kind === 'join') waiting.push(node.left, node.right);
    else if (node.kind === 'outer') for (const table of node.tables) waiting.push(table);
    else count++;
  }
  return count;
}

export function bindReference(binder: Binder, node: TableReference, scope: Scope): FromItem {
  if (node.kind === 'join') checkLimit('join', countTables([node]));
  const item = bindItem(binder, node, scope);
  if (node.kind !== 'join' && node.kind !== 'outer') binder.countTable(item.ranges[0].columns.length);
  return item;
}

function bindItem(binder: Binder, node: TableReference, scope: Scope): FromItem {
  switch (node.kind) {
    case 'table':
      return bindTableName(binder, node, scope);
    case 'join':
      return bindJoin(binder, node, scope);
    case 'derived': {
      // Only a LATERAL query sees the tables beside it.
      const parent = node.lateral ? scope : scope.chain().find((each) => each.isQuery);
      const plan = binder.query(node.query, parent);
      return rowsItem(binder, node.alias, renamed(plan.columns, node.columns), plan.node, plan.outer);
    }
    case 'collection':
    case 'function':
      return bindTableFunction(binder, node, scope);
    case 'outer': {
      const inner = new Scope(scope);
      const group = bindFrom(binder, node.tables, inner);
      return {
        ranges: optionalRanges(inner.ranges),
        group: { units: [{ kind: 'optional', group, informix: true }], conditions: [] },
      };
    }
  }
}

/** Binds a FROM list, and puts its ranges in `scope`. */
export function bindFrom(binder: Binder, references: readonly TableReference[], scope: Scope): Group {
  checkLimit('join', countTables(references));
  const group: Group = { units: [], conditions: [] };
  for (const reference of references) {
    const item = bindReference(binder, reference, scope);
    for (const range of item.ranges) {
      const clash = scope.ranges.some(
        ({ name, table }) =>
          name !== undefined && name === range.name && table?.database === range.table?.database,
      );
      if (clash) throw sqlError('DUPLICATE_TABLE_IN_FROM', range.name ?? '');
      scope.ranges.push(range);
    }
    group.units.push(...item.group.units);
    for (const condition of item.group.conditions) group.conditions.push(condition);
  }
  return group;
}

/** Adds a condition of WHERE. One that reads a table of Informix's OUTER is part of that outer join. */
export function addCondition(group: Group, condition: Expr): void {
  const reads = freeColumns(condition).map(({ slot }) => slot);
  const subordinate = group.units.flatMap((unit) =>
    unit.kind === 'optional' &&
    unit.informix &&
    [...slotsOf(unit.group), ...localsOf(unit)].some((slot) => reads.includes(slot))
      ? [unit.group]
      : [],
  );
  if (subordinate.length > 1) throw sqlError('TWO_SIDED_OUTER_JOIN');
  if (subordinate.length === 1) addCondition(subordinate[0], condition);
  else group.conditions.push(condition);
}
