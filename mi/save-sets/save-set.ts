import type { MemoryPool } from '../../server/memory/memory-pool';
import { Resource } from '../../server/memory/resource';
import type { MI_CONNECTION } from '../connections/connection';
import { Handle } from '../core/handle';
import { MI_ROW, MI_ROW_DESC } from '../rows/row';

export type Direction = 'first' | 'last' | 'next' | 'previous';

const OWNERS = new WeakMap<MI_ROW, MI_SAVE_SET>();

/** Ends a save set with its connection, which may close before the statement ends. */
class Tie extends Resource {
  constructor(
    private readonly saveSet: MI_SAVE_SET,
    connection: MI_CONNECTION,
  ) {
    super(connection.contents, saveSet.origin);
  }

  protected override dispose(): void {
    const { saveSet } = this;
    if (saveSet.ending) return;
    saveSet.pool.remove(saveSet);
    saveSet.expire('when its connection closed');
  }
}

/**
 * Copies of rows, in the order that they were added, with a cursor on them.
 *
 * @group Save sets
 */
export class MI_SAVE_SET extends Handle {
  /** @internal */
  static readonly advice =
    'A save set ends with its connection, or with the statement that called the routine.';
  readonly #rows: MI_ROW[] = [];
  /** The set's own copy of each descriptor, since a query's ends with the next statement. */
  readonly #descriptors = new WeakMap<MI_ROW_DESC, MI_ROW_DESC>();
  readonly #tie: Tie | undefined;
  /** An index into the rows. It is a half when the cursor is between two, or off either end. */
  #position = -0.5;

  /** @internal */
  constructor(connection: MI_CONNECTION | undefined, pool: MemoryPool) {
    super(pool);
    this.connection = connection;
    this.#tie = connection && new Tie(this, connection);
  }

  /** @internal */
  static holding(row: MI_ROW): MI_SAVE_SET | undefined {
    return OWNERS.get(row);
  }

  /** @internal */
  get count(): number {
    return this.#rows.length;
  }

  /** @internal */
  append({ descriptor, values, format }: MI_ROW): MI_ROW {
    const own =
      this.#descriptors.get(descriptor) ??
      new MI_ROW_DESC(descriptor.columns, this.contents, descriptor.rowType);
    own.connection = this.connection;
    this.#descriptors.set(descriptor, own);
    const copy = new MI_ROW(own, values, format, this.contents);
    this.#rows.push(copy);
    OWNERS.set(copy, this);
    return copy;
  }

  /** @internal */
  remove(row: MI_ROW): void {
    const index = this.#rows.indexOf(row);
    this.#rows.splice(index, 1);
    OWNERS.delete(row);
    if (index <= this.#position) this.#position -= index === this.#position ? 0.5 : 1;
  }

  /** @internal */
  move(direction: Direction): MI_ROW | null {
    const last = this.#rows.length - 1;
    const indexes = {
      first: 0,
      last,
      next: Math.floor(this.#position) + 1,
      previous: Math.ceil(this.#position) - 1,
    };
    this.#position = Math.min(Math.max(indexes[direction], -0.5), last + 0.5);
    return Number.isInteger(this.#position) ? this.#rows[this.#position] : null;
  }

  /** @internal */
  protected override dispose(): void {
    this.#tie?.free('mi_save_set_destroy');
    super.dispose();
  }
}
