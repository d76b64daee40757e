import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { column } from '../plan/expr';
import type { QueryNode, QueryPlan, ResultColumn } from '../plan/query-plan';
import type { OrderItem, Query, QueryBody, SetOperation } from '../syntax/ast/queries';
import { INTEGER } from '../types/sql-type';
import type { Binder } from './binder';
import { queryScope } from './common-tables';
import { distinctRows } from './distinct';
import { convertColumns } from './projection';
import type { Scope } from './scope';
import { bindSelect, ordinalOf, type Rows } from './select';
import { unifyOrText } from './unification';
import { sortKey } from './windows';

function bindSetOperation(binder: Binder, node: SetOperation, scope: Scope): Rows {
  const { kind, at } = node;
  // A chain of one kind of UNION is one operation, however long it is.
  const operands = [node.right];
  let rest = node.left;
  for (; kind.startsWith('union') && rest.kind === kind; rest = rest.left) operands.push(rest.right);
  const sides = [rest, ...operands.reverse()].map((side) =>
    side.kind === 'select' ? bindSelect(binder, side, [], scope, true) : bindBody(binder, side, scope),
  );

  if (sides.some((side) => side.columns.length !== sides[0].columns.length))
    throw sqlError('SET_OPERATION_COUNT_MISMATCH', { at });
  const columns = sides[0].columns.map(({ name }, i): ResultColumn => {
    const common = unifyOrText(
      binder,
      sides.map((side) => column(side.columns[i].type, 0, i)),
    );
    if (!common) throw sqlError('SET_OPERATION_TYPE_MISMATCH', { at });
    return { name, type: common.type };
  });
  const types = columns.map(({ type }) => type);
  const inputs = sides.map((side) => convertColumns(binder, side, types));
  if (kind === 'union-all') return { columns, node: { kind: 'append', inputs } };
  const orders = types.map((type) => binder.order(type, 'distinct'));
  if (kind === 'union') return { columns, node: distinctRows({ kind: 'append', inputs }, orders) };
  return { columns, node: { kind, left: inputs[0], right: inputs[1], orders } };
}

/** Sorts a result that has no tables of its own to name: only its columns' numbers and names will do. */
function sortResult(binder: Binder, { columns, node }: Rows, orderBy: readonly OrderItem[]): Rows {
  if (orderBy.length === 0) return { columns, node };
  const keys = orderBy.map((item) => {
    const { expression } = item;
    const index =
      ordinalOf(expression, columns.length) ??
      columns.findIndex(({ name }) => expression.kind === 'name' && name === expression.path.at(-1));
    if (index < 0) throw sqlError('ORDER_BY_NOT_SELECTED', { at: expression.at });
    return sortKey(binder, columns[index].type, index, item);
  });
  return { columns, node: { kind: 'sort', input: node, keys, width: columns.length } };
}

function bindBody(binder: Binder, body: QueryBody, scope: Scope, orderBy: readonly OrderItem[] = []): Rows {
  if (body.kind === 'query') return sortResult(binder, bindQuery(binder, body, scope), orderBy);
  return binder.inQuery(() =>
    body.kind === 'select'
      ? bindSelect(binder, body, orderBy, scope, false)
      : sortResult(binder, bindSetOperation(binder, body, scope), orderBy),
  );
}

export function bindQuery(binder: Binder, query: Query, parent: Scope | undefined): QueryPlan {
  checkLimit('keys', query.orderBy.length);
  const scope = queryScope(query.with, parent);
  const { columns, node: input } = bindBody(binder, query.body, scope, query.orderBy);
  const [skip, first] = [query.skip, query.first].map(
    (count) => count && binder.convert(binder.expression(count), INTEGER),
  );
  const node: QueryNode = skip || first ? { kind: 'limit', input, skip, first } : input;
  return { columns, node, outer: scope.chain()[query.with.length].outer };
}
