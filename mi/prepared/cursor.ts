import { sqlError } from '../../server/errors/sql-errors';
import type { Execution } from '../../server/statements/execution';
import type { CursorPosition } from '../../server/statements/variables';
import { badArgument } from '../core/arguments';
import type { Outcome } from '../statements/results';
import { MI_BINARY, MI_SEND_HOLD, MI_SEND_READ, MI_SEND_SCROLL } from './constants';
import { CursorRows, type FetchedRow } from './cursor-rows';

export type Orientation = 'next' | 'prior' | 'first' | 'last' | 'absolute' | 'relative';

/** An explicit cursor. A fetch gives its rows in the query's order, and leaves it on the furthest that it reached. */
export class Cursor {
  private readonly rows: CursorRows;
  private readonly table: number | undefined;
  /** The number of the row that it stands on: 0 before the first, and `Infinity` for the last, whichever that is. */
  private position = 0;
  /** The row that WHERE CURRENT OF means. */
  private current: FetchedRow | undefined;

  constructor(
    readonly execution: Execution,
    private readonly control: number,
  ) {
    this.rows = new CursorRows(execution, this.has(MI_SEND_SCROLL));
    execution.hold = this.has(MI_SEND_HOLD);
    this.table = execution.plan?.cursorTable;
  }

  get binary(): boolean {
    return this.has(MI_BINARY);
  }

  /** Whether the end of a transaction has closed it. */
  get lapsed(): boolean {
    return this.execution.lapsed;
  }

  get place(): CursorPosition {
    if (this.has(MI_SEND_READ))
      throw sqlError('CURSOR_NOT_FOR_UPDATE', { detail: 'It was opened with MI_SEND_READ.' });
    return { table: this.table, rowid: this.lapsed ? undefined : this.current?.rowid };
  }

  /** @param most - `Infinity` for all rows, which are then computed as they are read. */
  fetch(orientation: Orientation, jump: number, most: number): Outcome {
    this.requireOpen();
    if (orientation === 'last') return this.fetchLast(most);
    if (orientation === 'first') return this.fetchFrom(1, most);
    if (orientation === 'absolute') return this.fetchFrom(jump, most);
    if (this.position === Infinity) {
      this.rows.last(1);
      this.position = this.rows.count;
    }
    if (orientation === 'prior') return this.fetchPrior(most);
    return this.fetchFrom(this.position + (orientation === 'next' ? 1 : jump), most);
  }

  private has(flag: number): boolean {
    return (this.control & flag) !== 0;
  }

  private requireOpen(): void {
    if (!this.lapsed) return;
    this.execution.close();
    throw sqlError('FETCH_ON_CLOSED_CURSOR', {
      detail: 'The end of the transaction closed it. Open it with MI_SEND_HOLD.',
    });
  }

  private requireScroll(): void {
    if (!this.has(MI_SEND_SCROLL))
      throw badArgument(
        'cursor_action',
        'a sequential cursor only moves forward. Open it with MI_SEND_SCROLL.',
      );
  }

  private fetchFrom(first: number, most: number): Outcome {
    if (first <= this.position) this.requireScroll();
    if (first < 1) return this.land(0, []);
    if (most === Infinity) {
      this.position = Infinity;
      this.current = undefined;
      return this.batch((i) => {
        this.requireOpen();
        const row = this.rows.at(first + i);
        if (!row) this.position = this.rows.count + Number(i === 0);
        return row;
      });
    }
    const rows = this.rows.from(first, most);
    return this.land(rows.length > 0 ? first + rows.length - 1 : this.rows.count + 1, rows);
  }

  private fetchPrior(most: number): Outcome {
    this.requireScroll();
    const first = Math.max(this.position - most, 1);
    const rows = this.rows.from(first, this.position - first);
    return this.land(rows.length > 0 ? first : 0, rows);
  }

  private fetchLast(most: number): Outcome {
    const rows = this.rows.last(most);
    this.position = this.rows.count;
    if (rows.length < Math.min(most, this.rows.count)) this.requireScroll();
    return this.land(this.position, rows);
  }

  private land(position: number, rows: readonly FetchedRow[]): Outcome {
    this.position = position;
    this.current = rows.at(0);
    return this.batch((i) => rows.at(i));
  }

  private batch(rowAt: (index: number) => FetchedRow | undefined): Outcome {
    let latest: FetchedRow | undefined;
    const outcome = {
      node: this.execution.statement.node,
      columns: this.execution.columns,
      rowCount: 0,
      next: () => {
        latest = rowAt(outcome.rowCount);
        if (latest) outcome.rowCount++;
        return latest?.values;
      },
      delivered: () => void (this.current = latest),
      // The query goes on until the cursor is closed.
      close: () => undefined,
    };
    return outcome;
  }
}
