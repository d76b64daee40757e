import type { DescriptorHandles } from './access-methods/descriptors';
import type { HostTypes } from './binder/host-objects';
import { Database, type OpenSession } from './catalog/database';
import type { SchemaClock } from './catalog/registry';
import type { Routine } from './catalog/routines';
import { Connection } from './connection';
import { NotEmulatedError } from './errors/not-emulated-error';
import type { FaultKind } from './errors/routine-fault';
import { sqlError } from './errors/sql-errors';
import { Findings } from './findings';
import type { Sbspace } from './large-objects/characteristics';
import { MemoryPool } from './memory/memory-pool';
import type { Bundle } from './registration/bundle';
import type { RoutineBody } from './routines/routine-instance';
import { splBody } from './spl/spl-body';
import type { Execution } from './statements/execution';
import type { Journal } from './storage/journal';
import { createLocale, type Locale } from './values/locale';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface EngineOptions {
  readonly name: string;
  readonly env: Environment;
  readonly clock: () => Date;
  readonly allowShell: boolean;
  /** What to add to the error for a database that does not exist. */
  readonly missingDatabaseHint?: string;
  /** The first is the default. */
  readonly sbspaces?: readonly Sbspace[];
  /** The kinds of fault that only make a finding. */
  readonly tolerated: ReadonlySet<FaultKind>;
  /** By name. Their values go to a client as they are, and not as text. */
  readonly hostTypes: HostTypes;
  /** The modules that register themselves. */
  readonly bundle?: Bundle;
  readonly descriptorHandles: DescriptorHandles;
  /** Finds the code that an EXTERNAL NAME stands for. */
  readonly link: (routine: Routine, externalName: string) => RoutineBody;
  /** Fills a database that is new or has been read from a store, through a connection to it. */
  readonly initialize?: (connection: Connection, database: Database) => void;
}

export interface Attachment {
  /** Gives what brings the state back to how it is now, any number of times. */
  save(): () => void;
  /** Brings the state back to how it was before it was attached. */
  reset(): void;
  /** Lets go of what lasts only as long as a session. */
  endSession?(connection: Connection): void;
}

/** A server: its databases, its connections, and what they share. */
export class Engine {
  readonly locale: Locale;
  readonly hostTypes: HostTypes;
  databases = new Map<string, Database>();
  readonly connections = new Set<Connection>();
  readonly memory = new MemoryPool('PER_SYSTEM');
  readonly findings: Findings;
  readonly schema: SchemaClock = { version: 0 };
  /** The innermost statement that is running, on any connection. */
  running: Execution | undefined;
  /** State that the server knows nothing of, but that snapshots include. */
  readonly attachments = new Map<object, Attachment>();
  /** Is called at each of a routine's yield points, while a test is interleaving sessions. */
  onYield: ((label: string) => void) | undefined;
  /** Whether a person at a prompt has asked for the running statement to stop. */
  interrupted: (() => boolean) | undefined;
  journal: Journal | undefined;
  closed = false;
  private sysmaster: Database | undefined;
  private bodies = new WeakMap<Routine, RoutineBody>();
  private readonly opened = new WeakMap<Connection, OpenSession>();
  private lastSessionId = 0;

  constructor(readonly options: EngineOptions) {
    this.hostTypes = options.hostTypes;
    this.findings = new Findings(options.tolerated);
    this.locale = createLocale(options.env, () => this.running?.now ?? options.clock());
  }

  /** Whatever can go on for long calls this now and then. */
  checkInterrupt(): void {
    if (this.interrupted?.()) throw sqlError('INTERRUPTED');
  }

  connect(user: string): Connection {
    if (this.closed)
      throw sqlError('CANNOT_CONNECT', { names: this.options.name, detail: 'The server has been closed.' });
    const connection = new Connection(this, ++this.lastSessionId, user);
    this.connections.add(connection);
    // The `clock` option is read only by statements, so that connecting cannot fail in it or move it on.
    this.opened.set(connection, { id: connection.id, login: user, since: new Date() });
    return connection;
  }

  findDatabase(name: string, server?: string): Database | undefined {
    if (server !== undefined && server !== this.options.name.toLowerCase()) {
      throw new NotEmulatedError(`access to another server (${server})`);
    }
    if (name === 'sysmaster') return (this.sysmaster ??= this.newSysmaster());
    return this.databases.get(name);
  }

  database(name: string, server?: string): Database {
    const database = this.findDatabase(name, server);
    if (database) return database;
    const hint = this.options.missingDatabaseHint;
    throw sqlError('DATABASE_NOT_FOUND', {
      isam: 'ISAM_NO_RECORD',
      detail: `There is no database named ${name}.${hint ? ` ${hint}` : ''}`,
    });
  }

  createDatabase(name: string, owner: string, logged: boolean): Database {
    if (this.findDatabase(name)) throw sqlError('CANNOT_CREATE_DATABASE', { isam: 'ISAM_DUPLICATE_KEY' });
    const database = new Database(name, owner, logged, this.schema);
    this.initialize(database);
    this.databases.set(name, database);
    try {
      this.journal?.flush();
    } catch (error) {
      this.databases.delete(name);
      throw error;
    }
    return database;
  }

  /** Gives a database what every database of this server has. */
  initialize(database: Database): void {
    const { initialize } = this.options;
    if (!initialize) return;
    const installer = new Connection(this, 0, 'informix');
    installer.database = database;
    try {
      initialize(installer, database);
    } finally {
      installer.close();
    }
  }

  /** A routine's code, which is looked for at its first call. */
  link(routine: Routine): RoutineBody {
    let body = this.bodies.get(routine);
    if (!body) {
      const source = routine.body;
      if (source.language === 'c') body = this.options.link(routine, source.externalName);
      else body = source.language === 'spl' ? splBody(source) : source.run;
      this.bodies.set(routine, body);
    }
    return body;
  }

  /** Makes every routine and statement be looked up afresh. */
  forgetCode(): void {
    this.bodies = new WeakMap();
    this.schema.version++;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
    this.memory.end('when the server closed');
    this.databases.clear();
    this.closed = true;
  }

  private newSysmaster(): Database {
    const database = new Database('sysmaster', 'informix', true, this.schema);
    database.sessions = () => [...this.connections].flatMap((each) => this.opened.get(each) ?? []);
    return database;
  }
}
