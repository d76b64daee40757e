import { types } from 'node:util';
import * as mi from 'datablade-sdk/mi';
import * as lld from './constants';
import { Failure } from './failure';
import type { Channel, Conn, OpenMode, Storage } from './storage';

const ACCESS: ReadonlyMap<number, OpenMode> = new Map([
  [lld.LLD_RDONLY, { read: true, write: false }],
  [lld.LLD_WRONLY, { read: false, write: true }],
  [lld.LLD_RDWR, { read: true, write: true }],
]);

function openMode(flags: number): OpenMode {
  const options = lld.LLD_TRUNC | lld.LLD_APPEND | lld.LLD_SEQ;
  const access = typeof flags === 'number' && (flags | 0) === flags && ACCESS.get(flags & ~options);
  if (!access) throw new Failure(lld.LLD_E_FLAGS, 'They need one of LLD_RDONLY, LLD_WRONLY and LLD_RDWR.');
  const has = (flag: number): boolean => (flags & flag) !== 0;
  if (has(lld.LLD_TRUNC) && !access.write)
    throw new Failure(lld.LLD_E_FLAGS, 'LLD_TRUNC needs write access.');
  return {
    ...access,
    truncate: has(lld.LLD_TRUNC),
    append: has(lld.LLD_APPEND),
    sequential: has(lld.LLD_SEQ),
  };
}

/** A pointer checks its own bounds, and going past them is the routine's fault. */
function transferBuffer(buffer: mi.DataBuffer | null, count: number): mi.DataBuffer {
  const fits = buffer instanceof mi.Pointer || (types.isUint8Array(buffer) && count <= buffer.length);
  if (fits && Number.isInteger(count) && count >= 0 && count <= 0x7fffffff) return buffer;
  throw new Failure(lld.LLD_E_ERRNO, `There is no buffer of ${String(count)} bytes.`);
}

/**
 * An open large object or client file. It lasts until `lld_close`, or the end of the session.
 *
 * @group Types
 */
export class LLD_IO {
  readonly #mode: OpenMode;
  readonly #channel: Channel;
  readonly #scope: number;
  /** A client's connection. A routine needs none, and may close its own while the object is open. */
  readonly #opener: Conn;
  #closed = false;

  /** @internal */
  constructor(conn: Conn, storage: Storage, flags: number) {
    this.#mode = openMode(flags);
    this.#channel = storage.open(this.#mode);
    this.#scope = this.#channel.scope(conn);
    this.#opener = mi.mi_client() ? conn : null;
  }

  /** @internal */
  static from(io: LLD_IO | null): LLD_IO {
    if (io instanceof LLD_IO && !io.#closed) return io;
    throw new Failure(lld.LLD_E_LLDIO, 'It has been closed, or did not come from lld_open().');
  }

  /** @internal */
  read(given: Conn, buffer: mi.DataBuffer | null, count: number): number {
    const conn = this.#connection(given);
    if (!this.#mode.read) throw new Failure(lld.LLD_E_WRONLY, 'It was opened with LLD_WRONLY.');
    return this.#channel.read(conn, transferBuffer(buffer, count), count);
  }

  /** @internal */
  write(given: Conn, buffer: mi.DataBuffer | null, count: number): number {
    const conn = this.#connection(given);
    if (!this.#mode.write) throw new Failure(lld.LLD_E_RDONLY, 'It was opened with LLD_RDONLY.');
    const source = transferBuffer(buffer, count);
    if (this.#mode.append) this.#channel.seek(conn, 0n, mi.MI_LO_SEEK_END);
    return this.#channel.write(conn, source, count);
  }

  /** @internal */
  tell(given: Conn): bigint {
    return this.#channel.seek(this.#connection(given), 0n, mi.MI_LO_SEEK_CUR);
  }

  /** @internal */
  seek(given: Conn, offset: bigint | null, whence: number): bigint {
    const conn = this.#connection(given);
    if (this.#mode.sequential) throw new Failure(lld.LLD_E_SEQ, 'It was opened with LLD_SEQ.');
    const origin = this.#origin(conn, whence);
    if (typeof offset !== 'bigint' || origin + offset < 0n || origin + offset > this.#channel.limit)
      throw new Failure(lld.LLD_E_OFFSET, `It cannot move by ${String(offset)} from ${origin}.`);
    return this.#channel.seek(conn, origin + offset, mi.MI_LO_SEEK_SET);
  }

  /** @internal */
  close(given: Conn): void {
    const conn = this.#connection(given);
    this.#closed = true;
    this.#channel.close(conn);
  }

  #origin(conn: Conn, whence: number): bigint {
    if (whence === lld.LLD_SEEK_SET) return 0n;
    const position = this.tell(conn);
    if (whence === lld.LLD_SEEK_CUR) return position;
    if (whence !== lld.LLD_SEEK_END) throw new Failure(lld.LLD_E_WHENCE, `It is ${String(whence)}.`);
    const end = this.#channel.seek(conn, 0n, mi.MI_LO_SEEK_END);
    this.#channel.seek(conn, position, mi.MI_LO_SEEK_SET);
    return end;
  }

  // Descriptors are numbered by session, so in another one this one's number could name some other object.
  #connection(given: Conn): Conn {
    const conn = given ?? this.#opener;
    if (this.#channel.scope(conn) === this.#scope) return conn;
    throw new Failure(lld.LLD_E_LLDIO, 'Another session opened it.');
  }
}
