import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { live } from '../core/handle';
import type { Ref } from '../core/ref';
import { datumArgument, type MI_DATUM } from '../datums';
import { MI_NULL_VALUE } from '../rows/constants';
import { deliverValue } from '../rows/values';
import { sessionOf } from '../types/session-of';
import type { MI_CURSOR_ACTION } from '../prepared/constants';
import { MI_END_OF_DATA } from './constants';
import { hasStrayJump, MI_COLL_DESC } from './cursor';

/** Informix gives a status of its own for a jump with an action that takes none. */
function failure(action: MI_CURSOR_ACTION, jump: number): number {
  return hasStrayJump({ action, jump }) ? MI_NULL_VALUE : MI_ERROR;
}

/**
 * Moves the cursor by an `MI_CURSOR_` action, and gets the element there as a datum in the current duration.
 *
 * @param jump - The offset for `MI_CURSOR_ABSOLUTE`, from 1, or `MI_CURSOR_RELATIVE`, which only a LIST allows.
 * With any other action it is 0.
 * @returns `MI_NORMAL_VALUE`, `MI_ROW_VALUE` or `MI_COLLECTION_VALUE`, or `MI_END_OF_DATA` if no element is there.
 * @group Collections
 */
export function mi_collection_fetch<T>(
  connection: MI_CONNECTION | null,
  descriptor: MI_COLL_DESC | null,
  action: MI_CURSOR_ACTION,
  jump: number,
  value?: Ref<T> | null,
  length?: Ref<number> | null,
): number {
  return apiCall('mi_collection_fetch', failure(action, jump), () => {
    const session = sessionOf(connection);
    const cursor = live(descriptor, MI_COLL_DESC);
    const element = cursor.fetch({ action, jump });
    if (element === undefined) return MI_END_OF_DATA;
    const owner = { contents: currentPool(), connection: connection ?? undefined };
    return deliverValue(
      owner,
      { binary: true, session },
      { value: element, type: cursor.collection.type.element },
      value,
      length,
    );
  });
}

/**
 * Adds a copy of a datum. In a LIST it takes the position that the action leads to, or the last for
 * `MI_CURSOR_LAST`, and the cursor moves onto it. In a MULTISET it goes at the end, as it does in a SET that does
 * not have it yet.
 *
 * @group Collections
 */
export function mi_collection_insert(
  connection: MI_CONNECTION | null,
  descriptor: MI_COLL_DESC | null,
  value: MI_DATUM,
  action: MI_CURSOR_ACTION,
  jump: number,
): number {
  return apiCall('mi_collection_insert', failure(action, jump), () => {
    const session = sessionOf(connection);
    const cursor = live(descriptor, MI_COLL_DESC);
    cursor.insert(session, datumArgument(value, cursor.collection.type.element, session, 'datum'), {
      action,
      jump,
    });
    return MI_OK;
  });
}

/**
 * Moves the cursor as `mi_collection_fetch` does, and replaces the element there with a copy of a datum.
 *
 * @group Collections
 */
export function mi_collection_update(
  connection: MI_CONNECTION | null,
  descriptor: MI_COLL_DESC | null,
  value: MI_DATUM,
  action: MI_CURSOR_ACTION,
  jump: number,
): number {
  return apiCall('mi_collection_update', failure(action, jump), () => {
    const session = sessionOf(connection);
    const cursor = live(descriptor, MI_COLL_DESC);
    cursor.update(session, datumArgument(value, cursor.collection.type.element, session, 'datum'), {
      action,
      jump,
    });
    return MI_OK;
  });
}

/**
 * Moves the cursor as `mi_collection_fetch` does, and removes the element there. The cursor is left in the gap.
 *
 * @group Collections
 */
export function mi_collection_delete(
  connection: MI_CONNECTION | null,
  descriptor: MI_COLL_DESC | null,
  action: MI_CURSOR_ACTION,
  jump: number,
): number {
  return apiCall('mi_collection_delete', failure(action, jump), () => {
    const session = sessionOf(connection);
    live(descriptor, MI_COLL_DESC).delete(session, { action, jump });
    return MI_OK;
  });
}
