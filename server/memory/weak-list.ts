const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const LIST_ALL = { showHidden: true, customInspect: true, depth: 1, maxArrayLength: Infinity };

/** Only its member leads to it, so the two are collected together. */
class Entry<T> {
  constructor(
    readonly member: T,
    readonly position: number,
    private readonly found: Entry<T>[],
  ) {}

  [INSPECT](): string {
    this.found.push(this);
    return '';
  }
}

/**
 * A list that does not keep its members alive. A WeakRef would keep each until the event loop turns, which a loop that
 * makes servers may never let it do. A WeakSet does not, and `inspect` visits its entries if it is asked for what is hidden.
 */
export class WeakList<T extends object> {
  private readonly entries = new WeakSet<Entry<T>>();
  private readonly byMember = new WeakMap<T, Entry<T>>();
  private readonly found: Entry<T>[] = [];
  private added = 0;

  /** A member moves to the end. */
  add(member: T): void {
    this.delete(member);
    const entry = new Entry(member, this.added++, this.found);
    this.entries.add(entry);
    this.byMember.set(member, entry);
  }

  delete(member: T): void {
    const entry = this.byMember.get(member);
    if (entry) this.entries.delete(entry);
    this.byMember.delete(member);
  }

  /** Those that have not been collected, oldest first. */
  members(): T[] {
    if (this.added > 0) process.getBuiltinModule('node:util').inspect(this.entries, LIST_ALL);
    return this.found
      .splice(0)
      .sort((a, b) => a.position - b.position)
      .map(({ member }) => member);
  }
}
