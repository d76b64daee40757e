import type { DataBuffer, MI_CONNECTION } from 'datablade-sdk/mi';
import type { lld_lob_t } from './lob';

/** NULL stands for the running routine's session. */
export type Conn = MI_CONNECTION | null;

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly truncate?: boolean;
  readonly append?: boolean;
  readonly sequential?: boolean;
}

/** An open object. Its arguments have been checked. Each call names a connection, since the opener's may be closed. */
export interface Channel {
  /** The furthest position that it can have. */
  readonly limit: bigint;
  /** Whose descriptor it would use if it were called now on this connection. */
  scope(conn: Conn): number;
  read(conn: Conn, buffer: DataBuffer, count: number): number;
  write(conn: Conn, buffer: DataBuffer, count: number): number;
  /** Takes an `MI_LO_SEEK_` origin, and gives the new position. */
  seek(conn: Conn, offset: bigint, whence: number): bigint;
  close(conn: Conn): void;
}

/** What a protocol does with the object that a locator names. Its methods throw a `Failure`. */
export interface Storage {
  /** The locator's `lo_pointer`. Making a smart large object sets it. */
  readonly pointer: lld_lob_t | null;
  /** The locator's `lo_location`. */
  readonly location: string | null;
  create(): void;
  open(mode: OpenMode): Channel;
  /** Sets its whole contents, and creates it if need be. If that fails, it is as it was. */
  replace(chunks: Iterable<Uint8Array>): void;
  delete(): void;
}
