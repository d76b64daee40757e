import { column, type Expr } from '../plan/expr';
import { project, type QueryNode, type QueryPlan } from '../plan/query-plan';
import type { SqlType } from '../types/sql-type';
import type { Binder } from './binder';
import { outputOf, standIn } from './quoted-text';

/** A query's rows with other values computed from them. If nothing changes, it is the query itself. */
export function mapColumns(
  binder: Binder,
  { columns, node }: Pick<QueryPlan, 'columns' | 'node'>,
  change: (values: Expr[]) => readonly Expr[],
): { readonly node: QueryNode; readonly types: readonly SqlType[] } {
  const slot = binder.slot(columns.length);
  const outputs = change(
    columns.map(({ type }, i) => standIn(binder, column(type, slot, i), outputOf(node, i))),
  );
  const unchanged =
    outputs.length === columns.length &&
    outputs.every((output, i) => output.kind === 'column' && output.slot === slot && output.index === i);
  return { node: unchanged ? node : project(node, slot, outputs), types: outputs.map(({ type }) => type) };
}

export function convertColumns(
  binder: Binder,
  plan: Pick<QueryPlan, 'columns' | 'node'>,
  types: readonly SqlType[],
): QueryNode {
  return mapColumns(binder, plan, (values) => values.map((value, i) => binder.convert(value, types[i]))).node;
}
