import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import { apiCall } from '../core/api-call';
import { badArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { CLIENT_MEMORY, requireRoutine } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { optionalText, requireClient, startSession, structureArgument } from './client';
import { MI_CONNECTION } from './connection';
import { chosen, defaultServerName, type MI_CONNECTION_INFO, type MI_DATABASE_INFO } from './defaults';
import { findServer } from './servers';

const sessionConnections = new WeakMap<Connection, MI_CONNECTION>();

function replaceSession(connection: MI_CONNECTION, session: Connection): void {
  connection.results?.discard('when its session was replaced');
  connection.session.close();
  connection.session = session;
}

/**
 * Opens a connection. In a routine, all three arguments are NULL, it reaches the calling session, and it lasts
 * until the calling statement ends. In a client, it starts a session on the default server: the one that the
 * default connection information or INFORMIXSERVER names, or else the newest.
 *
 * @param database - In a client, a name or `name@server`.
 * @group Connections
 */
export function mi_open(
  database: string | null,
  user: string | null,
  password: string | null,
): MI_CONNECTION | null {
  return apiCall('mi_open', null, () => {
    const routine = currentRoutine();
    if (routine) {
      if ((database ?? user ?? password ?? null) !== null)
        throw badArgument('db_name', 'in a routine, all three arguments are NULL.');
      return new MI_CONNECTION(routine.execution.connection, routine.database, routine.pool('PER_STMT_EXEC'));
    }
    const [name, server] =
      (optionalText(database, 'db_name') ?? chosen.database.database_name)?.split('@') ?? [];
    const session = startSession(findServer(server ?? defaultServerName()), {
      database_name: name,
      user_name: user,
    });
    return new MI_CONNECTION(session, undefined, CLIENT_MEMORY);
  });
}

/**
 * The connection that every routine of the session shares. It lasts for the session, and cannot be closed.
 *
 * @group Connections
 */
export function mi_get_session_connection(): MI_CONNECTION | null {
  return apiCall('mi_get_session_connection', null, () => {
    const { execution, database } = requireRoutine();
    const session = execution.connection;
    let shared = sessionConnections.get(session);
    if (shared?.database !== database) {
      shared?.free('DATABASE or restore');
      sessionConnections.set(session, (shared = new MI_CONNECTION(session, database, session.memory)));
    }
    return shared;
  });
}

/**
 * Closes a connection, with its current statement and all that belongs to it. A client's session ends too.
 *
 * @group Connections
 */
export function mi_close(connection: MI_CONNECTION | null): number {
  return apiCall('mi_close', MI_ERROR, () => {
    const { session, maker, ending } = expectHandle(connection, MI_CONNECTION);
    if (connection === sessionConnections.get(session)) throw sqlError('CLOSING_SESSION_CONNECTION');
    if (!ending && maker?.execution !== currentRoutine()?.execution)
      throw sqlError('CLOSING_ANOTHER_CONNECTION');
    release(connection, MI_CONNECTION);
    return MI_OK;
  });
}

/**
 * Connects a client to a server, and opens no database.
 *
 * @group Connections
 */
export function mi_server_connect(info: MI_CONNECTION_INFO | null): MI_CONNECTION | null {
  return apiCall('mi_server_connect', null, () => {
    requireClient();
    const name =
      info === null
        ? undefined
        : optionalText(structureArgument(info, 'conn_info').server_name, 'server_name');
    return new MI_CONNECTION(
      startSession(findServer(name ?? defaultServerName()), {}),
      undefined,
      CLIENT_MEMORY,
    );
  });
}

/**
 * Opens a database on a client's connection, as a user.
 *
 * @group Connections
 */
export function mi_login(connection: MI_CONNECTION | null, info: MI_DATABASE_INFO | null): number {
  return apiCall('mi_login', MI_ERROR, () => {
    const open = live(connection, MI_CONNECTION);
    requireClient();
    const given = info === null ? {} : structureArgument(info, 'db_info');
    const database_name = given.database_name ?? chosen.database.database_name;
    if (!database_name) throw badArgument('db_info', 'it names no database, and there is no default.');
    if (open.session.database)
      throw sqlError('INVALID_API_USAGE', {
        names: 'mi_login',
        detail: 'The connection already has a database open.',
      });
    replaceSession(open, startSession(open.session.engine, { ...given, database_name }));
    return MI_OK;
  });
}

/**
 * Gives a client's connection a new session, with the same server name, database and user. It is for a connection
 * that was lost because its server closed; an open transaction is rolled back.
 *
 * @group Connections
 */
export function mi_server_reconnect(connection: MI_CONNECTION | null): number {
  return apiCall('mi_server_reconnect', MI_ERROR, () => {
    const open = live(connection, MI_CONNECTION);
    requireClient();
    const { engine, database, login } = open.session;
    const server = engine.closed ? findServer(engine.options.name) : engine;
    replaceSession(open, startSession(server, { database_name: database?.name, user_name: login }));
    return MI_OK;
  });
}
