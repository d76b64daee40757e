import { currentPool } from '../core/context';
import type { Ref } from '../core/ref';
import { isDataBuffer } from '../files/transfers';
import { allocateCopy, bufferArgument } from '../memory/buffers';
import { Block } from '../memory/block';
import { Pointer } from '../memory/pointer';
import { MI_LO_SIZE } from './constants';

/**
 * Names a smart large object. It is 72 plain bytes, which may be copied or kept inside an opaque value. To declare
 * one, write `new Uint8Array(MI_LO_SIZE)`.
 *
 * @group Large objects
 */
export type MI_LO_HANDLE = Pointer | Uint8Array;

/**
 * Stands for an open smart large object, in the session that opened it. 0 is a valid one.
 *
 * @group Large objects
 */
export type MI_LO_FD = number;

/** The handles whose memory the API found, which are the ones that `mi_lo_release` frees. */
const allocated = new WeakSet<object>();

export function handleBytes(handle: MI_LO_HANDLE | null, name = 'LO_hdl'): Uint8Array {
  return bufferArgument(handle, name).getBytes(0, MI_LO_SIZE);
}

export function isHandleSized(handle: MI_LO_HANDLE | null): boolean {
  return isDataBuffer(handle) && handle.byteLength >= MI_LO_SIZE;
}

export function allocateHandle(bytes: Uint8Array): Pointer {
  const handle = allocateCopy(bytes, currentPool());
  allocated.add(handle.memory);
  return handle;
}

export function allocationOf(handle: MI_LO_HANDLE | null): Block | undefined {
  const memory = handle instanceof Pointer ? handle.memory : undefined;
  return memory instanceof Block && allocated.has(memory) ? memory : undefined;
}

/** Puts bytes in the buffer that a box holds or, if it holds NULL, in a new one. */
export function fillBox(
  box: Ref<Pointer | Uint8Array | null>,
  name: string,
  bytes: Uint8Array,
  allocate: (bytes: Uint8Array) => Pointer = (contents) => allocateCopy(contents, currentPool()),
): void {
  if (box.value) bufferArgument(box.value, name).setBytes(0, bytes);
  else box.value = allocate(bytes);
}
