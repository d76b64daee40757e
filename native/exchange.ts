import { LITTLE_ENDIAN } from '../server/values/reinterpretation';

/** The fields of `datablade_exchange` in runtime/runtime.h, in words. */
export const FIELD = {
  target: 0,
  result: 1,
  place: 2,
  stack: 3,
  timeout: 4,
  signal: 5,
  address: 6,
  access: 7,
  frameCount: 8,
  frames: 9,
  knownCount: 41,
  known: 42,
  shadow: 54,
  words: 55,
} as const;
export const MAX_WORDS = 32;
export const MAX_KNOWN = 4;
/** What the `signal` field holds for the crashes that no signal number tells. */
export const [OUT_OF_STACK, EXITED, TIMED_OUT, BAD_JUMP] = [-1, -2, -3, -4];
export const [ENDED_THREAD, FAR_JUMP, FREED_TWICE, BAD_FREE] = [-5, -6, -7, -8];

const [LOW, HIGH] = LITTLE_ENDIAN ? [0, 1] : [1, 0];
const HALF = 2 ** 32;

/** 64-bit words, read and written in halves so that no bigint is made. */
export class Words {
  readonly bytes: Uint8Array;
  private readonly halves: Int32Array;

  constructor(count: number) {
    this.halves = new Int32Array(new ArrayBuffer(count * 8));
    this.bytes = new Uint8Array(this.halves.buffer);
  }

  /** A whole word. Addresses and handles fit a number exactly. */
  word(index: number): number {
    return this.halves[2 * index + HIGH] * HALF + (this.halves[2 * index + LOW] >>> 0);
  }

  /** The low half alone, since C leaves the high half of a register that holds an `int` undefined. */
  integer(index: number): number {
    return this.halves[2 * index + LOW];
  }

  bigint(index: number): bigint {
    return new DataView(this.bytes.buffer).getBigInt64(8 * index, LITTLE_ENDIAN);
  }

  double(index: number): number {
    return new DataView(this.bytes.buffer).getFloat64(8 * index, LITTLE_ENDIAN);
  }

  set(index: number, word: number): void {
    this.halves[2 * index + LOW] = word;
    this.halves[2 * index + HIGH] = Math.floor(word / HALF);
  }
}
