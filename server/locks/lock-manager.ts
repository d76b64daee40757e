// All locking. A session asks its lock manager before it reads, writes or alters a table, and the manager either
// grants the lock or throws the error that refusal.ts makes, which names the holder.
//
// - An exclusive lock on a changed row is its entry in the writer's undo log, so a lone session pays nothing for it.
// - Every other lock on a table is in a `Grant`, which lasts for a transaction, a statement or a session.
// - A changed catalog entry is locked by its before-image, and bytes of large objects by byte-locks.ts.
import type { ChangedRows } from '../storage/changed-rows';
import { isBetween, type KeyRules } from '../storage/index-tree';
import type { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { Row } from '../values/value';
import { Grant, type KeyRanges, type TableMode } from './grant';
import { refusal, type Conflict, type Request } from './refusal';

/** A table, with the name that errors give it. */
export interface LockedTable {
  readonly name: string;
  readonly store: TableStore;
}

/** An index that a write changes. */
export interface LockedIndex {
  readonly id: number;
  readonly rules: KeyRules;
}

export type WriteRequest = Extract<Request, 'insert' | 'update' | 'delete'>;
export type ReadRequest = Extract<Request, 'scan' | 'keyed-read'>;

function changedRow({ name }: LockedTable, { writer }: ChangedRows): Conflict {
  return { holder: writer, cause: `has changed a row of ${name} and has not committed` };
}

function lockedTable({ name }: LockedTable, { holder, table }: Grant): Conflict {
  return { holder, cause: `has locked ${name} in ${table} mode`, isOnTable: true };
}

function lockedRows({ name }: LockedTable, { holder }: Grant): Conflict {
  return { holder, cause: `has locked rows of ${name} that it has read` };
}

/** Takes and checks locks for one session. */
export class LockManager {
  /** By each table's set of grants, which outlasts a change of its store. */
  private readonly forTransaction = new Map<Set<Grant>, Grant>();
  private readonly forSession = new Map<Set<Grant>, Grant>();

  constructor(private readonly self: Transaction) {}

  /** Refuses a table that someone else has locked in exclusive mode. */
  openTable(table: LockedTable): void {
    const owner = this.findGrant(table, (grant) => grant.table === 'exclusive');
    if (owner) throw refusal('open-table', lockedTable(table, owner), table.name);
  }

  /** Refuses a row that someone else has changed. */
  readRow(table: LockedTable, rowid: number, request: ReadRequest): void {
    const changes = table.store.writers.changesWith(rowid, this.self);
    if (changes) throw refusal(request, changedRow(table, changes), table.name);
  }

  /** Keeps others from changing any row, or adding one, until the transaction ends. */
  shareAllRows(table: LockedTable, request: ReadRequest): void {
    const conflict = this.anyChange(table);
    if (conflict) throw refusal(request, conflict, table.name);
    this.holdTable(table.store, 'share');
  }

  /** Keeps others from changing a row until the transaction ends. The row need not exist yet. */
  shareRow({ store }: LockedTable, rowid: number): void {
    const { table, rows } = this.transactionGrant(store);
    if (table === undefined && !rows.has(rowid)) rows.set(rowid, 'share');
  }

  /** The parts of an index in which others may not add, change or remove a row until the transaction ends. */
  sharedKeys({ store }: LockedTable, index: number): KeyRanges {
    return this.transactionGrant(store).rangesOf(index);
  }

  /** Locks the row that an update cursor has fetched: in `grant`, or else until the transaction ends. */
  lockForUpdate(table: LockedTable, rowid: number, grant?: Grant): void {
    const conflict = this.rowConflict(table, rowid, 'update');
    if (conflict) throw refusal('fetch-for-update', conflict);
    (grant ?? this.transactionGrant(table.store)).rows.set(rowid, 'update');
  }

  /** Makes a grant for a statement, which has to `activate` it before each use and release it at its end. */
  statementGrant({ store }: LockedTable): Grant {
    return new Grant(this.self, store.grants);
  }

  /** The end of a transaction takes away even the locks of a cursor that stays open. */
  activate(grant: Grant): Grant {
    if (!grant.isTaken) this.self.hold(grant.take());
    return grant;
  }

  /** Refuses a change to a row that someone else has locked, or that one of their searches would find. */
  writeRow(
    table: LockedTable,
    request: WriteRequest,
    rowid: number,
    [before, after]: readonly [Row | undefined, Row | undefined],
    indexes: readonly LockedIndex[],
  ): void {
    const conflict = this.rowConflict(table, rowid, 'exclusive');
    if (conflict) throw refusal(request, conflict);
    const searcher = this.findGrant(table, ({ ranges }) =>
      indexes.some(({ id, rules }) =>
        [before, after].some((row) => row && ranges.get(id)?.covers(rules, row)),
      ),
    );
    if (!searcher) return;
    const cause = `has searched ${table.name} for this key under REPEATABLE READ`;
    throw refusal(request, { holder: searcher.holder, cause });
  }

  /** Whether `writeRow` and `claimKey` have anything to look at. */
  mayConflict({ store }: LockedTable): boolean {
    return store.grants.size > 0 || store.writers.hasOthers(this.self);
  }

  /**
   * Refuses a unique key that someone else has added or removed, since it is neither taken nor free.
   *
   * @param holders - The rowids that the index has under the key.
   */
  claimKey(
    table: LockedTable,
    request: WriteRequest,
    rules: KeyRules,
    key: Row,
    holders: readonly number[],
  ): void {
    const bound = { key, inclusive: true };
    for (const { writer, committed, displaced } of table.store.writers.changesOfOthers(this.self)) {
      const isHeld =
        holders.some((rowid) => committed.has(rowid)) ||
        displaced.some(([, row]) => isBetween(rules, row, bound, bound));
      if (isHeld)
        throw refusal(request, {
          holder: writer,
          cause: 'has changed a row with this key and has not committed',
        });
    }
  }

  /** LOCK TABLE. Where there are no transactions, the lock lasts until `unlockTable`. */
  lockTable(table: LockedTable, mode: TableMode, duration: 'transaction' | 'session'): void {
    const conflict = this.anyLock(table, mode);
    if (conflict) throw refusal('lock-table', conflict, table.name);
    if (duration === 'transaction') return this.holdTable(table.store, mode);
    const { grants } = table.store;
    const grant = this.forSession.get(grants) ?? new Grant(this.self, grants).take();
    this.forSession.set(grants, grant);
    grant.table = mode;
  }

  /** Says whether the session had the table locked. */
  unlockTable({ store }: LockedTable): boolean {
    this.forSession.get(store.grants)?.release();
    return this.forSession.delete(store.grants);
  }

  unlockAllTables(): void {
    for (const grant of this.forSession.values()) grant.release();
    this.forSession.clear();
  }

  /**
   * Refuses to change the definition of a table that is in use.
   *
   * @param reader - Whoever has a query of it open, which may be this session.
   */
  alterTable(table: LockedTable, reader: Transaction | undefined): void {
    const cause = `has a query of ${table.name} that is still open. Fetch the rest of its rows, or close it`;
    const conflict = this.anyLock(table, 'exclusive') ?? (reader && { holder: reader, cause });
    if (conflict) throw refusal('alter-table', conflict, table.name);
  }

  /**
   * Refuses to drop or rename a database in which anyone else has locks.
   *
   * @param user - Someone else who has it open, or is using it in another way.
   */
  alterDatabase(name: string, tables: readonly LockedTable[], user: Transaction | undefined): void {
    const conflict = user
      ? { holder: user, cause: `is using ${name}` }
      : tables.map((table) => this.anyLock(table, 'exclusive')).find((each) => each);
    if (conflict) throw refusal('drop-database', { ...conflict, isOnTable: false });
  }

  /** Locks a whole table until the transaction ends, whatever others hold. */
  holdTable(store: TableStore, mode: TableMode): void {
    const grant = this.transactionGrant(store);
    if (grant.table !== 'exclusive') grant.table = mode;
  }

  ownsTable({ grants }: TableStore): boolean {
    return [this.forTransaction, this.forSession].some((own) => own.get(grants)?.table === 'exclusive');
  }

  private transactionGrant({ grants }: TableStore): Grant {
    let grant = this.forTransaction.get(grants);
    if (!grant) {
      this.forTransaction.set(grants, (grant = this.activate(new Grant(this.self, grants))));
      this.self.hold({ release: () => this.forTransaction.delete(grants) });
    }
    return grant;
  }

  /** Someone else's grant that passes a test. */
  private findGrant({ store }: LockedTable, test: (grant: Grant) => boolean): Grant | undefined {
    if (store.grants.size === 0) return undefined;
    for (const grant of store.grants) if (grant.holder !== this.self && test(grant)) return grant;
    return undefined;
  }

  private rowConflict(table: LockedTable, rowid: number, mode: 'update' | 'exclusive'): Conflict | undefined {
    const owner = this.findGrant(table, (grant) => grant.table !== undefined);
    if (owner) return lockedTable(table, owner);
    const reader = this.findGrant(table, ({ rows }) =>
      mode === 'exclusive' ? rows.has(rowid) : rows.get(rowid) === 'update',
    );
    if (reader) return lockedRows(table, reader);
    const changes = table.store.writers.changesWith(rowid, this.self);
    return changes && changedRow(table, changes);
  }

  private anyChange(table: LockedTable): Conflict | undefined {
    if (!table.store.writers.hasOthers(this.self)) return undefined;
    const changes = table.store.writers
      .changesOfOthers(this.self)
      .find(({ committed }) => committed.size > 0);
    return changes && changedRow(table, changes);
  }

  /** What keeps the session from locking a whole table. */
  private anyLock(table: LockedTable, mode: TableMode): Conflict | undefined {
    const grant = this.findGrant(table, (each) =>
      mode === 'share' ? each.table === 'exclusive' : !each.isEmpty,
    );
    if (!grant) return this.anyChange(table);
    return (grant.table ? lockedTable : lockedRows)(table, grant);
  }
}
