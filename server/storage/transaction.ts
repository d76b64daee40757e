import { MemoryPool } from '../memory/memory-pool';
import type { Row } from '../values/value';
import { LockedRows } from './locked-rows';
import { Savepoints } from './savepoints';
import type { TableStore } from './table-store';

/** A `rollback` leaves the rows of unlogged tables alone. */
type UndoReason = 'failure' | 'rollback';
type Undo = (reason: UndoReason) => void;

/** One change, or a run of inserts with consecutive rowids, so that a bulk load needs no entry for each row. */
interface Entry {
  readonly target: TableStore | Undo;
  readonly rowid: number;
  /** The row as it was. */
  readonly image: Row | undefined;
  count: number;
}

export interface Lock {
  release(holder: Transaction): void;
}

/**
 * A connection's uncommitted work. Changes are made in place, as Informix makes them, and this log undoes
 * them. One object serves each of the connection's transactions in turn.
 */
export class Transaction {
  /** Whether BEGIN WORK started it. Otherwise it ends with the statement. */
  explicit = false;
  /** Whether it has changed anything, even if that has since been undone. */
  worked = false;
  /** How many transactions have ended. */
  generation = 0;
  readonly memory = new MemoryPool('PER_TRANSACTION');
  readonly savepoints = new Savepoints();

  private readonly log: Entry[] = [];
  /** How many changes the log holds. */
  private length = 0;
  /** The mark of the log's first entry. Marks from ended transactions lie below it. */
  private base = 0;
  private readonly locks: Lock[] = [];
  /** Made when another connection first asks, and kept up to date until something is undone. */
  private changes: Map<TableStore, LockedRows> | undefined;

  /** A point that `undoTo` can return to. */
  get mark(): number {
    return this.base + this.length;
  }

  get hasChanges(): boolean {
    return this.length > 0;
  }

  /** Changes a row in the heap. The caller keeps the indexes in step. */
  write(store: TableStore, rowid: number, before: Row | undefined, after: Row | undefined): void {
    store.locks.noteWriter(this);
    this.record(store, rowid, before);
    this.changes?.get(store)?.note(rowid, before);
    store.heap.set(rowid, after);
  }

  onUndo(undo: Undo): void {
    this.record(undo, 0, undefined);
  }

  hold(lock: Lock): void {
    this.locks.push(lock);
  }

  changesTo(store: TableStore): LockedRows {
    const known = (this.changes ??= new Map<TableStore, LockedRows>()).get(store);
    if (known) return known;
    const rows = new LockedRows();
    for (const { target, rowid, image, count } of this.log) {
      for (let i = 0; target === store && i < count; i++) rows.note(rowid + i, image);
    }
    this.changes.set(store, rows);
    return rows;
  }

  undoTo(mark: number, reason: UndoReason): void {
    const length = Math.max(mark - this.base, 0);
    while (this.length > length) {
      const entry = this.log[this.log.length - 1];
      const { target } = entry;
      if (--entry.count === 0) this.log.pop();
      this.length--;
      this.changes = undefined;
      if (typeof target === 'function') target(reason);
      else if (target.logged || reason === 'failure') target.revert(entry.rowid + entry.count, entry.image);
    }
    // A savepoint that a failed procedure set would point into whatever comes next.
    while ((this.savepoints.latest?.mark ?? mark) > mark) this.savepoints.dropLatest();
  }

  commit(): void {
    this.end(this.mark);
  }

  rollback(): void {
    const { mark } = this;
    this.undoTo(0, 'rollback');
    this.end(mark);
  }

  private end(nextBase: number): void {
    if (this.explicit) this.generation++;
    this.explicit = this.worked = false;
    this.base = nextBase;
    if (this.hasChanges) this.length = this.log.length = 0;
    this.changes = undefined;
    while (this.savepoints.latest) this.savepoints.dropLatest();
    while (this.locks.length > 0) this.locks.pop()?.release(this);
    this.memory.end('when its transaction ended', (resource) => resource.isHeld?.() ?? false);
  }

  private record(target: Entry['target'], rowid: number, image: Row | undefined): void {
    const last = this.log.at(-1);
    const continues = last?.target === target && !image && !last.image && rowid === last.rowid + last.count;
    if (continues) last.count++;
    else this.log.push({ target, rowid, image, count: 1 });
    this.length++;
    this.worked = true;
  }
}
