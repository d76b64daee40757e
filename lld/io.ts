import { MI_ERROR, MI_OK, type DataBuffer, type MI_CONNECTION, type Ref } from 'datablade-sdk/mi';
import { LLD_E_OFFSET } from './constants';
import { Failure, reporting } from './failure';
import { LLD_IO } from './open-object';

type Transfer = [io: LLD_IO | null, buffer: DataBuffer | null, bytes: number, error?: Ref<number> | null];

/** Runs work that gives a position, and stores that in a box which the caller may have left out. */
function positioning(box: Ref<bigint> | null | undefined, work: () => bigint): number {
  if (box !== null && box !== undefined && typeof box !== 'object')
    throw new Failure(LLD_E_OFFSET, 'The position goes in a box from ref().');
  const position = work();
  if (box) box.value = position;
  return MI_OK;
}

/**
 * Reads up to `bytes` bytes from the current position.
 *
 * @returns How many it read, which is 0 at the end.
 * @group Open objects
 */
export function lld_read(
  conn: MI_CONNECTION | null,
  io: LLD_IO | null,
  buffer: DataBuffer | null,
  bytes: number,
  error?: Ref<number> | null,
): number;
/** Reads, with no connection named. */
export function lld_read(
  io: LLD_IO | null,
  buffer: DataBuffer | null,
  bytes: number,
  error?: Ref<number> | null,
): number;
export function lld_read(...args: Transfer | [MI_CONNECTION | null, ...Transfer]): number {
  const full = args[0] instanceof LLD_IO || typeof args[2] === 'number' ? [null, ...args] : args;
  const [conn, io, buffer, bytes, error] = full as [MI_CONNECTION | null, ...Transfer];
  return reporting(error, MI_ERROR, () => LLD_IO.from(io).read(conn, buffer, bytes));
}

/**
 * Writes `bytes` bytes at the current position or, with `LLD_APPEND`, at the end.
 *
 * @returns How many it wrote.
 * @group Open objects
 */
export function lld_write(
  conn: MI_CONNECTION | null,
  io: LLD_IO | null,
  buffer: DataBuffer | null,
  bytes: number,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => LLD_IO.from(io).write(conn, buffer, bytes));
}

/**
 * Moves the current position. It may go past the end, where a write leaves a gap of zeros.
 *
 * @param whence - `LLD_SEEK_SET`, `LLD_SEEK_CUR` or `LLD_SEEK_END`.
 * @group Open objects
 */
export function lld_seek(
  conn: MI_CONNECTION | null,
  io: LLD_IO | null,
  offset: bigint | null,
  whence: number,
  newOffset?: Ref<bigint> | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () =>
    positioning(newOffset, () => LLD_IO.from(io).seek(conn, offset, whence)),
  );
}

/**
 * Gets the current position.
 *
 * @group Open objects
 */
export function lld_tell(
  conn: MI_CONNECTION | null,
  io: LLD_IO | null,
  offset: Ref<bigint> | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => positioning(offset, () => LLD_IO.from(io).tell(conn)));
}

/**
 * Closes an object. Any later use of `io` is `LLD_E_LLDIO`.
 *
 * @group Open objects
 */
export function lld_close(conn: MI_CONNECTION | null, io: LLD_IO | null, error?: Ref<number> | null): number {
  return reporting(error, MI_ERROR, () => {
    LLD_IO.from(io).close(conn);
    return MI_OK;
  });
}
