import type { Transaction } from '../storage/transaction';
import type { ByteRange } from '../locks/byte-locks';

/** One change to a large object. */
export interface ObjectChange {
  readonly id: number;
  /** The bytes that it wrote. */
  readonly written?: ByteRange;
  /** The size that it gave the object. */
  readonly size?: number;
}

/** For a row that a rollback leaves alone, as it then does the count: gets the undoing instead. */
export type Deferred = (() => void)[];

interface Entry<Store> extends ObjectChange {
  /** Takes the change back, in the store or in a copy of it. Absent once a rollback has left the change in place. */
  undo: ((store: Store) => void) | undefined;
}

/** What each open transaction has done to the large objects of a store. */
export class ChangeLog<Store> {
  private readonly entries = new Map<Transaction, Entry<Store>[]>();

  constructor(private readonly store: Store) {}

  /** Notes a change here and in the transaction's undo log. */
  add(
    transaction: Transaction,
    change: ObjectChange,
    undo: (store: Store) => void,
    deferred?: Deferred,
  ): void {
    const entries = this.entries.get(transaction) ?? this.follow(transaction);
    const entry: Entry<Store> = { ...change, undo };
    entries.push(entry);
    transaction.onUndo((scope) => {
      if (deferred && scope === 'logged') {
        entry.undo = undefined;
        deferred.push(() => undo(this.store));
      } else {
        entries.splice(entries.lastIndexOf(entry), 1);
        undo(this.store);
      }
    });
  }

  /** The changes that a transaction has made and not undone. */
  of(transaction: Transaction): readonly ObjectChange[] {
    return this.entries.get(transaction) ?? [];
  }

  /** What takes back the changes of every open transaction but one, in the order in which to run them. */
  undosExcept(committing: Transaction | undefined): ((store: Store) => void)[] {
    return [...this.entries]
      .filter(([transaction]) => transaction !== committing)
      .flatMap(([, entries]) => entries.toReversed().flatMap(({ undo }) => undo ?? []));
  }

  private follow(transaction: Transaction): Entry<Store>[] {
    const entries: Entry<Store>[] = [];
    this.entries.set(transaction, entries);
    transaction.hold({ release: () => this.entries.delete(transaction) });
    return entries;
  }
}
