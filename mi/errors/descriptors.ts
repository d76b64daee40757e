import { sqlError } from '../../server/errors/sql-errors';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentLocale, currentPool } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { MI_ERROR_DESC } from './error-desc';

/**
 * Gets the message's text.
 *
 * @param length - The size of C's buffer. If it is given, the text is cut to leave room for a terminator.
 * @group Errors
 */
export function mi_errmsg(error: MI_ERROR_DESC | null, buffer: Ref<string> | null, length?: number): void {
  apiCall('mi_errmsg', undefined, () => {
    const { message } = live(error, MI_ERROR_DESC).report;
    const room = length === undefined ? undefined : Math.max(integerArgument(length, 'buflen', 0) - 1, 0);
    put(
      required(buffer, 'msgbuf'),
      room === undefined ? message : currentLocale().codeSet.truncate(message, room),
    );
  });
}

/**
 * How grave it is.
 *
 * @returns `MI_MESSAGE`, `MI_EXCEPTION` or, for a client library error, one of the `MI_LIB_*` levels.
 * @group Errors
 */
export function mi_error_level(error: MI_ERROR_DESC | null): number {
  return apiCall('mi_error_level', MI_ERROR, () => live(error, MI_ERROR_DESC).report.level);
}

/**
 * Gets the five-character SQLSTATE.
 *
 * @param length - The size of C's buffer, which has to be at least 6.
 * @group Errors
 */
export function mi_error_sql_state(
  error: MI_ERROR_DESC | null,
  buffer: Ref<string> | null,
  length = 6,
): number {
  return apiCall('mi_error_sql_state', MI_ERROR, () => {
    const { sqlstate } = live(error, MI_ERROR_DESC).report;
    if (!buffer || !(length >= 6)) throw sqlError('INVALID_RETURN_BUFFER');
    put(buffer, sqlstate);
    return MI_OK;
  });
}

/**
 * Gets the Informix error number, which is 0 for a warning.
 *
 * @group Errors
 */
export function mi_error_sqlcode(error: MI_ERROR_DESC | null, sqlcode: Ref<number> | null): number {
  return apiCall('mi_error_sqlcode', MI_ERROR, () => {
    const { report } = live(error, MI_ERROR_DESC);
    put(required(sqlcode, 'sqlcode'), report.sqlcode);
    return MI_OK;
  });
}

/**
 * The next descriptor in the list of what went wrong: the ISAM error that came with this one.
 *
 * @returns The descriptor, or `null` at the end of the list.
 * @group Errors
 */
export function mi_error_desc_next(error: MI_ERROR_DESC | null): MI_ERROR_DESC | null {
  return apiCall('mi_error_desc_next', null, () => {
    const { report, finished, contents } = live(error, MI_ERROR_DESC);
    return report.next && !finished ? new MI_ERROR_DESC(report.next, contents) : null;
  });
}

/**
 * Passes over the rest of the list, so that `mi_error_desc_next` finds no more.
 *
 * @group Errors
 */
export function mi_error_desc_finish(error: MI_ERROR_DESC | null): number {
  return apiCall('mi_error_desc_finish', MI_ERROR, () => {
    live(error, MI_ERROR_DESC).finished = true;
    return MI_OK;
  });
}

/**
 * Copies a descriptor into the current duration, so that it outlasts the callback.
 *
 * @group Errors
 */
export function mi_error_desc_copy(error: MI_ERROR_DESC | null): MI_ERROR_DESC | null {
  return apiCall(
    'mi_error_desc_copy',
    null,
    () => new MI_ERROR_DESC(live(error, MI_ERROR_DESC).report, currentPool(), true),
  );
}

/**
 * Whether a descriptor came from `mi_error_desc_copy`.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Errors
 */
export function mi_error_desc_is_copy(error: MI_ERROR_DESC | null): number {
  return apiCall('mi_error_desc_is_copy', MI_ERROR, () => Number(live(error, MI_ERROR_DESC).isCopy));
}

/**
 * Frees a descriptor that came from `mi_error_desc_copy`.
 *
 * @group Errors
 */
export function mi_error_desc_destroy(error: MI_ERROR_DESC | null): number {
  return apiCall('mi_error_desc_destroy', MI_ERROR, () => {
    if (!expectHandle(error, MI_ERROR_DESC).isCopy)
      throw badArgument('err_desc', 'only a copy can be destroyed.');
    release(error, MI_ERROR_DESC);
    return MI_OK;
  });
}
