import type { Expr } from '../plan/expr';
import { singleRow, type QueryPlan } from '../plan/query-plan';

/** A call as a source of rows, with a column for each value that it returns. */
export function callRows(call: Expr, unnamed: (position: number) => string): Omit<QueryPlan, 'outer'> {
  if (call.kind !== 'routine')
    return { columns: [{ name: unnamed(0), type: call.type }], node: singleRow([call]) };
  const columns = call.call.routine.returns.map(({ name, type }, i) => ({ name: name ?? unnamed(i), type }));
  return { columns, node: { kind: 'call', call } };
}
