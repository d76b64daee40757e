import type { Connection } from '../../server/connection';
import { currentRoutine } from '../../server/routines/call-site';
import { MI_CONNECTION } from '../connections/connection';
import { live } from '../core/handle';

/** The session behind a connection argument, for which a routine may pass NULL. */
export function sessionOf(connection: MI_CONNECTION | null | undefined): Connection {
  const routine = currentRoutine();
  const omitted = connection === null || connection === undefined;
  return omitted && routine ? routine.execution.connection : live(connection, MI_CONNECTION).session;
}
