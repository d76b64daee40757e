import { currentRoutine } from '../../server/routines/call-site';

/** Marks a place where a real server could let another session run. A test can run one there. */
export function yieldPoint(label: string): void {
  currentRoutine()?.execution.connection.engine.onYield?.(label);
}
