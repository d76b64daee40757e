import type { Descriptor } from '../../server/large-objects/descriptor';
import { largeObjectError } from '../../server/large-objects/errors';
import type { ByteRange } from '../../server/locks/byte-locks';
import type { MI_CONNECTION } from '../connections/connection';
import { integerArgument } from '../core/arguments';
import { MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { boxArgument, put, type Ref } from '../core/ref';
import { seekOrigin } from '../files/open-file';
import { allocateCopy, bufferArgument, type DataBuffer } from '../memory/buffers';
import { changingCall, descriptorOf, objectCall, sizeArgument } from './calls';
import { MI_LO_EXCLUSIVE_MODE, MI_LO_SHARED_MODE } from './constants';
import { fillBox, handleBytes, type MI_LO_FD, type MI_LO_HANDLE } from './handle';

function countArgument(count: number): number {
  if (integerArgument(count, 'nbytes') < 0)
    throw largeObjectError('LO_INVALID_COUNT', `The count is ${count}.`);
  return count;
}

function target(descriptor: Descriptor, offset: bigint | null, whence: number): number {
  const origin = seekOrigin(whence, descriptor.position, descriptor.object.data.size);
  if (origin === undefined)
    throw largeObjectError('LO_INVALID_WHENCE', 'Use MI_LO_SEEK_SET, MI_LO_SEEK_CUR or MI_LO_SEEK_END.');
  return origin + sizeArgument(offset, 'offset');
}

/** A transfer that fails leaves the position where it was before the seek. */
function afterSeek(
  descriptor: Descriptor,
  offset: bigint | null,
  whence: number,
  transfer: () => number,
): number {
  const { position } = descriptor;
  descriptor.seek(target(descriptor, offset, whence));
  try {
    return transfer();
  } catch (error) {
    descriptor.position = position;
    throw error;
  }
}

function read(descriptor: Descriptor, buffer: DataBuffer | null, count: number): number {
  const destination = bufferArgument(buffer, 'buf');
  const bytes = descriptor.read(countArgument(count));
  destination.setBytes(0, bytes);
  return bytes.length;
}

function write(descriptor: Descriptor, buffer: DataBuffer | null, count: number): number {
  const { memory, offset } = bufferArgument(buffer, 'buf');
  descriptor.write(memory.read(offset, countArgument(count)));
  return count;
}

function range(
  descriptor: Descriptor,
  offset: bigint | null,
  whence: number,
  count: bigint | null,
): ByteRange {
  const start = target(descriptor, offset, whence);
  const length = sizeArgument(count, 'nbytes');
  if (start < 0) throw largeObjectError('LO_INVALID_RANGE_START', `The range would start at ${start}.`);
  if (length <= 0) throw largeObjectError('LO_INVALID_RANGE_LENGTH', `The range would have ${length} bytes.`);
  return { start, end: start + length };
}

/**
 * Reads up to `count` bytes from the current position.
 *
 * @returns How many were read, which is 0 at the end, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_read(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: DataBuffer | null,
  count: number,
): number {
  return objectCall('mi_lo_read', conn, (objects) => read(descriptorOf(objects, fd), buffer, count));
}

/**
 * Does `mi_lo_seek`, then `mi_lo_read`.
 *
 * @group Large objects
 */
export function mi_lo_readwithseek(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: DataBuffer | null,
  count: number,
  offset: bigint | null,
  whence: number,
): number {
  return objectCall('mi_lo_readwithseek', conn, (objects) => {
    const descriptor = descriptorOf(objects, fd);
    return afterSeek(descriptor, offset, whence, () => read(descriptor, buffer, count));
  });
}

/**
 * Writes `count` bytes at the current position or, with MI_LO_APPEND, at the end. It writes all of them or none.
 *
 * @returns `count`, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_write(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: DataBuffer | null,
  count: number,
): number {
  return changingCall('mi_lo_write', conn, (objects) => write(descriptorOf(objects, fd), buffer, count));
}

/**
 * Does `mi_lo_seek`, then `mi_lo_write`.
 *
 * @group Large objects
 */
export function mi_lo_writewithseek(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: DataBuffer | null,
  count: number,
  offset: bigint | null,
  whence: number,
): number {
  return changingCall('mi_lo_writewithseek', conn, (objects) => {
    const descriptor = descriptorOf(objects, fd);
    return afterSeek(descriptor, offset, whence, () => write(descriptor, buffer, count));
  });
}

/**
 * Moves the position of the next read or write. It may go past the end, where a write leaves a gap of zeros.
 *
 * @param whence - MI_LO_SEEK_SET, MI_LO_SEEK_CUR or MI_LO_SEEK_END.
 * @param position - Gets the new position.
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_seek(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: bigint | null,
  whence: number,
  position?: Ref<bigint> | null,
): number {
  return objectCall('mi_lo_seek', conn, (objects) => {
    const descriptor = descriptorOf(objects, fd);
    return afterSeek(descriptor, offset, whence, () => {
      put(position, BigInt(descriptor.position));
      return MI_OK;
    });
  });
}

/**
 * Gives the position of the next read or write.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_tell(conn: MI_CONNECTION | null, fd: MI_LO_FD, position?: Ref<bigint> | null): number {
  return objectCall('mi_lo_tell', conn, (objects) => {
    put(position, BigInt(descriptorOf(objects, fd).position));
    return MI_OK;
  });
}

/**
 * Makes an object `size` bytes long, by cutting it or by adding zeros. The position stays where it is.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_truncate(conn: MI_CONNECTION | null, fd: MI_LO_FD, size: bigint | null): number {
  return changingCall('mi_lo_truncate', conn, (objects) => {
    descriptorOf(objects, fd).truncate(sizeArgument(size, 'offset'));
    return MI_OK;
  });
}

/**
 * Locks `count` bytes of an object that was opened with MI_LO_LOCKRANGE. It fails at once if another session's lock
 * is in the way.
 *
 * @param mode - MI_LO_SHARED_MODE or MI_LO_EXCLUSIVE_MODE.
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_lock(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: bigint | null,
  whence: number,
  count: bigint | null,
  mode: number,
): number {
  return objectCall('mi_lo_lock', conn, (objects) => {
    const descriptor = descriptorOf(objects, fd);
    if (mode !== MI_LO_SHARED_MODE && mode !== MI_LO_EXCLUSIVE_MODE)
      throw largeObjectError('LO_INVALID_LOCK_MODE', 'Use MI_LO_SHARED_MODE or MI_LO_EXCLUSIVE_MODE.');
    descriptor.lock(range(descriptor, offset, whence, count), mode === MI_LO_EXCLUSIVE_MODE);
    return MI_OK;
  });
}

/**
 * Gives up a range of what `mi_lo_lock` took. Inside a transaction, an exclusive lock lasts until that ends.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_unlock(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: bigint | null,
  whence: number,
  count: bigint | null,
): number {
  return objectCall('mi_lo_unlock', conn, (objects) => {
    const descriptor = descriptorOf(objects, fd);
    descriptor.unlock(range(descriptor, offset, whence, count));
    return MI_OK;
  });
}

/**
 * Writes `size` bytes over the start of an object, which need not be open. Any bytes after them stay.
 *
 * @returns `size`, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_from_buffer(
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  size: number,
  buffer: DataBuffer | null,
): number {
  return changingCall('mi_lo_from_buffer', conn, (objects) =>
    write(objects.borrow(handleBytes(handle)), buffer, size),
  );
}

/**
 * Reads up to `size` bytes from the start of an object, which need not be open.
 *
 * @param buffer - If the box holds `null`, it gets a new buffer of `size` bytes in the current memory duration.
 * @returns How many were read, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_to_buffer(
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  size: number,
  buffer: Ref<DataBuffer | null> | null,
): number {
  return objectCall('mi_lo_to_buffer', conn, (objects) => {
    const box = boxArgument(buffer, 'buf_ptr');
    const bytes = objects.borrow(handleBytes(handle)).read(countArgument(size));
    fillBox(box, 'buf_ptr', bytes, () => allocateCopy(bytes, currentPool(), undefined, size - bytes.length));
    return bytes.length;
  });
}
