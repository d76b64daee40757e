import type { Connection, Warning } from '../../server/connection';
import { CODES } from '../../server/errors/messages';
import { NotEmulatedError } from '../../server/errors/not-emulated-error';
import { SqlError } from '../../server/errors/sql-error';
import { currentRoutine } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import type { MI_CONNECTION } from '../connections/connection';
import * as levels from '../errors/constants';
import {
  describeError,
  describeWarning,
  MI_ERROR_DESC,
  printReport,
  type Report,
} from '../errors/error-desc';
import {
  MI_TRANSITION_DESC,
  type MI_CALLBACK_HANDLE,
  type MI_EVENT_TYPE,
  type MI_TRANSITION_TYPE,
} from './callback';
import { MI_Client_Library_Error, MI_Exception, MI_Xact_State_Change } from './constants';
import { currentEvent, listeners, runCallback } from './running';

/** A client's callbacks that were registered with no connection. They serve connections that have none of their own. */
export const CLIENT_CALLBACKS = new Set<MI_CALLBACK_HANDLE>();

const routineCallbacks = new WeakMap<RoutineInstance, Set<MI_CALLBACK_HANDLE>>();

/** Every exception callback that a routine has registered at one call site, on any connection or none. */
export function callbacksOf(routine: RoutineInstance): Set<MI_CALLBACK_HANDLE> {
  let list = routineCallbacks.get(routine);
  if (!list) routineCallbacks.set(routine, (list = new Set()));
  return list;
}

/** The errors of a client that calls functions out of turn. The API's others are bad arguments. */
const USAGE_ERRORS = [
  CODES.INVALID_API_USAGE,
  CODES.CURSOR_NEEDS_PREPARED_SELECT,
  CODES.NO_ACTIVE_QUERY,
  CODES.COMMAND_NOT_COMPLETE,
  CODES.COMMAND_NOT_DML,
  CODES.NO_PARAMETER_INFO_FOR_SELECT,
  CODES.STATEMENT_NOT_OPEN,
  CODES.STATEMENT_STILL_OPEN,
  CODES.ILLEGAL_IN_CALLBACK,
];

function clientLevel(error: unknown): number {
  if (!(error instanceof SqlError)) return levels.MI_LIB_INTERR;
  if (error instanceof NotEmulatedError) return levels.MI_LIB_NOIMP;
  const { sqlcode, routines } = error;
  if (routines.length > 0) return levels.MI_EXCEPTION;
  if (sqlcode === CODES.CANNOT_CONNECT) return levels.MI_LIB_BADSERV;
  if (sqlcode === CODES.NO_CONNECTION) return levels.MI_LIB_DROPCONN;
  if (USAGE_ERRORS.includes(sqlcode)) return levels.MI_LIB_USAGE;
  return sqlcode <= -7400 && sqlcode > -7530 ? levels.MI_LIB_BADARG : levels.MI_EXCEPTION;
}

function candidates(
  event: MI_EVENT_TYPE,
  connection: MI_CONNECTION | undefined,
  toParent: boolean,
): MI_CALLBACK_HANDLE[] {
  const routine = currentRoutine();
  const own = listeners(connection?.callbacks, event);
  if (!routine) return own.length > 0 ? own : listeners(CLIENT_CALLBACKS, event);
  const registered = listeners(routineCallbacks.get(routine), event);
  // A function that takes no connection fails on whichever the routine has.
  return connection || toParent ? [...own, ...registered.filter((each) => !each.connection)] : registered;
}

function offer(
  callbacks: readonly MI_CALLBACK_HANDLE[],
  event: MI_EVENT_TYPE,
  connection: MI_CONNECTION | undefined,
  report: Report,
): boolean {
  return callbacks.some((callback) =>
    runCallback(
      callback,
      event,
      connection ?? callback.connection,
      (pool) => new MI_ERROR_DESC(report, pool),
    ),
  );
}

/** Offers an error of an API call to the routine's callbacks, and says whether one has handled it. */
export function offerToRoutine(
  error: SqlError,
  connection: MI_CONNECTION | undefined,
  toParent: boolean,
): boolean {
  if (currentEvent() === MI_Exception) return false;
  return (
    offer(
      candidates(MI_Exception, connection, toParent),
      MI_Exception,
      connection,
      describeError(error, levels.MI_EXCEPTION),
    ) && !toParent
  );
}

/** Tells a client's callbacks of an error. If it has none, the error is printed, unless it is about to be thrown. */
export function tellClient(error: unknown, connection: MI_CONNECTION | undefined, print: boolean): void {
  const level = clientLevel(error);
  const event = level === levels.MI_EXCEPTION ? MI_Exception : MI_Client_Library_Error;
  const described =
    error instanceof SqlError
      ? describeError(error, level)
      : { level, sqlcode: CODES.INTERNAL_API_ERROR, message: String(error) };
  // An error of the library has no standard state, even where the server's error of that number has one.
  const sqlstate = event === MI_Exception && 'sqlstate' in described ? described.sqlstate : 'IX000';
  const report = { ...described, sqlstate };
  const callbacks = currentEvent() === undefined ? candidates(event, connection, false) : [];
  if (callbacks.length > 0) offer(callbacks, event, connection, report);
  else if (print) printReport(report);
}

/** Something that happened during an API call, and that callbacks hear of when the call is over. */
type Notice = { readonly session: Connection } & (
  { readonly warning: Warning } | { readonly transition: MI_TRANSITION_TYPE }
);

export const notices: Notice[] = [];
export const calls = { depth: 0 };

export function notify(notice: Notice): void {
  if (calls.depth > 0) notices.push(notice);
}

/** Has a session's warnings offered to callbacks. */
export function watchWarnings(session: Connection): void {
  session.onWarning ??= (warning) => notify({ session, warning });
}

/** Delivers the notices from `first` on. A warning that is not handled is left for the callers of this routine. */
export function deliverNotices(first: number, connection: MI_CONNECTION | undefined): void {
  const routine = currentRoutine();
  for (const notice of notices.splice(first)) {
    const { session } = notice;
    const listening = session === connection?.session && currentEvent() === undefined;
    if ('transition' in notice) {
      if (routine) notify(notice);
      else if (listening) {
        for (const callback of candidates(MI_Xact_State_Change, connection, false)) {
          runCallback(
            callback,
            MI_Xact_State_Change,
            connection,
            (pool) => new MI_TRANSITION_DESC(notice.transition, pool),
          );
        }
      }
      continue;
    }
    const report = describeWarning(notice.warning);
    const callbacks = listening ? candidates(MI_Exception, connection, false) : [];
    const handled = offer(callbacks, MI_Exception, connection, report);
    if (handled && routine)
      session.warnings = session.warnings.filter((warning) => warning !== notice.warning);
    else if (routine) notify(notice);
    else if (listening && callbacks.length === 0) printReport(report);
  }
}
