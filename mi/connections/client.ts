import type { Connection } from '../../server/connection';
import type { Engine } from '../../server/engine';
import { sqlError } from '../../server/errors/sql-errors';
import { currentRoutine } from '../../server/routines/call-site';
import { watchWarnings } from '../callbacks/exceptions';
import { Transitions } from '../callbacks/transitions';
import { badArgument, required, textArgument } from '../core/arguments';
import { call } from '../core/context';
import { chosen, DEFAULT_DATABASE, DEFAULT_USER, type MI_DATABASE_INFO } from './defaults';

/** Refuses a function that a routine may not call. */
export function requireClient(): void {
  if (currentRoutine())
    throw sqlError('INVALID_API_USAGE', {
      names: call.name,
      detail: 'It works only in a client, and not inside a routine.',
    });
}

/** Checks an argument that stands for a C structure. */
export function structureArgument<T extends object>(value: T | null | undefined, name: string): T {
  const structure = required(value, name);
  if (typeof structure !== 'object' || !Object.isExtensible(structure))
    throw badArgument(name, 'it has to be an object.');
  return structure;
}

export function optionalText(value: string | null | undefined, name: string): string | undefined {
  return value === null || value === undefined ? undefined : textArgument(value, name);
}

/** Starts a client's session. Only the default database is created on first use: a wrong name is an error. */
export function startSession(engine: Engine, { database_name, user_name }: MI_DATABASE_INFO): Connection {
  const name = optionalText(database_name, 'db_name')?.toLowerCase();
  const user = optionalText(user_name, 'user_name') ?? chosen.database.user_name ?? DEFAULT_USER;
  if (name === DEFAULT_DATABASE && !engine.closed && !engine.findDatabase(name))
    engine.createDatabase(name, user, true);
  const database = name === undefined ? undefined : engine.database(name);
  const session = engine.connect(user);
  session.use(database);
  watchWarnings(session);
  Transitions.of(session);
  return session;
}
