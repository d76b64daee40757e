import { sqlError } from '../../server/errors/sql-errors';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { MI_DDL, MI_DML } from './constants';
import { callingVerb, verbOf } from './verbs';

function endedVerb(connection: MI_CONNECTION | null): string {
  const { results } = live(connection, MI_CONNECTION);
  if (results?.reported && (results.status === MI_DML || results.status === MI_DDL))
    return verbOf(results.reported.node);
  throw sqlError(results?.reported ? 'COMMAND_NOT_COMPLETE' : 'NO_ACTIVE_QUERY', {
    detail: 'mi_get_result() has to have just returned MI_DML or MI_DDL.',
  });
}

/**
 * The first word of the current statement, in lower case, once `mi_get_result` has given `MI_DML` or `MI_DDL`.
 *
 * @group Statements
 */
export function mi_result_command_name(connection: MI_CONNECTION | null): string | null {
  return apiCall('mi_result_command_name', null, () => endedVerb(connection));
}

/**
 * The reference of the row that an INSERT has just added, once `mi_get_result` has reported it. Only an INSERT
 * WITH REFERENCE has one, and Informix's SQL has no such clause, so it is always 0.
 *
 * @group Statements
 */
export function mi_result_reference(
  connection: MI_CONNECTION | null,
  reference?: Ref<number> | null,
): number {
  return apiCall('mi_result_reference', MI_ERROR, () => {
    if (endedVerb(connection) !== 'insert')
      throw sqlError('INVALID_API_USAGE', {
        names: 'mi_result_reference',
        detail: 'It works only after an INSERT.',
      });
    put(reference, 0);
    return 0;
  });
}

/**
 * The first word, in lower case, of the statement that called the running routine.
 *
 * @param connection - May be `null`.
 * @group Statements
 */
export function mi_current_command_name(connection: MI_CONNECTION | null): string | null {
  return apiCall('mi_current_command_name', null, () => {
    if (connection) live(connection, MI_CONNECTION);
    return callingVerb(requireRoutine().execution);
  });
}

/**
 * Whether the current statement gives its values in binary form.
 *
 * @returns 1 or 0.
 * @group Statements
 */
export function mi_binary_query(connection: MI_CONNECTION | null): number {
  return apiCall('mi_binary_query', MI_ERROR, () =>
    Number(live(connection, MI_CONNECTION).results?.binary ?? false),
  );
}

/**
 * Whether the connection can take another statement: the current one has failed, or has no rows left to read.
 *
 * @returns 1 or 0.
 * @group Statements
 */
export function mi_command_is_finished(connection: MI_CONNECTION | null): number {
  return apiCall('mi_command_is_finished', MI_ERROR, () =>
    Number(!live(connection, MI_CONNECTION).results?.hasUnreadRows()),
  );
}

/**
 * Gets the value that the session last put in a SERIAL column, or 0.
 *
 * @group Statements
 */
export function mi_last_serial(connection: MI_CONNECTION | null, value?: Ref<number> | null): number {
  return apiCall('mi_last_serial', MI_ERROR, () => {
    put(value, live(connection, MI_CONNECTION).session.last.serial);
    return MI_OK;
  });
}

/**
 * Gets the value that the session last put in a SERIAL8 column, or 0.
 *
 * @group Statements
 */
export function mi_last_serial8(connection: MI_CONNECTION | null, value?: Ref<bigint> | null): number {
  return apiCall('mi_last_serial8', MI_ERROR, () => {
    put(value, live(connection, MI_CONNECTION).session.last.serial8);
    return MI_OK;
  });
}

/**
 * Gets the value that the session last put in a BIGSERIAL column, or 0.
 *
 * @group Statements
 */
export function mi_last_bigserial(connection: MI_CONNECTION | null, value?: Ref<bigint> | null): number {
  return apiCall('mi_last_bigserial', MI_ERROR, () => {
    put(value, live(connection, MI_CONNECTION).session.last.bigserial);
    return MI_OK;
  });
}
