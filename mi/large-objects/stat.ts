import type { Status } from '../../server/large-objects/store';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { Handle } from '../core/handle';

export type SizedStatus = Status & { readonly size: number };

/**
 * A smart large object's size, times, count and characteristics, as they were when `mi_lo_stat` filled it in.
 *
 * @group Large objects
 */
export class MI_LO_STAT extends Handle {
  /** @internal */
  static readonly advice = 'To keep one between calls, make it under mi_switch_mem_duration(PER_COMMAND).';
  declare private readonly largeObjectStat: never;

  /** @internal */
  constructor(
    /** @internal */
    public status: SizedStatus,
    pool: MemoryPool,
  ) {
    super(pool);
  }
}
