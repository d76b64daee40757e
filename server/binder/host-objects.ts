import { thrownFault } from '../errors/routine-fault';
import { isProgrammingError, sqlError } from '../errors/sql-errors';
import { strict, type Expr } from '../plan/expr';
import { representation, type SqlType } from '../types/sql-type';
import type { Value } from '../values/value';
import type { Binder } from './binder';

/** An opaque type whose values JavaScript has a form of its own for. */
export interface HostType {
  encode(value: unknown): Uint8Array;
  decode(bytes: Uint8Array): unknown;
}

export type HostTypes = ReadonlyMap<string, HostType>;

/** The JavaScript object that each parameter was made from. Only its place says whether it is a row or an opaque value. */
export const HOST_OBJECTS = new WeakMap<object, object>();

function encoded(type: HostType, name: string, value: Value): Uint8Array {
  const object = HOST_OBJECTS.get(value as object);
  let cause = 'The parameter is not an object.';
  try {
    if (object) {
      // An encoder that is given the wrong shape tends to store NaN or zero without a word.
      const bytes = type.encode(object);
      const missing = Object.keys(type.decode(bytes) ?? {}).find((key) => !(key in object));
      if (missing === undefined) return bytes;
      cause = `The parameter has no ${missing}.`;
    }
  } catch (error) {
    if (isProgrammingError(error))
      throw thrownFault(
        `The encode or decode of ${name}`,
        error,
        'It was given an object that is a parameter.',
      );
    cause = `The parameter could not be encoded: ${(error as Partial<Error> | null)?.message ?? String(error)}`;
  }
  throw sqlError('NO_CAST', { names: ['a JavaScript object', name], detail: cause });
}

/** An object that is passed where such a type is wanted is a value of that type. */
export function convertHostObject(binder: Binder, expr: Expr, to: SqlType): Expr | undefined {
  const target = representation(to);
  if (
    expr.kind !== 'parameter' ||
    target.kind !== 'opaque' ||
    !['row', 'list', 'pointer'].includes(expr.type.kind)
  )
    return undefined;
  const type = binder.connection.engine.hostTypes.get(target.name);
  return type && strict('cast', to, [expr], (value: Value) => encoded(type, target.name, value));
}
