import type { ChangedRows } from './changed-rows';
import type { TableStore } from './table-store';
import type { Transaction } from './transaction';

/** The open transactions that have changed one table's rows. Their undo logs say which rows. */
export class TableWriters {
  private writers: Transaction[] = [];

  constructor(private readonly store: TableStore) {}

  hasOthers(self: Transaction): boolean {
    const { writers } = this;
    return writers.length > 1 || (writers.length === 1 && writers[0] !== self);
  }

  changesOfOthers(self: Transaction | undefined): ChangedRows[] {
    return this.writers.filter((writer) => writer !== self).map((writer) => writer.changesTo(this.store));
  }

  /** The changes of whoever else has changed a row. */
  changesWith(rowid: number, self: Transaction): ChangedRows | undefined {
    return this.hasOthers(self)
      ? this.changesOfOthers(self).find(({ committed }) => committed.has(rowid))
      : undefined;
  }

  add(writer: Transaction): void {
    if (this.writers.includes(writer)) return;
    this.writers.push(writer);
    writer.hold(this);
  }

  release(writer: Transaction): void {
    this.writers = this.writers.filter((each) => each !== writer);
  }
}
