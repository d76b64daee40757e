import type { Database } from './catalog/database';
import type { Connection } from './connection';
import type { Engine } from './engine';
import type { Variable } from './statements/variables';

interface SessionState {
  readonly temporary: Database;
  readonly globals: ReadonlyMap<string, Variable>;
  readonly sequenceValues: ReadonlyMap<string, bigint>;
}

export interface EngineState {
  readonly databases: readonly Database[];
  readonly sessions: WeakMap<Connection, SessionState>;
}

function copyOf({ temporary, globals, sequenceValues }: SessionState): Pick<Connection, keyof SessionState> {
  return {
    temporary: temporary.clone(),
    globals: new Map([...globals].map(([name, variable]) => [name, { ...variable }])),
    sequenceValues: new Map(sequenceValues),
  };
}

function requireIdle(engine: Engine, action: string): void {
  if (engine.running) throw new Error(`A server cannot ${action} while one of its statements is running.`);
}

export function takeSnapshot(engine: Engine): EngineState {
  requireIdle(engine, 'take a snapshot');
  const connections = [...engine.connections];
  if (connections.some(({ transaction }) => transaction.hasChanges)) {
    throw new Error('A snapshot cannot hold uncommitted changes. Commit or roll back first.');
  }
  return {
    databases: [...engine.databases.values()].map((database) => database.clone()),
    sessions: new WeakMap(connections.map((connection) => [connection, copyOf(connection)])),
  };
}

/** Open transactions are rolled back. A connection whose database is not in the snapshot is left without one. */
export function restoreSnapshot(engine: Engine, state: EngineState): void {
  requireIdle(engine, 'restore a snapshot');
  for (const connection of engine.connections) connection.reset();
  engine.databases.clear();
  for (const database of state.databases) engine.databases.set(database.name, database.clone());
  for (const connection of engine.connections) {
    connection.database = connection.database && engine.findDatabase(connection.database.name);
    const saved = state.sessions.get(connection);
    if (saved) Object.assign(connection, copyOf(saved));
  }
  engine.findings.clear();
  engine.forgetCode();
}
