import { CODES } from './messages';
import { SqlError } from './sql-error';

/**
 * The kinds of bug that a {@link RoutineFault} reports.
 *
 * @group Errors
 */
export type FaultKind =
  | 'exception'
  | 'crash'
  | 'timeout'
  | 'expired-memory'
  | 'double-free'
  | 'overrun'
  | 'bad-pointer'
  | 'stale-handle'
  | 'would-block';

/**
 * A bug in a routine, of the sort that corrupts or stops a real server. Its `sqlcode` is -9791, and no
 * handler can swallow it.
 *
 * @group Errors
 */
export class RoutineFault extends SqlError {
  /** The class's name. */
  override readonly name: string = 'RoutineFault';
  /** What went wrong. For `exception`, the thrown value is the `cause`. */
  readonly kind: FaultKind;

  /** Makes one. `text` says what the routine did, and `detail` where, and what to do. */
  constructor(kind: FaultKind, text: string, options: { detail?: string; cause?: unknown } = {}) {
    super({ sqlcode: CODES.ROUTINE_FAULT, text, ...options });
    this.kind = kind;
  }
}

function describe(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof message === 'string') return `${name ?? 'Error'}: ${message}`;
  return typeof thrown === 'object' && thrown !== null ? 'an object' : String(thrown);
}

/**
 * The fault for what a user's code has thrown.
 *
 * @param thrower - Such as `shout()`.
 */
export function thrownFault(thrower: string, thrown: unknown, detail?: string): RoutineFault {
  return new RoutineFault('exception', `${thrower} threw ${describe(thrown)}`, { cause: thrown, detail });
}
