import { sqlError } from '../../server/errors/sql-errors';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { cursorVariables } from '../prepared/cursor-names';
import type { MI_ROW, MI_ROW_DESC } from '../rows/row';
import { MI_DML, MI_NO_MORE_RESULTS, MI_QUERY_BINARY, MI_ROWS } from './constants';
import { outcomeOf, Results, type Outcome } from './results';

function* run(connection: MI_CONNECTION, script: string): Generator<Outcome, void> {
  const { session, options } = connection;
  for (const statement of session.statementsOf(script)) {
    const variables = cursorVariables(connection, statement.node);
    yield outcomeOf(session.prepareParsed(statement, options).executeOnce({ variables }));
  }
}

/** The results of a connection whose last report was MI_ROWS. */
function rowsOf(connection: MI_CONNECTION | null): Results {
  const { results } = live(connection, MI_CONNECTION);
  if (results?.status === MI_ROWS) return results;
  throw sqlError('NO_ACTIVE_QUERY', {
    detail: 'Rows can be read only after mi_get_result() has returned MI_ROWS.',
  });
}

/**
 * Sends one or more statements. `mi_get_result` then reports on each in turn.
 *
 * @param control - `MI_QUERY_NORMAL` for values as text, or `MI_QUERY_BINARY`.
 * @group Statements
 */
export function mi_exec(connection: MI_CONNECTION | null, sql: string | null, control: number): number {
  return apiCall('mi_exec', MI_ERROR, () => {
    const open = live(connection, MI_CONNECTION);
    const script = textArgument(sql, 'command');
    const binary = (integerArgument(control, 'control', 0) & MI_QUERY_BINARY) !== 0;
    Results.send(open, run(open, script), binary);
    return MI_OK;
  });
}

/**
 * Reports on the current statement. A query gives `MI_ROWS` for as long as it has rows, then `MI_DML`.
 *
 * @returns `MI_ROWS`, `MI_DML`, `MI_DDL` or, when all has been reported, `MI_NO_MORE_RESULTS`. A statement whose
 * failure was handled gives `MI_ERROR`, once.
 * @group Statements
 */
export function mi_get_result(connection: MI_CONNECTION | null): number {
  return apiCall(
    'mi_get_result',
    MI_ERROR,
    () => live(connection, MI_CONNECTION).results?.report() ?? MI_NO_MORE_RESULTS,
  );
}

/**
 * Fetches the next row. The row before it, and its values, end.
 *
 * @param error - Set to 0, or to `MI_ERROR` after a handled error.
 * @returns The row, or `null` after the last.
 * @group Statements
 */
export function mi_next_row(connection: MI_CONNECTION | null, error?: Ref<number> | null): MI_ROW | null {
  return apiCall('mi_next_row', null, () => {
    put(error, MI_ERROR);
    const row = rowsOf(connection).nextRow();
    put(error, MI_OK);
    return row;
  });
}

/**
 * Describes the rows of the current query, before or after any is fetched.
 *
 * @group Statements
 */
export function mi_get_row_desc_without_row(connection: MI_CONNECTION | null): MI_ROW_DESC | null {
  return apiCall('mi_get_row_desc_without_row', null, () => rowsOf(connection).descriptor ?? null);
}

/**
 * Drops the current query's unread rows, and runs any statements that were sent after it.
 *
 * @group Statements
 */
export function mi_query_finish(connection: MI_CONNECTION | null): number {
  return apiCall('mi_query_finish', MI_ERROR, () => {
    live(connection, MI_CONNECTION).results?.finish();
    return MI_OK;
  });
}

/**
 * Drops the current query's unread rows, and any statements that were sent after it.
 *
 * @param _block - Ignored, as it is by Informix.
 * @group Statements
 */
export function mi_query_interrupt(connection: MI_CONNECTION | null, _block?: number): number {
  return apiCall('mi_query_interrupt', MI_ERROR, () => {
    live(connection, MI_CONNECTION).results?.interrupt();
    return MI_OK;
  });
}

/**
 * How many rows the statement changed or returned, once `mi_get_result` has given `MI_DML`.
 *
 * @group Statements
 */
export function mi_result_row_count(connection: MI_CONNECTION | null): number {
  return apiCall('mi_result_row_count', MI_ERROR, () => {
    const { results } = live(connection, MI_CONNECTION);
    if (results?.status !== MI_DML || !results.reported)
      throw sqlError('COMMAND_NOT_DML', { detail: 'mi_get_result() has to return MI_DML first.' });
    return results.reported.rowCount;
  });
}
