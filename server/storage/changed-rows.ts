import type { Row } from '../values/value';
import type { Transaction } from './transaction';

/** The rows of one table that a transaction has changed. */
export class ChangedRows {
  /** By rowid, each one's last committed version; `undefined` for a row that has none. */
  readonly committed = new Map<number, Row | undefined>();
  /** Those that have one, so that a search for old keys need not read the rows that were inserted. */
  readonly displaced: [rowid: number, committed: Row][] = [];

  constructor(readonly writer: Transaction) {}

  /** Changes are noted in the order in which they were made. */
  note(rowid: number, before: Row | undefined): void {
    if (this.committed.has(rowid)) return;
    this.committed.set(rowid, before);
    if (before) this.displaced.push([rowid, before]);
  }
}
