import type { Connection } from '../../server/connection';
import type { Plannable } from '../../server/statements/plan';
import type { Variables } from '../../server/statements/variables';
import type { MI_CONNECTION } from '../connections/connection';
import { badArgument } from '../core/arguments';
import type { Cursor } from './cursor';

interface Entry {
  readonly names: readonly string[];
  readonly connection: MI_CONNECTION;
}

const NAMED = new WeakMap<Connection, Map<Cursor, Entry>>();

function cursorsNamed(session: Connection, name: string): [Cursor, Entry][] {
  return [...(NAMED.get(session) ?? [])].filter(([, { names }]) => names.includes(name.toLowerCase()));
}

/** Names are unique only on a connection, so that a routine that calls itself can use the same ones. */
export function requireFreeNames(connection: MI_CONNECTION, names: readonly string[]): void {
  for (const name of names) {
    const rivals = cursorsNamed(connection.session, name);
    if (rivals.some(([cursor, entry]) => entry.connection === connection && !cursor.lapsed))
      throw badArgument('cursor_name', `the connection already has an open cursor named ${name}.`);
  }
}

export function nameCursor(connection: MI_CONNECTION, cursor: Cursor, names: readonly string[]): void {
  const cursors = NAMED.get(connection.session) ?? new Map<Cursor, Entry>();
  cursors.set(cursor, { connection, names: names.map((name) => name.toLowerCase()) });
  NAMED.set(connection.session, cursors);
}

export function forgetCursor(cursor: Cursor): void {
  NAMED.get(cursor.execution.connection)?.delete(cursor);
}

/** The cursor that a name means: the connection's own, or else the session's newest. */
export function findCursor(
  session: Connection,
  name: string,
  connection?: MI_CONNECTION,
): Cursor | undefined {
  const found = cursorsNamed(session, name);
  return (found.findLast(([, entry]) => entry.connection === connection) ?? found.at(-1))?.[0];
}

/** What a statement with WHERE CURRENT OF needs, to find its row. */
export function cursorVariables(connection: MI_CONNECTION, node: Plannable): Variables | undefined {
  if ((node.kind !== 'update' && node.kind !== 'delete') || !node.currentOf) return undefined;
  const place = findCursor(connection.session, node.currentOf.name, connection)?.place;
  // The statement is bound again if the name comes to stand for a cursor on another table, or for none.
  return { find: () => undefined, cursor: () => place, shape: place ? `${place.table}` : '', sqlcode: 0 };
}
