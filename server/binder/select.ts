import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { column, freeColumns, retype, sameExpr, someNode, type Expr } from '../plan/expr';
import type { AggregatePlan, Grouping, QueryNode, QueryPlan, WindowPlan } from '../plan/query-plan';
import type { Expression } from '../syntax/ast/expressions';
import type { OrderItem, Select } from '../syntax/ast/queries';
import { isInteger, isWideInteger, type SqlType } from '../types/sql-type';
import { decimalResult } from '../values/number-arithmetic';
import type { Binder } from './binder';
import { distinctRows } from './distinct';
import { addCondition, bindFrom } from './from';
import { slotsOf, type Group } from './join-graph';
import { planGroup } from './join-order';
import { conjuncts } from './operators';
import { Scope, type Collector } from './scope';
import { bindSelectList, type Item } from './select-list';
import { refuseSequences, withSequences } from './sequences';
import { sortKey } from './windows';

export type Rows = Pick<QueryPlan, 'columns' | 'node'>;

/** The position that a bare number in ORDER BY or GROUP BY stands for. */
export function ordinalOf(node: Expression, count: number): number | undefined {
  if (node.kind !== 'number' || !/^\d+$/.test(node.text)) return undefined;
  const position = Number(node.text) - 1;
  if (position < 0 || position >= count) throw sqlError('COLUMN_NUMBER_TOO_BIG', { at: node.at });
  return position;
}

/** Adds a WHERE clause to a join. */
export function bindWhere(binder: Binder, where: Expression | undefined, group: Group, scope: Scope): void {
  if (!where) return;
  scope.clause = 'where';
  for (const condition of conjuncts(binder.condition(where, scope))) addCondition(group, condition);
  scope.clause = 'other';
}

/** An operator may have given its operand a wider type, without converting it. */
function isKey(key: Expr, expr: Expr): boolean {
  return sameExpr(key, expr.kind === 'apply' && expr.name !== 'cast' ? retype(expr, key.type) : expr);
}

/** Makes what rewrites an expression to read a group's keys, and that refuses any other column of the tables. */
function regrouping(
  keys: readonly Expr[],
  aggregates: Collector<AggregatePlan>,
  slots: readonly number[],
): (expr: Expr) => Expr {
  const regroup = (expr: Expr): Expr => {
    const position = keys.findIndex((key) => isKey(key, expr));
    if (position >= 0) return column(expr.type, aggregates.slot, aggregates.items.length + position);
    if (expr.kind === 'column' && slots.includes(expr.slot))
      throw sqlError('NOT_IN_GROUP_BY', { names: expr.label, at: expr.at });
    return expr.args.length === 0 ? expr : { ...expr, args: expr.args.map(regroup) };
  };
  return regroup;
}

function bindGroupKeys(
  binder: Binder,
  node: Select,
  items: readonly Item[],
  scope: Scope,
  computed: readonly number[],
): Expr[] {
  return node.groupBy.map((expression) => {
    const position = ordinalOf(expression, items.length);
    const key = position === undefined ? binder.expression(expression, scope) : items[position].expr;
    if (freeColumns(key).some(({ slot }) => computed.includes(slot)))
      throw sqlError('GROUP_BY_AGGREGATE', { at: expression.at });
    return key;
  });
}

/** Where each ORDER BY item is among the outputs. One that is not in the select list is added after it. */
function placeSortItem(
  binder: Binder,
  { expression }: OrderItem,
  items: readonly Item[],
  outputs: Expr[],
  scope: Scope,
  mergesRows: (item: Item) => boolean,
): number {
  const ordinal = ordinalOf(expression, items.length);
  if (ordinal !== undefined) return ordinal;
  const name = expression.kind === 'name' && expression.path.length === 1 ? expression.path[0] : undefined;
  // A cast's heading is no label. But where rows are merged by the cast, the column itself is gone.
  const named = items.filter(
    (item) => item.name === name && (item.alias !== undefined || !item.isCast || mergesRows(item)),
  );
  if (named.length > 0 && named.every((item) => sameExpr(item.expr, named[0].expr)))
    return items.indexOf(named[0]);
  const expr = binder.expression(expression, scope);
  const position = outputs.findIndex((output) => sameExpr(output, expr));
  return position >= 0 ? position : outputs.push(expr) - 1;
}

function computedAs(expr: Expr): SqlType | undefined {
  if (expr.kind !== 'apply' || expr.args.length !== 2 || isWideInteger(expr.type)) return undefined;
  const {
    name,
    args: [{ type: left }, { type: right }],
  } = expr;
  const isArithmetic = name === '+' || name === '-' || name === '*';
  return isArithmetic && isInteger(left) && isInteger(right) ? decimalResult(name, left, right) : undefined;
}

/** @param isOperand - Whether it is one side of a UNION, INTERSECT or EXCEPT. */
export function bindSelect(
  binder: Binder,
  node: Select,
  orderBy: readonly OrderItem[],
  parent: Scope,
  isOperand: boolean,
): Rows {
  checkLimit('keys', node.groupBy.length);
  checkLimit('columns', node.items.length);
  const scope = new Scope(parent);
  const group = bindFrom(binder, node.from, scope);
  if (!node.where && node.from.some(({ kind }) => kind === 'outer'))
    throw sqlError('OUTER_CARTESIAN_PRODUCT', { at: node.at });
  bindWhere(binder, node.where, group, scope);
  const slots = [...slotsOf(group), ...[...scope.locals.values()].map(({ slot }) => slot)];

  const aggregates: Collector<AggregatePlan> = (scope.aggregates = { slot: binder.slot(0), items: [] });
  const windows: Collector<WindowPlan> = (scope.windows = { slot: binder.slot(0), items: [] });
  const items = withSequences(binder, scope, () => bindSelectList(binder, node.items, scope));
  checkLimit('columns', items.length);
  for (const { alias, expr } of items) if (alias !== undefined) scope.aliases.set(alias, expr);
  let outputs = items.map(({ expr }) => expr);
  const mergesRows = (item: Item): boolean =>
    node.distinct || node.groupBy.some((key) => ordinalOf(key, items.length) === items.indexOf(item));
  const sortKeys = orderBy.map((item) => {
    const index = placeSortItem(binder, item, items, outputs, scope, mergesRows);
    if (node.distinct && index >= items.length)
      throw sqlError('ORDER_BY_NOT_SELECTED', { at: item.expression.at });
    return sortKey(binder, outputs[index].type, index, item);
  });
  scope.windows = undefined;
  const having = node.having && binder.condition(node.having, scope);
  if (having && someNode(having, (expr) => expr.kind === 'column' && expr.slot === windows.slot))
    throw sqlError('MISPLACED_WINDOW_FUNCTION');
  const keys = bindGroupKeys(binder, node, items, scope, [aggregates.slot, windows.slot]);

  const isGrouped = keys.length > 0 || aggregates.items.length > 0 || having !== undefined;
  if (isGrouped || isOperand || node.distinct || orderBy.length > 0) refuseSequences(outputs);

  let functions = windows.items;
  let grouping: Grouping | undefined;
  if (isGrouped) {
    const regroup = regrouping(keys, aggregates, slots);
    outputs = outputs.map(regroup);
    functions = functions.map((plan) => ({ ...plan, inputs: plan.inputs.map(regroup) }));
    const orders = keys.map(({ type }) => binder.order(type, 'group'));
    grouping = {
      slot: aggregates.slot,
      keys,
      orders,
      aggregates: aggregates.items,
      having: having && regroup(having),
    };
  }

  let result: QueryNode = {
    kind: 'select',
    source: planGroup(binder, group),
    slots,
    grouping,
    windows: functions.length > 0 ? { slot: windows.slot, functions } : undefined,
    outputs,
  };
  binder.viewIndexes?.noteSelect(result, (more) =>
    planGroup(binder, { units: group.units, conditions: [...group.conditions, ...more] }),
  );
  if (node.distinct)
    result = distinctRows(
      result,
      outputs.map(({ type }) => binder.order(type, 'distinct')),
    );
  if (sortKeys.length > 0) result = { kind: 'sort', input: result, keys: sortKeys, width: items.length };
  return {
    columns: items.map(({ name, expr, isCast, nullable, source }) => ({
      name,
      type: expr.type,
      computedAs: isCast ? undefined : computedAs(expr),
      nullable,
      source,
    })),
    node: result,
  };
}
