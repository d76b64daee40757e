import { sqlError } from '../errors/sql-errors';
import { column, sameExpr, strict, type Expr } from '../plan/expr';
import type { QueryPlan } from '../plan/query-plan';
import type { Expression } from '../syntax/ast/expressions';
import type { Query } from '../syntax/ast/queries';
import { BOOLEAN, isScalar, type RowType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Row } from '../values/value';
import type { Binder } from './binder';
import { collectionOf, withValue } from './composites';
import { bindComparison } from './operators';
import { isHashable } from './orders';
import { mapColumns } from './projection';
import { deepCopy } from './routine-calls';
import type { Scope } from './scope';

export function rowTypeOf({ columns }: Pick<QueryPlan, 'columns'>): RowType {
  return { kind: 'row', fields: columns.map(({ name, type }) => ({ name, type })) };
}

function oneColumn(plan: QueryPlan): QueryPlan {
  if (plan.columns.length !== 1) throw sqlError('SUBQUERY_NOT_ONE_COLUMN');
  return plan;
}

/** A subquery's memory ends with it, so the values that it has computed are copied out to the statement's. */
function bindOutlasting(binder: Binder, query: Query, scope: Scope): QueryPlan {
  const plan = binder.query(query, scope);
  const { node } = mapColumns(binder, plan, (values) =>
    values.map((value, i) => (plan.columns[i].source ? value : deepCopy(binder, value, 'PER_STMT_EXEC'))),
  );
  return { ...plan, node };
}

/** In `row` mode the value is the subquery's one row, or NULL. */
export function bindSubquery(
  binder: Binder,
  query: Query,
  scope: Scope,
  mode: 'value' | 'row' | 'exists',
): Expr {
  const plan = mode === 'exists' ? binder.query(query, scope) : bindOutlasting(binder, query, scope);
  const type =
    mode === 'exists' ? BOOLEAN : mode === 'row' ? rowTypeOf(plan) : oneColumn(plan).columns[0].type;
  return { kind: 'subquery', type, mode, query: plan.node, args: plan.outer };
}

export function bindCollectionQuery(
  binder: Binder,
  node: Extract<Expression, { kind: 'collection-query' }>,
  scope: Scope,
): Expr {
  const plan = bindOutlasting(binder, node.query, scope);
  const type = {
    kind: 'multiset',
    element: node.item ? oneColumn(plan).columns[0].type : rowTypeOf(plan),
  } as const;
  const rows: Expr = { kind: 'subquery', type, mode: 'rows', query: plan.node, args: plan.outer };
  return collectionOf(
    binder,
    type,
    node.item ? strict('items', type, [rows], (all: Row[]) => all.map(([item]) => item)) : rows,
  );
}

export function bindQuantified(
  binder: Binder,
  node: Extract<Expression, { kind: 'quantified' }>,
  scope: Scope,
): Expr {
  const operand = binder.expression(node.operand, scope);
  const plan = oneColumn(bindOutlasting(binder, node.query, scope));
  const [{ type }] = plan.columns;
  if (node.operator === '=' && node.quantifier === 'any' && !isHashable(binder, type)) {
    throw sqlError('NOT_IMPLEMENTED', {
      detail: `Informix hashes the rows of an IN subquery, and ${typeName(type)} is CANNOTHASH. Use EXISTS.`,
    });
  }
  const slot = binder.slot(1);
  return withValue(binder, operand, (held) => {
    const test = bindComparison(binder, node.operator, held, column(type, slot, 0));
    return {
      kind: 'quantified',
      type: BOOLEAN,
      all: node.quantifier === 'all',
      slot,
      query: plan.node,
      args: [test, ...plan.outer],
    };
  });
}

/** A list whose items all compare with the operand in one type is hashed. Any other is a chain of ORs. */
export function bindInList(binder: Binder, operand: Expr, items: readonly Expr[]): Expr {
  return withValue(binder, operand, (held) => {
    const tests = items.map((item) => bindComparison(binder, '=', held, item));
    const [first] = tests;
    const isAlike = (test: Expr): boolean =>
      test.kind === 'compare' &&
      test.args[0].type.kind === first.args[0].type.kind &&
      sameExpr(test.args[0], first.args[0]);
    if (first.kind !== 'compare' || !isScalar(first.args[0].type) || !tests.every(isAlike)) {
      return { kind: 'or', type: BOOLEAN, args: tests };
    }
    return {
      kind: 'in',
      type: BOOLEAN,
      order: first.order,
      args: [first.args[0], ...tests.map(({ args }) => args[1])],
    };
  });
}
