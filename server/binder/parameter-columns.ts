import type { ResultColumn } from '../plan/query-plan';
import type { InsertStatement, UpdateStatement } from '../syntax/ast/data-statements';
import type { Expression } from '../syntax/ast/expressions';
import type { Binder } from './binder';
import { resolveTargets } from './targets';

type Pairing = readonly [column: string | undefined, value: Expression];

/** The values that a condition tests a column against. */
function comparisons(condition: Expression): Pairing[] {
  const against = (operand: Expression, values: readonly Expression[]): Pairing[] =>
    operand.kind === 'name' ? values.map((value) => [operand.path.at(-1), value]) : [];
  switch (condition.kind) {
    case 'and':
    case 'or':
      return condition.operands.flatMap(comparisons);
    case 'not':
      return comparisons(condition.operand);
    case 'comparison':
      return [...against(condition.left, [condition.right]), ...against(condition.right, [condition.left])];
    case 'between':
      return against(condition.operand, [condition.low, condition.high]);
    case 'in-list':
      return against(condition.operand, condition.items);
    case 'like':
    case 'matches':
      return against(condition.operand, [condition.pattern]);
    default:
      return [];
  }
}

function pairings(node: InsertStatement | UpdateStatement, all: readonly string[]): Pairing[] {
  const pair = (named: readonly { name: string }[] | undefined, values: readonly Expression[]): Pairing[] => {
    const columns = named?.map(({ name }) => name) ?? all;
    // Where one subquery or function fills several columns, positions say nothing.
    return columns.length === values.length ? values.map((value, i) => [columns[i], value]) : [];
  };
  if (node.kind === 'insert')
    return node.source.kind === 'values' ? pair(node.columns, node.source.values) : [];
  return [
    ...node.assignments.flatMap(({ columns, values }) =>
      pair(columns === 'all' ? undefined : columns, values),
    ),
    ...(node.where ? comparisons(node.where) : []),
  ];
}

/** For each `?`, the column that it is stored in or compared with, if it stands by itself. */
export function parameterColumns(
  binder: Binder,
  node: InsertStatement | UpdateStatement,
  count: number,
): (ResultColumn | undefined)[] {
  const found = new Array<ResultColumn | undefined>(count).fill(undefined);
  if (node.target.kind !== 'table') return found;
  const { columns } = resolveTargets(binder, node.target, node.kind)[0].range;
  const names = columns.map(({ name }) => name);
  for (const [name, value] of pairings(node, names)) {
    const column = columns.find((each) => each.name === name);
    if (column && value.kind === 'parameter')
      found[value.index] = { name: column.name, type: column.expr.type, nullable: column.nullable };
  }
  return found;
}
