import { column, freeColumns, retype, type ColumnExpr, type Expr } from '../plan/expr';
import type { QueryNode, Source } from '../plan/query-plan';
import { isCharacter, type SqlType } from '../types/sql-type';
import type { Binder } from './binder';
import { withValue } from './composites';

/** Plans the join of a SELECT again, with more conditions in its WHERE clause. */
export type Replan = (conditions: readonly Expr[]) => Source;

/** One operand of a view's UNION ALL, or its whole query if it has none. */
export interface Branch {
  readonly source: Source;
  readonly slots: readonly number[];
  readonly outputs: readonly Expr[];
  /** For each output that only passes a column on, that column. */
  readonly plain: readonly (ColumnExpr | undefined)[];
  /** Absent where a row is not just one row of a join, as after GROUP BY, DISTINCT or FIRST. */
  readonly replan?: Replan;
}

/** An expression that reads other things in place of the columns of a slot. It does not reach into subqueries. */
export function substituted(expr: Expr, slot: number, valueOf: (index: number) => Expr): Expr {
  if (expr.kind === 'column') return expr.slot === slot ? retype(valueOf(expr.index), expr.type) : expr;
  return { ...expr, args: expr.args.map((arg) => substituted(arg, slot, valueOf)) };
}

/** A branch with its values converted to the types of its UNION. Text of another length is still the same column. */
function converted(binder: Binder, branch: Branch, slot: number, conversions: readonly Expr[]): Branch {
  const keepsText = (expr: Expr): boolean =>
    isCharacter(expr.type) && freeColumns(expr).every(({ type }) => isCharacter(type));
  return {
    ...branch,
    outputs: conversions.map((conversion, i) =>
      conversion.kind === 'column'
        ? retype(branch.outputs[i], conversion.type)
        : withValue(binder, branch.outputs[i], (held) => substituted(conversion, slot, () => held)),
    ),
    plain: conversions.map((conversion, i) =>
      conversion.kind === 'column' || keepsText(conversion) ? branch.plain[i] : undefined,
    ),
  };
}

/** Takes a query apart, given the types of its columns and the SELECTs that can be planned again. */
export function branchesOf(
  binder: Binder,
  query: QueryNode,
  types: readonly SqlType[],
  replans: ReadonlyMap<QueryNode, Replan>,
): Branch[] {
  if (query.kind === 'append')
    return query.inputs.flatMap((input) => branchesOf(binder, input, types, replans));
  if (query.kind === 'select') {
    const { source, slots, outputs, grouping, windows } = query;
    const replan = replans.get(query);
    if (replan && !grouping && !windows) {
      const plain = outputs.map((output) => (output.kind === 'column' ? output : undefined));
      return [{ source, slots, outputs, plain, replan }];
    }
    // What `convertColumns` makes. The source of a SELECT that was written is always a join.
    if (source.kind === 'rows')
      return branchesOf(binder, source.query, types, replans).map((branch) =>
        converted(binder, branch, source.slot, outputs),
      );
  }
  const slot = binder.slot(types.length);
  const outputs = types.map((type, i) => column(type, slot, i));
  return [{ source: { kind: 'rows', slot, query }, slots: [slot], outputs, plain: [] }];
}

export function queryOf(branches: readonly Branch[]): QueryNode {
  const inputs = branches.map(({ source, slots, outputs }): QueryNode => ({
    kind: 'select',
    source,
    slots,
    outputs,
  }));
  return inputs.length === 1 ? inputs[0] : { kind: 'append', inputs };
}
