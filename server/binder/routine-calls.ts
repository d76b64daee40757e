import type { Parameter, Routine } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import type { Duration } from '../memory/memory-pool';
import { column, constant, retype, type Expr, type Output, type RoutineExpr } from '../plan/expr';
import { parseTypeReference } from '../syntax/parse';
import {
  DECIMAL,
  isCharacter,
  isDecimal,
  isTemporal,
  NULL,
  representation,
  type SqlType,
  type TemporalType,
} from '../types/sql-type';
import type { Binder } from './binder';
import { resolveRoutine, type Lookup, type Match } from './resolution';
import { specialize } from './specialization';

/** The support functions whose results the server does not pass to deepcopy(). */
const COPIERS: ReadonlySet<string> = new Set(['deepcopy', 'assign']);

/** A routine that returns several values has them as the fields of a row. */
function resultType({ returns }: Routine): SqlType {
  if (returns.length < 2) return returns.at(0)?.type ?? NULL;
  return { kind: 'row', fields: returns.map(({ type, name }) => ({ name: name ?? '', type })) };
}

function passArgument(binder: Binder, expr: Expr, type: SqlType): Expr {
  const converted = binder.tryConvert(expr, type);
  if (converted) return converted;
  // A distinct type inherits the routines of its source.
  return expr.type.kind === 'distinct'
    ? passArgument(binder, retype(expr, expr.type.source), type)
    : binder.convert(expr, type);
}

/** The parser gives every DATETIME or INTERVAL that is written without a qualifier one and the same. */
function isUnqualified({ kind, qualifier }: TemporalType): boolean {
  const bare = parseTypeReference(kind, 'signature');
  return bare.kind === 'scalar' && isTemporal(bare.type) && bare.type.qualifier === qualifier;
}

/** An external routine's parameter takes from its argument the length, scale or qualifier that it leaves open. */
function argumentType(routine: Routine, { type, mode }: Parameter, given: Expr | undefined): SqlType {
  if (!given || mode !== 'in' || routine.body.language !== 'c') return type;
  const own = representation(given.type);
  if (isTemporal(type)) return own.kind === type.kind && isUnqualified(type) ? own : type;
  if (type === DECIMAL && isDecimal(own))
    return { kind: 'decimal', precision: own.precision, scale: own.scale };
  return isCharacter(type) && type.length === null && isCharacter(own)
    ? { kind: type.kind, length: own.length }
    : type;
}

function bindOutput(binder: Binder, given: Expr | undefined, param: Parameter, argument: number): Output[] {
  if (param.mode === 'in' || !given) return [];
  const isLocal = given.kind === 'column' && given.label === '#';
  if (!isLocal && given.kind !== 'variable') {
    // A client passes a placeholder, and has no way to read it back but the routine's own result.
    if (given.kind === 'parameter') return [];
    throw sqlError('OUT_ARGUMENT_NOT_VARIABLE');
  }
  const slot = binder.slot(1);
  const value = binder.convert(column(param.type, slot, 0), given.type);
  return [
    {
      argument,
      slot,
      value,
      target: given.kind === 'variable' ? { variable: given.name } : { slot: given.slot },
    },
  ];
}

/** The call of a resolved routine, with its arguments cast and its defaults filled in. */
export function callOf(binder: Binder, match: Match, database = binder.database): RoutineExpr {
  const { args } = match;
  const routine = specialize(binder, match);
  const outputs = routine.params.flatMap((param, i) => bindOutput(binder, args[i], param, i));
  const argumentTypes = routine.params.map((param, i) => argumentType(routine, param, args[i]));
  const passed = routine.params.map((param, i) => {
    const given = args[i];
    const isLocal = given?.kind === 'column' && given.label === '#';
    if (isLocal && param.mode === 'in')
      throw sqlError('OUT_ARGUMENT_NOT_VARIABLE', {
        detail: `Parameter ${i + 1} of ${routine.name} is not OUT.`,
      });
    if (param.mode === 'out' || isLocal) return constant(param.type, null);
    // An open DECIMAL or character type already holds any value as it is.
    if (given) return passArgument(binder, given, isTemporal(param.type) ? argumentTypes[i] : param.type);
    return binder.defaultValue(param.default, param.type);
  });
  return {
    kind: 'routine',
    type: resultType(routine),
    args: passed,
    call: { routine, database, outputs, argumentTypes },
  };
}

/** Has the type's deepcopy(), if there is one, copy an external routine's result to memory that outlasts the call. */
export function withDeepCopy(binder: Binder, call: RoutineExpr): Expr {
  const { routine } = call.call;
  if (routine.body.language !== 'c' || COPIERS.has(routine.name)) return call;
  return deepCopy(binder, call, 'PER_COMMAND');
}

/** A value as its type's deepcopy() copies it to memory of a duration, or as it is if the type has none. */
export function deepCopy(binder: Binder, value: Expr, duration: Duration): Expr {
  const copy = representation(value.type).kind === 'opaque' && supportCall(binder, 'deepcopy', [value]);
  return copy ? { ...copy, type: value.type, call: { ...copy.call, duration } } : value;
}

export function findCall(binder: Binder, lookup: Lookup, args: readonly Expr[]): RoutineExpr | undefined {
  const match = resolveRoutine(
    binder,
    lookup,
    args.map((expr) => ({ expr })),
  );
  return match && callOf(binder, match, lookup.database);
}

/** A call of one of a type's own support functions: no cast makes another type's do. */
export function supportCall(binder: Binder, name: string, args: readonly Expr[]): RoutineExpr | undefined {
  return findCall(binder, { name, reach: 'inherited' }, args);
}
