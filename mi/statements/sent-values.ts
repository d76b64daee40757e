import type { Connection } from '../../server/connection';
import { isCharacter, LVARCHAR, representation, type SqlType } from '../../server/types/sql-type';
import type { Value } from '../../server/values/value';
import { badArgument } from '../core/arguments';
import { castValue } from '../core/casts';
import { datumArgument } from '../datums';

/** Copies in a datum that a caller sends. Character data may also be a string, as it is from a client. */
export function sentValue(datum: unknown, type: SqlType, session: Connection, argument: string): Value {
  const source = representation(type);
  if (typeof datum === 'string' && (isCharacter(source) || source.kind === 'text'))
    return isCharacter(source) && source.length === null
      ? datum
      : castValue(session, datum, LVARCHAR, source);
  return datumArgument(datum, type, session, argument);
}

/** Checks an array that may be NULL. */
export function arrayArgument<T>(
  given: readonly T[] | null | undefined,
  name: string,
  count: number,
): readonly T[] | undefined {
  if (given === null || given === undefined) return undefined;
  const isArray: boolean = Array.isArray(given);
  if (!isArray || given.length < count) throw badArgument(name, `it has to be an array of ${count}.`);
  return given;
}
