import type { Connection } from '../../server/connection';
import { CODES } from '../../server/errors/messages';
import { SqlError } from '../../server/errors/sql-error';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { call, requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { MI_EXCEPTION, MI_FATAL, MI_MESSAGE, MI_SQL } from './constants';
import { fillMarkers, lookUpMessage, type MessageArgument } from './messages';

export function composeMessage(
  session: Connection,
  type: number,
  message: string,
  args: readonly unknown[],
): { sqlstate: string; text: string } {
  if (type === MI_MESSAGE) return { sqlstate: '01U01', text: message };
  if (type === MI_EXCEPTION || type === MI_FATAL) return { sqlstate: 'U0001', text: message };
  if (type !== MI_SQL) throw badArgument('msg_type', `${String(type)} is not one of its constants.`);
  if (message.length !== 5) throw badArgument('msg', 'with MI_SQL, it is a SQLSTATE of five characters.');
  const template = lookUpMessage(session, 'syserrors', message);
  return {
    sqlstate: message,
    text:
      template === undefined
        ? `There is no message for ${message} in syserrors.`
        : fillMarkers(template, args),
  };
}

/**
 * Raises an error or a warning. `MI_EXCEPTION` does not return: the routine ends, and its caller gets error -937
 * with state U0001. `MI_MESSAGE` adds a warning with state 01U01, and returns. With `MI_SQL`, `message` is the
 * SQLSTATE of a row of `syserrors`.
 *
 * @param connection - One whose callbacks may handle it; or NULL, to raise it straight to the routine's caller.
 * @param args - For `MI_SQL`, each marker's name and format and then its value: `'COUNT%d', 3`.
 * @group Errors
 */
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  type: number,
  message: string | null,
  ...args: MessageArgument[]
): number {
  return apiCall('mi_db_error_raise', MI_ERROR, () => {
    const session =
      connection === null ? requireRoutine().execution.connection : live(connection, MI_CONNECTION).session;
    const { sqlstate, text } = composeMessage(session, type, textArgument(message, 'msg'), args);
    call.toParent = connection === null;
    if (!sqlstate.startsWith('01')) throw new SqlError({ sqlcode: CODES.ROUTINE_ERROR, sqlstate, text });
    session.warn(sqlstate, text);
    return MI_OK;
  });
}
