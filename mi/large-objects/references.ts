import { largeObjectError } from '../../server/large-objects/errors';
import { idIn } from '../../server/large-objects/handle';
import { handleFromText, handleToText } from '../../server/large-objects/handle-text';
import { noteOwnCount } from '../../server/large-objects/own-counts';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_FALSE, MI_OK, MI_TRUE } from '../core/constants';
import { call, requireRoutine } from '../core/context';
import { boxArgument, type Ref } from '../core/ref';
import { bufferArgument } from '../memory/buffers';
import type { Pointer } from '../memory/pointer';
import { changingCall, objectCall } from './calls';
import { MI_LO_SIZE, MI_MULTIREP_LARGE, MI_MULTIREP_SMALL } from './constants';
import {
  allocateHandle,
  allocationOf,
  fillBox,
  handleBytes,
  isHandleSized,
  type MI_LO_HANDLE,
} from './handle';

/**
 * What a `lohandles` support function returns: an `mi_integer` count, then that many handles.
 *
 * @group Large objects
 */
export type MI_LO_LIST = Pointer;

function recount(
  name: string,
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  change: 1 | -1,
): number {
  return changingCall(name, conn, ({ store, session }) => {
    const { routine, execution } = requireRoutine();
    const bytes = handleBytes(handle);
    const count = store.count(session, bytes, change);
    if (routine.name === 'assign' || routine.name === 'destroy') noteOwnCount(execution, bytes, change);
    return count;
  });
}

/**
 * Counts one more stored handle, as `assign` has to for an opaque type with no `lohandles`. Only a routine may call it.
 *
 * @returns The new count, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_increfcount(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return recount('mi_lo_increfcount', conn, handle, 1);
}

/**
 * Counts one stored handle less, as `destroy` has to for an opaque type with no `lohandles`. At 0 the object goes, once
 * the transaction has committed and nothing has it open. Only a routine may call it.
 *
 * @returns The new count, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_decrefcount(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return recount('mi_lo_decrefcount', conn, handle, -1);
}

/**
 * Deletes an object now. It fails if the object is open, or if a stored handle refers to it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_delete_immediate(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return changingCall('mi_lo_delete_immediate', conn, ({ store, session }) => {
    const { id, references } = store.require(handleBytes(handle));
    if (store.isOpen(id))
      throw largeObjectError('ISAM_NOT_EXCLUSIVE', 'The large object is open. Close it first.');
    if (references > 0)
      throw largeObjectError('ISAM_NOT_EXCLUSIVE', 'A stored handle still refers to the large object.');
    store.delete(session, id);
    return MI_OK;
  });
}

/**
 * Lets an object that was never stored go as soon as nothing has it open; a stored one is unharmed. If the API allocated
 * the handle, that is freed.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_release(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return objectCall('mi_lo_release', conn, ({ store }) => {
    const bytes = handleBytes(handle);
    // The object may have gone already, and its handle still has to be freed.
    store.release(idIn(bytes) ?? store.require(bytes).id);
    allocationOf(handle)?.free(call.name);
    return MI_OK;
  });
}

/**
 * Says whether a handle names an object that exists. It raises an error only for a bad connection.
 *
 * @returns 0 if it does, 1 if it does not, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_validate(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return objectCall('mi_lo_validate', conn, ({ store }) =>
    isHandleSized(handle) && store.find(handleBytes(handle)) ? MI_OK : 1,
  );
}

/**
 * Makes a handle name no object. The object and its count are left alone.
 *
 * @returns MI_OK, or MI_ERROR with nothing raised if there is no handle.
 * @group Large objects
 */
export function mi_lo_invalidate(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null): number {
  return objectCall('mi_lo_invalidate', conn, () => {
    if (!isHandleSized(handle)) return MI_ERROR;
    bufferArgument(handle, 'LO_hdl').setBytes(0, new Uint8Array(MI_LO_SIZE));
    return MI_OK;
  });
}

/**
 * Says whether two handles name the same object.
 *
 * @returns 0 if they do, 1 if they do not, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_ptr_cmp(
  conn: MI_CONNECTION | null,
  a: MI_LO_HANDLE | null,
  b: MI_LO_HANDLE | null,
): number {
  return objectCall('mi_lo_ptr_cmp', conn, ({ store }) => {
    const [first, second] = [a, b].map((handle) => store.require(handleBytes(handle)).id);
    return first === second ? 0 : 1;
  });
}

/**
 * A handle as text: two hexadecimal digits for each of its bytes.
 *
 * @group Large objects
 */
export function mi_lo_to_string(handle: MI_LO_HANDLE | null): string | null {
  return apiCall('mi_lo_to_string', null, () => handleToText(handleBytes(handle)));
}

/**
 * The handle that `mi_lo_to_string` made this text of, in the current memory duration.
 *
 * @group Large objects
 */
export function mi_lo_from_string(hex: string | null): Pointer | null {
  return apiCall('mi_lo_from_string', null, () =>
    allocateHandle(handleFromText(textArgument(hex, 'LOhdl_str'))),
  );
}

/**
 * Makes a list of the first `count` handles. Only a routine may call it.
 *
 * @param list - If the box holds `null`, it gets a new list in the current memory duration.
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_lolist_create(
  conn: MI_CONNECTION | null,
  count: number,
  handles: readonly (MI_LO_HANDLE | null)[] | null,
  list: Ref<MI_LO_LIST | null> | null,
): number {
  return objectCall('mi_lo_lolist_create', conn, () => {
    requireRoutine();
    const given = handles ?? [];
    if (!Array.isArray(handles ?? [])) throw badArgument('LO_hdls', 'it has to be an array.');
    const listed = Array.from({ length: integerArgument(count, 'LOhdl_cnt', 0, given.length) }, (_, i) =>
      handleBytes(given[i], 'LO_hdls'),
    );
    const bytes = Buffer.concat([new Uint8Array(Int32Array.of(count).buffer), ...listed]);
    fillBox(boxArgument(list, 'LO_list'), 'LO_list', bytes);
    return MI_OK;
  });
}

/**
 * Says whether a multirepresentational value's size field is MI_MULTIREP_SMALL.
 *
 * @returns MI_TRUE or MI_FALSE.
 * @group Large objects
 */
export function mi_issmall_data(size: number): number {
  return apiCall('mi_issmall_data', MI_FALSE, () => (size === MI_MULTIREP_SMALL ? MI_TRUE : MI_FALSE));
}

/**
 * Sets a multirepresentational value's size field to MI_MULTIREP_LARGE. In C it is a macro that takes the field itself.
 *
 * @group Large objects
 */
export function mi_set_large(size: Ref<number> | null): void {
  apiCall('mi_set_large', undefined, () => {
    boxArgument(size, 'size').value = MI_MULTIREP_LARGE;
  });
}
