import { MemoryPool } from '../../server/memory/memory-pool';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { Execution } from '../../server/statements/execution';
import type { Plannable } from '../../server/statements/plan';
import type { Row } from '../../server/values/value';
import type { MI_CONNECTION } from '../connections/connection';
import { MI_ROW, MI_ROW_DESC } from '../rows/row';
import { MI_DDL, MI_DML, MI_NO_MORE_RESULTS, MI_ROWS } from './constants';

/** One statement that has started: an execution, or a batch of a cursor's rows. */
export interface Outcome {
  readonly node: Plannable;
  /** Present if it gives rows. */
  readonly columns: readonly ResultColumn[] | undefined;
  readonly rowCount: number;
  next(): Row | undefined;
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
  private readonly descriptors = new MemoryPool('PER_STMT_EXEC');
  private readonly rows = new MemoryPool('PER_STMT_EXEC');
  private readonly format: MI_ROW['format'];

  constructor(
    private readonly connection: MI_CONNECTION,
    private readonly statements: Iterator<Outcome, void>,
    readonly binary: boolean,
  ) {
    this.format = { binary, session: connection.session };
    this.advance();
  }

  /** The statement that is current: the one last reported, or else the first. */
  get current(): Outcome | undefined {
    return this.reported ?? this.unreported.at(0);
  }

  get isFinished(): boolean {
    return !this.open && this.unreported.length === 0;
  }

  hasUnreadRows(): boolean {
    return this.peek() !== undefined;
  }

  /** The next report, as `mi_get_result` gives it. */
  report(): number {
    if (this.status === MI_ROWS)
      return (this.status = this.reported === this.open && this.hasUnreadRows() ? MI_ROWS : MI_DML);
    this.advance();
    const next = this.unreported.shift();
    if (!next) return (this.status = MI_NO_MORE_RESULTS);
    this.reported = next;
    if (!next.columns) return (this.status = CHANGES.has(next.node.kind) ? MI_DML : MI_DDL);
    this.descriptor = new MI_ROW_DESC(next.columns, this.descriptors);
    this.descriptor.connection = this.connection;
    return (this.status = MI_ROWS);
  }

  /** The next row of the query that has been reported. It ends the one before it. */
  nextRow(): MI_ROW | null {
    this.rows.end('at the next fetch');
    const values = this.reported === this.open ? this.peek() : undefined;
    if (!values || !this.descriptor) return null;
    this.peeked = undefined;
    return new MI_ROW(this.descriptor, values, this.format, this.rows, 'mi_next_row()');
  }

  /** Drops unread rows, and runs the statements that are left. */
  finish(): void {
    do {
      this.closeQuery();
      this.unreported.length = 0;
      this.advance();
    } while (this.unreported.length > 0);
    this.interrupt();
  }

  /** Drops unread rows, and the statements that are left. */
  interrupt(): void {
    this.statements.return?.();
    this.closeQuery();
    this.unreported.length = 0;
    this.status = MI_NO_MORE_RESULTS;
    this.rows.end('when its query was finished');
  }

  discard(when: string): void {
    this.rows.end(when);
    this.descriptors.end(when);
    this.interrupt();
  }

  private closeQuery(): void {
    const { open } = this;
    this.open = this.peeked = undefined;
    open?.close();
  }

  private peek(): Row | undefined {
    if (this.peeked || !this.open) return this.peeked;
    try {
      this.peeked = this.open.next();
    } catch (error) {
      this.interrupt();
      throw error;
    }
    if (!this.peeked) this.open = undefined;
    return this.peeked;
  }

  private advance(): void {
    while (!this.open && !this.unreported.at(-1)?.columns) {
      const next = this.statements.next();
      if (next.done) return;
      this.unreported.push(next.value);
      if (next.value.columns) this.open = next.value;
      // A function that is executed runs, whether or not anyone asks for its result.
      if (next.value.node.kind === 'execute') this.peek();
    }
  }
}
