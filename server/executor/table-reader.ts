import type { Grant, KeyRanges } from '../locks/grant';
import type { LockedTable, LockManager, ReadRequest } from '../locks/lock-manager';
import type { TableAccess } from '../plan/query-plan';
import type { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { Isolation } from '../syntax/ast/statements';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';

/** Reads one table's rows as the connection's isolation level says, and takes the locks that the level needs. */
export class TableReader implements LockedTable {
  readonly name: string;
  readonly store: TableStore;
  private readonly transaction: Transaction;
  private readonly locks: LockManager;
  private readonly cursorGrant: () => Grant;
  private isolation: Isolation = 'dirty read';
  /** Whether the row in the slot is locked until the next is read. */
  locksCurrentRow = false;
  /** The row that is locked for that reason. */
  currentRowid: number | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly access: TableAccess,
    private readonly request: ReadRequest,
  ) {
    const { database, relation } = access.table;
    this.name = relation.name;
    this.store = database.store(relation);
    this.transaction = compilation.connection.transaction;
    this.locks = compilation.connection.locks;
    this.cursorGrant = compilation.grant(this);
    if (access.intent === 'read') compilation.readers.push(this);
  }

  get slot(): number {
    return this.access.slot;
  }

  get isContended(): boolean {
    return this.store.writers.hasOthers(this.transaction);
  }

  get isRepeatable(): boolean {
    return this.isolation === 'repeatable read';
  }

  open(): void {
    const { engine, isolationNow } = this.compilation.connection;
    engine.checkInterrupt();
    this.currentRowid = undefined;
    const { table, intent } = this.access;
    if (intent === 'write') {
      this.isolation = isolationNow === 'repeatable read' ? isolationNow : 'committed read';
      // Another session can run only if a routine yields to it, between the read of a row and its change.
      this.locksCurrentRow = engine.connections.size > 1;
    } else {
      this.isolation = table.database.logged ? isolationNow : 'dirty read';
      this.locksCurrentRow = this.isolation === 'cursor stability' && this.transaction.explicit;
    }
    if (this.isolation !== 'dirty read') this.locks.openTable(this);
  }

  /** Is called by a read that any new or changed row could affect. */
  coverTable(): void {
    if (this.isRepeatable) this.locks.shareAllRows(this, this.request);
  }

  /** Where a search of an index has to note its keys, if it has to. */
  coveredKeys(index: number): KeyRanges | undefined {
    return this.isRepeatable ? this.locks.sharedKeys(this, index) : undefined;
  }

  /** Puts a row in the slot, if it is there to be seen. */
  visit(rowid: number): boolean {
    const row = this.isContended ? this.contended(rowid) : this.store.heap.get(rowid);
    if (this.isRepeatable) this.locks.shareRow(this, rowid);
    if (row === undefined) return false;
    if (this.locksCurrentRow) this.lockCurrent(rowid);
    this.compilation.rows[this.access.slot] = row;
    return true;
  }

  /** Is called after the last row. It gives `false`, for a `Stepper` to return. */
  finish(): false {
    if (this.locksCurrentRow) this.lockCurrent(undefined);
    return false;
  }

  /** The committed versions of rows that others have changed, which an index no longer leads to. */
  displaced(): [rowid: number, committed: Row][] {
    if (this.isolation === 'dirty read' || !this.isContended) return [];
    return this.store.writers.changesOfOthers(this.transaction).flatMap((rows) => rows.displaced);
  }

  /** Leaves out the rows that are read as they were committed, since the index has their uncommitted keys. */
  withCurrentKeys(rowids: readonly number[]): readonly number[] {
    if (this.isolation !== 'last committed' || !this.isContended) return rowids;
    const changes = this.store.writers.changesOfOthers(this.transaction);
    return rowids.filter((rowid) => !changes.some(({ committed }) => committed.has(rowid)));
  }

  /** Moves the lock to a row that a sort or a hash join has read earlier, and is handing on only now. */
  returnTo(rowid: number | undefined): void {
    if (!this.locksCurrentRow) return;
    if (rowid !== undefined) this.locks.readRow(this, rowid, this.request);
    this.lockCurrent(rowid);
  }

  private lockCurrent(rowid: number | undefined): void {
    this.currentRowid = rowid;
    const { rows } = this.cursorGrant();
    rows.clear();
    if (rowid !== undefined) rows.set(rowid, 'share');
  }

  private contended(rowid: number): Row | undefined {
    if (this.isolation === 'last committed') return this.store.committedRow(rowid, this.transaction);
    if (this.isolation !== 'dirty read') this.locks.readRow(this, rowid, this.request);
    return this.store.heap.get(rowid);
  }
}
