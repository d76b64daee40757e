import type { Database } from '../server/catalog/database';
import type { Connection } from '../server/connection';
import type { Blade } from './blade';
import { updateBlade } from './blade-update';
import { CLIENT } from './caller';
import { Session } from './session';

/** What a database records a blade under if it registered itself. No blade can have such a name. */
export function bundledKey(name: string): string {
  return `bundled:${name}`;
}

/** Registers a blade that a database lacks, or brings it up to date, and records that under `key`. */
export function registerBlade(
  connection: Connection,
  database: Database,
  blade: Blade,
  key = blade.name,
): void {
  const { blades } = database;
  const script = blade.registrationSql();
  if (blades.peek(key) === script) return;
  const registered = blades.peek(key) ?? blades.peek(bundledKey(blade.name));
  if (registered === undefined) {
    new Session(connection, CLIENT).exec(script);
  } else if (registered !== script) {
    updateBlade(connection, database, blade.name, registered, script);
  }
  blades.set(bundledKey(blade.name), undefined, connection.transaction);
  blades.set(key, script, connection.transaction);
  connection.endTransaction('commit');
}
