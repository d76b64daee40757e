import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { badArgument, integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { live, release } from '../core/handle';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { checkOwnership } from '../memory/ownership';
import type { Pointer } from '../memory/pointer';
import { mi_lvarchar } from './lvarchar';

function copyIn(target: mi_lvarchar | null, data: DataBuffer | null): void {
  const varying = live(target, mi_lvarchar);
  const bytes = bufferArgument(data, 'data').getBytes(0, varying.length);
  if (!varying.data && bytes.length > 0) throw badArgument('var', 'it has no data portion to copy into.');
  varying.data?.setBytes(0, bytes);
}

const origins = new Array<string | undefined>(256).fill(undefined);

/** What is kept of an ended block has its origin, so a new string for each would outlast the young generation. */
function originOfNew(length: number): string {
  return length < origins.length ? (origins[length] ??= `mi_new_var(${length})`) : `mi_new_var(${length})`;
}

/** Every block starts on the widest boundary, so any alignment that is valid is already met. */
function checkAlignment(alignment: number): void {
  if (![1, 2, 4, 8].includes(alignment)) throw badArgument('align', 'it has to be 1, 2, 4 or 8.');
}

/**
 * Makes varying-length data of `length` bytes, in the current duration. With 0, its data pointer is NULL.
 *
 * @group Varying-length data
 */
export function mi_new_var(length: number): mi_lvarchar {
  return apiCall('mi_new_var', NULL_IF_HANDLED, () =>
    mi_lvarchar.ofLength(integerArgument(length, 'length', 0), currentPool(), originOfNew(length)),
  );
}

/**
 * Copies varying-length data, into the current duration.
 *
 * @group Varying-length data
 */
export function mi_var_copy(varying: mi_lvarchar | null): mi_lvarchar {
  return apiCall(
    'mi_var_copy',
    NULL_IF_HANDLED,
    () => new mi_lvarchar(live(varying, mi_lvarchar).bytes, currentPool()),
  );
}

/**
 * Frees varying-length data, and the data portion that came with it. One set by `mi_set_varptr` stays the caller's.
 *
 * @group Varying-length data
 */
export function mi_var_free(varying: mi_lvarchar | null): number {
  return apiCall('mi_var_free', MI_ERROR, () => {
    release(varying, mi_lvarchar);
    if (varying) checkOwnership(varying);
    return MI_OK;
  });
}

/**
 * Copies the data into a buffer. No terminator is added.
 *
 * @group Varying-length data
 */
export function mi_var_to_buffer(varying: mi_lvarchar | null, buffer: DataBuffer | null): void {
  apiCall('mi_var_to_buffer', undefined, () => {
    const { bytes } = live(varying, mi_lvarchar);
    bufferArgument(buffer, 'buffer').setBytes(0, bytes);
  });
}

/**
 * Points at the data, which has no terminator.
 *
 * @returns The pointer, which is `null` only for what `mi_new_var(0)` made.
 * @group Varying-length data
 */
export function mi_get_vardata(varying: mi_lvarchar | null): Pointer {
  return apiCall('mi_get_vardata', NULL_IF_HANDLED, () => live(varying, mi_lvarchar).data as Pointer);
}

/**
 * Points at the data, on a boundary of `alignment` bytes.
 *
 * @group Varying-length data
 */
export function mi_get_vardata_align(varying: mi_lvarchar | null, alignment: number): Pointer {
  return apiCall('mi_get_vardata_align', NULL_IF_HANDLED, () => {
    checkAlignment(alignment);
    return live(varying, mi_lvarchar).data as Pointer;
  });
}

/**
 * The length of the data, in bytes.
 *
 * @group Varying-length data
 */
export function mi_get_varlen(varying: mi_lvarchar | null): number {
  return apiCall('mi_get_varlen', MI_ERROR, () => live(varying, mi_lvarchar).length);
}

/**
 * Copies as many bytes as the current length says into the data portion.
 *
 * @group Varying-length data
 */
export function mi_set_vardata(varying: mi_lvarchar | null, data: DataBuffer | null): void {
  apiCall('mi_set_vardata', undefined, () => copyIn(varying, data));
}

/**
 * As `mi_set_vardata`, on a boundary of `alignment` bytes.
 *
 * @group Varying-length data
 */
export function mi_set_vardata_align(
  varying: mi_lvarchar | null,
  data: DataBuffer | null,
  alignment: number,
): void {
  apiCall('mi_set_vardata_align', undefined, () => {
    checkAlignment(alignment);
    copyIn(varying, data);
  });
}

/**
 * Sets the length. It never makes the data portion larger.
 *
 * @group Varying-length data
 */
export function mi_set_varlen(varying: mi_lvarchar | null, length: number): void {
  apiCall('mi_set_varlen', undefined, () => {
    live(varying, mi_lvarchar).length = integerArgument(length, 'length', 0);
  });
}

/**
 * Makes the data pointer point at the caller's memory. Nothing is copied.
 *
 * @group Varying-length data
 */
export function mi_set_varptr(varying: mi_lvarchar | null, data: DataBuffer | null): void {
  apiCall('mi_set_varptr', undefined, () => {
    live(varying, mi_lvarchar).data = data === null ? null : bufferArgument(data, 'data');
  });
}

/**
 * The data as a string. In C, that is a terminated copy in the current duration.
 *
 * @group Varying-length data
 */
export function mi_lvarchar_to_string(varying: mi_lvarchar | null): string {
  return apiCall('mi_lvarchar_to_string', NULL_IF_HANDLED, () => live(varying, mi_lvarchar).text);
}

/**
 * Makes varying-length data of a string, in the current duration.
 *
 * @group Varying-length data
 */
export function mi_string_to_lvarchar(text: string | null): mi_lvarchar {
  return apiCall(
    'mi_string_to_lvarchar',
    NULL_IF_HANDLED,
    () => new mi_lvarchar(textArgument(text, 'string'), currentPool()),
  );
}
