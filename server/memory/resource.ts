import type { MemoryPool } from './memory-pool';
import { isLoan, type Origin } from './origin';

/** How a resource came to an end. */
export type Ending = { readonly freedBy: string } | { readonly expiredWhen: string };

/** Row after row, things end for the same reason. */
let lastExpiry = { expiredWhen: '' };

/** Memory or a handle that lasts until it is freed or its pool ends, and that remembers which it was. */
export abstract class Resource {
  // A class that has many subclasses declares its fields and assigns them: V8 is slow to define them on so many shapes.

  /** @internal */
  declare position: number;
  /** @internal */
  declare ending: Ending | undefined;
  /** @internal */
  declare readonly pool: MemoryPool;
  /** @internal */
  declare readonly origin: Origin;

  /** @internal */
  constructor(pool: MemoryPool, origin: Origin) {
    this.position = 0;
    this.ending = undefined;
    this.pool = pool;
    this.origin = origin;
    pool.add(this);
  }

  /** @internal */
  get originText(): string {
    return isLoan(this.origin) ? this.origin.lender : this.origin;
  }

  /** @internal */
  free(by: string): void {
    if (this.ending) return;
    this.pool.remove(this);
    this.ending = { freedBy: by };
    this.dispose?.();
  }

  /** @internal */
  expire(when: string): void {
    this.ending = lastExpiry = lastExpiry.expiredWhen === when ? lastExpiry : { expiredWhen: when };
    this.dispose?.();
  }

  /**
   * Whether it was made under a hold cursor that is still open, whose transaction memory lasts until it closes.
   * @internal
   */
  isHeld?(): boolean;

  /** @internal */
  protected dispose?(): void;
}
