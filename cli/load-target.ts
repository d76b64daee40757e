import { existsSync } from 'node:fs';
import type { Server } from '../sdk/server';
import type { Connection } from '../server/connection';
import { SqlError } from '../server/errors/sql-error';
import { InputError } from './input-error';
import { connect } from './start-server';

interface Target {
  readonly database?: string;
  readonly data?: string;
  /** Whether the load is only being checked. */
  readonly syntax?: boolean;
}

const HOW_TO_CREATE = 'Create the database and its tables first: datablade sql - schema.sql --data DIR';

/** Checks that the options name a database that will outlast the load, and gives its name. */
export function checkTarget({ database, data, syntax }: Target): string {
  if (database === undefined || database === '-')
    throw new InputError('-d has to name the database to load.');
  if (data === undefined && !syntax)
    throw new InputError(`load needs --data DIR, or the rows would be gone when it ends.\n${HOW_TO_CREATE}`);
  if (data !== undefined && !existsSync(data))
    throw new InputError(`There is no data directory ${data}.\n${HOW_TO_CREATE}`);
  return database;
}

export function openTarget(server: Server, database: string): Connection {
  const connection = connect(server, database);
  if (!(connection instanceof SqlError)) return connection;
  const known = [...server.engine.databases.keys()].join(', ');
  throw new InputError(
    `${-connection.sqlcode}: ${connection.text}\n` +
      `There is no database ${database}${known ? `, only ${known}` : ''}. ${HOW_TO_CREATE}`,
  );
}
