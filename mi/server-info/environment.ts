import { runShell } from '../../server/child-processes';
import type { Connection } from '../../server/connection';
import type { Engine } from '../../server/engine';
import { sqlError } from '../../server/errors/sql-errors';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { badArgument, textArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { requireRoutine } from '../core/context';

const LAST_IDS = new WeakMap<Engine, number>();
const TRANSACTIONS = new WeakMap<Connection, { readonly generation: number; readonly id: number }>();

/** A transaction gets its id when it is first asked for one. */
function transactionId(session: Connection): number {
  const { engine, transaction } = session;
  const known = TRANSACTIONS.get(session);
  if (known?.generation === transaction.generation) return known.id;
  const id = (LAST_IDS.get(engine) ?? 0) + 1;
  LAST_IDS.set(engine, id);
  TRANSACTIONS.set(session, { generation: transaction.generation, id });
  return id;
}

/**
 * A number that no other transaction on the server has.
 *
 * @returns The number, or MI_ERROR outside a transaction that BEGIN WORK started.
 * @group Server information
 */
export function mi_get_transaction_id(): number {
  return apiCall('mi_get_transaction_id', MI_ERROR, () => {
    const session = requireRoutine().execution.connection;
    return session.transaction.explicit ? transactionId(session) : MI_ERROR;
  });
}

/**
 * The database's locale, in lower case and with its code set by name: `en_us.8859-1`.
 *
 * @group Server information
 */
export function mi_get_db_locale(): string {
  return apiCall('mi_get_db_locale', NULL_IF_HANDLED, () => {
    const { language, codeSet } = requireRoutine().execution.connection.engine.locale;
    return `${language}.${codeSet.name}`;
  });
}

/**
 * Runs a shell command, and waits for it. Without the server's `allowShell` option, it raises error -668.
 *
 * @returns The command's exit status, or MI_ERROR if it did not start or a signal ended it.
 * @group Server information
 */
export function mi_system(command: string | null): number {
  return apiCall('mi_system', MI_ERROR, () => {
    const { allowShell } = requireRoutine().execution.connection.engine.options;
    const text = textArgument(command, 'cmd');
    if (text === '' || text.includes('\0')) throw badArgument('cmd', 'it is empty, or has a zero byte.');
    if (!allowShell) {
      throw sqlError('SYSTEM_COMMAND_FAILED', {
        detail: 'mi_system() runs a shell command, which needs the allowShell option (--allow-shell).',
      });
    }
    return runShell(text, { stdio: ['ignore', 'ignore', 'ignore'] }).status ?? MI_ERROR;
  });
}
