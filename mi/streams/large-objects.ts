import { readable } from '../../server/large-objects/contents';
import { SessionObjects, type Descriptor } from '../../server/large-objects/descriptor';
import { MI_ERROR } from '../core/constants';
import { requireRoutine } from '../core/context';
import { isBox, type Ref } from '../core/ref';
import {
  allocateHandle,
  handleBytes,
  isHandleSized,
  type MI_LO_FD,
  type MI_LO_HANDLE,
} from '../large-objects/handle';
import { MI_STREAM_EBADARG } from './constants';
import { INTEGER_FORM, malformed, type Take } from './forms';
import { streamCall, type MI_STREAM } from './stream';
import { moveAll, readWith } from './typed-call';

// An object lies in a stream as its size, then its bytes. The two together have to fit the count that is returned.
const SIZE_LENGTH = 4;
const MAX_SIZE = 0x7fffffff - SIZE_LENGTH;
const PIECE_SIZE = 0x10000;

function ownObjects(): SessionObjects {
  return SessionObjects.of(requireRoutine().execution.connection);
}

function* piecesFrom(take: Take): Generator<Uint8Array> {
  const size = INTEGER_FORM.decode(take) as number | null;
  if (size === null || size < 0 || size > MAX_SIZE) throw malformed();
  for (let left = size; left > 0; left -= PIECE_SIZE) yield take(Math.min(left, PIECE_SIZE));
}

function append(descriptor: Descriptor, take: Take): void {
  descriptor.writeAll(piecesFrom(take), descriptor.object.data.size);
}

/**
 * Reads what `mi_streamwrite_lo` wrote into a new object in the default sbspace. A failure leaves no object.
 *
 * @param handle - Gets a new handle, in the current memory duration.
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_lo(stream: MI_STREAM | null, handle: Ref<MI_LO_HANDLE | null> | null): number {
  return streamCall('mi_streamread_lo', stream, (open, { operations }) => {
    if (!isBox(handle)) return open.record(MI_STREAM_EBADARG);
    const objects = ownObjects();
    return readWith(open, operations, (take) =>
      objects.atomically(() => {
        const made = objects.store.create(objects.session, {});
        append(objects.borrow(made), take);
        handle.value = allocateHandle(made);
      }),
    );
  });
}

/**
 * Reads what `mi_streamwrite_lo` wrote onto the end of an open object. A failure adds nothing.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_lo_by_lofd(stream: MI_STREAM | null, fd: MI_LO_FD): number {
  return streamCall('mi_streamread_lo_by_lofd', stream, (open, { operations }) => {
    const objects = ownObjects();
    const descriptor = objects.find(fd);
    if (!descriptor?.mode.write) return open.record(MI_STREAM_EBADARG);
    return readWith(open, operations, (take) => objects.atomically(() => append(descriptor, take)));
  });
}

/**
 * Writes an object's size, as 4 bytes, and then its contents. One of 2 GB or more gives MI_ERROR.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_lo(stream: MI_STREAM | null, handle: MI_LO_HANDLE | null): number {
  return streamCall('mi_streamwrite_lo', stream, (open, { operations }) => {
    const objects = ownObjects();
    const bytes = isHandleSized(handle) && handleBytes(handle);
    if (!bytes || !objects.store.find(bytes)) return open.record(MI_STREAM_EBADARG);
    const { data } = readable(objects.session, bytes);
    const { size } = data;
    let status = size > MAX_SIZE ? MI_ERROR : moveAll(open, operations, 'write', INTEGER_FORM.encode(size));
    for (let at = 0; at < size && status >= 0; at += PIECE_SIZE)
      status = moveAll(open, operations, 'write', data.read(at, PIECE_SIZE));
    return open.record(status < 0 ? status : SIZE_LENGTH + size);
  });
}
