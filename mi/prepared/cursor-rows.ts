import { sqlError } from '../../server/errors/sql-errors';
import type { Execution } from '../../server/statements/execution';
import type { Row } from '../../server/values/value';

export interface FetchedRow {
  readonly values: Row;
  /** Where it is in its table, if the query is simple enough to say. */
  readonly rowid: number | undefined;
}

/** A query's rows by number, from 1. None is computed before it is asked for. */
export class CursorRows {
  /** How many have been computed. */
  count = 0;
  private failed = false;
  private readonly kept: FetchedRow[] | undefined;

  /** @param scroll - Whether rows are kept. If not, each can be asked for once, in order. */
  constructor(
    readonly execution: Execution,
    scroll: boolean,
  ) {
    this.kept = scroll ? [] : undefined;
  }

  at(number: number): FetchedRow | undefined {
    let row = number >= 1 ? this.kept?.[number - 1] : undefined;
    while (this.count < number && (row = this.pull()));
    return row;
  }

  /** Up to `most` rows, from a number on. */
  from(first: number, most: number): FetchedRow[] {
    const rows: FetchedRow[] = [];
    for (let row; rows.length < most && (row = this.at(first + rows.length));) rows.push(row);
    return rows;
  }

  /** Runs the query to its end, and gives up to `most` of its last rows: those that can still be had. */
  last(most: number): FetchedRow[] {
    let tail: FetchedRow[] = [];
    for (let row; (row = this.pull());) if (tail.push(row) >= 2 * most) tail = tail.slice(-most);
    return (this.kept ?? tail).slice(-most);
  }

  private pull(): FetchedRow | undefined {
    // A query that failed has ended, and that must not pass for the end of its rows.
    if (this.failed)
      throw sqlError('FETCH_ON_CLOSED_CURSOR', {
        detail: 'Its query has failed. Close it, and open it again.',
      });
    this.failed = true;
    const values = this.execution.next();
    this.failed = false;
    if (!values) return undefined;
    const row = { values, rowid: this.execution.rowid };
    this.count++;
    this.kept?.push(row);
    return row;
  }
}
