import type { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS } from '../../server/memory/origin';
import type { MI_CONNECTION } from '../connections/connection';
import { Handle } from '../core/handle';
import type { MI_ERROR_DESC } from '../errors/error-desc';

/** One of the event constants, such as `MI_Exception`. @group Callbacks */
export type MI_EVENT_TYPE = number;
/** `MI_CB_CONTINUE` or `MI_CB_EXC_HANDLED`. @group Callbacks */
export type MI_CALLBACK_STATUS = number;
/** `MI_BEGIN`, `MI_NORMAL_END` or `MI_ABORT_END`. @group Callbacks */
export type MI_TRANSITION_TYPE = number;

/**
 * A callback. `Data` is `MI_ERROR_DESC` for exceptions and client errors, and `MI_TRANSITION_DESC` for the rest.
 *
 * @group Callbacks
 */
export type MI_CALLBACK_FUNC<Data = MI_ERROR_DESC & MI_TRANSITION_DESC, User = unknown> = (
  event: MI_EVENT_TYPE,
  connection: MI_CONNECTION | null,
  data: Data,
  userData: User,
) => MI_CALLBACK_STATUS | void;

/**
 * Says how a statement, transaction or session is ending. It lasts until the callback returns.
 *
 * @group Callbacks
 */
export class MI_TRANSITION_DESC extends Handle {
  /** @internal */
  static readonly advice = "An event's data lasts until its callback returns.";
  declare private readonly transition: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: MI_TRANSITION_TYPE,
    pool: MemoryPool,
  ) {
    super(pool, LOANS.callback);
  }
}

export interface Registration {
  readonly event: MI_EVENT_TYPE;
  readonly run: MI_CALLBACK_FUNC<Handle>;
  readonly userData: unknown;
  /** Where it is looked for. */
  readonly lists: readonly Set<MI_CALLBACK_HANDLE>[];
}

/**
 * A callback's registration.
 *
 * @group Callbacks
 */
export class MI_CALLBACK_HANDLE extends Handle {
  /** @internal */
  static readonly advice = 'A registration ends with its connection, or once its transition has happened.';
  /** @internal */
  enabled = true;
  declare private readonly callback: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly registration: Registration,
    pool: MemoryPool,
  ) {
    super(pool);
    for (const list of registration.lists) list.add(this);
  }

  /** @internal */
  protected override dispose(): void {
    for (const list of this.registration.lists) list.delete(this);
    super.dispose();
  }
}
