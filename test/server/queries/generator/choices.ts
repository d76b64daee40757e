export type Dialect = 'informix' | 'sqlite';

/**
 * Reads decisions off a tape of numbers, so that fast-check can shrink them. The first option is always the
 * simplest, and is what an exhausted tape picks. One tape gives the same query in either dialect.
 */
export class Choices {
  #position = 0;
  #names = 0;

  constructor(
    private readonly tape: readonly number[],
    readonly dialect: Dialect,
  ) {}

  below(limit: number): number {
    return (this.tape.at(this.#position++) ?? 0) % limit;
  }

  /** True about once in `times`. */
  onceIn(times: number): boolean {
    return this.below(times) === times - 1;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  oneOf<T>(...options: (() => T)[]): T {
    return this.pick(options)();
  }

  several<T>(least: number, most: number, make: (position: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }

  either(informix: string, sqlite: string): string {
    return this.dialect === 'informix' ? informix : sqlite;
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.#names}`;
  }
}
