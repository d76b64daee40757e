import type { Database } from './catalog/database';
import type { Connection } from './connection';
import type { Engine } from './engine';
import type { Variable } from './statements/variables';

/** What statements such as SET ISOLATION leave behind in a session. */
type Settings = Pick<Connection, 'user' | 'role' | 'isolation' | 'allowNewline' | 'explain' | 'debugFile'>;

interface SessionState {
  readonly temporary: Database;
  readonly globals: ReadonlyMap<string, Variable>;
  readonly sequenceValues: ReadonlyMap<string, bigint>;
}

interface SavedSession extends SessionState {
  readonly databaseName: string | undefined;
  readonly settings: Settings;
  readonly last: Connection['last'];
}

export interface EngineState {
  readonly databases: readonly Database[];
  readonly sessions: WeakMap<Connection, SavedSession>;
  readonly attachments: ReadonlyMap<object, () => void>;
}

function copyOf({ temporary, globals, sequenceValues }: SessionState): Pick<Connection, keyof SessionState> {
  return {
    temporary: temporary.clone(),
    globals: new Map([...globals].map(([name, variable]) => [name, { ...variable }])),
    sequenceValues: new Map(sequenceValues),
  };
}

function saveSession(connection: Connection): SavedSession {
  const { database, user, role, isolation, allowNewline, explain, debugFile, last } = connection;
  return {
    ...copyOf(connection),
    databaseName: database?.name,
    settings: { user, role, isolation, allowNewline, explain, debugFile },
    last: { ...last },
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
    sessions: new WeakMap(connections.map((connection) => [connection, saveSession(connection)])),
    attachments: new Map([...engine.attachments].map(([key, attachment]) => [key, attachment.save()])),
  };
}

/**
 * Open transactions are rolled back, and each connection goes back to the database and settings that it had.
 * A later connection keeps its database if the snapshot has one of that name, and is otherwise left without.
 */
export function restoreSnapshot(engine: Engine, state: EngineState): void {
  requireIdle(engine, 'restore a snapshot');
  for (const connection of engine.connections) connection.reset('restore');
  // A cleared map's old table points to its new one, which would keep every later copy alive until a full collection.
  engine.databases = new Map(state.databases.map((database) => [database.name, database.clone()]));
  for (const connection of engine.connections) {
    const saved = state.sessions.get(connection);
    const name = saved ? saved.databaseName : connection.database?.name;
    connection.database = name === undefined ? undefined : engine.findDatabase(name);
    if (!saved) continue;
    Object.assign(connection, copyOf(saved), saved.settings);
    Object.assign(connection.last, saved.last);
  }
  for (const [key, attachment] of engine.attachments) {
    const restore = state.attachments.get(key);
    if (restore) restore();
    else attachment.reset();
  }
  engine.findings.clear();
  engine.forgetCode();
}
