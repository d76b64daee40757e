import { isCatchable } from '../../server/errors/sql-errors';
import { MI_ERROR } from '../core/constants';
import { isBox, type Ref } from '../core/ref';
import { bufferArgument } from '../memory/buffers';
import { MI_STREAM_EBADARG, MI_STREAM_EEOF, MI_STREAM_ENIMPL } from './constants';
import type { Form, Take } from './forms';
import { streamCall, type MI_STREAM, type mi_stream_operations } from './stream';

/** A length that was read from a stream may be nonsense, so memory is found only as the bytes arrive. */
const CHUNK = 0x10000;

/** Moves all of some bytes, in as many operations as the class needs. It gives their count, or a status. */
export function moveAll(
  stream: MI_STREAM,
  operations: mi_stream_operations,
  direction: 'read' | 'write',
  bytes: Uint8Array,
): number {
  for (let done = 0; done < bytes.length;) {
    const rest = bytes.subarray(done);
    const count =
      operations[direction]?.(stream, bufferArgument(rest, 'buf'), rest.length) ?? MI_STREAM_ENIMPL;
    if (count < 0) return count;
    if (count === 0) return MI_STREAM_EEOF;
    if (!Number.isInteger(count) || count > rest.length) return MI_ERROR;
    done += count;
  }
  return bytes.length;
}

/** Feeds a form from a stream. */
class Reader {
  /** The count of bytes so far, or the negative status that stopped it. */
  status = 0;
  /** Set while the stream's class is running, whose errors are not the form's. */
  inOperation = false;

  constructor(
    private readonly stream: MI_STREAM,
    private readonly operations: mi_stream_operations,
  ) {}

  take(count: number): Uint8Array {
    const chunks: Uint8Array[] = [];
    for (let left = count; left > 0; left -= CHUNK) {
      const chunk = new Uint8Array(Math.min(left, CHUNK));
      this.inOperation = true;
      const moved = moveAll(this.stream, this.operations, 'read', chunk);
      this.inOperation = false;
      this.status = moved < 0 ? moved : this.status + moved;
      if (moved < 0) throw new Error('The stream gave too few bytes.');
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  }
}

/** Lets `use` take bytes from a stream, and gives their count or a status. */
export function readWith(
  stream: MI_STREAM,
  operations: mi_stream_operations,
  use: (take: Take) => void,
): number {
  const reader = new Reader(stream, operations);
  try {
    use((count) => reader.take(count));
    return reader.status;
  } catch (error) {
    if (reader.status < 0) return stream.record(reader.status);
    if (reader.inOperation || !isCatchable(error)) throw error;
    return stream.record(MI_ERROR);
  }
}

export function readValue<T>(
  name: string,
  given: MI_STREAM | null,
  form: Form<T>,
  box: Ref<T> | null,
): number {
  return streamCall(name, given, (stream, { operations }) => {
    if (!isBox(box)) return stream.record(MI_STREAM_EBADARG);
    return readWith(stream, operations, (take) => (box.value = form.decode(take)));
  });
}

export function writeValue<T>(name: string, given: MI_STREAM | null, form: Form<T>, value: T | null): number {
  return streamCall(name, given, (stream, { operations }) => {
    let bytes: Uint8Array;
    try {
      // A form refuses NULL unless its type has one.
      bytes = form.encode(value as T);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      return stream.record(MI_STREAM_EBADARG);
    }
    return stream.record(moveAll(stream, operations, 'write', bytes));
  });
}
