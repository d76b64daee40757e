import { refusal } from '../locks/refusal';
import { BeforeImages } from '../storage/before-images';
import type { Transaction } from '../storage/transaction';
import { Lookup, type KeysOf, type LookupKey } from './lookup';

/** What all the catalogs of a server share. */
export interface SchemaClock {
  /** Counts changes to anything that a bound statement relies on. */
  version: number;
  /** The transaction whose DDL statement is running. */
  definer?: Transaction;
}

const NO_ITEMS = new Map<string, never>();

/** One kind of catalog entry, by key. A change is undone with its transaction, and locked until that ends. */
export class Registry<T> {
  /** Copies share it until one of them changes. */
  private items: Map<string, T> = NO_ITEMS;
  private ownsItems = false;
  /** Each is made at its first use. They are shared for as long as `items` is. */
  private lookups: Map<KeysOf<T>, Lookup<T>> | undefined;
  private changes: BeforeImages<string, T> | undefined;

  constructor(
    /** The catalog table to name in a lock error. */
    private readonly systemTable: string,
    private readonly clock: SchemaClock,
  ) {}

  get size(): number {
    return this.items.size;
  }

  values(): T[] {
    this.refuseHidden(() => true);
    return [...this.items.values()];
  }

  entries(): [string, T][] {
    this.refuseHidden(() => true);
    return [...this.items];
  }

  /** The entry, committed or not. */
  peek(key: string): T | undefined {
    return this.items.get(key);
  }

  /** The entries that have a key, committed or not, and in no set order. */
  having(keysOf: KeysOf<T>, key: LookupKey): T[] {
    this.refuseHidden((before, now) => keysOf(before).includes(key) && !(now && keysOf(now).includes(key)));
    if (this.items.size === 0) return [];
    let lookup = (this.lookups ??= new Map<KeysOf<T>, Lookup<T>>()).get(keysOf);
    if (!lookup) this.lookups.set(keysOf, (lookup = new Lookup(keysOf, this.items)));
    return lookup.names(key).map((name) => this.items.get(name) as T);
  }

  get(key: string, reader: Transaction): T | undefined {
    const holder = this.changes?.writerOf(key);
    if (holder && holder !== reader)
      throw refusal(
        'read-catalog',
        { holder, cause: `has changed ${key} and has not committed` },
        this.systemTable,
      );
    return this.items.get(key);
  }

  /** Adds or replaces an entry, or with `undefined` removes it. */
  set(key: string, value: T | undefined, writer: Transaction): void {
    const before = this.get(key, writer);
    (this.changes ??= new BeforeImages()).note(key, before, writer);
    writer.onUndo(() => this.put(key, before));
    this.put(key, value);
  }

  copyFrom(other: Registry<T>): void {
    this.items = other.items;
    if (other.size > 0) other.lookups ??= new Map();
    this.lookups = other.lookups;
    this.ownsItems = other.ownsItems = false;
  }

  /** Makes a new registry hold what `other` would if every open transaction but `reader` were rolled back. */
  copyCommitted(other: Registry<T>, reader: Transaction): void {
    this.items = other.committed(reader);
    this.ownsItems = true;
  }

  /** The entries, without what any open transaction but `committing` has done to them. */
  committed(committing?: Transaction): Map<string, T> {
    return this.changes?.committed(this.items, committing) ?? new Map(this.items);
  }

  /** The entries that a transaction has changed, each with the value that it had before. */
  changedBy(writer: Transaction): [key: string, before: T | undefined][] {
    return this.changes?.changedBy(writer, this.items) ?? [];
  }

  /** Sets or removes an entry outside any transaction, in a database that no one uses yet. */
  load(key: string, value: T | undefined): void {
    this.put(key, value);
  }

  /** Someone else who has changed an entry and not committed. */
  otherWriter(self: Transaction): Transaction | undefined {
    return this.changes?.otherWriter(self);
  }

  /** DDL must not count on the absence of a name or a dependent that another session's rollback would bring back. */
  private refuseHidden(isWanted: (before: T, now: T | undefined) => boolean): void {
    const { definer } = this.clock;
    if (!definer || !this.changes) return;
    for (const [key, before] of this.changes.beforeOthers(definer))
      if (before !== undefined && isWanted(before, this.items.get(key))) this.get(key, definer);
  }

  private put(key: string, value: T | undefined): void {
    if (!this.ownsItems) {
      this.items = new Map(this.items);
      this.lookups = undefined;
      this.ownsItems = true;
    }
    this.lookups?.forEach((lookup) => lookup.update(key, this.items.get(key), value));
    if (value === undefined) this.items.delete(key);
    else this.items.set(key, value);
    this.clock.version++;
  }
}
