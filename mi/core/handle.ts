import { sqlError } from '../../server/errors/sql-errors';
import { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { currentRoutine } from '../../server/routines/call-site';
import type { MI_CONNECTION } from '../connections/connection';
import { call } from './context';
import { fault, Tracked } from './faults';
import { interception } from './interception';

/** What `live` needs to know of a kind of handle. */
export interface HandleClass<T extends Handle> {
  readonly prototype: T;
  /** Its C type's name. */
  readonly name: string;
  /** What to do about one that was used too late. */
  readonly advice?: string;
}

/** A descriptor: what C knows as a pointer to an opaque structure. */
export abstract class Handle extends Tracked {
  /**
   * The connection whose callbacks get the errors of calls on this handle.
   * @internal
   */
  declare connection: MI_CONNECTION | undefined;
  /**
   * Its number among those that C has seen, or -1.
   * @internal
   */
  declare number: number;
  /** @internal */
  declare private contentsPool: MemoryPool | undefined;

  /** @internal */
  constructor(pool: MemoryPool, origin?: Origin) {
    super(pool, origin);
    this.connection = undefined;
    this.number = -1;
    this.contentsPool = undefined;
  }

  /**
   * The memory and handles that the API hands out of this one, and that end with it.
   * @internal
   */
  get contents(): MemoryPool {
    return (this.contentsPool ??= new MemoryPool(this.pool.duration));
  }

  /** @internal */
  protected override dispose(): void {
    const { ending } = this;
    if (ending) this.contentsPool?.end('freedBy' in ending ? `at ${ending.freedBy}()` : ending.expiredWhen);
  }
}

/** Checks that an argument is a handle of the right kind, alive or not. */
export function expectHandle<T extends Handle>(handle: T | null | undefined, kind: HandleClass<T>): T {
  if (handle === null || handle === undefined)
    throw sqlError('NULL_ARGUMENT', { names: kind.name, detail: `${call.name}() needs one.` });
  if (!Object.prototype.isPrototypeOf.call(kind.prototype, handle)) {
    throw sqlError('WRONG_KIND_OF_ARGUMENT', {
      names: kind.name,
      detail: `It was passed to ${call.name}().`,
    });
  }
  call.connection ??= handle.connection;
  interception.handle?.(handle);
  return handle;
}

/** Checks that an argument is a handle of the right kind that has not ended. */
export function live<T extends Handle>(given: T | null | undefined, kind: HandleClass<T>): T {
  const handle = expectHandle(given, kind);
  if (!handle.ending) return handle;
  const deed = `${call.name === 'return' ? 'returned' : `gave ${call.name}()`} an ${kind.name} that ${handle.fate}`;
  if (!currentRoutine())
    throw sqlError('INVALID_API_ARGUMENT', { names: kind.name, detail: `The client ${deed}.` });
  const advice =
    'freedBy' in handle.ending
      ? 'It cannot be used after that.'
      : (kind.advice ?? 'Make it in a longer memory duration.');
  fault(
    'stale-handle',
    deed,
    `It came from ${handle.provenance}, and was ${handle.pool.duration}.\n${advice}`,
  );
  return handle;
}

/** Frees a handle. Doing so twice is a double free. */
export function release<T extends Handle>(given: T | null | undefined, kind: HandleClass<T>): void {
  const handle = expectHandle(given, kind);
  if (!handle.ending || !('freedBy' in handle.ending) || !currentRoutine())
    return live(handle, kind).free(call.name);
  const origin = `It came from ${handle.provenance}, and was ${handle.pool.duration}.`;
  fault(
    'double-free',
    `gave ${call.name}() an ${kind.name} that ${handle.fate}`,
    `${origin}\nRelease it once.`,
  );
}
