import { sqlError } from '../errors/sql-errors';
import { column, constant, type Expr } from '../plan/expr';
import type { AggregatePlan, FrameEdge, SortKey, WindowPlan } from '../plan/query-plan';
import type { Call, FrameBound, Window } from '../syntax/ast/expressions';
import type { OrderItem } from '../syntax/ast/queries';
import {
  DECIMAL,
  INTEGER,
  isInteger,
  isNumeric,
  isTemporal,
  NULL,
  representation,
  type SqlType,
} from '../types/sql-type';
import { buildAggregate, isAggregate } from './aggregates';
import type { Binder } from './binder';
import { nullIf } from './conditionals';
import { bindOperator, comparable } from './operators';
import type { Scope } from './scope';
import { unify } from './unification';

interface Ranking {
  readonly arity: readonly [least: number, most: number];
  readonly needsOrder?: boolean;
  readonly takesFrame?: boolean;
  readonly skipsNulls?: boolean;
  readonly bind: (binder: Binder, args: readonly Expr[]) => { type: SqlType; args: readonly Expr[] };
}

const counting = (type: SqlType, needsOrder = true): Ranking => ({
  arity: [0, 0],
  needsOrder,
  bind: () => ({ type, args: [] }),
});

const NEIGHBOUR: Ranking = {
  arity: [1, 3],
  skipsNulls: true,
  needsOrder: true,
  bind: (binder, [value, offset = constant(INTEGER, 1), fallback = constant(NULL, null)]) => {
    const common = unify(binder, [value, fallback]);
    if (!common) throw sqlError('LEAD_LAG_DEFAULT_MISMATCH');
    if (!isInteger(offset.type)) throw sqlError('INVALID_LEAD_LAG_OFFSET');
    return { type: common.type, args: [common.exprs[0], binder.convert(offset, INTEGER), common.exprs[1]] };
  },
};
const FRAME_VALUE: Ranking = {
  arity: [1, 1],
  takesFrame: true,
  skipsNulls: true,
  bind: (_, args) => ({ type: args[0].type, args }),
};

const FUNCTIONS: ReadonlyMap<string, Ranking> = new Map([
  ['row_number', counting(INTEGER, false)],
  ['rank', counting(INTEGER)],
  ['dense_rank', counting(INTEGER)],
  ['percent_rank', counting(DECIMAL)],
  ['cume_dist', counting(DECIMAL)],
  [
    'ntile',
    {
      arity: [1, 1],
      needsOrder: true,
      bind: (binder, [n]) => ({ type: INTEGER, args: [binder.convert(n, INTEGER)] }),
    },
  ],
  ['lag', NEIGHBOUR],
  ['lead', NEIGHBOUR],
  ['first_value', FRAME_VALUE],
  ['last_value', FRAME_VALUE],
]);
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['rownumber', 'row_number'],
  ['denserank', 'dense_rank'],
  ['ratiotoreport', 'ratio_to_report'],
]);

/** A frame may not end at a kind of place that comes before its start. */
const EDGES: readonly FrameBound['kind'][] = [
  'unbounded-preceding',
  'preceding',
  'current-row',
  'following',
  'unbounded-following',
];

export function sortKey(
  binder: Binder,
  type: SqlType,
  index: number,
  { descending, nulls }: Omit<OrderItem, 'expression'>,
): SortKey {
  return {
    index,
    order: binder.order(type, 'sort'),
    descending,
    nullsFirst: nulls ? nulls === 'first' : !descending,
  };
}

/** Whether RANGE can measure this far along a sort key. */
function isDistance(offset: Expr, key: SqlType): boolean {
  if (offset.type.kind === 'interval') return key.kind === 'date' || isTemporal(key);
  const isUnsigned = offset.kind === 'constant' && isNumeric(offset.type) && Number(offset.value) >= 0;
  return isUnsigned && (key.kind === 'date' || isNumeric(key));
}

/** Adds to `inputs` what a RANGE edge has to compute for each row. */
function bindEdge(binder: Binder, bound: FrameBound, window: Window, inputs: Expr[]): FrameEdge {
  const byRows = window.frame?.unit === 'rows';
  if (bound.kind === 'current-row') return byRows ? { kind: 'rows', offset: 0 } : { kind: 'peers' };
  if (!('offset' in bound)) return { kind: 'unbounded' };
  const offset = binder.expression(bound.offset);
  if (byRows) {
    if (offset.kind !== 'constant' || !isInteger(offset.type) || Number(offset.value) < 0)
      throw sqlError('INVALID_FRAME_VALUE');
    return { kind: 'rows', offset: Number(offset.value) * (bound.kind === 'preceding' ? -1 : 1) };
  }
  if (window.orderBy.length !== 1) throw sqlError('INVALID_FRAME_VALUE');
  const key = inputs[window.partitionBy.length];
  if (!isDistance(offset, representation(key.type))) throw sqlError('INVALID_FRAME_VALUE');
  const downwards = (bound.kind === 'preceding') !== window.orderBy[0].descending;
  const sides = comparable(binder, [key, bindOperator(binder, downwards ? 'minus' : 'plus', [key, offset])]);
  if (!sides) throw sqlError('INVALID_FRAME_VALUE');
  const position = inputs.push(...sides) - 2;
  return { kind: 'range', key: position, edge: position + 1, order: binder.order(sides[0].type, 'sort') };
}

function bindWindow(
  binder: Binder,
  window: Window,
  scope: Scope,
): Pick<WindowPlan, 'inputs' | 'partitionBy' | 'orderBy' | 'start' | 'end'> {
  const inputs: Expr[] = [];
  const keyOf = (item: OrderItem): SortKey => {
    const expr = binder.expression(item.expression, scope);
    return sortKey(binder, expr.type, inputs.push(expr) - 1, item);
  };
  const partitionBy = window.partitionBy.map((expression) => keyOf({ expression, descending: false }));
  const orderBy = window.orderBy.map(keyOf);
  const { frame } = window;
  if (!frame) return { inputs, partitionBy, orderBy, start: { kind: 'unbounded' }, end: { kind: 'peers' } };
  if (orderBy.length === 0) throw sqlError('FRAME_NEEDS_ORDER');
  const isBackwards = EDGES.indexOf(frame.end.kind) < EDGES.indexOf(frame.start.kind);
  if (isBackwards || frame.start.kind === 'unbounded-following' || frame.end.kind === 'unbounded-preceding')
    throw sqlError('INVALID_FRAME_BOUNDS');
  const [start, end] = [frame.start, frame.end].map((bound) => bindEdge(binder, bound, window, inputs));
  return { inputs, partitionBy, orderBy, start, end };
}

export function bindWindowCall(binder: Binder, node: Call, window: Window, scope: Scope): Expr {
  const collector = scope.windows;
  if (!collector) throw sqlError('MISPLACED_WINDOW_FUNCTION');
  scope.windows = undefined;
  const args = node.args.map(({ value }) => binder.expression(value, scope));
  const layout = bindWindow(binder, window, scope);
  scope.windows = collector;

  const name = SYNONYMS.get(node.name.name) ?? node.name.name;
  const collect = (type: SqlType, values: readonly Expr[], aggregate?: AggregatePlan): Expr => {
    const inputs = [...layout.inputs, ...values];
    const plan = {
      ...layout,
      name,
      inputs,
      firstArgument: layout.inputs.length,
      ignoreNulls: node.ignoreNulls === true,
      aggregate,
    };
    return column(type, collector.slot, collector.items.push(plan) - 1);
  };
  const aggregateOf = (call: Call): Expr =>
    buildAggregate(binder, call, args, (plan) => collect(plan.type, [plan.argument], plan));
  if (node.ignoreNulls && !FUNCTIONS.get(name)?.skipsNulls)
    throw sqlError('SYNTAX_ERROR', { detail: `${name} does not take IGNORE NULLS.` });
  if (isAggregate(binder, node)) {
    if (node.distinct && window.orderBy.length > 0) throw sqlError('DISTINCT_WINDOW_WITH_ORDER');
    return aggregateOf(node);
  }
  if (node.distinct) throw sqlError('MISPLACED_DISTINCT_AGGREGATE');
  if (node.star) throw sqlError('SYNTAX_ERROR', { detail: `${name} does not take *.` });
  if (name === 'ratio_to_report') {
    if (args.length !== 1 || !isNumeric(representation(args[0].type)))
      throw sqlError('INVALID_RATIO_ARGUMENT');
    const sum = aggregateOf({ ...node, name: { ...node.name, name: 'sum' } });
    return bindOperator(binder, 'divide', [args[0], nullIf(binder, [sum, constant(INTEGER, 0)])]);
  }

  const ranking = FUNCTIONS.get(name);
  if (!ranking)
    throw sqlError('ROUTINE_NOT_RESOLVED', { names: name, detail: `${name} is not a window function.` });
  if (args.length < ranking.arity[0] || args.length > ranking.arity[1])
    throw sqlError('BUILT_IN_ARGUMENT_COUNT', name);
  if (ranking.needsOrder && window.orderBy.length === 0) throw sqlError('WINDOW_FUNCTION_NEEDS_ORDER');
  if (window.frame && !ranking.takesFrame) throw sqlError('WINDOW_FUNCTION_REFUSES_FRAME');
  const bound = ranking.bind(binder, args);
  return collect(bound.type, bound.args);
}
