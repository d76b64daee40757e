import { MemoryPool } from '../../server/memory/memory-pool';
import { currentRoutine, runAs } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import type { MI_CONNECTION } from '../connections/connection';
import type { MI_PARAMETER_INFO } from '../connections/defaults';
import type { Handle } from '../core/handle';
import type { MI_CALLBACK_HANDLE, MI_EVENT_TYPE } from './callback';
import { MI_All_Events, MI_CB_EXC_HANDLED } from './constants';

/** The callback that is running, and as which routine. */
let running: { readonly event: MI_EVENT_TYPE; readonly routine: RoutineInstance | undefined } | undefined;

const CLIENT = {};
const settings = new WeakMap<object, Required<MI_PARAMETER_INFO>>();

/** What `mi_set_parameter_info` has set: for the running routine's session, or for the client. */
export function parameters(): Required<MI_PARAMETER_INFO> {
  const owner = currentRoutine()?.execution.connection ?? CLIENT;
  let own = settings.get(owner);
  if (!own) settings.set(owner, (own = { callbacks_enabled: 1, pointer_checks_enabled: 1 }));
  return own;
}

/** The event whose callback is making the present API call. A routine that the callback calls is not part of it. */
export function currentEvent(): MI_EVENT_TYPE | undefined {
  return running && running.routine === currentRoutine() ? running.event : undefined;
}

/** The enabled callbacks for an event, oldest first. */
export function listeners(
  list: Iterable<MI_CALLBACK_HANDLE> | undefined,
  event: MI_EVENT_TYPE,
): MI_CALLBACK_HANDLE[] {
  if (!list || parameters().callbacks_enabled === 0) return [];
  return [...list].filter(
    ({ enabled, registration }) =>
      enabled && (registration.event === event || registration.event === MI_All_Events),
  );
}

/**
 * Runs a callback as the current routine or client, and says whether it handled the event.
 *
 * @param describe - Makes the event's data, which ends when the callback returns.
 */
export function runCallback(
  { registration }: MI_CALLBACK_HANDLE,
  event: MI_EVENT_TYPE,
  connection: MI_CONNECTION | undefined,
  describe: (pool: MemoryPool) => Handle,
): boolean {
  const routine = currentRoutine();
  const pool = new MemoryPool('PER_ROUTINE');
  const outer = running;
  running = { event, routine };
  try {
    return (
      runAs(routine, () =>
        registration.run(event, connection ?? null, describe(pool), registration.userData),
      ) === MI_CB_EXC_HANDLED
    );
  } finally {
    running = outer;
    pool.end('when its callback returned');
  }
}
