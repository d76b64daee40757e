import { copyWith } from '../copy-with';
import type { Transaction } from '../storage/transaction';
import type { Isolation } from '../syntax/ast/statements';
import { refusal } from './refusal';

/** The bytes from `start` up to, and not including, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export const WHOLE: ByteRange = { start: 0, end: Infinity };

export interface RangeLock extends ByteRange {
  readonly holder: Transaction;
  readonly exclusive: boolean;
  /** The descriptor that asked for it by name. A write's own lock has none, and lasts for the transaction. */
  readonly asker?: object;
}

interface Reader {
  readonly transaction: Transaction;
  readonly isolationNow: Isolation;
}

/** The locks on large objects, by id. */
export class ByteLocks {
  private readonly locks = new Map<number, RangeLock[]>();

  /** Fails at once if someone else's lock is in the way. */
  private check(id: number, { holder, exclusive, start, end }: RangeLock): void {
    const blocking = this.locks
      .get(id)
      ?.find(
        (other) =>
          other.holder !== holder && (exclusive || other.exclusive) && other.start < end && start < other.end,
      );
    if (blocking)
      throw refusal('use-large-object', {
        holder: blocking.holder,
        cause: 'has locked those bytes of the large object',
      });
  }

  /** A read that has to be repeatable keeps its lock until the transaction ends. */
  read(id: number, range: ByteRange, { transaction, isolationNow }: Reader): void {
    const lock = copyWith(range, { holder: transaction, exclusive: false });
    if (transaction.explicit && isolationNow === 'repeatable read') this.take(id, lock);
    else this.check(id, lock);
  }

  take(id: number, lock: RangeLock): void {
    this.check(id, lock);
    const held = this.locks.get(id) ?? [];
    const isAlike = (other: RangeLock): boolean =>
      other.holder === lock.holder && other.exclusive === lock.exclusive && other.asker === lock.asker;
    const adjoining = held.filter(
      (other) => isAlike(other) && other.start <= lock.end && lock.start <= other.end,
    );
    // Outside BEGIN WORK every call is a transaction, so a lock that was asked for lasts until it is given up.
    if (!held.some(isAlike) && (!lock.asker || lock.holder.explicit))
      lock.holder.hold({ release: () => this.cut(id, WHOLE, isAlike) });
    const all = [lock, ...adjoining];
    const merged = {
      ...lock,
      start: Math.min(...all.map(({ start }) => start)),
      end: Math.max(...all.map(({ end }) => end)),
    };
    this.locks.set(id, [...held.filter((other) => !adjoining.includes(other)), merged]);
  }

  /** Gives up a range of the locks that a descriptor asked for. Inside a transaction, exclusive ones wait for its end. */
  release(id: number, asker: object, range: ByteRange, holder: Transaction): void {
    const isOwn = (lock: RangeLock): boolean => lock.asker === asker;
    if (!this.locks.get(id)?.some(isOwn)) return;
    if (!holder.explicit) return this.cut(id, range, isOwn);
    this.cut(id, range, (lock) => isOwn(lock) && !lock.exclusive);
    holder.hold({ release: () => this.cut(id, range, isOwn) });
  }

  private cut(id: number, { start, end }: ByteRange, applies: (lock: RangeLock) => boolean): void {
    const kept = (this.locks.get(id) ?? []).flatMap((lock) =>
      applies(lock)
        ? [
            { ...lock, end: Math.min(lock.end, start) },
            { ...lock, start: Math.max(lock.start, end) },
          ].filter((part) => part.start < part.end)
        : [lock],
    );
    if (kept.length > 0) this.locks.set(id, kept);
    else this.locks.delete(id);
  }
}
