import type { Grant } from '../locks/grant';
import type { Row } from '../values/value';
import { Heap } from './heap';
import { IndexTree, type KeyRules } from './index-tree';
import { TableWriters } from './table-writers';
import type { Transaction } from './transaction';

/** A stored row holds its columns and then its rowid. */
export function rowidOf(row: Row): number {
  return row[row.length - 1] as number;
}

/** The rows, indexes and serial counters of one table. */
export class TableStore {
  readonly writers = new TableWriters(this);
  /** The locks that have been granted on the table. Only the lock manager reads and changes them. */
  grants = new Set<Grant>();
  /** The next value of each serial column, by column id. As in Informix, a rollback does not wind it back. */
  serials = new Map<number, bigint>();
  /** What a rollback left undone because the rows stayed. It is due if the making of this store is undone too. */
  readonly deferredUndos: (() => void)[] = [];
  /** How many rows have been put back, by which an index that is kept elsewhere knows that it is behind. */
  reverts = 0;
  /** An index with no tree here is built from the rows when it is next needed. */
  private readonly trees = new Map<number, IndexTree>();

  constructor(
    readonly tableId: number,
    /** Whether a rollback, or the failure of a statement, undoes changes. */
    public logged: boolean,
    readonly heap: Heap = new Heap(),
  ) {}

  index(id: number, rules: KeyRules): IndexTree {
    let tree = this.trees.get(id);
    if (!tree) this.trees.set(id, (tree = IndexTree.build(rules, this.heap.rows())));
    return tree.using(rules);
  }

  forgetIndex(id: number): void {
    this.trees.delete(id);
  }

  /** Puts a row back as it was. It runs no user code, so it cannot fail: such an index is built again later. */
  revert(rowid: number, before: Row | undefined): void {
    const after = this.heap.get(rowid);
    this.heap.set(rowid, before);
    this.reverts++;
    for (const [id, tree] of this.trees) {
      if (!tree.rules.pure) {
        this.trees.delete(id);
        continue;
      }
      if (after) tree.remove(tree.rules.entryOf(after));
      if (before) tree.add(tree.rules.entryOf(before));
    }
  }

  /** The rows, without what any open transaction but `committing` has done to them. */
  committedRows(committing?: Transaction): Heap {
    const changes = this.writers.changesOfOthers(committing);
    const heap = changes.length > 0 ? this.heap.clone() : this.heap;
    for (const rows of changes) for (const [rowid, row] of rows.committed) heap.set(rowid, row);
    return heap;
  }

  /** The same for one row. */
  committedRow(rowid: number, committing: Transaction): Row | undefined {
    return (this.writers.changesWith(rowid, committing)?.committed ?? this.heap).get(rowid);
  }

  clone(): TableStore {
    const copy = new TableStore(this.tableId, this.logged, this.heap.clone());
    copy.serials = new Map(this.serials);
    for (const [id, tree] of this.trees) copy.trees.set(id, tree.clone());
    return copy;
  }
}
