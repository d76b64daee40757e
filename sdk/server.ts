import { announceServer } from '../mi/connections/servers';
import { Engine } from '../server/engine';
import type { Finding } from '../server/findings';
import { restoreSnapshot, takeSnapshot, type EngineState } from '../server/snapshot';
import { CLIENT } from './caller';
import { Libraries } from './libraries';
import { rejectUnknownOptions, requireIdentifier } from './routine-definition';
import { sbspacesOf } from './sbspaces';
import { checkServerOptions, toleratedFaults, type ServerOptions } from './server-options';
import { Session } from './session';

/** The settings of a session. */
export interface ConnectOptions {
  /** What USER gives, and whose privileges apply. The default is `informix`, who may do anything. */
  readonly user?: string;
}

/** A server's state at one moment. It can be restored any number of times, on the server that took it. */
export class Snapshot {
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

/** An in-process Informix. Servers share nothing with each other. */
export class Server {
  /** @internal */
  readonly engine: Engine;
  readonly #libraries: Libraries;

  /** @internal */
  constructor(options: ServerOptions) {
    checkServerOptions(options);
    const { name = 'datablade', blades = [], clock = (): Date => new Date(), allowShell = false } = options;
    const env = { ...options.env, INFORMIXDIR: options.informixDir ?? options.env?.INFORMIXDIR };
    const libraries = (this.#libraries = new Libraries(options.libraries ?? {}, blades, env));
    this.engine = new Engine({
      name,
      env,
      clock,
      allowShell,
      sbspaces: options.sbspaces && sbspacesOf(options.sbspaces),
      tolerated: toleratedFaults(options),
      link: (routine, externalName) => libraries.link(routine, externalName),
      initialize: (connection) => {
        for (const blade of blades) new Session(connection, CLIENT).exec(blade.registrationSql());
      },
    });
    announceServer(this.engine);
  }

  /** Opens a session. A database that does not exist yet is created, with logging. */
  connect(database = 'test', options: ConnectOptions = {}): Session {
    requireIdentifier(database, "A database's name");
    rejectUnknownOptions(options, ['user'], 'connect');
    const { engine } = this;
    const { user = 'informix' } = options;
    const name = database.toLowerCase();
    const connection = engine.connect(user);
    try {
      connection.use(engine.findDatabase(name) ?? engine.createDatabase(name, user, true));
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

  /** Closes every session and frees all memory. */
  close(): void {
    this.engine.close();
    this.#libraries.unload();
  }
}

/**
 * Starts a server in this process.
 *
 * @example
 * ```ts
 * const db = createServer({ blades: [maths] }).connect();
 * ```
 */
export function createServer(options: ServerOptions = {}): Server {
  return new Server(options);
}
