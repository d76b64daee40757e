import { RoutineFault } from '../../server/errors/routine-fault';
import { SqlError } from '../../server/errors/sql-error';
import { isCatchable, sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import {
  MI_EVENT_COMMIT_ABORT,
  MI_EVENT_END_STMT,
  MI_EVENT_END_XACT,
  MI_EVENT_SAVEPOINT,
} from '../callbacks/constants';
import { calls, deliverNotices, notices, offerToRoutine, tellClient } from '../callbacks/exceptions';
import { currentEvent } from '../callbacks/running';
import { traceError } from '../tracing/session-trace';
import { CLEAN_UP_CALLS, cleanUp } from './clean-up';
import { call } from './context';
import { interception } from './interception';

/** Types the NULL of a function that fails only by raising, so that its callers need not check for it. */
export const NULL_IF_HANDLED = null as never;

/** The events that come before a commit. Their callbacks may do anything, and an error of theirs is a veto. */
const BEFORE_COMMIT: readonly (number | undefined)[] = [
  MI_EVENT_END_STMT,
  MI_EVENT_END_XACT,
  MI_EVENT_COMMIT_ABORT,
  MI_EVENT_SAVEPOINT,
];

/** What any other callback may not do: run SQL, raise, or register a callback. */
const BARRED_IN_CALLBACKS: ReadonlySet<string> = new Set([
  'mi_exec',
  'mi_prepare',
  'mi_exec_prepared_statement',
  'mi_open_prepared_statement',
  'mi_db_error_raise',
  'mi_register_callback',
]);

/** Returns if the call is to give its failure value, and otherwise throws. */
function fail(error: unknown): void {
  const { name, connection, toParent } = call;
  const routine = currentRoutine();
  if (!routine) {
    if (!(error instanceof RoutineFault)) tellClient(error, connection, isCatchable(error));
    if (!isCatchable(error)) throw error;
    return;
  }
  if (isCatchable(error) && !routine.pending) {
    if (offerToRoutine(error, connection, toParent)) return;
    // Only a deliberate error vetoes a commit.
    if (BEFORE_COMMIT.includes(currentEvent()) && name !== 'mi_db_error_raise') return;
  }
  throw error;
}

function attempt<T, F>(failure: F, work: () => T): T | F {
  const event = currentEvent();
  const first = notices.length;
  let result: T | F;
  calls.depth++;
  try {
    if (event !== undefined && !BEFORE_COMMIT.includes(event) && BARRED_IN_CALLBACKS.has(call.name))
      throw sqlError('ILLEGAL_IN_CALLBACK', call.name);
    result = interception.call ? interception.call(failure, work) : work();
  } catch (error) {
    calls.depth--;
    if (notices.length > first) deliverNotices(first, call.connection);
    fail(error);
    return failure;
  }
  calls.depth--;
  if (notices.length > first) deliverNotices(first, call.connection);
  return result;
}

/**
 * The one path of every API function. In a routine, an error that no callback handles ends the routine: the
 * call does not return, and neither does any later one but those that clean up. In a client, the call returns its
 * failure value.
 *
 * @param failure - What the function returns after a handled error.
 */
export function apiCall<T, const F>(name: string, failure: F, work: () => T): T | F {
  const routine = currentRoutine();
  if (routine?.pending && !CLEAN_UP_CALLS.has(name)) throw routine.pending;
  const { name: outerName, connection, toParent } = call;
  call.name = name;
  call.connection = undefined;
  call.toParent = false;
  try {
    return routine?.pending ? cleanUp(routine, failure, work) : attempt(failure, work);
  } catch (error) {
    if (routine && error instanceof SqlError && !routine.pending) {
      routine.pending = error;
      traceError(routine, error);
    }
    throw error;
  } finally {
    call.name = outerName;
    call.connection = connection;
    call.toParent = toParent;
  }
}
