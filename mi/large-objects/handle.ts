import type { Pointer } from '../memory/pointer';

/**
 * Names a smart large object. It is 72 plain bytes, which may be copied or kept inside an opaque value. To declare
 * one, write `new Uint8Array(MI_LO_SIZE)`.
 *
 * @group Large objects
 */
export type MI_LO_HANDLE = Pointer | Uint8Array;
