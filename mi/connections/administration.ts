import type { Connection } from '../../server/connection';
import { NotEmulatedError } from '../../server/errors/not-emulated-error';
import { sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import type { DatabaseStatement } from '../../server/syntax/ast/statements';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { optionalText, requireClient, startSession, structureArgument } from './client';
import { MI_CONNECTION } from './connection';
import { MI_DBCREATE_DEFAULT, MI_DBCREATE_LOG_ANSI } from './constants';
import { chosen, defaultServerName, type MI_DATABASE_INFO } from './defaults';
import { findServer, openServer, openServers } from './servers';

function databaseName(info: MI_DATABASE_INFO | null): string {
  const name = textArgument(structureArgument(info, 'db_info').database_name, 'database_name');
  if (!/^[\p{L}_][\p{L}\d_$]*$/u.test(name))
    throw badArgument('database_name', 'it has to be a SQL identifier.');
  return name.toLowerCase();
}

/** Runs a statement on a connection that has no database open or, with none, on the default server. */
function administer(
  connection: MI_CONNECTION | null,
  info: MI_DATABASE_INFO | null,
  statement: (name: string) => DatabaseStatement,
): number {
  const own: Connection | undefined =
    connection === null ? undefined : live(connection, MI_CONNECTION).session;
  requireClient();
  const node = statement(databaseName(info));
  if (own?.database) throw sqlError('INVALID_API_USAGE', { names: 'a connection that has a database open' });
  const session = startSession(own?.engine ?? findServer(defaultServerName()), {
    user_name: info?.user_name ?? own?.user,
  });
  try {
    session.prepare(node, { origin: 'client' }).executeOnce();
    return MI_OK;
  } finally {
    session.close();
  }
}

/**
 * Creates a database. The connection may have none open; with NULL, the default server is used.
 *
 * @param _dbspace - Accepted, and without effect.
 * @param flag - One of the `MI_DBCREATE_*` constants.
 * @group Connections
 */
export function mi_dbcreate(
  connection: MI_CONNECTION | null,
  info: MI_DATABASE_INFO | null,
  _dbspace: string | null = null,
  flag: number = MI_DBCREATE_DEFAULT,
): number {
  return apiCall('mi_dbcreate', MI_ERROR, () =>
    administer(connection, info, (name) => {
      if (
        integerArgument(flag, 'create_flag', MI_DBCREATE_DEFAULT, MI_DBCREATE_LOG_ANSI) ===
        MI_DBCREATE_LOG_ANSI
      )
        throw new NotEmulatedError('ANSI-compliant databases');
      return { kind: 'create-database', name, logged: flag !== MI_DBCREATE_DEFAULT, ifNotExists: false };
    }),
  );
}

/**
 * Drops a database, given by its name or by an `MI_DATABASE_INFO`. The connection may have none open.
 *
 * @group Connections
 */
export function mi_dbdrop(
  connection: MI_CONNECTION | null,
  database: MI_DATABASE_INFO | string | null,
): number {
  return apiCall('mi_dbdrop', MI_ERROR, () =>
    administer(connection, typeof database === 'string' ? { database_name: database } : database, (name) => ({
      kind: 'drop-database',
      name,
      ifExists: false,
    })),
  );
}

/**
 * Lists the databases of a connection's server or, with NULL, those of every server as `name@server`.
 *
 * @param names - Gets the names.
 * @param most - How many it may get.
 * @param _buffer - C's space for the text, which TypeScript does not need.
 * @param bufferSize - If it is given, only as many names as would fit in it are listed.
 * @returns How many were listed.
 * @group Connections
 */
export function mi_get_dbnames(
  connection: MI_CONNECTION | null,
  names: string[] | null,
  most = 0x7fffffff,
  _buffer: unknown = null,
  bufferSize = 0x7fffffff,
): number {
  return apiCall('mi_get_dbnames', MI_ERROR, () => {
    const own = connection === null ? undefined : live(connection, MI_CONNECTION).session.engine;
    requireClient();
    if (!Array.isArray(names)) throw badArgument('dbnameps', 'it has to be an array.');
    const all = own
      ? [...own.databases.keys()]
      : [...openServers()].flatMap(({ databases, options }) =>
          [...databases.keys()].map((name) => `${name}@${options.name}`),
        );
    let room = integerArgument(bufferSize, 'dbnamesbsize', 0);
    const listed = all
      .slice(0, integerArgument(most, 'dbnamepssize', 0))
      .filter((name) => (room -= Buffer.byteLength(name) + 1) >= 0);
    names.splice(0, listed.length, ...listed);
    return listed.length;
  });
}

/**
 * Gets the name of the default server and, given a name, makes that the default. In a routine it gives the routine's
 * own server, and changes nothing.
 *
 * @returns The name as it was before the call.
 * @group Connections
 */
export function mi_sysname(name: string | null = null): string | null {
  return apiCall('mi_sysname', null, () => {
    const server_name = optionalText(name, 'name');
    const own = currentRoutine()?.execution.connection.engine;
    if (own) return own.options.name;
    const old = defaultServerName() ?? openServer(undefined)?.options.name ?? null;
    if (server_name !== undefined) chosen.connection = { ...chosen.connection, server_name };
    return old;
  });
}

/**
 * Steps through the names of the open servers, newest first.
 *
 * @param handle - 0 for the first call. Each call advances it.
 * @returns `MI_OK`, or `MI_ERROR` when there are no more.
 * @group Connections
 */
export function mi_get_next_sysname(
  handle: Ref<number> | null,
  buffer: Ref<string> | null,
  length = 0x7fffffff,
): number {
  return apiCall('mi_get_next_sysname', MI_ERROR, () => {
    requireClient();
    const position = integerArgument(required(handle, 'handle').value ?? 0, 'handle', 0);
    const name = [...new Set(Array.from(openServers(), ({ options }) => options.name))].at(position);
    if (name === undefined) return MI_ERROR;
    put(required(buffer, 'buffer'), name.slice(0, integerArgument(length, 'buflen', 1) - 1));
    put(handle, position + 1);
    return MI_OK;
  });
}
