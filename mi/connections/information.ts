import type { Database } from '../../server/catalog/database';
import { sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import { apiCall } from '../core/api-call';
import { choiceArgument, integerArgument, required, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { MI_CONNECTION } from './connection';
import {
  MI_IS_ANSI_DB,
  MI_IS_EXCLUSIVE_DB,
  MI_IS_LOGGED_DB,
  MI_SESSION_ID,
  MI_STATEMENT_ID,
} from './constants';
import { DEFAULT_LOCALE } from './defaults';

const OPTIONS = new Map<number, (database: Database) => boolean>([
  [MI_IS_ANSI_DB, () => false],
  [MI_IS_LOGGED_DB, ({ logged }) => logged],
  [MI_IS_EXCLUSIVE_DB, () => false],
]);

const statementIds = new WeakMap<object, number>();
let lastStatementId = 0;

function statementId(statement: object | undefined): number {
  if (!statement) return 0;
  if (!statementIds.has(statement)) statementIds.set(statement, ++lastStatementId);
  return statementIds.get(statement) ?? 0;
}

/**
 * Gets what `mi_set_connection_user_data` kept, or `null`.
 *
 * @group Connections
 */
export function mi_get_connection_user_data<T>(
  connection: MI_CONNECTION | null,
  data: Ref<T> | null,
): number {
  return apiCall('mi_get_connection_user_data', MI_ERROR, () => {
    const { userData } = live(connection, MI_CONNECTION);
    put(required(data, 'user_data'), userData as T);
    return MI_OK;
  });
}

/**
 * Keeps any value with a connection. Memory kept here has to last as long as the connection.
 *
 * @group Connections
 */
export function mi_set_connection_user_data(connection: MI_CONNECTION | null, data: unknown): number {
  return apiCall('mi_set_connection_user_data', MI_ERROR, () => {
    live(connection, MI_CONNECTION).userData = data ?? null;
    return MI_OK;
  });
}

/**
 * Answers `MI_IS_ANSI_DB`, `MI_IS_LOGGED_DB` or `MI_IS_EXCLUSIVE_DB` with `MI_TRUE` or `MI_FALSE`.
 *
 * @group Connections
 */
export function mi_get_connection_option(
  connection: MI_CONNECTION | null,
  option: number,
  result: Ref<number> | null,
): number {
  return apiCall('mi_get_connection_option', MI_ERROR, () => {
    const open = live(connection, MI_CONNECTION);
    const ask = choiceArgument(option, 'conn_option', OPTIONS);
    const database = open.database ?? open.session.database;
    if (!database) throw sqlError('NO_DATABASE_SELECTED');
    put(required(result, 'result'), Number(ask(database)));
    return MI_OK;
  });
}

/**
 * The number of the session, as DBINFO gives it, or of the statement: in a routine the one that called it, and in a
 * client the connection's current one.
 *
 * @param which - `MI_SESSION_ID` or `MI_STATEMENT_ID`.
 * @group Connections
 */
export function mi_get_id(connection: MI_CONNECTION | null, which: number): number {
  return apiCall('mi_get_id', MI_ERROR, () => {
    const open = connection === null && currentRoutine() ? undefined : live(connection, MI_CONNECTION);
    if (integerArgument(which, 'id', MI_SESSION_ID, MI_STATEMENT_ID) === MI_STATEMENT_ID)
      return statementId(currentRoutine()?.execution ?? open?.results);
    return (open?.session ?? requireRoutine().execution.connection).id;
  });
}

/**
 * Gets one of the settings in the server's `env` option, or `null` if it is not set.
 *
 * @group Connections
 */
export function mi_get_serverenv(name: string | null, value: Ref<string | null> | null): number {
  return apiCall('mi_get_serverenv', MI_ERROR, () => {
    const { env, name: server } = requireRoutine().execution.connection.engine.options;
    const settings = new Map(Object.entries({ INFORMIXSERVER: server, ...env }));
    put(required(value, 'value'), settings.get(textArgument(name, 'name')) ?? null);
    return MI_OK;
  });
}

/**
 * Says where the caller runs.
 *
 * @returns 1 in a client, and 0 in a routine.
 * @group Connections
 */
export function mi_client(): number {
  return apiCall('mi_client', MI_ERROR, () => Number(!currentRoutine()));
}

/**
 * The client's locale: CLIENT_LOCALE in the server's `env` or, in a client, in the process's environment.
 *
 * @group Connections
 */
export function mi_client_locale(): string | null {
  return apiCall('mi_client_locale', null, () => {
    const env = currentRoutine()?.execution.connection.engine.options.env ?? process.env;
    return env.CLIENT_LOCALE ?? env.DB_LOCALE ?? DEFAULT_LOCALE;
  });
}

/**
 * Checks its argument and succeeds. The library needs no setting up, and on a real server any first call does it.
 *
 * @group Connections
 */
export function mi_init_library(flags: number): number {
  return apiCall('mi_init_library', MI_ERROR, () => {
    integerArgument(flags, 'flags', 0);
    return MI_OK;
  });
}
