import { isBetween, type KeyBound, type KeyRules } from '../storage/index-tree';
import type { Transaction } from '../storage/transaction';
import type { HashKey, Row } from '../values/value';

export type TableMode = 'share' | 'exclusive';
/** Others may read a row that is locked in either mode. Only one session can have the `update` lock. */
export type RowMode = 'share' | 'update';

/** The parts of one index that searches have covered. */
export class KeyRanges {
  /** Whole keys, which a join may search for by the thousand. */
  private readonly keys = new Set<HashKey>();
  private readonly ranges: (readonly [low: KeyBound, high: KeyBound])[] = [];

  addKey(rules: KeyRules, key: Row): void {
    if (rules.hash && key.length === rules.parts) return void this.keys.add(rules.hash(key));
    const bound = { key, inclusive: true };
    this.addRange(bound, bound);
  }

  /** The keys are copied, since a search uses one array again and again. */
  addRange(low: KeyBound, high: KeyBound): void {
    this.ranges.push([
      { ...low, key: [...low.key] },
      { ...high, key: [...high.key] },
    ]);
  }

  /** @param rules - Those of the statement that asks, in which any user's routine has to run. */
  covers(rules: KeyRules, row: Row): boolean {
    if (rules.hash && this.keys.has(rules.hash(rules.entryOf(row).slice(0, rules.parts)))) return true;
    return this.ranges.some(([low, high]) => isBetween(rules, row, low, high));
  }
}

/** Locks of one session on one table, which are all given up together. */
export class Grant {
  table: TableMode | undefined;
  readonly rows = new Map<number, RowMode>();
  /** By index id. */
  readonly ranges = new Map<number, KeyRanges>();

  /** @param granted - The table's grants. This is among them from `take` until `release`. */
  constructor(
    readonly holder: Transaction,
    private readonly granted: Set<Grant>,
  ) {}

  get isTaken(): boolean {
    return this.granted.has(this);
  }

  get isEmpty(): boolean {
    return this.table === undefined && this.rows.size === 0 && this.ranges.size === 0;
  }

  take(): this {
    this.granted.add(this);
    return this;
  }

  release(): void {
    this.granted.delete(this);
    this.table = undefined;
    this.rows.clear();
    this.ranges.clear();
  }

  rangesOf(index: number): KeyRanges {
    let ranges = this.ranges.get(index);
    if (!ranges) this.ranges.set(index, (ranges = new KeyRanges()));
    return ranges;
  }
}
