import { LIMITS, pastLimit } from '../../server/limits';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { isLoan, type Origin } from '../../server/memory/origin';
import { currentRoutine } from '../../server/routines/call-site';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { choiceArgument, integerArgument, required } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { call, currentPool, requireRoutine } from '../core/context';
import { fatal, fault } from '../core/faults';
import { Handle } from '../core/handle';
import { Block } from './block';
import { PER_ROUTINE } from './constants';
import { durationConstant, DURATIONS, type MI_MEMORY_DURATION } from './durations';
import { checkOwnership } from './ownership';
import { Pointer } from './pointer';

export function checkedSize(size: number): number {
  if (integerArgument(size, 'size', 0) <= LIMITS.allocation.most) return size;
  throw pastLimit('allocation');
}

export function allocate(size: number, pool: MemoryPool, origin?: Origin): Pointer {
  return new Pointer(new Block(checkedSize(size), pool, origin ?? `${call.name}(${size})`));
}

/** The block that a pointer is the start of. */
function blockAt(pointer: Pointer): Block {
  const memory = pointer instanceof Pointer ? pointer.memory : undefined;
  if (!(memory instanceof Block)) {
    throw fatal(
      'bad-pointer',
      `gave ${call.name}() a pointer that the API did not allocate`,
      'Only what mi_alloc() and its kin returned can be passed.',
    );
  }
  if (pointer.offset !== 0) {
    throw fatal(
      'bad-pointer',
      `gave ${call.name}() a pointer to byte ${pointer.offset} of a block`,
      `Allocated by ${memory.provenance}.\nPass the block's start.`,
    );
  }
  return memory;
}

/** Whether C has passed an integer for a pointer, which working blades do. No address fits in 32 bits. */
function isNumber(pointer: unknown): pointer is Pointer {
  return (
    pointer instanceof Pointer && pointer.memory.size === Infinity && (pointer.offset | 0) === pointer.offset
  );
}

export function freeBlock(block: Block): void {
  if (block.ending && 'freedBy' in block.ending) {
    fault(
      'double-free',
      `gave ${call.name}() ${block.pool.duration} memory that ${block.fate}`,
      `Allocated by ${block.provenance}.\nFree it once.`,
    );
  } else {
    block.requireLive(`gave ${call.name}()`);
    block.free(call.name);
  }
}

/**
 * Allocates memory in the current duration, which is PER_ROUTINE unless it has been switched.
 *
 * @group Memory
 */
export function mi_alloc(size: number): Pointer {
  return apiCall('mi_alloc', NULL_IF_HANDLED, () => allocate(size, currentPool()));
}

/**
 * Allocates memory that is filled with zeros, in the current duration.
 *
 * @group Memory
 */
export function mi_zalloc(size: number): Pointer {
  return apiCall('mi_zalloc', NULL_IF_HANDLED, () => allocate(size, currentPool()));
}

/**
 * Allocates memory in the given duration. The current duration stays as it is.
 *
 * @group Memory
 */
export function mi_dalloc(size: number, duration: MI_MEMORY_DURATION): Pointer {
  return apiCall('mi_dalloc', NULL_IF_HANDLED, () => {
    const name = choiceArgument(duration, 'duration', DURATIONS);
    return allocate(size, currentPool(name), `mi_dalloc(${checkedSize(size)}, ${name})`);
  });
}

/**
 * Moves a block's contents to one of another size, in the same duration. The old pointer is always freed.
 *
 * @group Memory
 */
export function mi_realloc(pointer: Pointer | null, size: number): Pointer {
  return apiCall('mi_realloc', NULL_IF_HANDLED, () => {
    if (pointer === null) return allocate(size, currentPool());
    const old = blockAt(pointer);
    const kept = pointer.getBytes(0, Math.min(old.size, integerArgument(size, 'size', 0)));
    const moved = allocate(size, old.pool);
    moved.setBytes(0, kept);
    freeBlock(old);
    return moved;
  });
}

/**
 * Frees memory before its duration ends. A string or descriptor that the API owns is left alone. Freeing what
 * the routine did not make, such as an argument, is a `not-owned` finding.
 *
 * @group Memory
 */
export function mi_free(pointer: Pointer | string | object | null): void {
  apiCall('mi_free', undefined, () => {
    if (pointer === null || typeof pointer === 'string') return;
    if (isNumber(pointer)) {
      const advice = 'A datum that is passed by value has no memory to free.';
      return fault('double-free', `gave mi_free() the number ${pointer.offset}, which is no address`, advice);
    }
    const target = pointer instanceof Handle ? pointer : blockAt(pointer as Pointer);
    checkOwnership(target);
    const isShared = isLoan(target.origin) && target.origin.isShared;
    if (target instanceof Block && !isShared) freeBlock(target);
  });
}

/**
 * Changes the current duration until the routine returns.
 *
 * @returns The duration that was current.
 * @group Memory
 */
export function mi_switch_mem_duration(duration: MI_MEMORY_DURATION): MI_MEMORY_DURATION {
  return apiCall('mi_switch_mem_duration', MI_ERROR, () => {
    const next = choiceArgument(duration, 'duration', DURATIONS);
    const routine = currentRoutine();
    if (!routine) return PER_ROUTINE;
    const old = routine.duration;
    routine.duration = next;
    return durationConstant(old);
  });
}

/**
 * The duration that a block was allocated in.
 *
 * @group Memory
 */
export function mi_get_memptr_duration(pointer: Pointer | null): MI_MEMORY_DURATION {
  return apiCall('mi_get_memptr_duration', MI_ERROR, () => {
    const block = blockAt(required(pointer, 'pointer'));
    block.requireLive('asked for the duration of');
    return durationConstant(block.pool.duration);
  });
}

/**
 * How many bytes are allocated in a duration, as the routine sees it.
 *
 * @group Memory
 */
export function mi_get_duration_size(duration: MI_MEMORY_DURATION): number {
  return apiCall('mi_get_duration_size', MI_ERROR, () =>
    requireRoutine()
      .pool(choiceArgument(duration, 'duration', DURATIONS))
      .values()
      .reduce((total, resource) => total + (resource instanceof Block ? resource.size : 0), 0),
  );
}
