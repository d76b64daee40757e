import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { MI_ROW } from '../rows/row';
import { MI_NO_MORE_RESULTS } from '../statements/constants';
import { sessionOf } from '../types/session-of';
import { MI_SAVE_SET, type Direction } from './save-set';

function move(saveSet: MI_SAVE_SET | null, direction: Direction, error?: Ref<number> | null): MI_ROW | null {
  put(error, MI_ERROR);
  const row = live(saveSet, MI_SAVE_SET).move(direction);
  put(error, row ? MI_OK : MI_NO_MORE_RESULTS);
  return row;
}

/**
 * Makes an empty save set. It lasts until its connection closes, and in a routine no longer than the calling
 * statement.
 *
 * @group Save sets
 */
export function mi_save_set_create(connection: MI_CONNECTION | null): MI_SAVE_SET | null {
  return apiCall('mi_save_set_create', null, () => {
    sessionOf(connection);
    return new MI_SAVE_SET(connection ?? undefined, currentPool('PER_STMT_EXEC'));
  });
}

/**
 * Frees a save set and all its rows.
 *
 * @group Save sets
 */
export function mi_save_set_destroy(saveSet: MI_SAVE_SET | null): number {
  return apiCall('mi_save_set_destroy', MI_ERROR, () => {
    release(saveSet, MI_SAVE_SET);
    return MI_OK;
  });
}

/**
 * Appends a copy of a row to a save set. The cursor does not move.
 *
 * @returns The copy, or `null` after a handled error.
 * @group Save sets
 */
export function mi_save_set_insert(saveSet: MI_SAVE_SET | null, row: MI_ROW | null): MI_ROW | null {
  return apiCall('mi_save_set_insert', null, () => live(saveSet, MI_SAVE_SET).append(live(row, MI_ROW)));
}

/**
 * Removes a row from its save set, and frees it. If the cursor was on it, the cursor is left in the gap.
 *
 * @group Save sets
 */
export function mi_save_set_delete(row: MI_ROW | null): number {
  return apiCall('mi_save_set_delete', MI_ERROR, () => {
    const member = expectHandle(row, MI_ROW);
    const saveSet = MI_SAVE_SET.holding(member);
    if (!saveSet && !member.ending) throw badArgument('row', 'it is not in a save set.');
    release(member, MI_ROW);
    saveSet?.remove(member);
    return MI_OK;
  });
}

/**
 * How many rows a save set has.
 *
 * @group Save sets
 */
export function mi_save_set_count(saveSet: MI_SAVE_SET | null): number {
  return apiCall('mi_save_set_count', MI_ERROR, () => live(saveSet, MI_SAVE_SET).count);
}

/**
 * Whether a row is one that a save set holds. The row that it was copied from is not.
 *
 * @returns 1 or 0.
 * @group Save sets
 */
export function mi_save_set_member(row: MI_ROW | null): number {
  return apiCall('mi_save_set_member', MI_ERROR, () =>
    Number(MI_SAVE_SET.holding(live(row, MI_ROW)) !== undefined),
  );
}

/**
 * Moves the cursor to the oldest row.
 *
 * @param error - Set to `MI_NO_MORE_RESULTS` if there is no such row, and to `MI_ERROR` after a failure.
 * @returns The row, or `null`.
 * @group Save sets
 */
export function mi_save_set_get_first(
  saveSet: MI_SAVE_SET | null,
  error?: Ref<number> | null,
): MI_ROW | null {
  return apiCall('mi_save_set_get_first', null, () => move(saveSet, 'first', error));
}

/**
 * Moves the cursor to the newest row.
 *
 * @param error - Set to `MI_NO_MORE_RESULTS` if there is no such row, and to `MI_ERROR` after a failure.
 * @returns The row, or `null`.
 * @group Save sets
 */
export function mi_save_set_get_last(saveSet: MI_SAVE_SET | null, error?: Ref<number> | null): MI_ROW | null {
  return apiCall('mi_save_set_get_last', null, () => move(saveSet, 'last', error));
}

/**
 * Moves the cursor to the row that was added after the current one, or in a new set to the first.
 *
 * @param error - Set to `MI_NO_MORE_RESULTS` if there is no such row, and to `MI_ERROR` after a failure.
 * @returns The row, or `null`.
 * @group Save sets
 */
export function mi_save_set_get_next(saveSet: MI_SAVE_SET | null, error?: Ref<number> | null): MI_ROW | null {
  return apiCall('mi_save_set_get_next', null, () => move(saveSet, 'next', error));
}

/**
 * Moves the cursor to the row that was added before the current one.
 *
 * @param error - Set to `MI_NO_MORE_RESULTS` if there is no such row, and to `MI_ERROR` after a failure.
 * @returns The row, or `null`.
 * @group Save sets
 */
export function mi_save_set_get_previous(
  saveSet: MI_SAVE_SET | null,
  error?: Ref<number> | null,
): MI_ROW | null {
  return apiCall('mi_save_set_get_previous', null, () => move(saveSet, 'previous', error));
}
