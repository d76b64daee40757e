import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import type { Ending } from '../../server/memory/resource';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { copyAscii, shortAscii } from '../../server/values/ascii';
import type { CodeSet } from '../../server/values/code-set';
import { CLIENT_MEMORY, type Place } from '../core/context';
import { bytesText, fault, Tracked } from '../core/faults';

/** Bytes that a `Pointer` can point into. */
export interface Memory {
  /** `Infinity` where it is not known, as for a C caller's own buffer. */
  readonly size: number;
  /** The result may be a view, so it must not be kept or changed. */
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
  readText(offset: number, length: number, codeSet: CodeSet): string;
  /** How many bytes come before the first zero. */
  stringLength(offset: number): number;
}

/** A block's place in memory that C can reach. */
export interface Pin {
  readonly address: number;
  /** Faults if anything has been written just outside the block. */
  check(block: Block): void;
  release(block: Block): void;
}

/** What a fault has to say about a block that has ended. */
export interface Remains {
  size: number;
  pool: MemoryPool;
  origin: Origin;
  ending: Ending | undefined;
  place: Place | undefined;
  maker: RoutineInstance | undefined;
  keptAs: string | undefined;
}

/** One allocation. Every access is checked against its size and its life. */
export class Block extends Tracked implements Memory {
  /** Set once C has been given its address. */
  declare pin: Pin | undefined;
  /** How it outlived the call that made it, if that is known. */
  declare keptAs: string | undefined;
  /** Set once a write outside it has been tolerated. */
  declare isOverrunReported: boolean;
  /** Its bytes are these, from `start`. They are made when they are first needed, which may be by C. */
  declare private home: Uint8Array | undefined;
  declare private start: number;
  /** What it starts with, until then. */
  declare private readonly ascii: string;
  declare readonly size: number;

  /** @param contents - Its very bytes, or ASCII text that it starts with. */
  constructor(size: number, pool: MemoryPool, origin: Origin, contents?: Uint8Array | string) {
    super(pool, origin);
    const isText = typeof contents === 'string';
    this.size = size;
    this.pin = this.keptAs = undefined;
    this.isOverrunReported = false;
    this.home = isText ? undefined : contents;
    this.start = 0;
    this.ascii = isText ? contents : '';
  }

  /** Stands in for the block that left these. */
  static recall(remains: Remains, pin: Pin): Block {
    return Object.assign(new Block(remains.size, CLIENT_MEMORY, remains.origin), remains, { pin });
  }

  /** @param earlier - A record to use again. */
  leave(earlier: Remains | undefined): Remains {
    const { size, pool, origin, ending, place, maker, keptAs } = this;
    if (!earlier) return { size, pool, origin, ending, place, maker, keptAs };
    earlier.size = size;
    earlier.pool = pool;
    earlier.origin = origin;
    earlier.ending = ending;
    earlier.place = place;
    earlier.maker = maker;
    earlier.keptAs = keptAs;
    return earlier;
  }

  /** The contents, unchecked. */
  get bytes(): Uint8Array {
    const store = this.store();
    return store.length === this.size ? store : store.subarray(this.start, this.start + this.size);
  }

  /** Moves the contents to zeroed bytes that C can reach. Pointers follow, since they hold only the block. */
  moveTo(pin: Pin, store: Uint8Array, start: number): void {
    if (this.home) store.set(this.home, start);
    else copyAscii(this.ascii, store, start);
    this.home = store;
    this.start = start;
    this.pin = pin;
  }

  read(offset: number, length: number): Uint8Array {
    if (this.allows('read', offset, length))
      return this.store().subarray(this.start + offset, this.start + offset + length);
    const { bytes } = this;
    return Uint8Array.from({ length }, (_, i) => bytes[offset + i] ?? 0);
  }

  readText(offset: number, length: number, codeSet: CodeSet): string {
    const start = this.start + offset;
    const isSound = !this.ending && Number.isInteger(offset) && offset >= 0 && offset + length <= this.size;
    return (
      (isSound ? shortAscii(this.store(), start, start + length) : undefined) ??
      codeSet.decode(this.read(offset, length))
    );
  }

  write(offset: number, bytes: Uint8Array): void {
    if (this.allows('wrote', offset, bytes.length)) return this.store().set(bytes, this.start + offset);
    const own = this.bytes;
    bytes.forEach((byte, i) => (own[offset + i] = byte));
  }

  stringLength(offset: number): number {
    const store = this.store();
    const limit = this.start + this.size;
    let end = this.start + offset;
    while (offset >= 0 && end < limit && store[end] !== 0) end++;
    const length = end - this.start - offset;
    this.allows('read', offset, length + 1);
    return length;
  }

  /** Faults if the block has ended. @param deed - Completes "The routine ... PER_ROUTINE memory". */
  requireLive(deed: string): void {
    if (this.ending)
      fault('expired-memory', `${deed} ${this.pool.duration} memory that ${this.fate}`, this.expiryAdvice);
  }

  get expiryAdvice(): string {
    const { ending, pool, keptAs } = this;
    const longer =
      pool.duration === 'PER_ROUTINE'
        ? 'State that outlives one call needs mi_dalloc(size, PER_COMMAND).'
        : 'Allocate it in a longer duration.';
    const advice = ending && 'freedBy' in ending ? 'Free it only after its last use.' : longer;
    return `Allocated by ${this.provenance}${keptAs ? `, and kept as ${keptAs}` : ''}.\n${advice}`;
  }

  get overrunAdvice(): string {
    return `Allocated by ${this.provenance}, as ${this.pool.duration} memory.\nAllocate enough for the data, and for a string's terminator.`;
  }

  protected override dispose(): void {
    const { pin } = this;
    // The pinned bytes are about to be poisoned and reused.
    if (!pin) return;
    this.home = undefined;
    this.start = 0;
    pin.release(this);
  }

  private store(): Uint8Array {
    if (!this.home) copyAscii(this.ascii, (this.home = new Uint8Array(this.size)), 0);
    return this.home;
  }

  /** Says whether an access is in bounds. One that is not returns only if overruns are tolerated. */
  private allows(verb: 'read' | 'wrote', offset: number, length: number): boolean {
    if (this.ending) this.requireLive(`${verb} ${bytesText(length)} of`);
    if (Number.isInteger(offset) && offset >= 0 && offset + length <= this.size) return true;
    fault(
      'overrun',
      `${verb} ${bytesText(length)} at offset ${offset} of a block of ${bytesText(this.size)}`,
      this.overrunAdvice,
    );
    return false;
  }
}
