export type LookupKey = string | number;

/** What a catalog entry can be found by, other than its name. The function stands for its lookup, so it is a constant. */
export type KeysOf<T> = (entry: T) => readonly LookupKey[];

/** Finds entries without reading them all, so that a statement's time does not grow with the catalog. */
export class Lookup<T> {
  /** For each key, how many times each entry has it. */
  private readonly holders = new Map<LookupKey, Map<string, number>>();

  constructor(
    private readonly keysOf: KeysOf<T>,
    entries: ReadonlyMap<string, T>,
  ) {
    for (const [name, entry] of entries) this.update(name, undefined, entry);
  }

  names(key: LookupKey): string[] {
    return [...(this.holders.get(key)?.keys() ?? [])];
  }

  update(name: string, before: T | undefined, after: T | undefined): void {
    const old = before === undefined ? [] : this.keysOf(before);
    const now = after === undefined ? [] : this.keysOf(after);
    // Most changes add one part to the end of a definition.
    let same = 0;
    while (same < old.length && old[same] === now[same]) same++;
    for (const key of old.slice(same)) this.count(key, name, -1);
    for (const key of now.slice(same)) this.count(key, name, 1);
  }

  private count(key: LookupKey, name: string, change: number): void {
    const counts = this.holders.get(key) ?? new Map<string, number>();
    const count = (counts.get(name) ?? 0) + change;
    if (count > 0) counts.set(name, count);
    else counts.delete(name);
    if (counts.size > 0) this.holders.set(key, counts);
    else this.holders.delete(key);
  }
}
