import { Binder } from '../../server/binder/binder';
import { databaseOf } from '../../server/binder/relations';
import { resolveRoutine, routinesNamed, type Lookup, type Match } from '../../server/binder/resolution';
import { specialize } from '../../server/binder/specialization';
import { resolveType } from '../../server/binder/types';
import type { Database } from '../../server/catalog/database';
import { isAllowed, onRoutine } from '../../server/catalog/privileges';
import type { Routine } from '../../server/catalog/routines';
import { isCatchable, sqlError } from '../../server/errors/sql-errors';
import { column } from '../../server/plan/expr';
import { SYSTEM_ROUTINES } from '../../server/routines/system-routines';
import type { RoutineReference } from '../../server/syntax/ast/routine-statements';
import type { SqlType } from '../../server/types/sql-type';
import type { MI_CONNECTION } from '../connections/connection';
import { badArgument } from '../core/arguments';
import { builtInById, builtInFunction, type Callee } from './built-in-routines';

type Kind = RoutineReference['routine'];

export function binderOf({ session, options }: MI_CONNECTION): Binder {
  return new Binder(session, options, [], undefined);
}

/** Resolves a routine for arguments that, being no literals, get no easier conversions than a column does. */
export function matchTypes(binder: Binder, lookup: Lookup, types: readonly SqlType[]): Match | undefined {
  return resolveRoutine(
    binder,
    lookup,
    types.map((type, i) => ({ expr: column(type, 0, i) })),
  );
}

/** Fastpath has no way to return several values. */
function calleeOf(routine: Routine | undefined, database: Database): Callee | undefined {
  return routine && routine.returns.length < 2 ? { routine, database, outputs: [] } : undefined;
}

/** Resolves as a call in SQL does: a user's routine that fits closely, then a built-in, then one that needs casts. */
export function findRoutine(
  binder: Binder,
  kind: Kind,
  named: Pick<Lookup, 'name' | 'owner' | 'database'>,
  types: readonly SqlType[],
): Callee | undefined {
  const lookup: Lookup = {
    ...named,
    prefer: kind === 'function' ? 'only-function' : kind === 'routine' ? 'function' : kind,
  };
  const close = matchTypes(binder, { ...lookup, reach: 'widened' }, types);
  const mayBeBuiltIn = !close && kind !== 'procedure' && (named.owner ?? 'informix') === 'informix';
  const builtIn = mayBeBuiltIn ? builtInFunction(binder, named.name, types) : undefined;
  if (builtIn) return builtIn;
  const match = close ?? matchTypes(binder, lookup, types);
  if (!match || (kind === 'procedure' && match.routine.kind !== kind)) return undefined;
  return calleeOf(specialize(binder, match), named.database ?? binder.database);
}

/** A signature is written just as DROP ROUTINE takes one, so that statement's grammar reads it. */
function parseSignature({ connection }: Binder, signature: string): RoutineReference {
  if (!signature.includes('(') || !signature.includes(')'))
    throw sqlError('SIGNATURE_LACKS_PARENTHESIS', { detail: `It is ${signature}.` });
  const hasKind = /^\s*(function|procedure)\s+[^\s(]/i.test(signature);
  try {
    const { node } = connection.parse(`DROP ${hasKind ? '' : 'ROUTINE '}${signature}`);
    if (node.kind === 'drop-routine' && !node.ifExists) return node.target;
  } catch (error) {
    if (!isCatchable(error)) throw error;
  }
  throw badArgument(
    'rout_sig',
    `${signature} is not of the form [function | procedure] [owner.]name(type, ...).`,
  );
}

export function findBySignature(binder: Binder, signature: string): Callee | undefined {
  const { routine: kind, name, params = [] } = parseSignature(binder, signature);
  const types = params.map((param) => resolveType(binder, param));
  return findRoutine(
    binder,
    kind,
    { name: name.name, owner: name.owner, database: databaseOf(binder, name) },
    types,
  );
}

export function findById(binder: Binder, id: number): Callee | undefined {
  if (id < 0) return builtInById(binder, id);
  const { database, authority } = binder;
  const routine = database.routinesWith('id', id).at(0) ?? SYSTEM_ROUTINES.find((each) => each.id === id);
  const allowed = routine && isAllowed(database, authority, 'execute', onRoutine(routine));
  return allowed ? calleeOf(routine, database) : undefined;
}

/** Refuses a routine that has been dropped since it was looked up. */
export function requireStillDefined(binder: Binder, { routine: { id, name }, database }: Callee): void {
  if (id >= 0 && !routinesNamed(binder, { name, database }).some((each) => each.id === id))
    throw sqlError('ROUTINE_NOT_RESOLVED', {
      names: name,
      detail: 'It has been dropped since its descriptor was made.',
    });
}
