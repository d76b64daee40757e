import type { LockedRows } from './locked-rows';
import type { TableStore } from './table-store';
import type { Transaction } from './transaction';

/**
 * Who holds what in one table. A changed row's lock is its entry in the writer's undo log, so a lone
 * connection pays nothing for locking.
 */
export class TableLocks {
  /** Who has locked the whole table exclusively. */
  owner: Transaction | undefined;
  private writers: Transaction[] = [];
  private readonly readers = new Map<Transaction, Set<number> | 'all'>();

  constructor(private readonly store: TableStore) {}

  /** Whether anyone else has uncommitted changes here. */
  hasOtherWriters(self: Transaction): boolean {
    const { writers } = this;
    return writers.length > 1 || (writers.length === 1 && writers[0] !== self);
  }

  ownedByOther(self: Transaction): boolean {
    return this.owner !== undefined && this.owner !== self;
  }

  /** Whether anyone else holds any lock here. */
  inUseByOthers(self: Transaction): boolean {
    return (
      this.ownedByOther(self) ||
      this.changedByOthers(self).some((rows) => rows.committed.size > 0) ||
      [...this.readers.keys()].some((reader) => reader !== self)
    );
  }

  changedByOthers(self: Transaction | undefined): LockedRows[] {
    return this.writers.filter((writer) => writer !== self).map((writer) => writer.changesTo(this.store));
  }

  /** What keeps `self` from writing a row, if anything does. */
  writeConflict(self: Transaction, rowid: number): 'table' | 'row' | undefined {
    if (this.ownedByOther(self)) return 'table';
    if (this.readers.size > 0) {
      for (const [reader, rows] of this.readers) {
        if (reader !== self && (rows === 'all' || rows.has(rowid))) return rows === 'all' ? 'table' : 'row';
      }
    }
    return this.hasOtherWriters(self) &&
      this.changedByOthers(self).some(({ committed }) => committed.has(rowid))
      ? 'row'
      : undefined;
  }

  noteWriter(writer: Transaction): void {
    if (this.writers.includes(writer)) return;
    this.writers.push(writer);
    writer.hold(this);
  }

  /** Keeps others from changing one row, or the whole table. */
  share(reader: Transaction, rowid: number | 'all'): void {
    const held = this.readers.get(reader);
    if (held === undefined) reader.hold(this);
    if (rowid === 'all') this.readers.set(reader, 'all');
    else if (held !== 'all') this.readers.set(reader, (held ?? new Set<number>()).add(rowid));
  }

  own(owner: Transaction): void {
    this.owner = owner;
    owner.hold(this);
  }

  release(holder: Transaction): void {
    this.writers = this.writers.filter((writer) => writer !== holder);
    this.readers.delete(holder);
    if (this.owner === holder) this.owner = undefined;
  }
}
