import type { Placed, Sequence } from '../catalog/relations';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import { someNode, type Expr } from '../plan/expr';
import type { Name } from '../syntax/ast/expressions';
import { INT8 } from '../types/sql-type';
import type { Binder } from './binder';
import { authorize, followName } from './relations';
import type { Scope } from './scope';
import { fromSession } from './session-values';

function advance({ engine }: Connection, { database, relation }: Placed<Sequence>): bigint {
  const { id, name, start, increment, min, max, cycle } = relation;
  let value = database.sequences.get(id) ?? start;
  if (value > max || value < min) {
    if (!cycle) throw sqlError(value > max ? 'SEQUENCE_ABOVE_MAXVALUE' : 'SEQUENCE_BELOW_MINVALUE', name);
    value = increment > 0n ? min : max;
  }
  database.sequences.set(id, value + increment);
  database.advancedSequences.add(id);
  engine.journal?.noteChange();
  return value;
}

/** NEXTVAL reads as CURRVAL does. The sequence is advanced before the row, once, however often it is named. */
export function bindSequenceValue(binder: Binder, { path, database, at }: Name, scope: Scope): Expr {
  const [field, name, owner] = path.toReversed();
  const found = followName(binder, { name, owner, database, at });
  if (found?.relation.kind !== 'sequence') throw sqlError('SEQUENCE_NOT_FOUND', name);
  const sequence = { database: found.database, relation: found.relation };
  authorize(binder, sequence, 'select');
  const isBarred = scope.chain().some(({ clause }) => clause === 'where' || clause === 'aggregate');
  if (!scope.advances || isBarred) throw sqlError('MISPLACED_SEQUENCE');
  const key = `${sequence.database.name}:${sequence.relation.id}`;
  if (field === 'nextval') {
    const step = (connection: Connection): null => (
      connection.sequenceValues.set(key, advance(connection, sequence)),
      null
    );
    scope.advances.set(
      key,
      fromSession(`advance ${key}`, INT8, (run) => step(run.connection), true),
    );
  }
  const current = ({ sequenceValues }: Connection): bigint => {
    const value = sequenceValues.get(key);
    if (value === undefined) throw sqlError('CURRVAL_UNDEFINED', name);
    return value;
  };
  return fromSession(`currval ${key}`, INT8, (run) => current(run.connection), true);
}

/** A query that groups, sorts or combines its rows cannot number them from a sequence. */
export function refuseSequences(outputs: readonly Expr[]): void {
  const readsSequence = (node: Expr): boolean => node.kind === 'context' && node.name.startsWith('currval ');
  if (outputs.some((output) => someNode(output, readsSequence))) throw sqlError('MISPLACED_SEQUENCE');
}

/** Binds the values of one row, which may use sequences. */
export function withSequences<T extends { readonly expr: Expr }>(
  binder: Binder,
  scope: Scope,
  bind: () => T[],
): T[] {
  const advances = (scope.advances = new Map<string, Expr>());
  const values = bind();
  scope.advances = undefined;
  if (advances.size === 0) return values;
  const [first, ...rest] = values;
  let { expr } = first;
  for (const step of advances.values())
    expr = { kind: 'let', type: expr.type, slot: binder.slot(1), args: [step, expr] };
  return [{ ...first, expr }, ...rest];
}
