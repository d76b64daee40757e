import { apiCall } from '../core/api-call';
import { MI_FALSE, MI_OK, MI_TRUE } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { isBox, type Ref } from '../core/ref';
import { isCount, isDataBuffer } from '../files/transfers';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { MI_STREAM_EBADARG, MI_STREAM_ENIMPL } from './constants';
import { MI_STREAM, streamCall, type mi_stream_operations } from './stream';

/** Runs an operation, and notes its status. It gives nothing if the stream's class lacks it. */
function operate(
  name: string,
  given: MI_STREAM | null,
  work: (stream: MI_STREAM, operations: mi_stream_operations) => number | undefined,
): number {
  return streamCall(name, given, (stream, { operations }) =>
    stream.record(work(stream, operations) ?? MI_STREAM_ENIMPL),
  );
}

function transfer(
  direction: 'read' | 'write',
  given: MI_STREAM | null,
  buffer: DataBuffer | null,
  count: number,
): number {
  return operate(`mi_stream_${direction}`, given, (stream, operations) =>
    isDataBuffer(buffer) && isCount(count)
      ? operations[direction]?.(stream, bufferArgument(buffer, 'buf'), count)
      : MI_STREAM_EBADARG,
  );
}

function moved(stream: MI_STREAM, status: number | undefined): number | undefined {
  if (status !== undefined && status >= 0) stream.eof = false;
  return status;
}

function markEnd(name: string, given: MI_STREAM | null, eof: boolean): number {
  return streamCall(name, given, (stream) => {
    stream.eof = eof;
    return MI_TRUE;
  });
}

/**
 * Reads up to `count` bytes. Like the other functions on an open stream, it raises nothing.
 *
 * @returns How many were read, MI_STREAM_EEOF if there were none left, or another negative status.
 * @group Streams
 */
export function mi_stream_read(stream: MI_STREAM | null, buffer: DataBuffer | null, count: number): number {
  return transfer('read', stream, buffer, count);
}

/**
 * Writes up to `count` bytes.
 *
 * @returns How many were written, MI_STREAM_EEOF if there was no room for any, or another negative status.
 * @group Streams
 */
export function mi_stream_write(stream: MI_STREAM | null, buffer: DataBuffer | null, count: number): number {
  return transfer('write', stream, buffer, count);
}

/**
 * Moves the position. Of the predefined streams, only a file's can go past the end.
 *
 * @param whence - MI_LO_SEEK_SET, MI_LO_SEEK_CUR or MI_LO_SEEK_END.
 * @returns MI_OK, or a negative status.
 * @group Streams
 */
export function mi_stream_seek(stream: MI_STREAM | null, offset: bigint | null, whence: number): number {
  return operate('mi_stream_seek', stream, (open, operations) =>
    typeof offset === 'bigint' ? moved(open, operations.seek?.(open, offset, whence)) : MI_STREAM_EBADARG,
  );
}

/**
 * Sets the position, which may not be past the end.
 *
 * @returns MI_OK, or a negative status.
 * @group Streams
 */
export function mi_stream_setpos(stream: MI_STREAM | null, position: bigint | null): number {
  return operate('mi_stream_setpos', stream, (open, operations) =>
    typeof position === 'bigint' ? moved(open, operations.setpos?.(open, position)) : MI_STREAM_EBADARG,
  );
}

/**
 * Gives the position, in bytes from the start.
 *
 * @returns MI_OK, or a negative status.
 * @group Streams
 */
export function mi_stream_getpos(stream: MI_STREAM | null, position: Ref<bigint> | null): number {
  return operate('mi_stream_getpos', stream, (open, operations) =>
    isBox(position) ? operations.getpos?.(open, position) : MI_STREAM_EBADARG,
  );
}

/**
 * The position, in bytes from the start, or `null` if it cannot be had.
 *
 * @group Streams
 */
export function mi_stream_tell(stream: MI_STREAM | null): bigint | null {
  return apiCall('mi_stream_tell', null, () => {
    requireRoutine();
    if (!(stream instanceof MI_STREAM)) return null;
    const operations = live(stream, MI_STREAM).source?.operations;
    if (operations && !operations.tell) stream.record(MI_STREAM_ENIMPL);
    return operations?.tell?.(stream) ?? null;
  });
}

/**
 * Gives the length of the stream's data, in bytes.
 *
 * @returns MI_OK, or a negative status.
 * @group Streams
 */
export function mi_stream_length(stream: MI_STREAM | null, length: Ref<bigint> | null): number {
  return operate('mi_stream_length', stream, (open, operations) =>
    isBox(length) ? operations.length?.(open, length) : MI_STREAM_EBADARG,
  );
}

/**
 * Whether the position is at the end. A stream of your own class is there once an operation has returned
 * MI_STREAM_EEOF or called `mi_stream_set_eof`, and until it is moved.
 *
 * @returns MI_TRUE, MI_FALSE or MI_STREAM_EBADARG.
 * @group Streams
 */
export function mi_stream_eof(stream: MI_STREAM | null): number {
  return streamCall('mi_stream_eof', stream, ({ eof }, { atEnd }) => (eof || atEnd?.() ? MI_TRUE : MI_FALSE));
}

/**
 * Marks a stream as being at its end.
 *
 * @returns MI_TRUE or MI_STREAM_EBADARG.
 * @group Streams
 */
export function mi_stream_set_eof(stream: MI_STREAM | null): number {
  return markEnd('mi_stream_set_eof', stream, true);
}

/**
 * Takes away the mark that says that a stream is at its end.
 *
 * @returns MI_TRUE or MI_STREAM_EBADARG.
 * @group Streams
 */
export function mi_stream_clear_eof(stream: MI_STREAM | null): number {
  return markEnd('mi_stream_clear_eof', stream, false);
}

/**
 * The status of the stream's last operation that failed, or MI_OK. Asking clears it.
 *
 * @group Streams
 */
export function mi_stream_get_error(stream: MI_STREAM | null): number {
  return streamCall('mi_stream_get_error', stream, (open) => {
    const { error } = open;
    open.error = MI_OK;
    return error;
  });
}

/**
 * Sets what `mi_stream_get_error` gives next.
 *
 * @returns MI_TRUE or MI_STREAM_EBADARG.
 * @group Streams
 */
export function mi_stream_set_error(stream: MI_STREAM | null, error: number): number {
  return streamCall('mi_stream_set_error', stream, (open) => {
    if (!Number.isInteger(error)) return MI_STREAM_EBADARG;
    open.error = error;
    return MI_TRUE;
  });
}
