/** How a data directory keeps a blade's state. */
export interface StateStorage {
  toJSON(value: unknown): unknown;
  fromJSON(json: unknown): unknown;
  /** Lets a commit store only what it has changed. `between` gives `undefined` if that is nothing. */
  readonly changes?: {
    between(before: unknown, after: unknown): unknown;
    apply(before: unknown, json: unknown): unknown;
  };
}

/** A state in JSON: a whole value, if there is one, and then changes to it. */
export interface StateText {
  readonly whole?: string;
  readonly changes: readonly string[];
}

/** A state as a store had it. It stays so until its blade uses it, which may be never. */
export class UnreadState implements StateText {
  readonly changes: string[] = [];
  private result: { readonly value: unknown } | undefined;

  constructor(readonly whole: string) {}

  /** Gives the very same value each time. */
  read(storage: StateStorage): unknown {
    if (this.result) return this.result.value;
    let value = storage.fromJSON(JSON.parse(this.whole));
    for (const change of this.changes) {
      if (!storage.changes)
        throw new Error('A state was stored with changes, and its blade cannot apply them.');
      value = storage.changes.apply(value, JSON.parse(change));
    }
    this.result = { value };
    return value;
  }
}

/** A state's value at one moment. `storage` is absent while that is an `UnreadState`. */
export interface StateVersion {
  readonly value: unknown;
  readonly storage?: StateStorage;
}

const UNCHANGED: StateText = { changes: [] };

/** What a store has to be given to hold a version of a state, if it holds an earlier one or none. */
export function stateText({ value, storage }: StateVersion, earlier: StateVersion | undefined): StateText {
  if (earlier && earlier.value === value) return UNCHANGED;
  if (!storage) return value as UnreadState;
  if (earlier) {
    const before = earlier.value instanceof UnreadState ? earlier.value.read(storage) : earlier.value;
    if (before === value) return UNCHANGED;
    if (storage.changes) {
      const change = storage.changes.between(before, value);
      return change === undefined ? UNCHANGED : { changes: [JSON.stringify(change)] };
    }
  }
  return { whole: JSON.stringify(storage.toJSON(value) ?? null), changes: [] };
}
