import type BTree from 'sorted-btree';
import { hasRoomFor, noteRowKept } from '../memory/heap-watch';
import type { HashKey, Row, Value } from '../values/value';
import { newTree } from './b-tree';

/** How an index gets and orders its keys. Either may call a user's routine, so each statement brings its own. */
export interface KeyRules {
  /** The key's parts, then the rowid. */
  readonly entryOf: (row: Row) => Value[];
  /** Orders the first `parts` parts of two keys, with NULL lowest. */
  readonly compare: (a: Row, b: Row, parts: number) => number;
  readonly parts: number;
  /** Hashes a whole key, where no user's routine has a say in which keys are equal. */
  readonly hash: ((key: Row) => HashKey) | undefined;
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

/** Hashing every key costs about as much as searching for one in this many. */
const SEARCHES_PER_HASHING = 8;
/** What a key takes in a map that is growing, with room to spare. */
const BYTES_PER_HASHED_KEY = 160;
const NO_ROWIDS: readonly number[] = [];

/** A B-tree of keys and rowids, with a copy in constant time. */
export class IndexTree {
  /** The rowids of each key. It is made once many searches have gone by with no change, and any change drops it. */
  private hashed: ReadonlyMap<HashKey, number | number[]> | undefined;
  private searches = 0;

  private constructor(
    private readonly tree: BTree<Entry, undefined>,
    /** Shared with copies, as the tree's comparison function is. */
    private readonly current: { rules: KeyRules },
  ) {}

  static build(rules: KeyRules, rows: Iterable<Row>): IndexTree {
    const current = { rules };
    const tree = newTree<Entry, undefined>(undefined, (a, b) => compareEntries(current.rules, a, b));
    for (const row of rows) {
      noteRowKept('index');
      tree.set(rules.entryOf(row), undefined);
    }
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
    this.changed();
    this.tree.set(entry, undefined);
  }

  remove(entry: Row): void {
    this.changed();
    this.tree.delete(entry);
  }

  /** The rowids of the entries that start with a key. */
  find(key: Row): readonly number[] {
    const { parts, hash } = this.rules;
    if (hash && key.length === parts && (this.hashed || this.isWorthHashing())) {
      const found = (this.hashed ??= this.hashAll(hash)).get(hash(key));
      return typeof found === 'number' ? [found] : (found ?? NO_ROWIDS);
    }
    const bound = { key, inclusive: true };
    return this.search(bound, bound);
  }

  /** The rowids between two bounds, in key order. */
  search(low: KeyBound, high: KeyBound): readonly number[] {
    const { parts } = this.rules;
    const rowids: number[] = [];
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
    const copy = new IndexTree(this.tree.clone(), this.current);
    copy.hashed = this.hashed;
    return copy;
  }

  private changed(): void {
    this.hashed = undefined;
    this.searches = 0;
  }

  private isWorthHashing(): boolean {
    const { size } = this.tree;
    if (this.searches++ * SEARCHES_PER_HASHING <= size) return false;
    this.searches = 0;
    return hasRoomFor(size * BYTES_PER_HASHED_KEY);
  }

  private hashAll(hash: (key: Row) => HashKey): Map<HashKey, number | number[]> {
    const { parts } = this.rules;
    const all = new Map<HashKey, number | number[]>();
    this.tree.forEachPair((entry) => {
      const key = hash(entry as Row);
      const rowid = (entry as Row)[parts] as number;
      const known = all.get(key);
      if (Array.isArray(known)) known.push(rowid);
      else all.set(key, known === undefined ? rowid : [known, rowid]);
    });
    return all;
  }
}

/** Whether a row's key lies between two bounds. */
export function isBetween(rules: KeyRules, row: Row, low: KeyBound, high: KeyBound): boolean {
  const entry = rules.entryOf(row);
  const above = rules.compare(entry, low.key, low.key.length) || (low.inclusive ? 1 : -1);
  const below = rules.compare(entry, high.key, high.key.length) || (high.inclusive ? -1 : 1);
  return above > 0 && below < 0;
}
