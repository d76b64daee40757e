import type * as V8 from 'node:v8';
import { sqlError } from '../errors/sql-errors';
import { collectGarbage } from './collect-garbage';

const MOST_ROWS_BETWEEN_CHECKS = 1024;
/** A small heap is checked more often, so that rows of the greatest length fill at most a tenth of it meanwhile. */
const HEAP_BYTES_PER_ROW = 10 * 64 * 1024;
/** This much text counts as a row. */
const BYTES_PER_ROW = 1024;

// V8 ends the process when its heap is full. The rest is room for a growing array or map to double.
const MOST_LIVE = 0.6;
const MOST_WITH_GARBAGE = 0.7;

/** What a list of small numbers takes while it is being read. */
const BYTES_PER_PARSED_CHARACTER = 8;

/** What to do about it, by what was being kept. */
const ADVICE = {
  rows: 'Is a join condition missing? If not, fetch rows with iterate(), or raise --max-old-space-size.',
  index: 'An index has to be built, which needs more. Raise --max-old-space-size.',
  store: 'The data directory holds more than that, and has been left as it is. Raise --max-old-space-size.',
};

type Kept = keyof typeof ADVICE;

let untilCheck = 256;
let heap: { readonly size: number; readonly v8: typeof V8 } | undefined;

/** V8's own figure includes the room for young objects, which is most of a small heap. */
function describeHeap(): NonNullable<typeof heap> {
  const v8 = process.getBuiltinModule('node:v8');
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  return {
    v8,
    size: Math.min(Number(megabytes ?? Infinity) * 2 ** 20, v8.getHeapStatistics().heap_size_limit),
  };
}

function checkHeap(advice: string, coming = 0): void {
  const { v8, size } = (heap ??= describeHeap());
  untilCheck = Math.min(MOST_ROWS_BETWEEN_CHECKS, size / HEAP_BYTES_PER_ROW);
  const share = (): number => (v8.getHeapStatistics().used_heap_size + coming) / size;
  if (share() <= MOST_WITH_GARBAGE) return;
  // Without a collection, nothing tells garbage from rows.
  if (!collectGarbage() || share() <= MOST_LIVE) return;
  throw sqlError('OUT_OF_MEMORY', {
    detail: `The limit is ${MOST_LIVE * 100}% of Node.js's heap of ${Math.round(size / 2 ** 20)} MiB. ${advice}`,
  });
}

/** Whatever keeps rows in memory calls this for each, so that a statement fails before the process does. */
export function noteRowKept(kept: Kept = 'rows'): void {
  if (--untilCheck <= 0) checkHeap(ADVICE[kept]);
}

/** The same for text that is about to be parsed, of which one row can hold any amount. */
export function noteTextKept(length: number, kept: Kept): void {
  if (length * BYTES_PER_PARSED_CHARACTER > HEAP_BYTES_PER_ROW)
    checkHeap(ADVICE[kept], length * BYTES_PER_PARSED_CHARACTER);
  untilCheck -= length / BYTES_PER_ROW;
  noteRowKept(kept);
}

/** Whether the heap can spare some bytes, for something that only saves time. */
export function hasRoomFor(bytes: number): boolean {
  if (bytes < HEAP_BYTES_PER_ROW) return true;
  const { v8, size } = (heap ??= describeHeap());
  return (v8.getHeapStatistics().used_heap_size + bytes) / size <= MOST_LIVE;
}
