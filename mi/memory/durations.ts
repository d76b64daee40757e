import type { Duration } from '../../server/memory/memory-pool';
import * as durations from './constants';

/** One of the `PER_*` constants. @group Memory */
export type MI_MEMORY_DURATION = number;

/** The pool that each constant stands for. */
export const DURATIONS: ReadonlyMap<MI_MEMORY_DURATION, Duration> = new Map([
  [durations.PER_ROUTINE, 'PER_ROUTINE'],
  [durations.PER_COMMAND, 'PER_COMMAND'],
  [durations.PER_STATEMENT, 'PER_STMT_PREP'],
  [durations.PER_STMT_EXEC, 'PER_STMT_EXEC'],
  [durations.PER_STMT_PREP, 'PER_STMT_PREP'],
  [durations.PER_TRANSACTION, 'PER_TRANSACTION'],
  [durations.PER_SESSION, 'PER_SESSION'],
  [durations.PER_SYSTEM, 'PER_SYSTEM'],
]);

export function durationConstant(duration: Duration): MI_MEMORY_DURATION {
  return durations[duration];
}
