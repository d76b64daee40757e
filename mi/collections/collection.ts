import type { MemoryPool } from '../../server/memory/memory-pool';
import type { CollectionType } from '../../server/types/sql-type';
import type { Row } from '../../server/values/value';
import { Handle } from '../core/handle';

/**
 * A SET, MULTISET or LIST.
 *
 * @group Collections
 */
export class MI_COLLECTION extends Handle {
  declare private readonly collection: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: CollectionType,
    /**
     * Replaced as a whole by each change, since the server may share it.
     * @internal
     */
    public elements: Row,
    pool: MemoryPool,
    origin?: string,
  ) {
    super(pool, origin);
  }
}
