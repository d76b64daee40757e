import type { Binder } from '../../server/binder/binder';
import { castKey, type Cast } from '../../server/catalog/routines';
import { column, someNode, varies } from '../../server/plan/expr';
import type { RoutineBody } from '../../server/routines/routine-instance';
import { DECIMAL, INTEGER, isCharacter, representation, type SqlType } from '../../server/types/sql-type';
import { signatureName } from '../../server/types/type-name';
import { castValue } from '../core/casts';
import { fparamOf } from '../fparam/fparam';
import { typeIdOf } from '../types/type-id';
import { builtInCallee, ownType, type Callee } from './built-in-routines';
import { castTarget } from './cast-targets';
import {
  MI_EXPLICIT_CAST,
  MI_IMPLICIT_CAST,
  MI_NO_CAST,
  MI_NOP_CAST,
  MI_SYSTEM_CAST,
  MI_UDR_CAST,
} from './constants';
import { matchTypes } from './lookup';

export interface FoundCast {
  readonly status: number;
  readonly callee?: Callee;
}

/** The cast's own function, if it takes and gives the datums of the cast's types as they are. */
function castFunction(binder: Binder, { from, to, function: name }: Cast): Callee | undefined {
  if (name === undefined) return undefined;
  const routine = matchTypes(binder, { name, reach: 'inherited', prefer: 'only-function' }, [from])?.routine;
  const holds = (type: SqlType): string => signatureName(representation(type));
  if (routine?.returns.length !== 1 || holds(routine.returns[0].type) !== holds(to)) return undefined;
  return { routine, database: binder.database, outputs: [], isCast: true };
}

/** A source that is only named, as CHAR or DECIMAL, must not cut the values that are passed as it. */
function widened(type: SqlType): SqlType {
  if (isCharacter(type)) return { kind: type.kind, length: null };
  return type.kind === 'decimal' && type.scale === null ? DECIMAL : type;
}

function castBody(source: SqlType, to: SqlType, isSystem: boolean): RoutineBody {
  return ([value, length, precision], instance) => {
    const [described] = fparamOf(instance).returnTypes;
    const target = isSystem
      ? castTarget(to, length as number | null, precision as number | null, described)
      : to;
    // A cast is prepared once for each object that stands for its target, and an identifier's is shared.
    return castValue(instance.execution.connection, value, ownType(value, source), typeIdOf(target).type);
  };
}

/** @param nameOf - Says which types count as one: an identifier has no length or precision to tell two apart. */
export function findCast(
  binder: Binder,
  from: SqlType,
  to: SqlType,
  nameOf: (type: SqlType) => string,
): FoundCast {
  if (nameOf(from) === nameOf(to)) return { status: MI_NOP_CAST };
  const expr = binder.tryConvert(column(from, 0, 0), to, 'explicit');
  if (!expr) return { status: MI_NO_CAST };
  const callsRoutine = someNode(expr, ({ kind }) => kind === 'routine');
  if (!callsRoutine && nameOf(representation(from)) === nameOf(representation(to)))
    return { status: MI_NOP_CAST };

  const declared = binder.database.casts.get(castKey(from, to), binder.transaction);
  const undeclared = callsRoutine ? MI_UDR_CAST : MI_SYSTEM_CAST;
  const status = declared ? (declared.implicit ? MI_IMPLICIT_CAST : MI_EXPLICIT_CAST) : undeclared;
  const isSystem = status === MI_SYSTEM_CAST;
  const source = widened(from);
  const callee =
    (declared && castFunction(binder, declared)) ??
    builtInCallee(binder, {
      name: 'cast',
      params: isSystem ? [source, INTEGER, INTEGER] : [source],
      result: to,
      modifiers: { handlesnulls: isSystem, variant: varies(expr) },
      run: castBody(source, to, isSystem),
      isCast: true,
    });
  return { status, callee };
}
