import { types } from 'node:util';
import type { DataBuffer } from '../memory/buffers';
import { Pointer } from '../memory/pointer';

// Files and streams answer a bad argument with a status, so these checks raise nothing.

export function isDataBuffer(buffer: unknown): buffer is DataBuffer {
  return buffer instanceof Pointer || types.isUint8Array(buffer);
}

export function isCount(count: number): boolean {
  return Number.isInteger(count) && count >= 0 && count <= 0x7fffffff;
}
