import type { Routine } from '../../server/catalog/routines';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { Handle } from '../core/handle';

/** What passes between a routine and its caller besides the values. */
export type CallState = Pick<
  RoutineInstance,
  'args' | 'argumentFlags' | 'returnsNull' | 'state' | 'request' | 'done'
>;

/**
 * What a routine knows of one call site: its arguments' NULL flags and types, its iterator status and its user
 * state. It lasts for the command.
 *
 * @group MI_FPARAM
 */
export class MI_FPARAM extends Handle {
  /** @internal */
  static readonly advice = 'Use the MI_FPARAM that each call is given.';
  declare private readonly fparam: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly routine: Routine,
    /** @internal */
    readonly call: CallState,
    pool: MemoryPool,
    origin?: string,
  ) {
    super(pool, origin);
  }
}

export function fparamOf(instance: RoutineInstance): MI_FPARAM {
  return (instance.fparam ??= new MI_FPARAM(
    instance.routine,
    instance,
    instance.pool('PER_COMMAND'),
    'the server',
  )) as MI_FPARAM;
}
