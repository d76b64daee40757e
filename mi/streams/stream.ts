import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_OK } from '../core/constants';
import { call, currentPool, requireRoutine } from '../core/context';
import { Handle, live } from '../core/handle';
import type { Ref } from '../core/ref';
import type { Pointer } from '../memory/pointer';
import { MI_STREAM_EBADARG, MI_STREAM_EEOF } from './constants';

/**
 * A class of streams. Each member does the work of the `mi_stream_` function of its name, and returns what that is
 * to return. One that is left out gives MI_STREAM_ENIMPL.
 *
 * @group Streams
 */
export interface mi_stream_operations {
  /** Releases what the stream's data holds. */
  readonly close?: (stream: MI_STREAM) => number;
  /** Fills the buffer with up to `count` bytes, and returns how many, or MI_STREAM_EEOF. */
  readonly read?: (stream: MI_STREAM, buffer: Pointer, count: number) => number;
  /** Takes up to `count` bytes from the buffer, and returns how many. */
  readonly write?: (stream: MI_STREAM, buffer: Pointer, count: number) => number;
  /** Moves the position by `offset` from the place that `whence` names. */
  readonly seek?: (stream: MI_STREAM, offset: bigint, whence: number) => number;
  /** Returns the position, or `null` if it cannot. */
  readonly tell?: (stream: MI_STREAM) => bigint | null;
  /** Sets the position. */
  readonly setpos?: (stream: MI_STREAM, position: bigint) => number;
  /** Puts the position in the box. */
  readonly getpos?: (stream: MI_STREAM, position: Ref<bigint>) => number;
  /** Puts the length of the data in the box. */
  readonly length?: (stream: MI_STREAM, length: Ref<bigint>) => number;
}

/** What a descriptor has been opened on. */
export interface Source {
  readonly operations: mi_stream_operations;
  readonly data?: unknown;
  /** Only a predefined class can tell without trying to read. */
  readonly atEnd?: () => boolean;
  /** Whether closing leaves the descriptor for the caller to open again. */
  readonly keepsDescriptor?: boolean;
}

/**
 * A position in a sequence of bytes: a file, a string, varying-length data, or whatever a user's class reaches.
 *
 * @group Streams
 */
export class MI_STREAM extends Handle {
  /** @internal */
  static readonly advice = 'To keep one between calls, open it under mi_switch_mem_duration(PER_COMMAND).';
  declare private readonly stream: never;
  /**
   * Absent while it is closed.
   * @internal
   */
  source: Source | undefined;
  /** @internal */
  error: number = MI_OK;
  /** @internal */
  eof = false;

  /**
   * Notes what an operation returned.
   * @internal
   */
  record(status: number): number {
    if (status < 0) this.error = status;
    if (status === MI_STREAM_EEOF) this.eof = true;
    return status;
  }
}

/** Opens the given descriptor afresh, or else a new one. `open` gives nothing if its arguments will not do. */
export function openStream(
  given: MI_STREAM | null,
  open: (stream: MI_STREAM) => Source | undefined,
): MI_STREAM | null {
  requireRoutine();
  if (given !== null && !(given instanceof MI_STREAM)) return null;
  const stream = given ? live(given, MI_STREAM) : new MI_STREAM(currentPool());
  stream.contents.end('when its stream was opened again');
  stream.source = open(stream);
  stream.error = MI_OK;
  stream.eof = false;
  if (stream.source) return stream;
  if (!given) stream.free(call.name);
  return null;
}

/** The path of a function on an open stream. These give a status for a bad argument, and raise nothing. */
export function streamCall(
  name: string,
  given: MI_STREAM | null,
  work: (stream: MI_STREAM, source: Source) => number,
): number {
  return apiCall(name, MI_ERROR, () => {
    requireRoutine();
    const source = given instanceof MI_STREAM ? live(given, MI_STREAM).source : undefined;
    return given && source ? work(given, source) : MI_STREAM_EBADARG;
  });
}
