import type { Constraint, Index, Table } from '../catalog/relations';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { IndexPlan } from '../plan/query-plan';
import { isBetween, type IndexTree, type KeyRules } from '../storage/index-tree';
import type { TableStore } from '../storage/table-store';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';
import { compileKeyRules } from './index-rules';

/** Keeps one index in step with its table's rows. */
export class IndexWriter {
  readonly index: Index;
  /** The unique or primary-key constraint that the index enforces. */
  readonly constraint: Constraint | undefined;
  private readonly unique: boolean;
  private readonly rules: KeyRules;

  constructor(
    private readonly compilation: Compilation,
    table: Table,
    private readonly store: TableStore,
    plan: IndexPlan,
  ) {
    const { index } = plan;
    this.index = index;
    this.rules = compileKeyRules(compilation, plan);
    this.constraint = table.constraints.find(
      (each) =>
        each.enabled && (each.kind === 'unique' || each.kind === 'primary-key') && each.index === index.id,
    );
    this.unique = this.constraint !== undefined || (index.unique && !index.name.startsWith(' '));
  }

  /** Has to be called before the heap changes, because a missing tree is built from the heap. */
  tree(): IndexTree {
    return this.store.index(this.index.id, this.rules);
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
    const duplicate = this.unique && this.isTaken(tree, entry.slice(0, rules.parts), old ? -346 : -271);
    tree.add(entry);
    return duplicate;
  }

  /** The error of a duplicate in a unique index that serves no constraint. */
  duplicateError(event: 'insert' | 'update'): SqlError {
    const { name } = this.index;
    if (event === 'insert') return sqlError(-239, { names: name, isam: -100 });
    return sqlError(-346, { isam: -100, detail: `The unique index ${name} already has this key.` });
  }

  /** A key that someone else has added or removed, and not committed, is neither taken nor free. */
  private isTaken(tree: IndexTree, key: Row, lockError: -271 | -346): boolean {
    const holders = tree.find(key);
    const { transaction } = this.compilation.connection;
    if (this.store.locks.hasOtherWriters(transaction)) {
      const bound = { key, inclusive: true };
      for (const { committed, displaced } of this.store.locks.changedByOthers(transaction)) {
        const held =
          holders.some((rowid) => committed.has(rowid)) ||
          displaced.some(([, row]) => isBetween(this.rules, row, bound, bound));
        if (held)
          throw sqlError(lockError, {
            isam: -107,
            detail: 'Another connection has changed a row with this key.',
          });
      }
    }
    return holders.length > 0;
  }
}
