import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { currentLocale } from '../core/context';
import { Handle } from '../core/handle';
import { allocate } from '../memory/allocation';
import { Block } from '../memory/block';
import { allocateCopy, allocateText } from '../memory/buffers';
import type { Pointer } from '../memory/pointer';

/**
 * Varying-length data: a length, and a pointer to bytes that have no terminator.
 *
 * @group Varying-length data
 */
export class mi_lvarchar extends Handle {
  /** @internal */
  static readonly advice =
    'To keep one between calls, copy it with mi_var_copy() under mi_switch_mem_duration(PER_COMMAND).';
  /**
   * Most are only ever read as a whole, so the contents get a block only when something points at them.
   * @internal
   */
  declare private unplaced: string | Uint8Array | undefined;
  /** @internal */
  declare private placedData: Pointer | null;
  /** @internal */
  declare private placedLength: number;
  /**
   * The data portion that was made with it. Any other that it is pointed at belongs to someone else.
   * @internal
   */
  declare private ownData: Pointer | null;
  /** Keeps TypeScript from taking another kind of handle for this one. */
  declare private readonly varying: never;

  /** @internal */
  constructor(contents: string | Uint8Array | undefined, pool: MemoryPool, origin?: Origin) {
    super(pool, origin);
    this.unplaced = contents;
    this.placedData = this.ownData = null;
    this.placedLength = 0;
  }

  /**
   * Makes one whose data portion is zeros. With a length of 0 it has none.
   * @internal
   */
  static ofLength(length: number, pool: MemoryPool, origin: Origin): mi_lvarchar {
    const varying = new mi_lvarchar(undefined, pool, origin);
    if (length > 0) varying.placedData = varying.ownData = allocate(length, pool, origin);
    varying.placedLength = length;
    return varying;
  }

  /**
   * Frees the data portion that was made with it, unless it has been pointed elsewhere: another may have taken that over.
   * @internal
   */
  override free(by: string): void {
    const memory = this.ownData?.memory;
    super.free(by);
    if (memory instanceof Block && memory === this.placedData?.memory) memory.free(by);
  }

  /** @internal */
  get isPlaced(): boolean {
    return this.unplaced === undefined;
  }

  /** @internal */
  get data(): Pointer | null {
    this.settle();
    return this.placedData;
  }

  /** @internal */
  set data(data: Pointer | null) {
    this.settle();
    this.placedData = data;
  }

  /** @internal */
  get length(): number {
    const contents = this.unplaced;
    if (contents === undefined) return this.placedLength;
    return typeof contents === 'string' ? currentLocale().codeSet.byteLength(contents) : contents.length;
  }

  /** @internal */
  set length(length: number) {
    this.settle();
    this.placedLength = length;
  }

  /**
   * A copy of the contents.
   * @internal
   */
  get bytes(): Uint8Array {
    const contents = this.unplaced;
    if (contents === undefined) return this.placedData?.getBytes(0, this.placedLength) ?? new Uint8Array();
    return typeof contents === 'string' ? currentLocale().codeSet.encode(contents) : contents.slice();
  }

  /** @internal */
  get text(): string {
    const contents = this.unplaced;
    if (contents === undefined) return this.placedData?.getString(0, this.placedLength) ?? '';
    return typeof contents === 'string' ? contents : currentLocale().codeSet.decode(contents);
  }

  /** @internal */
  private settle(): void {
    const contents = this.unplaced;
    if (contents === undefined) return;
    const { pool, origin } = this;
    this.placedData = this.ownData =
      typeof contents === 'string'
        ? allocateText(contents, pool, origin)
        : allocateCopy(contents, pool, origin);
    this.unplaced = undefined;
    this.placedLength = this.placedData.byteLength;
  }
}

/** The varying-length data of an opaque type. @group Varying-length data */
export type mi_bitvarying = mi_lvarchar;
/** The SENDRECV of the send and receive support functions. @group Varying-length data */
export type mi_sendrecv = mi_lvarchar;
/** The IMPEXP of the import and export support functions. @group Varying-length data */
export type mi_impexp = mi_lvarchar;
/** The IMPEXPBIN of the binary import and export support functions. @group Varying-length data */
export type mi_impexpbin = mi_lvarchar;
