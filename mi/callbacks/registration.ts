import { sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { CLIENT_MEMORY, requireRoutine } from '../core/context';
import { expectHandle, live, type Handle } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { MI_ERROR_DESC, printReport } from '../errors/error-desc';
import {
  MI_CALLBACK_HANDLE,
  MI_TRANSITION_DESC,
  type MI_CALLBACK_FUNC,
  type MI_CALLBACK_STATUS,
  type MI_EVENT_TYPE,
  type MI_TRANSITION_TYPE,
  type Registration,
} from './callback';
import * as constants from './constants';
import { callbacksOf, CLIENT_CALLBACKS, watchWarnings } from './exceptions';
import { Transitions } from './transitions';

type Request = Omit<Registration, 'lists'>;

const CLIENT_EVENTS = [
  constants.MI_Exception,
  constants.MI_Client_Library_Error,
  constants.MI_Xact_State_Change,
  constants.MI_All_Events,
];

/** What an event is to whoever asks for it. */
function eventMeant(event: MI_EVENT_TYPE): MI_EVENT_TYPE {
  integerArgument(event, 'event_type', constants.MI_Exception, constants.MI_All_Events);
  return currentRoutine() && event === constants.MI_Xact_State_Change ? constants.MI_EVENT_END_XACT : event;
}

function transactionState({ database, execution }: RoutineInstance): number {
  if (!database.logged) return constants.MI_NO_XACT;
  return execution.connection.transaction.explicit ? constants.MI_EXPLICIT_XACT : constants.MI_IMPLICIT_XACT;
}

function registerInRoutine(
  routine: RoutineInstance,
  connection: MI_CONNECTION | undefined,
  request: Request,
): MI_CALLBACK_HANDLE {
  const session = routine.execution.connection;
  const { event } = request;
  if (event === constants.MI_Client_Library_Error)
    throw badArgument('event_type', 'only a client has that event.');
  if (event === constants.MI_Exception || event === constants.MI_All_Events) {
    watchWarnings(session);
    const lists = [callbacksOf(routine), ...(connection ? [connection.callbacks] : [])];
    return new MI_CALLBACK_HANDLE({ ...request, lists }, connection?.contents ?? routine.pool('PER_ROUTINE'));
  }
  if (event === constants.MI_EVENT_END_XACT && transactionState(routine) === constants.MI_NO_XACT)
    throw sqlError('END_XACT_OUTSIDE_TRANSACTION');
  const { callbacks, pool } = Transitions.of(session);
  return new MI_CALLBACK_HANDLE({ ...request, lists: [callbacks] }, pool);
}

function registered(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  given: MI_CALLBACK_HANDLE | null,
): MI_CALLBACK_HANDLE {
  if (connection !== null) live(connection, MI_CONNECTION);
  const handle = expectHandle(given, MI_CALLBACK_HANDLE);
  if (handle.ending) throw badArgument('handle', 'that callback is no longer registered.');
  if (handle.registration.event !== eventMeant(event))
    throw badArgument('event_type', 'the callback is registered for another event.');
  return handle;
}

/**
 * Registers a callback. One for exceptions lasts until its connection closes or, with no connection, for this call
 * of the routine. In a routine, one for a transition takes no connection, and fires once.
 *
 * @param userData - Any value. It is the callback's last argument.
 * @param parent - Has to be NULL.
 * @group Callbacks
 */
export function mi_register_callback<
  Data extends MI_ERROR_DESC | MI_TRANSITION_DESC = MI_ERROR_DESC & MI_TRANSITION_DESC,
  User = unknown,
>(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  callback: MI_CALLBACK_FUNC<Data, User> | null,
  userData?: User,
  parent?: MI_CALLBACK_HANDLE | null,
): MI_CALLBACK_HANDLE | null {
  return apiCall('mi_register_callback', null, () => {
    const open = connection === null ? undefined : live(connection, MI_CONNECTION);
    if (typeof required(callback, 'cback_func') !== 'function')
      throw badArgument('cback_func', 'it has to be a function.');
    if (parent) throw badArgument('parent', 'it has to be NULL.');
    const request = {
      event: eventMeant(event),
      run: callback as MI_CALLBACK_FUNC<Handle>,
      userData: userData ?? null,
    };
    const routine = currentRoutine();
    if (routine && open && !CLIENT_EVENTS.includes(event))
      throw badArgument('conn', 'for this event, it has to be NULL.');
    if (!routine && !CLIENT_EVENTS.includes(event))
      throw badArgument('event_type', 'only a routine has that event.');
    const handle = routine
      ? registerInRoutine(routine, open, request)
      : new MI_CALLBACK_HANDLE(
          { ...request, lists: [open?.callbacks ?? CLIENT_CALLBACKS] },
          open?.contents ?? CLIENT_MEMORY,
        );
    handle.connection = open;
    return handle;
  });
}

/**
 * Ends a callback's registration.
 *
 * @group Callbacks
 */
export function mi_unregister_callback(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  handle: MI_CALLBACK_HANDLE | null,
): number {
  return apiCall('mi_unregister_callback', MI_ERROR, () => {
    registered(connection, event, handle).free('mi_unregister_callback');
    return MI_OK;
  });
}

/**
 * Lets a disabled callback run again.
 *
 * @group Callbacks
 */
export function mi_enable_callback(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  handle: MI_CALLBACK_HANDLE | null,
): number {
  return apiCall('mi_enable_callback', MI_ERROR, () => {
    registered(connection, event, handle).enabled = true;
    return MI_OK;
  });
}

/**
 * Keeps a callback from running, and leaves it registered.
 *
 * @group Callbacks
 */
export function mi_disable_callback(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  handle: MI_CALLBACK_HANDLE | null,
): number {
  return apiCall('mi_disable_callback', MI_ERROR, () => {
    registered(connection, event, handle).enabled = false;
    return MI_OK;
  });
}

/**
 * Gets the function and the user data that a callback was registered with.
 *
 * @group Callbacks
 */
export function mi_retrieve_callback<User>(
  connection: MI_CONNECTION | null,
  event: MI_EVENT_TYPE,
  handle: MI_CALLBACK_HANDLE | null,
  callback?: Ref<MI_CALLBACK_FUNC> | null,
  userData?: Ref<User> | null,
): number {
  return apiCall('mi_retrieve_callback', MI_ERROR, () => {
    const { registration } = registered(connection, event, handle);
    put(callback, registration.run);
    put(userData, registration.userData as User);
    return MI_OK;
  });
}

/**
 * What a client does with an event that it has no callback for: it prints a warning or an error on standard error.
 *
 * @group Callbacks
 */
export function mi_default_callback(
  _event: MI_EVENT_TYPE,
  _connection: MI_CONNECTION | null,
  data: MI_ERROR_DESC | MI_TRANSITION_DESC | null,
  _userData?: unknown,
): MI_CALLBACK_STATUS {
  return apiCall('mi_default_callback', constants.MI_CB_CONTINUE, () => {
    if (!(data instanceof MI_TRANSITION_DESC)) printReport(live(data, MI_ERROR_DESC).report);
    return constants.MI_CB_CONTINUE;
  });
}

/**
 * How the statement, transaction or session of an event is ending.
 *
 * @group Callbacks
 */
export function mi_transition_type(transition: MI_TRANSITION_DESC | null): MI_TRANSITION_TYPE {
  return apiCall('mi_transition_type', MI_ERROR, () => live(transition, MI_TRANSITION_DESC).type);
}

/**
 * What kind of transaction the routine is in. The connection may be left out.
 *
 * @returns `MI_NO_XACT`, `MI_IMPLICIT_XACT` or `MI_EXPLICIT_XACT`.
 * @group Callbacks
 */
export function mi_transaction_state(connection?: MI_CONNECTION | null): number {
  return apiCall('mi_transaction_state', MI_ERROR, () => {
    if (connection) live(connection, MI_CONNECTION);
    return transactionState(requireRoutine());
  });
}
