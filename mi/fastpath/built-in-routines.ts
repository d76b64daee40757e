import type { Binder } from '../../server/binder/binder';
import { bindNamedCall } from '../../server/binder/calls';
import { signatureOf, type Routine } from '../../server/catalog/routines';
import type { Engine } from '../../server/engine';
import { CODES } from '../../server/errors/messages';
import { isCatchable } from '../../server/errors/sql-errors';
import { varies, type Expr, type RoutineCall } from '../../server/plan/expr';
import { singleRow } from '../../server/plan/query-plan';
import type { RoutineBody } from '../../server/routines/routine-instance';
import { queryPlan, type Plan } from '../../server/statements/plan';
import { isTemporal, type SqlType } from '../../server/types/sql-type';
import { Datetime } from '../../server/values/datetime';
import { Interval } from '../../server/values/interval';
import { qualifierOf } from '../../server/values/qualifier';
import type { Value } from '../../server/values/value';

/** What a function descriptor calls. */
export interface Callee extends RoutineCall {
  /** Callers pass a length and a precision to any cast, since they need not know which kind they have. */
  readonly isCast?: boolean;
}

interface BuiltIn {
  readonly name: string;
  readonly params: readonly SqlType[];
  readonly result: SqlType;
  readonly modifiers: Routine['modifiers'];
  readonly run: RoutineBody;
  readonly isCast?: boolean;
}

/** What "no such function" can be reported as. */
const UNRESOLVED: ReadonlySet<number> = new Set([CODES.BUILT_IN_ARGUMENT_COUNT, CODES.ROUTINE_NOT_RESOLVED]);
/** Those that have been looked up, by signature. The first has the id -1. */
const BUILT_INS = new WeakMap<Engine, Map<string, Callee>>();

/** Makes a routine of something that has no entry in the catalog, so that the routine manager can call it. */
export function builtInCallee(
  binder: Binder,
  { name, params, result, modifiers, run, isCast }: BuiltIn,
): Callee {
  const { database, connection } = binder;
  const known = BUILT_INS.get(connection.engine) ?? new Map<string, Callee>();
  const key = `${database.name}:${signatureOf(name, [...params, result])}`;
  const routine: Routine = {
    id: known.get(key)?.routine.id ?? -1 - known.size,
    kind: 'function',
    name,
    owner: 'informix',
    dba: false,
    params: params.map((type) => ({ mode: 'in', type })),
    returns: [{ type: result }],
    modifiers,
    body: { language: 'builtin', run },
  };
  const callee = { routine, database, outputs: [], isCast };
  BUILT_INS.set(connection.engine, known.set(key, callee));
  return callee;
}

export function builtInById({ connection, database }: Binder, id: number): Callee | undefined {
  const known = [...(BUILT_INS.get(connection.engine)?.values() ?? [])];
  return known.find((callee) => callee.routine.id === id && callee.database === database);
}

/** A signature need not give a qualifier, so a built-in takes each DATETIME and INTERVAL with the one that it has. */
export function ownType(value: unknown, type: SqlType): SqlType {
  const fits = isTemporal(type) && value instanceof (type.kind === 'datetime' ? Datetime : Interval);
  return fits ? { kind: type.kind, qualifier: qualifierOf(value) } : type;
}

export function parameterOf(type: SqlType, index: number): Expr {
  return { kind: 'parameter', type, args: [], index };
}

function bindCall(binder: Binder, name: string, types: readonly SqlType[]): Expr {
  const args = types.map((type, index) => ({ expr: parameterOf(type, index) }));
  return bindNamedCall(binder, { name, prefer: 'only-function' }, args);
}

/** A built-in function or operator function, such as `length` or `plus`, that takes these types. */
export function builtInFunction(
  binder: Binder,
  name: string,
  params: readonly SqlType[],
): Callee | undefined {
  let call: Expr;
  try {
    call = bindCall(binder, name, params);
  } catch (error) {
    if (isCatchable(error) && UNRESOLVED.has(error.sqlcode)) return undefined;
    throw error;
  }
  if (call.kind === 'routine' && call.call.routine.name === name) return undefined;
  const plan = (each: Binder): Plan => {
    const expr = bindCall(each, name, each.parameterTypes);
    return queryPlan([{ name, type: expr.type }], singleRow([expr]));
  };
  const run: RoutineBody = (values, { execution: { connection }, database }): Value =>
    connection
      .cached(plan, () => connection.prepare({ kind: 'internal', plan }, { origin: 'server', database }))
      .execute({ values, types: params.map((type, i) => ownType(values[i], type)) })
      .rest()[0][0];
  const isStrict = call.kind === 'compare' || (call.kind === 'apply' && call.strict);
  const modifiers = { variant: varies(call), handlesnulls: !isStrict };
  return builtInCallee(binder, { name, params, result: call.type, modifiers, run });
}
