import type { Transaction } from '../storage/transaction';
import type { Output } from './codec';
import { codecOf, type Put } from './records';
import type { StoredIndex } from './stored-index';

/** One write to a store. It writes committed state, and counts the work of `committing` as committed. */
export class RecordWriter {
  readonly output: Output;
  readonly put: Put = (kind, record) => this.output.add(kind, codecOf(kind).encode(record, this.output));
  private readonly steps: (() => void)[] = [];
  private readonly knownTypes: number;

  constructor(
    add: Output['add'],
    readonly stored: StoredIndex,
    readonly committing: Transaction | undefined,
  ) {
    this.output = { add, types: stored.types };
    this.knownTypes = stored.types.size;
  }

  /** Plans an update of `stored`, for when the records have reached the file. */
  onSuccess(step: () => void): void {
    this.steps.push(step);
  }

  succeeded(): void {
    for (const step of this.steps) step();
  }

  /** Leaves `stored` as it was before this write. */
  abandon(): void {
    const { types } = this.stored;
    for (const [type, number] of types) if (number >= this.knownTypes) types.delete(type);
  }
}
