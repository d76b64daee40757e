import type { Connection } from '../../server/connection';
import type { Engine } from '../../server/engine';
import { currentRoutine } from '../../server/routines/call-site';
import { parameters } from '../callbacks/running';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { live } from '../core/handle';
import { optionalText, structureArgument } from './client';
import { MI_CONNECTION } from './connection';
import {
  chosen,
  DEFAULT_LOCALE,
  DEFAULT_USER,
  defaultServerName,
  type MI_CONNECTION_INFO,
  type MI_DATABASE_INFO,
  type MI_PARAMETER_INFO,
} from './defaults';
import { openServer } from './servers';

function fill<T extends object>(target: T | null, name: string, fields: Required<T>): number {
  Object.assign(structureArgument(target, name), fields);
  return MI_OK;
}

function serverInfo(engine: Engine | undefined): Required<MI_CONNECTION_INFO> {
  const { SERVER_LOCALE, DB_LOCALE, SERVERNUM } = engine?.options.env ?? {};
  return {
    server_name: engine?.options.name ?? null,
    server_port: Number(SERVERNUM ?? 0),
    locale: SERVER_LOCALE ?? DB_LOCALE ?? DEFAULT_LOCALE,
    reserved1: 0,
    reserved2: 0,
  };
}

/** What a client has chosen, then its environment, and then the settings of the server that it would reach. */
function clientDefaults(): Required<MI_CONNECTION_INFO> {
  const name = defaultServerName();
  const system = serverInfo(openServer(name));
  const { server_port = 0, locale } = chosen.connection;
  return {
    ...system,
    server_name: name ?? system.server_name,
    server_port: server_port || system.server_port,
    locale: locale ?? (process.env.SERVER_LOCALE || system.locale),
  };
}

function databaseInfo({ database, user }: Connection): Required<MI_DATABASE_INFO> {
  return { database_name: database?.name ?? null, user_name: user, password: null };
}

/**
 * Fills in which server a connection is to.
 *
 * @group Connections
 */
export function mi_get_connection_info(
  connection: MI_CONNECTION | null,
  info: MI_CONNECTION_INFO | null,
): number {
  return apiCall('mi_get_connection_info', MI_ERROR, () =>
    fill(info, 'conn_info', serverInfo(live(connection, MI_CONNECTION).session.engine)),
  );
}

/**
 * Fills in which server a client would connect to. In a routine, it is the routine's own.
 *
 * @group Connections
 */
export function mi_get_default_connection_info(info: MI_CONNECTION_INFO | null): number {
  return apiCall('mi_get_default_connection_info', MI_ERROR, () => {
    const session = currentRoutine()?.execution.connection;
    return fill(info, 'conn_info', session ? serverInfo(session.engine) : clientDefaults());
  });
}

/**
 * Sets which server a client connects to from now on. It is ignored in a routine.
 *
 * @group Connections
 */
export function mi_set_default_connection_info(info: MI_CONNECTION_INFO | null): number {
  return apiCall('mi_set_default_connection_info', MI_ERROR, () => {
    const { server_name, server_port = 0, locale } = structureArgument(info, 'conn_info');
    const checked = {
      server_name: optionalText(server_name, 'server_name'),
      server_port: integerArgument(server_port, 'server_port', 0),
      locale: optionalText(locale, 'locale'),
    };
    if (!currentRoutine()) chosen.connection = checked;
    return MI_OK;
  });
}

/**
 * Fills in a connection's database and user. The password is never given back.
 *
 * @group Connections
 */
export function mi_get_database_info(
  connection: MI_CONNECTION | null,
  info: MI_DATABASE_INFO | null,
): number {
  return apiCall('mi_get_database_info', MI_ERROR, () =>
    fill(info, 'db_info', databaseInfo(live(connection, MI_CONNECTION).session)),
  );
}

/**
 * Fills in the database and user that a client would get. In a routine, they are its session's.
 *
 * @group Connections
 */
export function mi_get_default_database_info(info: MI_DATABASE_INFO | null): number {
  return apiCall('mi_get_default_database_info', MI_ERROR, () => {
    const session = currentRoutine()?.execution.connection;
    const { database_name = null, user_name, password = null } = chosen.database;
    return fill(
      info,
      'db_info',
      session ? databaseInfo(session) : { database_name, user_name: user_name ?? DEFAULT_USER, password },
    );
  });
}

/**
 * Sets the database and user that a client gets where it passes NULL. It is ignored in a routine.
 *
 * @group Connections
 */
export function mi_set_default_database_info(info: MI_DATABASE_INFO | null): number {
  return apiCall('mi_set_default_database_info', MI_ERROR, () => {
    const { database_name, user_name, password } = structureArgument(info, 'db_info');
    const checked = {
      database_name: optionalText(database_name, 'database_name'),
      user_name: optionalText(user_name, 'user_name'),
      password: optionalText(password, 'password'),
    };
    if (!currentRoutine()) chosen.database = checked;
    return MI_OK;
  });
}

/**
 * Fills in whether callbacks and pointer checks are enabled.
 *
 * @group Connections
 */
export function mi_get_parameter_info(info: MI_PARAMETER_INFO | null): number {
  return apiCall('mi_get_parameter_info', MI_ERROR, () => fill(info, 'parameter_info', parameters()));
}

/**
 * Enables or disables all callbacks: a client's own, or in a routine those of the session's routines.
 *
 * @group Connections
 */
export function mi_set_parameter_info(info: MI_PARAMETER_INFO | null): number {
  return apiCall('mi_set_parameter_info', MI_ERROR, () => {
    const { callbacks_enabled = 1, pointer_checks_enabled = 1 } = structureArgument(info, 'parameter_info');
    Object.assign(parameters(), {
      callbacks_enabled: integerArgument(callbacks_enabled, 'callbacks_enabled', 0, 1),
      pointer_checks_enabled: integerArgument(pointer_checks_enabled, 'pointer_checks_enabled', 0, 1),
    });
    return MI_OK;
  });
}
