import { copyWith } from '../copy-with';
import type { Transaction } from '../storage/transaction';
import type { ByteRange } from '../locks/byte-locks';

/** One change to a large object. */
export interface ObjectChange {
  readonly id: number;
  /** Absent for a change to the object's bytes or status. */
  readonly kind?: 'creation' | 'count';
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

interface Changes<Store> {
  readonly entries: Entry<Store>[];
  /** The objects that the transaction made. One that a row still names after a rollback has that row's `Deferred`. */
  readonly made: Map<number, Deferred | undefined>;
}

/** What each open transaction has done to the large objects of a store. */
export class ChangeLog<Store> {
  private readonly open = new Map<Transaction, Changes<Store>>();

  constructor(private readonly store: Store) {}

  /** Notes a change here and in the transaction's undo log. */
  add(
    transaction: Transaction,
    change: ObjectChange,
    undo: (store: Store) => void,
    deferred?: Deferred,
  ): void {
    const { entries, made } = this.open.get(transaction) ?? this.follow(transaction);
    const { id, kind } = change;
    const entry: Entry<Store> = copyWith(change, { undo });
    entries.push(entry);
    if (kind === 'creation') made.set(id, undefined);
    transaction.onUndo((scope) => {
      const keeper = kind === 'count' ? deferred : made.get(id);
      if (keeper && scope === 'logged') {
        if (made.has(id)) made.set(id, keeper);
        entry.undo = undefined;
        keeper.push(() => undo(this.store));
      } else {
        entries.splice(entries.lastIndexOf(entry), 1);
        undo(this.store);
      }
    });
  }

  /** The changes that a transaction has made and not undone. */
  of(transaction: Transaction): readonly ObjectChange[] {
    return this.open.get(transaction)?.entries ?? [];
  }

  /** What takes back the changes of every open transaction but one, in the order in which to run them. */
  undosExcept(committing: Transaction | undefined): ((store: Store) => void)[] {
    return [...this.open]
      .filter(([transaction]) => transaction !== committing)
      .flatMap(([, { entries }]) => entries.toReversed().flatMap(({ undo }) => undo ?? []));
  }

  private follow(transaction: Transaction): Changes<Store> {
    const changes: Changes<Store> = { entries: [], made: new Map() };
    this.open.set(transaction, changes);
    transaction.hold({ release: () => this.open.delete(transaction) });
    return changes;
  }
}
