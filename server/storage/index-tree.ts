import BTree from 'sorted-btree';
import type { Row, Value } from '../values/value';

/** How an index gets and orders its keys. Either may call a user's routine, so each statement brings its own. */
export interface KeyRules {
  /** The key's parts, then the rowid. */
  readonly entryOf: (row: Row) => Value[];
  /** Orders the first `parts` parts of two keys, with NULL lowest. */
  readonly compare: (a: Row, b: Row, parts: number) => number;
  readonly parts: number;
  /** Whether they run no user code, and so can be used outside a statement. */
  readonly pure: boolean;
}

/** One end of a search: the first parts of a key. */
export interface KeyBound {
  readonly key: Row;
  readonly inclusive: boolean;
}

/** Marks a search key as standing just before or just after every entry that starts with it. */
class Probe {
  constructor(
    readonly key: Row,
    readonly side: -1 | 1,
  ) {}
}

type Entry = Row | Probe;

function compareEntries({ compare, parts }: KeyRules, a: Entry, b: Entry): number {
  if (a instanceof Probe) return compare(a.key, b as Row, a.key.length) || a.side;
  if (b instanceof Probe) return compare(a, b.key, b.key.length) || -b.side;
  return compare(a, b, parts) || (a[parts] as number) - (b[parts] as number);
}

/** A B-tree of keys and rowids, with a copy in constant time. */
export class IndexTree {
  private constructor(
    private readonly tree: BTree<Entry, undefined>,
    /** Shared with copies, as the tree's comparison function is. */
    private readonly current: { rules: KeyRules },
  ) {}

  static build(rules: KeyRules, rows: Iterable<Row>): IndexTree {
    const current = { rules };
    const tree = new BTree<Entry, undefined>(undefined, (a, b) => compareEntries(current.rules, a, b));
    for (const row of rows) tree.set(rules.entryOf(row), undefined);
    return new IndexTree(tree, current);
  }

  get rules(): KeyRules {
    return this.current.rules;
  }

  using(rules: KeyRules): this {
    this.current.rules = rules;
    return this;
  }

  add(entry: Row): void {
    this.tree.set(entry, undefined);
  }

  remove(entry: Row): void {
    this.tree.delete(entry);
  }

  /** The rowids between two bounds, in key order. */
  search(low: KeyBound, high: KeyBound): number[] {
    const rowids: number[] = [];
    const { parts } = this.rules;
    const from = new Probe(low.key, low.inclusive ? -1 : 1);
    const to = new Probe(high.key, high.inclusive ? 1 : -1);
    this.tree.forRange(from, to, false, (entry) => void rowids.push((entry as Row)[parts] as number));
    return rowids;
  }

  hasDuplicates(): boolean {
    const { compare, parts } = this.rules;
    const entries = this.tree.keysArray() as Row[];
    return entries.some((entry, i) => i > 0 && compare(entries[i - 1], entry, parts) === 0);
  }

  clone(): IndexTree {
    return new IndexTree(this.tree.clone(), this.current);
  }
}

/** Whether a row's key lies between two bounds. */
export function isBetween(rules: KeyRules, row: Row, low: KeyBound, high: KeyBound): boolean {
  const entry = rules.entryOf(row);
  const above = rules.compare(entry, low.key, low.key.length) || (low.inclusive ? 1 : -1);
  const below = rules.compare(entry, high.key, high.key.length) || (high.inclusive ? -1 : 1);
  return above > 0 && below < 0;
}
