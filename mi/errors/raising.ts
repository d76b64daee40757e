import { SqlError } from '../../server/errors/sql-error';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { MI_EXCEPTION, MI_FATAL, MI_MESSAGE } from './constants';

/**
 * Raises an error or a warning. `MI_EXCEPTION` does not return: the routine ends, and its caller gets error -937
 * with state U0001. `MI_MESSAGE` adds a warning with state 01U01, and returns.
 *
 * @group Errors
 */
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  type: number,
  message: string | null,
): number {
  return apiCall('mi_db_error_raise', MI_ERROR, () => {
    const session =
      connection === null ? requireRoutine().execution.connection : live(connection, MI_CONNECTION).session;
    const text = textArgument(message, 'msg');
    if (type === MI_EXCEPTION || type === MI_FATAL)
      throw new SqlError({ sqlcode: -937, sqlstate: 'U0001', text });
    if (type !== MI_MESSAGE) throw badArgument('msg_type', `${type} is not one of its constants.`);
    session.warn('01U01', text);
    return MI_OK;
  });
}
