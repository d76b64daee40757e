import type { Connection } from '../../server/connection';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import type { CollectionType } from '../../server/types/sql-type';
import type { Row, Value } from '../../server/values/value';
import { castValue } from '../core/casts';
import { Handle } from '../core/handle';

/**
 * A SET, MULTISET or LIST.
 *
 * @group Collections
 */
export class MI_COLLECTION extends Handle {
  /** @internal */
  static readonly advice =
    'To keep one between calls, copy it with mi_collection_copy() under mi_switch_mem_duration(PER_COMMAND).';
  /**
   * How many descriptors have it open.
   * @internal
   */
  cursors = 0;
  #elements: Row;
  /** The same array, while nothing else has seen it and it can be changed in place. */
  #unshared: Value[] | undefined;
  /** Set while a SET may hold repeats. Dropping them at the next read keeps a run of insertions linear. */
  #unsettled: Connection | undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: CollectionType,
    elements: Row,
    pool: MemoryPool,
    origin?: Origin,
  ) {
    super(pool, origin);
    this.#elements = elements;
  }

  /**
   * The elements, in an array that no later change touches.
   * @internal
   */
  get elements(): Row {
    this.#unshared = undefined;
    return this.#settled();
  }

  /** @internal */
  get size(): number {
    return this.#settled().length;
  }

  /**
   * Positions count from 1.
   * @internal
   */
  at(position: number): Value {
    return this.#settled()[position - 1];
  }

  /**
   * Replaces `count` elements from a position on. A position past the end appends.
   * @internal
   */
  splice(session: Connection, position: number, count: number, ...added: Value[]): void {
    this.#elements = this.#unshared ??= [...this.#elements];
    this.#unshared.splice(position - 1, count, ...added);
    if (this.type.kind === 'set' && added.length > 0) this.#unsettled = session;
  }

  #settled(): Row {
    if (this.#unsettled) {
      const list: CollectionType = { kind: 'list', element: this.type.element };
      this.#elements = castValue(this.#unsettled, this.#elements, list, this.type) as Row;
      this.#unsettled = this.#unshared = undefined;
    }
    return this.#elements;
  }
}
