import { noteRowKept } from '../memory/heap-watch';
import { MemoryPool } from '../memory/memory-pool';
import type { Row } from '../values/value';
import type { Journal } from './journal';
import { ChangedRows } from './changed-rows';
import { Savepoints } from './savepoints';
import type { TableStore } from './table-store';

/** What to take back. `logged` leaves the rows of unlogged tables as they are. */
type UndoScope = 'everything' | 'logged';
type Undo = (scope: UndoScope) => void;

/** One change, or a run of inserts with consecutive rowids, so that a bulk load needs no entry for each row. */
interface Entry {
  readonly target: TableStore | Undo;
  readonly rowid: number;
  /** The row as it was. */
  readonly image: Row | undefined;
  count: number;
  /** Set where nothing is logged. Only a commit that cannot be stored takes such a change back. */
  kept: boolean;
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
  /** Whether it has changed a catalog, even if that has since been undone. */
  changedCatalog = false;
  /** How many transactions have ended. */
  generation = 0;
  readonly memory = new MemoryPool('PER_TRANSACTION');
  readonly savepoints = new Savepoints();

  private readonly log: Entry[] = [];
  /** How many changes the log holds. */
  private length = 0;
  /** The mark of the log's first entry. Marks from ended transactions lie below it. */
  private base = 0;
  private readonly commitSteps: (() => void)[] = [];
  private readonly locks: Lock[] = [];
  /** Made when another connection first asks, and kept up to date until something is undone. */
  private changes: Map<TableStore, ChangedRows> | undefined;

  /** How many calls of `atomically` are running. */
  private atomicDepth = 0;

  /** @param session - Whose it is, for the message of a lock error. */
  constructor(readonly session: { readonly id: number; readonly user: string }) {}

  /** A point that `undoTo` can return to. */
  get mark(): number {
    return this.base + this.length;
  }

  get hasChanges(): boolean {
    return this.length > 0;
  }

  /** Changes a row in the heap. The caller keeps the indexes in step. */
  write(store: TableStore, rowid: number, before: Row | undefined, after: Row | undefined): void {
    store.writers.add(this);
    this.record(store, rowid, before);
    this.changes?.get(store)?.note(rowid, before);
    store.heap.set(rowid, after);
  }

  onUndo(undo: Undo): void {
    this.record(undo, 0, undefined);
  }

  /** Adds a last piece of work to the transaction, which is done only if it is about to commit. */
  beforeCommit(step: () => void): void {
    this.commitSteps.push(step);
  }

  hold(lock: Lock): void {
    this.locks.push(lock);
  }

  changesTo(store: TableStore): ChangedRows {
    const known = (this.changes ??= new Map<TableStore, ChangedRows>()).get(store);
    if (known) return known;
    const rows = new ChangedRows(this);
    for (const { target, rowid, image, count, kept } of this.log) {
      for (let i = 0; target === store && !kept && i < count; i++) {
        noteRowKept();
        rows.note(rowid + i, image);
      }
    }
    this.changes.set(store, rows);
    return rows;
  }

  /** The rowids that it has changed and not undone, in no set order and with repeats. */
  changedRows(): Map<TableStore, number[]> {
    const all = new Map<TableStore, number[]>();
    for (const { target, rowid, count } of this.log) {
      if (typeof target === 'function') continue;
      let rowids = all.get(target);
      if (!rowids) all.set(target, (rowids = []));
      for (let i = 0; i < count; i++) rowids.push(rowid + i);
    }
    return all;
  }

  undoTo(mark: number, scope: UndoScope): void {
    const entries = this.log.splice(this.indexAt(mark));
    for (const entry of entries.toReversed()) {
      const { target, rowid, image, count } = entry;
      entry.kept ||= scope === 'logged' && typeof target !== 'function' && !target.logged;
      this.changes = undefined;
      if (entry.kept) continue;
      this.length -= count;
      if (typeof target === 'function') target(scope);
      else for (let i = count - 1; i >= 0; i--) target.revert(rowid + i, image);
    }
    for (const entry of entries) if (entry.kept) this.log.push(entry);
    // A savepoint that a failed procedure set would point into whatever comes next.
    while ((this.savepoints.latest?.mark ?? mark) > mark) this.savepoints.dropLatest();
  }

  /** Puts the changes since a mark beyond the reach of `undoTo`, as in a database without logging. */
  keepSince(mark: number): void {
    if (this.atomicDepth > 0) return;
    for (let i = this.indexAt(mark); i < this.log.length; i++) this.log[i].kept = true;
    this.changes = undefined;
  }

  /** Runs work of the server's own that changes nothing if it fails, even in a database without logging. */
  atomically<T>(work: () => T): T {
    const { mark } = this;
    this.atomicDepth++;
    try {
      return work();
    } catch (error) {
      this.undoTo(mark, 'everything');
      throw error;
    } finally {
      this.atomicDepth--;
    }
  }

  /** If the journal throws, all the work is taken back, logged or not. */
  commit(journal: Journal | undefined): void {
    try {
      for (const step of this.commitSteps) step();
      journal?.commit(this);
    } catch (error) {
      for (const entry of this.log) entry.kept = false;
      this.rollback(journal, 'everything');
      throw error;
    }
    this.end(this.mark);
  }

  rollback(journal: Journal | undefined, scope: UndoScope = 'logged'): void {
    const { mark } = this;
    this.undoTo(0, scope);
    journal?.rolledBack(this);
    this.end(mark);
  }

  /** The index of the first entry after a mark. A run of inserts that spans the mark is split there. */
  private indexAt(mark: number): number {
    let index = this.log.length;
    let after = this.length - Math.max(mark - this.base, 0);
    while (after > 0 && this.log[index - 1].count <= after) after -= this.log[--index].count;
    if (after > 0) {
      const run = this.log[index - 1];
      run.count -= after;
      this.log.splice(index, 0, { ...run, rowid: run.rowid + run.count, count: after });
    }
    return index;
  }

  private end(nextBase: number): void {
    if (this.explicit) this.generation++;
    if (this.hasChanges) this.length = this.log.length = 0;
    if (this.commitSteps.length > 0) this.commitSteps.length = 0;
    this.explicit = this.worked = this.changedCatalog = false;
    this.base = nextBase;
    this.changes = undefined;
    while (this.savepoints.latest) this.savepoints.dropLatest();
    while (this.locks.length > 0) this.locks.pop()?.release(this);
    this.memory.end('when its transaction ended', (resource) => resource.isHeld?.() ?? false);
  }

  private record(target: Entry['target'], rowid: number, image: Row | undefined): void {
    const last = this.log.at(-1);
    const isRun = last?.target === target && !image && !last.image && !last.kept;
    if (isRun && rowid === last.rowid + last.count) last.count++;
    else this.log.push({ target, rowid, image, count: 1, kept: false });
    this.length++;
    this.worked = true;
  }
}
