import { sqlError } from '../../server/errors/sql-errors';
import { MemoryPool } from '../../server/memory/memory-pool';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { Execution } from '../../server/statements/execution';
import type { Plannable } from '../../server/statements/plan';
import type { Row } from '../../server/values/value';
import type { MI_CONNECTION } from '../connections/connection';
import { MI_ERROR } from '../core/constants';
import { MI_ROW, MI_ROW_DESC } from '../rows/row';
import { MI_DDL, MI_DML, MI_NO_MORE_RESULTS, MI_ROWS } from './constants';

/** One statement that has started: an execution, or a batch of a cursor's rows. */
export interface Outcome {
  readonly node: Plannable;
  /** Present if it gives rows. */
  readonly columns: readonly ResultColumn[] | undefined;
  readonly rowCount: number;
  next(): Row | undefined;
  /** Told of each row that reaches the caller. `next` may run one ahead of that. */
  delivered?(): void;
  close(): void;
}

const CHANGES: ReadonlySet<Plannable['kind']> = new Set([
  'select',
  'insert',
  'update',
  'delete',
  'merge',
] as const);

export function outcomeOf(execution: Execution): Outcome {
  return {
    node: execution.statement.node,
    columns: execution.columns,
    get rowCount() {
      return execution.rowCount;
    },
    next: () => execution.next(),
    close: () => execution.close(),
  };
}

/**
 * What a connection has to report of the statements that it was last sent. They run in order as far as the
 * first query, and on from there once its rows are done with.
 */
export class Results {
  /** The statement that the last report was about, and that report. */
  reported: Outcome | undefined;
  status: number | undefined;
  descriptor: MI_ROW_DESC | undefined;
  private readonly unreported: Outcome[] = [];
  /** The query that has yet to give its last row. */
  private open: Outcome | undefined;
  /** A row that was fetched to see whether there is one. */
  private peeked: Row | undefined;
  /** Set while a statement runs, whose routines could come back to this connection. */
  private running = false;
  /** Set by a failure that has yet to be reported. */
  private failed = false;
  private readonly descriptors = new MemoryPool('PER_STMT_EXEC');
  private readonly rows = new MemoryPool('PER_STMT_EXEC');
  private readonly format: MI_ROW['format'];

  private constructor(
    private readonly connection: MI_CONNECTION,
    private readonly statements: Iterator<Outcome, void>,
    readonly binary: boolean,
  ) {
    this.format = { binary, session: connection.session };
  }

  /** Makes some statements a connection's current ones, and starts them. */
  static send(connection: MI_CONNECTION, statements: Iterator<Outcome, void>, binary: boolean): void {
    const results = new Results(connection, statements, binary);
    connection.send(() => results);
    results.advance();
  }

  get givesRows(): boolean {
    return this.open !== undefined || this.status === MI_ROWS;
  }

  hasUnreadRows(): boolean {
    return this.peek() !== undefined;
  }

  /** The next report, as `mi_get_result` gives it. */
  report(): number {
    this.requireIdle();
    try {
      return (this.status = this.nextStatus());
    } catch (error) {
      // This call is the report of it.
      this.failed = false;
      throw error;
    }
  }

  /** The next row of the query that has been reported. It ends the one before it. */
  nextRow(): MI_ROW | null {
    this.requireIdle();
    this.rows.end('at the next fetch');
    const values = this.reported === this.open ? this.peek() : undefined;
    if (!values || !this.descriptor) return null;
    this.peeked = undefined;
    this.reported?.delivered?.();
    return new MI_ROW(this.descriptor, values, this.format, this.rows, 'mi_next_row()');
  }

  /** Drops unread rows, and runs the statements that are left. */
  finish(): void {
    this.requireIdle();
    do {
      this.closeQuery();
      this.unreported.length = 0;
      this.advance();
    } while (this.unreported.length > 0);
    this.interrupt();
  }

  /** Drops unread rows, and the statements that are left. */
  interrupt(): void {
    this.requireIdle();
    this.unreported.length = 0;
    this.failed = false;
    this.stop();
  }

  discard(when: string): void {
    this.requireIdle();
    this.rows.end(when);
    this.descriptors.end(when);
    this.interrupt();
  }

  private requireIdle(): void {
    if (this.running)
      throw sqlError('COMMAND_NOT_COMPLETE', {
        detail: "The connection's statement called this routine. Open another.",
      });
  }

  private nextStatus(): number {
    if (this.status === MI_ROWS)
      return this.reported === this.open && this.hasUnreadRows() ? MI_ROWS : MI_DML;
    this.advance();
    const next = this.unreported.shift();
    if (!next) {
      const { failed } = this;
      this.failed = false;
      return failed ? MI_ERROR : MI_NO_MORE_RESULTS;
    }
    this.reported = next;
    if (!next.columns) return CHANGES.has(next.node.kind) ? MI_DML : MI_DDL;
    this.descriptor = new MI_ROW_DESC(next.columns, this.descriptors);
    this.descriptor.connection = this.connection;
    return MI_ROWS;
  }

  private stop(): void {
    this.statements.return?.();
    this.status = MI_NO_MORE_RESULTS;
    this.rows.end('when its query was finished');
    this.closeQuery();
  }

  private closeQuery(): void {
    const { open } = this;
    this.open = this.peeked = undefined;
    open?.close();
  }

  /** Lets a statement run. If it fails, those after it never do. */
  private run<T>(step: () => T): T {
    this.requireIdle();
    this.running = true;
    try {
      return step();
    } catch (error) {
      if (this.unreported.at(-1) === this.open) this.unreported.pop();
      this.failed = true;
      this.stop();
      throw error;
    } finally {
      this.running = false;
    }
  }

  private peek(): Row | undefined {
    const { open } = this;
    if (this.peeked || !open) return this.peeked;
    this.peeked = this.run(() => open.next());
    if (!this.peeked) this.open = undefined;
    return this.peeked;
  }

  private advance(): void {
    while (!this.open && !this.unreported.at(-1)?.columns) {
      const next = this.run(() => this.statements.next());
      if (next.done) return;
      this.unreported.push(next.value);
      if (next.value.columns) this.open = next.value;
      // A function that is executed runs, whether or not anyone asks for its result.
      if (next.value.node.kind === 'execute') this.peek();
    }
  }
}
