import { RoutineFault, type FaultKind } from '../../server/errors/routine-fault';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { Resource } from '../../server/memory/resource';
import { currentRoutine } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { call, CLIENT_MEMORY, currentPlace, type Place, type SourcePlace } from './context';

function countRetained({ maker, pool }: Tracked, change: 1 | -1): void {
  // The caller's own arrays are wrapped in client memory, and are no routine's to free.
  if (maker && pool !== CLIENT_MEMORY && pool.duration !== 'PER_ROUTINE') maker.retained += change;
}

/** Something that the API hands out, and that can say where it came from. */
export abstract class Tracked extends Resource {
  /** @internal */
  declare readonly place: Place | undefined;
  /** @internal */
  declare readonly maker: RoutineInstance | undefined;

  /** @internal */
  constructor(pool: MemoryPool, origin: Origin = `${call.name}()`) {
    super(pool, origin);
    this.place = currentPlace();
    this.maker = currentRoutine();
    countRetained(this, 1);
  }

  /** @internal */
  override free(by: string): void {
    if (!this.ending) countRetained(this, -1);
    super.free(by);
  }

  /** @internal */
  override expire(when: string): void {
    countRetained(this, -1);
    super.expire(when);
  }

  /** @internal */
  override isHeld(): boolean {
    return this.maker?.execution.held ?? false;
  }

  /**
   * A failing assertion prints this. Otherwise it would follow the fields into the whole server, and never finish.
   * @internal
   */
  toJSON(): string {
    return `${this.constructor.name} from ${this.originText} that ${this.fate}`;
  }

  /**
   * Such as `mi_alloc(16) at ids.c:21`.
   * @internal
   */
  get provenance(): string {
    const place = this.place?.();
    if (place) return `${this.originText} at ${place.line}`;
    return this.maker && this.maker.routine !== currentRoutine()?.routine
      ? `${this.originText} in ${this.maker.routine.name}()`
      : this.originText;
  }

  /**
   * Completes "memory that ...".
   * @internal
   */
  get fate(): string {
    const { ending } = this;
    if (!ending) return 'is live';
    return 'freedBy' in ending ? `${ending.freedBy}() had released` : `expired ${ending.expiredWhen}`;
  }
}

/** The error for a bug in the running routine, which no `catch` in that routine can cancel. */
export function fatal(
  kind: FaultKind,
  deed: string,
  detail: string,
  routine = currentRoutine(),
): RoutineFault {
  const place = currentPlace()?.();
  const culprit = routine ? `${routine.routine.name}()` : 'The client';
  const error = new RoutineFault(kind, `${culprit} ${deed}.`, {
    detail: place ? `At ${placeText(place)}.\n${detail}` : detail,
  });
  if (routine) routine.pending ??= error;
  return error;
}

/**
 * Reports a bug that a real server might survive. It returns only if the server's `faults` option tolerates it.
 *
 * @param deed - Completes "The routine ...".
 */
export function fault(kind: FaultKind, deed: string, detail: string, routine = currentRoutine()): void {
  const findings = routine?.execution.connection.engine.findings;
  if (!routine || !findings?.tolerated.has(kind)) throw fatal(kind, deed, detail, routine);
  findings.report({
    kind,
    routine: routine.routine.name,
    message: `${routine.routine.name}() ${deed}.\n${detail}`,
  });
}

export function placeText({ name, line }: SourcePlace): string {
  return name ? `${line}, in ${name}()` : line;
}

export function bytesText(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}
