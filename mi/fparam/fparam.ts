import type { Routine } from '../../server/catalog/routines';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS, type Origin } from '../../server/memory/origin';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import type { SqlType } from '../../server/types/sql-type';
import { Handle } from '../core/handle';
import type { MI_ROW } from '../rows/row';
import { describeType, type TypeDescription } from '../types/measures';

/** The most parameters that Informix lets a routine have. */
export const MAX_VALUES = 341;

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
  /**
   * One for each argument.
   * @internal
   */
  argumentTypes: TypeDescription[];
  /**
   * One for each return value.
   * @internal
   */
  returnTypes: TypeDescription[];
  /** @internal */
  functionId: number;
  /**
   * Set if `mi_fparam_allocate` or `mi_fparam_copy` made it.
   * @internal
   */
  userAllocated = false;
  /**
   * The row and column that the routine has been told it works on.
   * @internal
   */
  subject: { row?: MI_ROW | null; column?: number } = {};
  /**
   * The running routine that it was made for, if any.
   * @internal
   */
  instance: RoutineInstance | undefined;

  /** @internal */
  constructor(
    /**
     * Absent in one from `mi_fparam_allocate`.
     * @internal
     */
    readonly routine: Routine | undefined,
    /** @internal */
    readonly call: CallState,
    pool: MemoryPool,
    origin?: Origin,
    argumentTypes: readonly SqlType[] = routine?.params.map(({ type }) => type) ?? [],
  ) {
    super(pool, origin);
    this.argumentTypes = argumentTypes.map((type) => describeType(type));
    this.returnTypes = routine?.returns.map(({ type }) => describeType(type)) ?? [];
    this.functionId = routine?.id ?? 0;
  }
}

/** The state of a call that has not begun. No argument is marked NULL. */
export function idleCall(argumentCount: number): CallState {
  return {
    args: new Array<number>(argumentCount).fill(0),
    argumentFlags: undefined,
    returnsNull: false,
    state: null,
    request: 'init',
    done: false,
  };
}

/** An MI_FPARAM for a routine that belongs to no running call. */
export function standaloneFparam(routine: Routine, pool: MemoryPool): MI_FPARAM {
  return new MI_FPARAM(routine, idleCall(routine.params.length), pool);
}

export function fparamOf(instance: RoutineInstance): MI_FPARAM {
  if (instance.fparam) return instance.fparam as MI_FPARAM;
  const fparam = new MI_FPARAM(
    instance.routine,
    instance,
    instance.pool('PER_COMMAND'),
    LOANS.serverObject,
    instance.target.argumentTypes,
  );
  fparam.instance = instance;
  return (instance.fparam = fparam);
}
