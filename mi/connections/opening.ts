import { apiCall } from '../core/api-call';
import { badArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { release } from '../core/handle';
import { MI_CONNECTION } from './connection';

/**
 * Opens a connection to the session that called the routine. It lasts until the calling statement ends.
 * In a routine, all three arguments are NULL.
 *
 * @group Connections
 */
export function mi_open(
  database: string | null,
  user: string | null,
  password: string | null,
): MI_CONNECTION | null {
  return apiCall('mi_open', null, () => {
    const routine = requireRoutine();
    if ((database ?? user ?? password ?? null) !== null)
      throw badArgument('db_name', 'in a routine, all three arguments are NULL.');
    return new MI_CONNECTION(routine.execution.connection, routine.database, routine.pool('PER_STMT_EXEC'));
  });
}

/**
 * Closes a connection, with its current statement and all that belongs to it.
 *
 * @group Connections
 */
export function mi_close(connection: MI_CONNECTION | null): number {
  return apiCall('mi_close', MI_ERROR, () => {
    release(connection, MI_CONNECTION);
    return MI_OK;
  });
}
