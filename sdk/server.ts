import { DESCRIPTOR_HANDLES } from '../mi/access-methods/handles';
import { announceServer } from '../mi/connections/servers';
import { Engine, type EngineOptions } from '../server/engine';
import type { Finding } from '../server/findings';
import { restoreSnapshot, takeSnapshot, type EngineState } from '../server/snapshot';
import { withRequirements } from './blade';
import { registerBlade } from './blade-registration';
import { BundledBlades, type BundledBlade } from './bundled-blades';
import { CLIENT, showingCaller } from './caller';
import type { DataDirectory, DirectoryPolicy } from './data-directory';
import { Libraries } from './libraries';
import { nativeSettings } from './native-options';
import { rejectUnknownOptions, requireIdentifier } from './checks';
import { sbspacesOf } from './sbspaces';
import { checkServerOptions, toleratedFaults, type ServerOptions } from './server-options';
import { Session } from './session';

/**
 * The settings of a session.
 *
 * @group Servers
 */
export interface ConnectOptions {
  /** What USER gives, and whose privileges apply. The default is `informix`, who may do anything. */
  readonly user?: string;
  /**
   * Whether to create the database, with logging, if it does not exist. That is the default, except for a named
   * database on a server that has a `dataDir`.
   */
  readonly create?: boolean;
}

/**
 * A server's state at one moment. It can be restored any number of times, on the server that took it.
 *
 * @group Servers
 */
export class Snapshot {
  /** Without a member, the published type would take any value. */
  declare private readonly snapshot: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly engine: Engine,
    /** @internal */
    readonly state: EngineState,
  ) {}

  /**
   * What a failing assertion prints, in place of the server's whole state.
   * @internal
   */
  toJSON(): string {
    return 'Snapshot';
  }
}

/**
 * An in-process Informix. Servers share nothing with each other.
 *
 * @group Servers
 */
export class Server {
  /** @internal */
  readonly engine: Engine;
  /** @internal */
  readonly directory: DataDirectory | undefined;
  readonly #libraries: Libraries;

  /** @internal */
  constructor(options: ServerOptions, policy?: DirectoryPolicy, bundled: readonly BundledBlade[] = []) {
    checkServerOptions(options);
    const { name = 'datablade', clock = (): Date => new Date(), allowShell = false } = options;
    const blades = withRequirements(options.blades ?? []);
    const env = { ...options.env, INFORMIXDIR: options.informixDir ?? options.env?.INFORMIXDIR };
    const tolerated = toleratedFaults(options);
    const native = nativeSettings(options, tolerated);
    const offered = bundled.filter(({ blade }) => !blades.some(({ name }) => name === blade.name));
    const spare = offered.map(({ blade }) => blade);
    const libraries = (this.#libraries = new Libraries(options.libraries ?? {}, blades, env, native, spare));
    const bundle =
      offered.length > 0 ? new BundledBlades(offered, (blade) => libraries.add(blade)) : undefined;
    const initialize: EngineOptions['initialize'] = (connection, database) => {
      bundle?.resume(connection, database);
      for (const blade of blades) registerBlade(connection, database, blade);
    };
    this.engine = new Engine({
      name,
      env,
      clock,
      allowShell,
      sbspaces: options.sbspaces && sbspacesOf(options.sbspaces),
      tolerated,
      hostTypes: libraries.hostTypes,
      descriptorHandles: DESCRIPTOR_HANDLES,
      link: (routine, externalName) => libraries.link(routine, externalName),
      bundle,
      initialize: bundle || blades.length > 0 ? initialize : undefined,
      missingDatabaseHint:
        options.dataDir && 'CREATE DATABASE makes one, as does connect(name, { create: true }).',
    });
    if (options.dataDir !== undefined) {
      const stored = require('../sdk/data-directory') as typeof import('../sdk/data-directory');
      this.directory = new stored.DataDirectory(this.engine, options.dataDir, policy);
    }
    announceServer(this.engine);
  }

  /**
   * Opens a session, on `test` unless a database is named. One that does not exist yet is created, with logging.
   *
   * @throws `SqlError` -329 if the server has a `dataDir` that lacks the named database, unless `create` is set.
   */
  connect(database?: string, options: ConnectOptions = {}): Session {
    if (database !== undefined) requireIdentifier(database, "A database's name");
    rejectUnknownOptions(options, ['user', 'create'], 'connect');
    const { engine } = this;
    const { user = 'informix', create = database === undefined || !this.directory } = options;
    if (typeof create !== 'boolean') throw new TypeError('The option create has to be true or false.');
    const name = database?.toLowerCase() ?? 'test';
    const connection = engine.connect(user);
    try {
      showingCaller(() => {
        if (create && !engine.findDatabase(name)) engine.createDatabase(name, user, true);
        connection.use(engine.database(name));
      });
    } catch (error) {
      connection.close();
      throw error;
    }
    return new Session(connection, CLIENT);
  }

  /** Records the schema, routines and rows of every database, and the large objects. Its cost does not depend on the number of rows. */
  snapshot(): Snapshot {
    return new Snapshot(this.engine, takeSnapshot(this.engine));
  }

  /** Goes back to a snapshot. Sessions stay open, their transactions are rolled back, and C statics start afresh. */
  restore(snapshot: Snapshot): void {
    if (snapshot?.engine !== this.engine)
      throw new TypeError('restore() takes a snapshot that this server took.');
    restoreSnapshot(this.engine, snapshot.state);
    this.#libraries.unload();
    showingCaller(() => this.engine.journal?.rewrite());
  }

  /**
   * Compacts the store in the `dataDir`, and syncs it to the disk. Commits are stored without this. Transactions
   * may be open, and stay so.
   *
   * @throws `Error` if that fails. The folder then has what it had before, and the server goes on.
   */
  save(): void {
    if (!this.directory) throw new Error('save() needs a server that was created with a dataDir.');
    if (this.engine.closed) throw new Error('The server has been closed, which saved it.');
    showingCaller(() => this.directory?.compact());
  }

  /** The mistakes of routines that did not stop a statement, since the server started or was last restored. */
  findings(): Finding[] {
    return this.engine.findings.all();
  }

  /**
   * What a failing assertion prints, in place of the server's whole state.
   * @internal
   */
  toJSON(): string {
    return 'Server';
  }

  /**
   * Closes every session, syncs and unlocks the `dataDir` if there is one, and frees all memory.
   *
   * @throws `Error` if the sync fails. The server is closed all the same.
   */
  close(): void {
    for (const connection of this.engine.connections) connection.close();
    try {
      showingCaller(() => this.directory?.close());
    } finally {
      this.engine.close();
      this.#libraries.unload();
    }
  }
}

/**
 * Starts a server in this process.
 *
 * @example
 * ```ts
 * const db = createServer({ blades: [maths] }).connect();
 * ```
 * @group Servers
 */
export function createServer(options: ServerOptions = {}): Server {
  return showingCaller(() => new Server(options));
}
