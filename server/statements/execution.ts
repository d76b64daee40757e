import type { Placed, Table, Trigger } from '../catalog/relations';
import type { Connection } from '../connection';
import { explainExhaustion } from '../errors/exhaustion';
import { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import { noteRowKept } from '../memory/heap-watch';
import { MemoryPool } from '../memory/memory-pool';
import type { ResultColumn } from '../plan/query-plan';
import type { TableStore } from '../storage/table-store';
import { positionAt } from '../syntax/position';
import type { Row, Value } from '../values/value';
import { writeExplanation } from './explain';
import type { Fetch, Plan } from './plan';
import type { PreparedStatement, Program, StatementInput } from './prepared-statement';
import { checkRestrictions } from './restrictions';
import type { Variable, Variables } from './variables';

/** What fired the trigger whose action is running. */
export interface Firing {
  readonly trigger: Trigger;
  readonly table: Placed<Table>;
  readonly timing: 'before' | 'each-row' | 'after';
  readonly store: TableStore;
  readonly event: 'insert' | 'update' | 'delete';
  /** The positions of the columns that the triggering statement sets. */
  readonly given: readonly number[];
  /** The old and the new row, for a routine called WITH TRIGGER REFERENCES. */
  readonly rows?: { readonly old: Variable; readonly new: Variable };
}

const NO_VALUES: readonly Value[] = [];

/** Whether a failure leaves part of a statement's work where nothing is logged. DDL is all or nothing anywhere. */
function mayStopHalfWay({ node, options }: PreparedStatement): boolean {
  if (options.origin === 'server') return false;
  if (node.kind === 'select') return !node.intoTable;
  return ['insert', 'update', 'delete', 'merge', 'load', 'unload', 'execute', 'internal'].includes(node.kind);
}

/**
 * One run of a statement. If it fails, what it did is undone, along with all that its routines and triggers did,
 * as far as that was logged. Outside a transaction, a statement that no other statement sent commits when it ends.
 */
export class Execution {
  readonly connection: Connection;
  /** The statement whose routine or trigger sent this one. */
  readonly parent: Execution | undefined;
  readonly parameters: readonly Value[];
  readonly variables: Variables | undefined;
  /** Rows changed, or fetched so far. */
  rowCount = 0;
  /** The last value that a serial column was given. */
  serial: number | bigint | undefined;
  /** For a positioned cursor, the rowid of the row last fetched. */
  rowid: number | undefined;
  firing: Firing | undefined;
  /** Constraints that a row broke in passing, and that have to hold again when the statement ends. */
  rechecks: Map<string, () => void> | undefined;
  /** Whether the query stays open when a transaction ends. */
  hold = true;
  /** Set if it runs a callback for the end of a statement or transaction. */
  runsCallback = false;
  /** The log position to undo to. */
  mark = 0;
  /** The log position before the row that is being changed, or before the first that has yet to pass a recheck. */
  private rowMark: number | undefined;
  private readonly generation: number;
  private program: Program | undefined;
  private fetch: Fetch | undefined;
  private pausedAt = -1;
  private state: 'running' | 'paused' | 'ended' | 'abandoned' = 'running';
  private instant: Date | undefined;
  private pool: MemoryPool | undefined;

  constructor(
    readonly statement: PreparedStatement,
    private readonly input: StatementInput,
    private readonly last = false,
  ) {
    this.connection = statement.connection;
    this.parent = this.connection.running;
    this.parameters = input.values ?? NO_VALUES;
    this.variables = input.variables;
    this.generation = this.connection.transaction.generation;
  }

  /** Whether the end of a transaction has closed the query. Its owner finds out at the next fetch. */
  get lapsed(): boolean {
    return !this.hold && this.generation !== this.connection.transaction.generation;
  }

  /** Whether it is, or runs under, a cursor that stays open when the transaction ends now. */
  get held(): boolean {
    return (this.hold && this.state === 'paused') || (this.parent?.held ?? false);
  }

  /** Whether its work stands once it has ended. What a row set off falls with that row, if a recheck fails. */
  private get isFinal(): boolean {
    for (let outer = this.parent; outer; outer = outer.parent) if (outer.rechecks) return false;
    return this.statement.options.origin !== 'server';
  }

  get plan(): Plan | undefined {
    return this.program?.binding.plan;
  }

  /** Present if the statement returns rows. */
  get columns(): readonly ResultColumn[] | undefined {
    return this.plan?.columns;
  }

  /** The time, which stands still for a statement and all that it calls. */
  get now(): Date {
    return this.parent?.now ?? (this.instant ??= this.connection.engine.options.clock());
  }

  get memory(): MemoryPool {
    return (this.pool ??= new MemoryPool('PER_STMT_EXEC'));
  }

  /** The statement as it was sent, unless it is part of a routine or trigger. */
  get text(): string | undefined {
    const { source } = this.statement.options;
    return source?.script.slice(source.start, source.end);
  }

  /** The row that the running statement has in one of its slots. */
  rowIn(slot: number): Row | undefined {
    return this.program?.compilation.rows[slot];
  }

  uses(store: TableStore): boolean {
    return this.program?.binding.tables.has(store) ?? false;
  }

  /** What lies between this and `endRow` changes one row. If that fails, it is undone whatever is logged. */
  beginRow(): void {
    this.rowMark ??= this.connection.transaction.mark;
  }

  endRow(): void {
    if (!this.rechecks) this.rowMark = undefined;
  }

  start(): void {
    if (this.connection.closed) throw sqlError('NO_CONNECTION', { detail: 'The session has been closed.' });
    if (this.connection.suspended)
      throw new Error(
        'This session is in the middle of a statement. The second piece of work needs a session of its own.',
      );
    const { node, options } = this.statement;
    if (!this.parent) this.connection.warnings = [];
    else if (node.kind !== 'internal' && options.origin !== 'server')
      this.connection.engine.onYield?.(`SQL: ${this.text ?? node.kind.toUpperCase()}`);
    this.step('begin');
  }

  /** The next row. After the last, the statement has ended. */
  next(): Row | undefined {
    if (this.state === 'paused') return this.step('pull');
    if (this.state === 'ended') return undefined;
    const why =
      this.state === 'running' ? 'is already fetching a row' : 'was closed with its session, or by a restore';
    throw sqlError('FETCH_ON_CLOSED_CURSOR', { detail: `The query ${why}.` });
  }

  /** The rows still to come, each as `read` makes it. */
  rest(): Row[];
  rest<T>(read: (row: Row) => T): T[];
  rest(read?: (row: Row) => unknown): unknown[] {
    const rows: unknown[] = [];
    try {
      for (let row = this.next(); row !== undefined; row = this.next()) {
        noteRowKept();
        rows.push(read ? read(row) : row);
      }
    } catch (error) {
      throw this.state === 'paused' ? this.fail(error) : error;
    }
    return rows;
  }

  /** Ends a query before its last row. */
  close(): void {
    if (this.state === 'paused') this.step('finish');
  }

  /** Ends a query whose session is going away, where there is no one to tell of a failure. */
  abandon(): void {
    try {
      this.close();
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      this.connection.engine.findings.reportFault(error);
    }
    this.state = 'abandoned';
  }

  /** Ends a query whose reader cannot go on. */
  private fail(error: unknown): unknown {
    this.close();
    return this.locate(error);
  }

  private step(work: 'begin' | 'pull' | 'finish'): Row | undefined {
    const { connection } = this;
    const { engine, transaction } = connection;
    const outer = connection.running;
    const outermost = engine.running;
    // Work that came between two fetches is not ours to undo, and it hides what we did before it.
    if (transaction.mark !== this.pausedAt) this.mark = transaction.mark;
    connection.running = engine.running = this;
    this.state = 'running';
    try {
      const row = work === 'pull' ? this.pull() : this[work]();
      if (this.state === 'running') this.state = 'paused';
      else if (!outer && !transaction.explicit) connection.endTransaction('commit');
      else if (connection.database?.logged === false && this.isFinal) transaction.keepSince(this.mark);
      this.pausedAt = transaction.mark;
      return row;
    } catch (error) {
      this.undo();
      if (!outer && !transaction.explicit) connection.endTransaction('commit', true);
      throw this.locate(error);
    } finally {
      connection.running = outer;
      engine.running = outermost;
    }
  }

  private begin(): undefined {
    checkRestrictions(this);
    const program = (this.program = this.statement.acquire(this.input));
    program.compilation.begin(this);
    const { explain } = this.connection;
    const explained = explain.on && writeExplanation(this);
    if (explained && explain.avoidExecute) return this.finish();
    this.fetch = program.start();
    if (!this.fetch) return this.finish();
    if (!this.parent || this.statement.node.kind !== 'internal') this.connection.cursors.push(this);
    return undefined;
  }

  private pull(): Row | undefined {
    const row = this.fetch?.();
    if (row === undefined) return this.finish();
    this.rowCount++;
    return row;
  }

  private finish(): undefined {
    if (this.rechecks) for (const recheck of this.rechecks.values()) recheck();
    this.release(true);
    this.program?.binding.idle.push(this.program);
    const { node, options } = this.statement;
    if (node.kind !== 'internal' && node.kind !== 'execute' && options.origin !== 'server') {
      this.connection.last.rowCount = this.rowCount;
    }
    return undefined;
  }

  private release(succeeded: boolean): void {
    this.state = 'ended';
    const { cursors } = this.connection;
    if (cursors.at(-1) === this) cursors.pop();
    else if (this.fetch && cursors.includes(this)) cursors.splice(cursors.indexOf(this), 1);
    try {
      this.program?.compilation.end();
    } catch (error) {
      // Whoever is told next hears of a failure, from `undo`.
      if (succeeded) throw error;
      this.connection.engine.findings.reportFault(error);
    }
    try {
      this.connection.observer?.statementEnding(this, succeeded);
    } finally {
      this.pool?.end('when its statement ended');
      if (this.last) this.statement.close();
    }
  }

  private undo(): void {
    try {
      this.release(false);
    } catch (error) {
      // The first error is the one to report.
      this.connection.engine.findings.reportFault(error);
    }
    const { connection, mark, rowMark } = this;
    if (!mayStopHalfWay(this.statement)) return connection.transaction.undoTo(mark, 'everything');
    if (rowMark !== undefined) connection.transaction.undoTo(rowMark, 'everything');
    connection.undoFailure(mark);
  }

  /** Makes an error point into this statement. The outermost statement has the last word. */
  private locate(thrown: unknown): unknown {
    const error = explainExhaustion(thrown);
    if (!(error instanceof SqlError)) return error;
    const { source } = this.statement.options;
    if (source) {
      // An error that already has a statement came from another text.
      if (error.statement !== undefined) error.offset = undefined;
      error.statement = this.text;
      error.position = positionAt(source.script, error.offset ?? Math.max(source.end - 1, source.start));
    } else {
      error.offset = undefined;
    }
    return error;
  }
}
