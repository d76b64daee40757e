import type * as V8 from 'node:v8';
import { sqlError } from '../errors/sql-errors';
import { collectGarbage } from './collect-garbage';

const ROWS_BETWEEN_CHECKS = 1024;

// V8 ends the process when its heap is full. The rest is room for a growing array or map to double.
const MOST_LIVE = 0.6;
const MOST_WITH_GARBAGE = 0.7;

let untilCheck = ROWS_BETWEEN_CHECKS;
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

function checkHeap(): void {
  untilCheck = ROWS_BETWEEN_CHECKS;
  const { v8, size } = (heap ??= describeHeap());
  const share = (): number => v8.getHeapStatistics().used_heap_size / size;
  if (share() <= MOST_WITH_GARBAGE) return;
  collectGarbage();
  if (share() <= MOST_LIVE) return;
  throw sqlError(-208, {
    detail:
      `The limit is ${MOST_LIVE * 100}% of Node.js's heap of ${Math.round(size / 2 ** 20)} MiB. ` +
      'Is a join condition missing? If not, fetch rows with iterate(), or raise --max-old-space-size.',
  });
}

/** Whatever keeps rows in memory calls this for each, so that a statement fails before the process does. */
export function noteRowKept(): void {
  if (--untilCheck === 0) checkHeap();
}
