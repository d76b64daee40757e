import { MI_ERROR } from '../../mi/core/constants';
import { currentPool } from '../../mi/core/context';
import type { Ref } from '../../mi/core/ref';
import { allocate } from '../../mi/memory/allocation';
import type { Pointer } from '../../mi/memory/pointer';
import type { MI_STREAM, mi_stream_operations } from '../../mi/streams/stream';
import { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS } from '../../server/memory/origin';
import type { AddressSpace } from '../address-space';
import { FIELD, type Words } from '../exchange';
import { LAYOUTS } from '../layouts';
import { wordAt, type Marshaller } from './marshaller';

/** Calls one C operation on a stream. */
type Operation = (stream: MI_STREAM, ...args: (Pointer | number)[]) => number;

const { int8 } = LAYOUTS;

/** What an operation is given lasts for that call alone. The caller's own buffer may be one that C cannot reach. */
function withBuffer(size: number, use: (buffer: Pointer) => number): number {
  const pool = new MemoryPool(currentPool().duration);
  try {
    return use(allocate(size, pool, LOANS.streamOperation));
  } finally {
    pool.end('when that operation returned');
  }
}

function moving(run: Operation) {
  return (stream: MI_STREAM, position: bigint, ...rest: number[]): number =>
    withBuffer(int8.size, (buffer) => {
      int8.write(buffer, position as never);
      return run(stream, buffer, ...rest);
    });
}

function measuring(run: Operation) {
  return (stream: MI_STREAM, box: Ref<bigint>): number =>
    withBuffer(int8.size, (buffer) => {
      const status = run(stream, buffer);
      if (status >= 0) box.value = int8.read(buffer) as bigint;
      return status;
    });
}

type Adapters = {
  readonly [Name in keyof mi_stream_operations]-?: (
    run: Operation,
    lastResult: () => Pointer | null,
  ) => mi_stream_operations[Name];
};

/** In the order of the members of `struct mi_stream_operations`. */
const ADAPTERS: Adapters = {
  close: (run) => run,
  read: (run) => (stream, target, count) =>
    withBuffer(count, (buffer) => {
      const done = run(stream, buffer, count);
      if (done > 0) target.setBytes(0, buffer.getBytes(0, Math.min(done, count)));
      return done;
    }),
  write: (run) => (stream, source, count) =>
    withBuffer(count, (buffer) => {
      buffer.setBytes(0, source.getBytes(0, count));
      return run(stream, buffer, count);
    }),
  seek: moving,
  tell: (run, lastResult) => (stream) => {
    run(stream);
    const position = lastResult();
    return position && (int8.read(position) as bigint | null);
  },
  setpos: moving,
  getpos: measuring,
  length: measuring,
};

function classAt(space: AddressSpace, exchange: Words, table: Pointer): mi_stream_operations {
  const { running: code } = space;
  // `run` gives an `int`. A pointer is wider, and has to be taken from the exchange.
  const lastResult = (): Pointer | null =>
    code?.isLoaded && exchange.word(FIELD.result) !== 0 ? space.pointerAt(exchange.word(FIELD.result)) : null;
  const members = Object.entries(ADAPTERS).map(([name, adapt], i): [string, unknown] => {
    const address = wordAt(table, i);
    const run: Operation = (...args) =>
      code?.isLoaded
        ? code.run(
            address,
            args.map((each) => (typeof each === 'number' ? each : space.wordOf(each))),
          )
        : MI_ERROR;
    return [name, address === 0 ? undefined : adapt(run, lastResult)];
  });
  return Object.fromEntries(members);
}

/** A table of C functions, as a class of streams. */
export const STREAM_CLASS: Marshaller = {
  read: (space, words, index) =>
    words.word(index) === 0 ? null : classAt(space, words, space.pointerAt(words.word(index))),
};
