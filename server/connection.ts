import { Database } from './catalog/database';
import { onRole, privilegesOn } from './catalog/privileges';
import { copyWith } from './copy-with';
import { destroyDatabaseValues } from './ddl/stored-values';
import type { Engine } from './engine';
import { explainExhaustion } from './errors/exhaustion';
import { isCatchable, sqlError } from './errors/sql-errors';
import { LIMITS, pastLimit } from './limits';
import { LockManager } from './locks/lock-manager';
import { MemoryPool } from './memory/memory-pool';
import type { SessionObserver } from './session-observer';
import type { Execution } from './statements/execution';
import type { Plannable } from './statements/plan';
import { PreparedStatement, type PrepareOptions } from './statements/prepared-statement';
import type { Variable } from './statements/variables';
import { Transaction } from './storage/transaction';
import type { Isolation, ParsedStatement } from './syntax/ast/statements';
import { ScriptReader } from './syntax/parse';
import { positionAt } from './syntax/position';
import { SqlError } from './errors/sql-error';

/**
 * Something that the server told the caller without failing the statement.
 *
 * @group Sessions
 */
export interface Warning {
  /** The five-character state, such as `01U01`. */
  readonly sqlstate: string;
  /** The warning's text. */
  readonly message: string;
}

/** The server's side of a session. */
export class Connection {
  database: Database | undefined;
  user: string;
  role: string | undefined;
  readonly transaction = new Transaction(this);
  readonly locks = new LockManager(this.transaction);
  readonly memory = new MemoryPool('PER_SESSION');
  /** The innermost statement that is running on this connection. */
  running: Execution | undefined;
  /** Queries that have rows still to be fetched, those of routines included. */
  readonly cursors: Execution[] = [];
  /** Those of the last statement that the client sent. */
  warnings: Warning[] = [];
  isolation: Isolation = 'committed read';
  /** From SET TRANSACTION. */
  transactionIsolation: Isolation | undefined;
  /** Whether each constraint's check is put off until COMMIT, by name; `*` stands for the rest. */
  readonly deferred = new Map<string, boolean>();
  /** Constraint checks that wait for COMMIT. */
  readonly deferredChecks = new Map<string, () => void>();
  allowNewline = false;
  explain = { on: false, avoidExecute: false, file: 'sqexplain.out' };
  debugFile: string | undefined;
  /** SPL's global variables. */
  globals = new Map<string, Variable>();
  /** Each sequence's CURRVAL. */
  sequenceValues = new Map<string, bigint>();
  /** What DBINFO reports of the last statement. */
  readonly last = { rowCount: 0, serial: 0, serial8: 0n, bigserial: 0n };
  /** Set while its routine is held at a yield point. */
  suspended = false;
  onWarning: ((warning: Warning) => void) | undefined;
  observer: SessionObserver | undefined;
  closed = false;
  private ownTables: Database | undefined;
  private statements = new WeakMap<object, WeakMap<object, PreparedStatement>>();

  constructor(
    readonly engine: Engine,
    readonly id: number,
    /** Who connected. SET SESSION AUTHORIZATION changes only `user`. */
    readonly login: string,
  ) {
    this.user = login;
  }

  /** The temporary tables. */
  get temporary(): Database {
    return (this.ownTables ??= new Database('', this.user, true, this.engine.schema));
  }

  set temporary(tables: Database) {
    this.ownTables = tables;
  }

  /** The isolation level that is in force. */
  get isolationNow(): Isolation {
    return this.transactionIsolation ?? this.isolation;
  }

  /** Takes back the work since a mark, as far as a failure does: without logging, there is nothing to do that from. */
  undoFailure(mark: number): void {
    if (this.database?.logged === false) this.transaction.keepSince(mark);
    else this.transaction.undoTo(mark, 'logged');
  }

  /** A truncation that row after row suffers is reported once. */
  warn(sqlstate: string, message: string): void {
    const last = this.warnings.at(-1);
    if (sqlstate === '01004' && last?.message === message) return;
    const warning = { sqlstate, message };
    this.warnings.push(warning);
    this.onWarning?.(warning);
  }

  /** Opens a database, or none. Temporary tables end with the one that was open. */
  use(database: Database | undefined): void {
    this.destroyTemporaryValues();
    this.locks.unlockAllTables();
    this.database = database;
    this.ownTables = undefined;
    this.globals = new Map();
    this.role = this.defaultRole();
    this.engine.schema.version++;
  }

  defaultRole(): string | undefined {
    const { database, user } = this;
    return database?.roles
      .values()
      .find((role) =>
        privilegesOn(database, onRole(database, role)).some(
          ({ name, grantee }) => name === 'default' && (grantee === user || grantee === 'public'),
        ),
      );
  }

  /** Reads a script a statement at a time, by this session's rules for quoting. */
  read(script: string): ScriptReader {
    const delimitedIdentifiers = !/^n$/i.test(this.engine.options.env.DELIMIDENT ?? 'n');
    return new ScriptReader(script, () => ({ allowNewline: this.allowNewline, delimitedIdentifiers }));
  }

  /** The reader's next statement. A syntax error comes with its statement and position. */
  nextStatement(reader: ScriptReader, script: string): ParsedStatement | undefined {
    if (script.length > LIMITS.script.most && reader.offset < script.length) {
      reader.skipTo(script.length);
      throw pastLimit('script', 'Split it, or put its rows in a file for LOAD.');
    }
    try {
      return reader.next();
    } catch (thrown) {
      const error = explainExhaustion(thrown);
      if (error instanceof SqlError) {
        error.statement = script.slice(reader.span.start, reader.span.end);
        error.position = positionAt(script, error.offset ?? reader.span.start);
      }
      throw error;
    }
  }

  *statementsOf(script: string): Generator<ParsedStatement> {
    const reader = this.read(script);
    for (let next; (next = this.nextStatement(reader, script));) yield next;
  }

  /** Parses text that has to be exactly one statement. */
  parse(text: string): ParsedStatement {
    const [first, second] = this.statementsOf(text) as Iterable<ParsedStatement | undefined>;
    if (first && !second) return first;
    const error = sqlError('SYNTAX_ERROR', {
      detail: `Expected one statement, and found ${first ? 'several' : 'none'}.`,
    });
    error.statement = text;
    error.position = positionAt(text, second?.start ?? 0);
    throw error;
  }

  prepare(node: Plannable, options: PrepareOptions): PreparedStatement {
    return new PreparedStatement(this, node, options);
  }

  prepareParsed(source: ParsedStatement, options: PrepareOptions): PreparedStatement {
    return this.prepare(source.node, copyWith(options, { source }));
  }

  /**
   * Prepares a statement once for this session.
   *
   * @param definition - The routine or trigger that it is part of. Two with the same text may share their trees.
   */
  cached(key: object, prepare: () => PreparedStatement, definition: object = this): PreparedStatement {
    let known = this.statements.get(definition);
    if (!known) this.statements.set(definition, (known = new WeakMap()));
    let statement = known.get(key);
    if (!statement) known.set(key, (statement = prepare()));
    return statement;
  }

  /** @param failed - Set when all that is being committed is what a failed statement left, which is nothing. */
  endTransaction(how: 'commit' | 'rollback', failed = false): void {
    const { observer, transaction } = this;
    if (!observer) return this.settle(how);
    const end = {
      committed: how === 'commit' && !failed,
      explicit: transaction.explicit,
      worked: transaction.worked,
    };
    try {
      observer.transactionEnding(end);
    } catch (error) {
      this.endTransaction('rollback');
      if (!isCatchable(error) || !end.committed) throw error;
      const veto = sqlError('COMMIT_FAILED', {
        detail: `An end-of-transaction callback raised: ${error.message}`,
      });
      throw Object.assign(veto, { cause: error });
    }
    try {
      this.settle(how);
    } catch (error) {
      observer.transactionEnded({ ...end, committed: false });
      throw error;
    }
    observer.transactionEnded(end);
  }

  private settle(how: 'commit' | 'rollback'): void {
    if (this.transaction.explicit) {
      this.transactionIsolation = undefined;
      this.deferred.clear();
      this.deferredChecks.clear();
    }
    this.transaction[how](this.engine.journal);
  }

  /** Drops all work in progress, and all that the session had stored. */
  reset(cause: 'close' | 'restore'): void {
    // The client's go first, since an iterator's last call may still use a query of its own.
    for (const cursor of [...this.cursors]) if (!cursor.parent) cursor.abandon();
    for (const cursor of [...this.cursors]) cursor.abandon();
    this.endTransaction('rollback');
    this.locks.unlockAllTables();
    if (cause === 'close') this.destroyTemporaryValues();
    this.ownTables = undefined;
    this.globals = new Map();
    this.sequenceValues = new Map();
    this.statements = new WeakMap();
  }

  close(): void {
    if (this.closed) return;
    if (this.running) throw new Error('A session cannot be closed while one of its statements is running.');
    try {
      this.reset('close');
      this.observer?.sessionEnding();
    } finally {
      this.engine.connections.delete(this);
      this.closed = true;
      for (const attachment of this.engine.attachments.values()) attachment.endSession?.(this);
      this.memory.end('when its session ended');
    }
  }

  private destroyTemporaryValues(): void {
    if (this.ownTables?.relations.size) destroyDatabaseValues(this, this.temporary);
  }
}
