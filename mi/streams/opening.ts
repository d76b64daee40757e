import { apiCall } from '../core/api-call';
import { MI_OK } from '../core/constants';
import { call, currentLocale, requireRoutine } from '../core/context';
import { live, release } from '../core/handle';
import { currentFiles } from '../files/file-table';
import { OpenFile } from '../files/open-file';
import { isCount, isDataBuffer } from '../files/transfers';
import { allocateCopy, bufferArgument, type DataBuffer } from '../memory/buffers';
import { mi_lvarchar } from '../varying/lvarchar';
import { MI_STREAM_EBADARG, MI_STREAM_ENIMPL } from './constants';
import { predefinedSource, Span } from './predefined';
import { MI_STREAM, openStream, streamCall, type mi_stream_operations } from './stream';

const OPERATIONS = ['close', 'read', 'write', 'seek', 'tell', 'setpos', 'getpos', 'length'] as const;

function isStreamClass(operations: mi_stream_operations | null): operations is mi_stream_operations {
  if (typeof operations !== 'object' || operations === null) return false;
  return OPERATIONS.every((name) => !operations[name] || typeof operations[name] === 'function');
}

function firstBytes(data: string | DataBuffer | null, length: number): Uint8Array | undefined {
  if (!isCount(length)) return undefined;
  if (isDataBuffer(data)) return bufferArgument(data, 'str').getBytes(0, length);
  if (typeof data !== 'string') return undefined;
  const bytes = currentLocale().codeSet.encode(`${data}\0`);
  return length <= bytes.length ? bytes.subarray(0, length) : undefined;
}

/**
 * Opens a stream of a class of your own.
 *
 * @param data - Any value, which the operations get back from `mi_stream_get_dataptr`.
 * @param stream - A descriptor to use, which closing then leaves alive, or `null` for one in the current duration.
 * @returns The stream, or `null` if an argument is not valid.
 * @group Streams
 */
export function mi_stream_init(
  operations: mi_stream_operations | null,
  data: unknown,
  stream: MI_STREAM | null,
): MI_STREAM | null {
  return apiCall('mi_stream_init', null, () =>
    openStream(stream, () =>
      isStreamClass(operations) ? { operations, data, keepsDescriptor: stream !== null } : undefined,
    ),
  );
}

/**
 * The data that a stream was given by `mi_stream_init`, or `null` for any other stream.
 *
 * @group Streams
 */
export function mi_stream_get_dataptr(stream: MI_STREAM | null): unknown {
  return apiCall('mi_stream_get_dataptr', null, () => {
    requireRoutine();
    return stream instanceof MI_STREAM ? (live(stream, MI_STREAM).source?.data ?? null) : null;
  });
}

/**
 * Opens a stream on a file, with the arguments of `mi_file_open`. The file is closed when the descriptor ends.
 *
 * @param stream - A descriptor to use, or `null` for one in the current duration.
 * @returns The stream, or `null` with the reason left for `mi_file_errno`.
 * @group Streams
 */
export function mi_stream_open_fio(
  stream: MI_STREAM | null,
  path: string | null,
  flags: number,
  mode: number,
): MI_STREAM | null {
  return apiCall('mi_stream_open_fio', null, () =>
    openStream(stream, ({ contents }) =>
      currentFiles().attempt(undefined, () => predefinedSource(OpenFile.open(path, flags, mode, contents))),
    ),
  );
}

/**
 * Opens a stream on a copy of the first `length` bytes of a string or buffer. It cannot grow.
 *
 * @param stream - A descriptor to use, or `null` for one in the current duration.
 * @returns The stream, or `null` if an argument is not valid.
 * @group Streams
 */
export function mi_stream_open_str(
  stream: MI_STREAM | null,
  data: string | DataBuffer | null,
  length: number,
): MI_STREAM | null {
  return apiCall('mi_stream_open_str', null, () =>
    openStream(stream, ({ contents }) => {
      const bytes = firstBytes(data, length);
      return bytes && predefinedSource(new Span(allocateCopy(bytes, contents), length));
    }),
  );
}

/**
 * Opens a stream on varying-length data itself, so that a write changes it. It cannot grow.
 *
 * @param stream - A descriptor to use, or `null` for one in the current duration.
 * @returns The stream, or `null` if an argument is not valid.
 * @group Streams
 */
export function mi_stream_open_mi_lvarchar(
  stream: MI_STREAM | null,
  varying: mi_lvarchar | null,
): MI_STREAM | null {
  return apiCall('mi_stream_open_mi_lvarchar', null, () =>
    openStream(stream, () => {
      if (!(varying instanceof mi_lvarchar)) return undefined;
      const { data, length } = live(varying, mi_lvarchar);
      return predefinedSource(new Span(data, data ? length : 0));
    }),
  );
}

/**
 * Closes a stream, and frees its descriptor unless that was passed to `mi_stream_init`.
 *
 * @returns MI_OK, or a negative status, after which the stream is still open.
 * @group Streams
 */
export function mi_stream_close(stream: MI_STREAM | null): number {
  if (stream instanceof MI_STREAM && stream.ending) {
    return apiCall('mi_stream_close', MI_STREAM_EBADARG, () => {
      release(stream, MI_STREAM);
      return MI_STREAM_EBADARG;
    });
  }
  return streamCall('mi_stream_close', stream, (open, { operations, keepsDescriptor }) => {
    const status = open.record(operations.close?.(open) ?? MI_STREAM_ENIMPL);
    if (status < 0) return status;
    open.source = undefined;
    if (!keepsDescriptor) open.free(call.name);
    return MI_OK;
  });
}
