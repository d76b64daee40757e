import { sqlError } from '../errors/sql-errors';
import { column, type Expr } from '../plan/expr';
import type { Expression } from '../syntax/ast/expressions';
import { isAggregate } from './aggregates';
import type { Binder } from './binder';
import { bindFullCall } from './calls';
import { fieldOf } from './composites';
import { withDeepCopy } from './routine-calls';
import type { Scope } from './scope';
import { withSequences } from './sequences';
import { bindSubquery } from './subqueries';

/** The fields of a row as separate values. The first evaluates the row, and the rest read it. */
function spread(binder: Binder, row: Expr): Expr[] {
  const { type } = row;
  if (type.kind !== 'row') return [row];
  const slot = binder.slot(1);
  const fields = type.fields.map((_, i) => fieldOf(column(type, slot, 0), type, i));
  return fields.with(0, { kind: 'let', type: fields[0].type, slot, args: [row, fields[0]] });
}

function bindOne(binder: Binder, node: Expression, scope: Scope): Expr[] {
  if (node.kind === 'subquery') return spread(binder, bindSubquery(binder, node.query, scope, 'row'));
  if (node.kind !== 'call' || node.over || isAggregate(binder, node)) return [binder.expression(node, scope)];
  const call = bindFullCall(binder, node, scope, 'only-function');
  if (call.kind !== 'routine') return [call];
  return call.call.routine.returns.length > 1 ? spread(binder, call) : [withDeepCopy(binder, call)];
}

/**
 * Binds a list of values, in which a subquery or a function may stand for several. They have to be evaluated
 * in order.
 */
export function bindValues(
  binder: Binder,
  nodes: readonly Expression[],
  scope: Scope,
  count: number,
): Expr[] {
  const several = nodes.length < count;
  const values = withSequences(binder, scope, () =>
    nodes
      .flatMap((node) => (several ? bindOne(binder, node, scope) : [binder.expression(node, scope)]))
      .map((expr) => ({ expr })),
  );
  const [only] = nodes;
  if (nodes.length === 1 && only.kind === 'call' && values.length !== count) {
    throw sqlError(values.length > count ? 'TOO_MANY_VALUES' : 'TOO_FEW_VALUES', {
      names: only.name.name,
      at: only.at,
    });
  }
  return values.map(({ expr }) => expr);
}
