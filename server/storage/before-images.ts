import type { Transaction } from './transaction';

/** What a map's entries were before the transactions that are still open changed them. */
export class BeforeImages<Key, Value> {
  private readonly images = new Map<
    Key,
    { readonly writer: Transaction; readonly value: Value | undefined }
  >();

  /** Those who have entries here, so that the DDL of a lone one need not look through them. */
  private readonly writers = new Set<Transaction>();

  /** The open transaction that has changed an entry. */
  writerOf(key: Key): Transaction | undefined {
    return this.images.get(key)?.writer;
  }

  /** Is called before each change. `undefined` is for an entry that does not exist. */
  note(key: Key, value: Value | undefined, writer: Transaction): void {
    if (this.images.has(key)) return;
    writer.changedCatalog = true;
    this.images.set(key, { writer, value });
    this.writers.add(writer);
    writer.hold({
      release: () => {
        this.images.delete(key);
        this.writers.delete(writer);
      },
    });
  }

  /** The entries that a transaction has changed and not put back, each with the value that it had before. */
  changedBy(writer: Transaction, current: ReadonlyMap<Key, Value>): [key: Key, before: Value | undefined][] {
    return [...this.images]
      .filter(([key, image]) => image.writer === writer && image.value !== current.get(key))
      .map(([key, { value }]) => [key, value]);
  }

  /** Someone other than `self` who has changed an entry. */
  otherWriter(self: Transaction): Transaction | undefined {
    for (const writer of this.writers) if (writer !== self) return writer;
    return undefined;
  }

  /** The entries that anyone but `self` has changed, each with the value that it had before. */
  beforeOthers(self: Transaction): [key: Key, before: Value | undefined][] {
    if (!this.otherWriter(self)) return [];
    return [...this.images]
      .filter(([, { writer }]) => writer !== self)
      .map(([key, { value }]) => [key, value]);
  }

  /** An entry, as it would be if every open transaction but `committing` were rolled back. */
  committedEntry(key: Key, current: ReadonlyMap<Key, Value>, committing?: Transaction): Value | undefined {
    const image = this.images.get(key);
    return image && image.writer !== committing ? image.value : current.get(key);
  }

  /** The same for the whole map. */
  committed(current: ReadonlyMap<Key, Value>, committing?: Transaction): Map<Key, Value> {
    const copy = new Map(current);
    for (const key of this.images.keys()) {
      const value = this.committedEntry(key, current, committing);
      if (value === undefined) copy.delete(key);
      else copy.set(key, value);
    }
    return copy;
  }
}
