import type { MemoryPool } from '../../server/memory/memory-pool';
import { apiCall } from '../core/api-call';
import { choiceArgument, required, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { call, requireRoutine } from '../core/context';
import { fatal } from '../core/faults';
import { put, type Ref } from '../core/ref';
import { yieldPoint } from '../core/yield-point';
import { checkedSize } from '../memory/allocation';
import { DURATIONS, type MI_MEMORY_DURATION } from '../memory/durations';
import { Pointer } from '../memory/pointer';
import { MI_LOCK_IS_BUSY, MI_NAME_ALREADY_EXISTS, MI_NO_SUCH_NAME } from './constants';
import { checkOrder, describeLock, releaseLock, takeLock } from './locks';
import { NamedBlock, NamedMemory, namesIn } from './named-block';

function poolOf(duration: MI_MEMORY_DURATION): MemoryPool {
  return requireRoutine().pool(choiceArgument(duration, 'duration', DURATIONS));
}

function find(name: string | null, duration: MI_MEMORY_DURATION): NamedBlock | undefined {
  return namesIn(poolOf(duration)).get(textArgument(name, 'name'));
}

/** A lock call is a yield point. The block is looked for after it, since another session may have freed it. */
function findAfterYield(name: string | null, duration: MI_MEMORY_DURATION): NamedBlock | undefined {
  yieldPoint(`${call.name}("${textArgument(name, 'name')}")`);
  return find(name, duration);
}

function allocateNamed(
  size: number,
  name: string | null,
  duration: MI_MEMORY_DURATION,
  pointer: Ref<Pointer> | null,
): number {
  const target = required(pointer, 'mem_ptr');
  checkedSize(size);
  if (find(name, duration)) return MI_NAME_ALREADY_EXISTS;
  NamedMemory.of(requireRoutine().execution.connection.engine);
  put(
    target,
    new Pointer(new NamedBlock(name ?? '', size, poolOf(duration), `${call.name}(${size}, "${name}")`)),
  );
  return MI_OK;
}

/**
 * Allocates a block that other routines can find by its name and duration.
 *
 * @returns `MI_OK` or `MI_NAME_ALREADY_EXISTS`.
 * @group Named memory
 */
export function mi_named_alloc(
  size: number,
  name: string | null,
  duration: MI_MEMORY_DURATION,
  pointer: Ref<Pointer> | null,
): number {
  return apiCall('mi_named_alloc', MI_ERROR, () => allocateNamed(size, name, duration, pointer));
}

/**
 * As `mi_named_alloc`, and fills the block with zeros.
 *
 * @group Named memory
 */
export function mi_named_zalloc(
  size: number,
  name: string | null,
  duration: MI_MEMORY_DURATION,
  pointer: Ref<Pointer> | null,
): number {
  return apiCall('mi_named_zalloc', MI_ERROR, () => allocateNamed(size, name, duration, pointer));
}

/**
 * Finds a named block.
 *
 * @returns `MI_OK` or `MI_NO_SUCH_NAME`.
 * @group Named memory
 */
export function mi_named_get(
  name: string | null,
  duration: MI_MEMORY_DURATION,
  pointer: Ref<Pointer> | null,
): number {
  return apiCall('mi_named_get', MI_ERROR, () => {
    const target = required(pointer, 'mem_ptr');
    const block = find(name, duration);
    if (block) put(target, new Pointer(block));
    return block ? MI_OK : MI_NO_SUCH_NAME;
  });
}

/**
 * Frees a named block. If another session holds its lock, the name goes at once and the memory when that is released.
 *
 * @returns `MI_OK` or `MI_NO_SUCH_NAME`.
 * @group Named memory
 */
export function mi_named_free(name: string | null, duration: MI_MEMORY_DURATION): number {
  return apiCall('mi_named_free', MI_ERROR, () => {
    const block = find(name, duration);
    if (!block) return MI_NO_SUCH_NAME;
    block.forget();
    block.doomed = true;
    if (!block.holder) block.free('mi_named_free');
    else if (block.holder.session === requireRoutine().execution.connection) releaseLock(block);
    return MI_OK;
  });
}

/**
 * Takes a named block's lock. Nothing else can run to release one that is held, so where a real server would wait,
 * this is a `would-block` fault.
 *
 * @returns `MI_OK` or `MI_NO_SUCH_NAME`.
 * @group Named memory
 */
export function mi_lock_memory(name: string | null, duration: MI_MEMORY_DURATION): number {
  return apiCall('mi_lock_memory', MI_ERROR, () => {
    const block = findAfterYield(name, duration);
    if (!block) return MI_NO_SUCH_NAME;
    const routine = requireRoutine();
    checkOrder(block, routine);
    const { holder } = block;
    if (holder) {
      const whose =
        holder.session === routine.execution.connection
          ? 'this same session'
          : `session ${holder.session.id}`;
      throw fatal(
        'would-block',
        `would wait for ever in mi_lock_memory() for ${describeLock(block)}`,
        `${holder.routine}() took the lock in ${whose}, and cannot run to release it. The block came from ${block.provenance}.\nUnlock it on every path, errors included, or use mi_try_lock_memory().`,
      );
    }
    takeLock(block, routine);
    return MI_OK;
  });
}

/**
 * Takes a named block's lock if it is free.
 *
 * @returns `MI_OK`, `MI_LOCK_IS_BUSY` or `MI_NO_SUCH_NAME`.
 * @group Named memory
 */
export function mi_try_lock_memory(name: string | null, duration: MI_MEMORY_DURATION): number {
  return apiCall('mi_try_lock_memory', MI_ERROR, () => {
    const block = findAfterYield(name, duration);
    if (!block) return MI_NO_SUCH_NAME;
    if (block.holder) return MI_LOCK_IS_BUSY;
    takeLock(block, requireRoutine());
    return MI_OK;
  });
}

/**
 * Releases a named block's lock.
 *
 * @returns `MI_OK`, `MI_NO_SUCH_NAME`, or `MI_ERROR` if this session does not hold the lock.
 * @group Named memory
 */
export function mi_unlock_memory(name: string | null, duration: MI_MEMORY_DURATION): number {
  return apiCall('mi_unlock_memory', MI_ERROR, () => {
    const named = findAfterYield(name, duration);
    const session = requireRoutine().execution.connection;
    const pool = poolOf(duration);
    const own = NamedMemory.of(session.engine).held.find(
      (block) =>
        block.name === name && block.pool === pool && block.holder?.session === session && !block.ending,
    );
    if (own) releaseLock(own);
    return own ? MI_OK : named ? MI_ERROR : MI_NO_SUCH_NAME;
  });
}
