import type { Constraint, Index, Table } from '../catalog/relations';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { LockedIndex, LockedTable, WriteRequest } from '../locks/lock-manager';
import type { IndexPlan } from '../plan/query-plan';
import type { IndexTree, KeyRules } from '../storage/index-tree';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';
import { compileKeyRules } from './index-rules';

/** Keeps one index in step with its table's rows. */
export class IndexWriter implements LockedIndex {
  readonly id: number;
  readonly index: Index;
  /** The unique or primary-key constraint that the index enforces. */
  readonly constraint: Constraint | undefined;
  private readonly unique: boolean;
  readonly rules: KeyRules;

  constructor(
    private readonly compilation: Compilation,
    { constraints }: Table,
    private readonly table: LockedTable,
    plan: IndexPlan,
  ) {
    const { index } = plan;
    this.id = index.id;
    this.index = index;
    this.rules = compileKeyRules(compilation, plan);
    this.constraint = constraints.find(
      (each) =>
        each.enabled && (each.kind === 'unique' || each.kind === 'primary-key') && each.index === index.id,
    );
    this.unique = this.constraint !== undefined || (index.unique && !index.name.startsWith(' '));
  }

  /** Has to be called before the heap changes, because a missing tree is built from the heap. */
  tree(): IndexTree {
    return this.table.store.index(this.id, this.rules);
  }

  /** Moves a row's entry, and says whether the new one is a duplicate that the index forbids. */
  change(tree: IndexTree, before: Row | undefined, after: Row | undefined): boolean {
    const { rules } = this;
    const old = before && rules.entryOf(before);
    const entry = after && rules.entryOf(after);
    if (old && entry?.every((part, i) => part === old[i])) return false;
    tree.using(rules);
    if (old) tree.remove(old);
    if (!entry) return false;
    const duplicate =
      this.unique && this.isTaken(tree, entry.slice(0, rules.parts), old ? 'update' : 'insert');
    tree.add(entry);
    return duplicate;
  }

  /** The error of a duplicate in a unique index that serves no constraint. */
  duplicateError(event: 'insert' | 'update'): SqlError {
    const { name } = this.index;
    if (event === 'insert')
      return sqlError('DUPLICATE_IN_UNIQUE_INDEX', { names: name, isam: 'ISAM_DUPLICATE_KEY' });
    return sqlError('CANNOT_UPDATE_ROW', {
      isam: 'ISAM_DUPLICATE_KEY',
      detail: `The unique index ${name} already has this key.`,
    });
  }

  private isTaken(tree: IndexTree, key: Row, request: WriteRequest): boolean {
    const holders = tree.find(key);
    const { locks, isolationNow } = this.compilation.connection;
    if (locks.mayConflict(this.table)) locks.claimKey(this.table, request, this.rules, key, holders);
    // The error tells the session that the row is there, as a read would.
    if (holders.length > 0 && isolationNow === 'repeatable read') locks.shareRow(this.table, holders[0]);
    return holders.length > 0;
  }
}
