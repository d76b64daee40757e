import { MI_OK } from '../core/constants';
import { put } from '../core/ref';
import { currentFiles } from '../files/file-table';
import { seekOrigin } from '../files/open-file';
import type { Pointer } from '../memory/pointer';
import { MI_STREAM_EBADARG, MI_STREAM_EEOF, MI_STREAM_EFAIL, MI_STREAM_EWHENCE } from './constants';
import type { Source } from './stream';

/** Bytes with a position: an open file, or memory. */
interface Medium {
  offset: number;
  readonly length: number;
  read(most: number): Uint8Array;
  write(bytes: Uint8Array): number;
}

/** Memory of a fixed size. A write that reaches its end is cut short. */
export class Span implements Medium {
  offset = 0;

  constructor(
    private readonly start: Pointer | null,
    readonly length: number,
  ) {}

  read(most: number): Uint8Array {
    const count = Math.min(most, this.length - this.offset);
    const bytes = this.start?.getBytes(this.offset, count) ?? new Uint8Array();
    this.offset += bytes.length;
    return bytes;
  }

  write(bytes: Uint8Array): number {
    const fitting = bytes.subarray(0, this.length - this.offset);
    this.start?.setBytes(this.offset, fitting);
    this.offset += fitting.length;
    return fitting.length;
  }
}

/** The one class behind the file, string and varying-length streams. */
export function predefinedSource(medium: Medium): Source {
  const files = currentFiles();
  const attempt = (work: () => number): number => files.attempt(MI_STREAM_EFAIL, work);
  const transferred = (count: number, asked: number): number =>
    count === 0 && asked > 0 ? MI_STREAM_EEOF : count;
  const moveTo = (position: number, limit: number): number => {
    if (position < 0 || position > limit) return MI_STREAM_EBADARG;
    medium.offset = position;
    return MI_OK;
  };
  return {
    atEnd: () => files.attempt(false, () => medium.offset >= medium.length),
    operations: {
      // What the medium holds ends with the descriptor.
      close: () => MI_OK,
      read: (_, buffer, count) =>
        attempt(() => {
          const bytes = medium.read(count);
          buffer.setBytes(0, bytes);
          return transferred(bytes.length, count);
        }),
      write: (_, buffer, count) => attempt(() => transferred(medium.write(buffer.getBytes(0, count)), count)),
      seek: (_, offset, whence) =>
        attempt(() => {
          const origin = seekOrigin(whence, medium.offset, medium.length);
          if (origin === undefined) return MI_STREAM_EWHENCE;
          return moveTo(origin + Number(offset), medium instanceof Span ? medium.length : Infinity);
        }),
      tell: () => files.attempt(null, () => BigInt(medium.offset)),
      setpos: (_, position) => attempt(() => moveTo(Number(position), medium.length)),
      getpos: (_, position) =>
        attempt(() => {
          put(position, BigInt(medium.offset));
          return MI_OK;
        }),
      length: (_, length) =>
        attempt(() => {
          put(length, BigInt(medium.length));
          return MI_OK;
        }),
    },
  };
}
