import { currentLocale } from '../core/context';
import type { Memory } from './block';

interface Cell<T> {
  readonly BYTES_PER_ELEMENT: number;
  [index: number]: T;
}

// Typed arrays have the machine's byte order, and these all share one scratch word.
const SCRATCH = new Uint8Array(8);
const AS = {
  Int8: new Int8Array(SCRATCH.buffer),
  Uint8: new Uint8Array(SCRATCH.buffer),
  Int16: new Int16Array(SCRATCH.buffer),
  Uint16: new Uint16Array(SCRATCH.buffer),
  Int32: new Int32Array(SCRATCH.buffer),
  Uint32: new Uint32Array(SCRATCH.buffer),
  BigInt64: new BigInt64Array(SCRATCH.buffer),
  BigUint64: new BigUint64Array(SCRATCH.buffer),
  Float32: new Float32Array(SCRATCH.buffer),
  Float64: new Float64Array(SCRATCH.buffer),
};

/**
 * A pointer into the server's memory. Its accessors are named as DataView's, but use the machine's byte order, as
 * C does. Each checks that the bytes are inside the allocation, and that the allocation is still alive.
 *
 * @group Pointers
 */
export class Pointer {
  /** @internal */
  declare readonly memory: Memory;
  /** @internal */
  declare readonly offset: number;

  /** @internal */
  constructor(memory: Memory, offset = 0) {
    this.memory = memory;
    this.offset = offset;
  }

  /** How many bytes there are from here to the end of the allocation. */
  get byteLength(): number {
    return this.memory.size - this.offset;
  }

  /** The pointer that is `bytes` further on, as `p + bytes` is for a `char *`. */
  add(bytes: number): Pointer {
    return new Pointer(this.memory, this.offset + bytes);
  }

  /** Copies bytes out: by default, all that are left. */
  getBytes(offset = 0, length: number = this.byteLength - offset): Uint8Array {
    return this.memory.read(this.offset + offset, length).slice();
  }

  /** Copies bytes in. */
  setBytes(offset: number, bytes: Uint8Array): void {
    this.memory.write(this.offset + offset, bytes);
  }

  /** Reads text in the database's code set: `length` bytes of it, or up to its terminator. */
  getString(offset = 0, length: number = this.memory.stringLength(this.offset + offset)): string {
    return this.memory.readText(this.offset + offset, length, currentLocale().codeSet);
  }

  /** Writes text and its terminator, as `strcpy` does. */
  setString(offset: number, text: string): void {
    this.setBytes(offset, currentLocale().codeSet.encode(`${text}\0`));
  }

  /** Reads a signed byte. */
  getInt8(offset = 0): number {
    return this.#load(offset, AS.Int8);
  }

  /** Writes a signed byte. */
  setInt8(offset: number, value: number): void {
    this.#store(offset, AS.Int8, value);
  }

  /** Reads an unsigned byte. */
  getUint8(offset = 0): number {
    return this.#load(offset, AS.Uint8);
  }

  /** Writes an unsigned byte. */
  setUint8(offset: number, value: number): void {
    this.#store(offset, AS.Uint8, value);
  }

  /** Reads an `mi_smallint`. */
  getInt16(offset = 0): number {
    return this.#load(offset, AS.Int16);
  }

  /** Writes an `mi_smallint`. */
  setInt16(offset: number, value: number): void {
    this.#store(offset, AS.Int16, value);
  }

  /** Reads an unsigned 16-bit integer. */
  getUint16(offset = 0): number {
    return this.#load(offset, AS.Uint16);
  }

  /** Writes an unsigned 16-bit integer. */
  setUint16(offset: number, value: number): void {
    this.#store(offset, AS.Uint16, value);
  }

  /** Reads an `mi_integer`. */
  getInt32(offset = 0): number {
    return this.#load(offset, AS.Int32);
  }

  /** Writes an `mi_integer`. */
  setInt32(offset: number, value: number): void {
    this.#store(offset, AS.Int32, value);
  }

  /** Reads an unsigned 32-bit integer. */
  getUint32(offset = 0): number {
    return this.#load(offset, AS.Uint32);
  }

  /** Writes an unsigned 32-bit integer. */
  setUint32(offset: number, value: number): void {
    this.#store(offset, AS.Uint32, value);
  }

  /** Reads an `mi_bigint`. */
  getBigInt64(offset = 0): bigint {
    return this.#load(offset, AS.BigInt64);
  }

  /** Writes an `mi_bigint`. */
  setBigInt64(offset: number, value: bigint): void {
    this.#store(offset, AS.BigInt64, value);
  }

  /** Reads an unsigned 64-bit integer. */
  getBigUint64(offset = 0): bigint {
    return this.#load(offset, AS.BigUint64);
  }

  /** Writes an unsigned 64-bit integer. */
  setBigUint64(offset: number, value: bigint): void {
    this.#store(offset, AS.BigUint64, value);
  }

  /** Reads an `mi_real`. */
  getFloat32(offset = 0): number {
    return this.#load(offset, AS.Float32);
  }

  /** Writes an `mi_real`. */
  setFloat32(offset: number, value: number): void {
    this.#store(offset, AS.Float32, value);
  }

  /** Reads an `mi_double_precision`. */
  getFloat64(offset = 0): number {
    return this.#load(offset, AS.Float64);
  }

  /** Writes an `mi_double_precision`. */
  setFloat64(offset: number, value: number): void {
    this.#store(offset, AS.Float64, value);
  }

  #load<T>(offset: number, cell: Cell<T>): T {
    SCRATCH.set(this.memory.read(this.offset + offset, cell.BYTES_PER_ELEMENT));
    return cell[0];
  }

  #store<T>(offset: number, cell: Cell<T>, value: T): void {
    cell[0] = value;
    this.setBytes(offset, SCRATCH.subarray(0, cell.BYTES_PER_ELEMENT));
  }
}
