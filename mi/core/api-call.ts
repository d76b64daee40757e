import { SqlError } from '../../server/errors/sql-error';
import { isCatchable } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import { call } from './context';

/** Types the NULL of a function that fails only by raising, so that its callers need not check for it. */
export const NULL_IF_HANDLED = null as never;

function failed(error: unknown): void {
  const routine = currentRoutine();
  if (!routine && isCatchable(error)) throw error;
  if (routine && error instanceof SqlError) routine.pending ??= error;
  throw error;
}

/**
 * The one path of every API function. In a routine, an error that no callback handles ends the routine: the
 * call does not return, and neither does any later one.
 *
 * @param failure - What the function returns after a handled error.
 */
export function apiCall<T, const F>(name: string, failure: F, work: () => T): T | F {
  const pending = currentRoutine()?.pending;
  if (pending) throw pending;
  const { name: outerName, connection: outerConnection } = call;
  call.name = name;
  call.connection = undefined;
  try {
    return work();
  } catch (error) {
    failed(error);
    return failure;
  } finally {
    call.name = outerName;
    call.connection = outerConnection;
  }
}
