export interface Savepoint {
  readonly name: string;
  readonly mark: number;
  readonly unique: boolean;
}

/** A transaction's savepoints, oldest first. No two have one name. */
export class Savepoints {
  private readonly stack: Savepoint[] = [];
  private readonly byName = new Map<string, Savepoint>();

  get latest(): Savepoint | undefined {
    return this.stack.at(-1);
  }

  named(name: string): Savepoint | undefined {
    return this.byName.get(name);
  }

  /** It takes the place of any other of its name. */
  add(savepoint: Savepoint): void {
    const old = this.byName.get(savepoint.name);
    if (old) this.stack.splice(this.stack.lastIndexOf(old), 1);
    this.stack.push(savepoint);
    this.byName.set(savepoint.name, savepoint);
  }

  dropLatest(): void {
    const latest = this.stack.pop();
    if (latest) this.byName.delete(latest.name);
  }

  dropAfter(savepoint: Savepoint): void {
    while (this.latest && this.latest !== savepoint) this.dropLatest();
  }
}
