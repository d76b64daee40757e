import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { choiceArgument, integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_FALSE, MI_OK } from '../core/constants';
import { live, release } from '../core/handle';
import type { MI_DATUM } from '../datums';
import { prepareCommands } from './command';
import {
  MI_BINARY,
  MI_CURSOR_ABSOLUTE,
  MI_CURSOR_FIRST,
  MI_CURSOR_LAST,
  MI_CURSOR_NEXT,
  MI_CURSOR_PRIOR,
  MI_CURSOR_RELATIVE,
  MI_SEND_HOLD,
  MI_SEND_READ,
  MI_SEND_SCROLL,
  type MI_CURSOR_ACTION,
} from './constants';
import type { Orientation } from './cursor';
import { readParameters } from './parameters';
import { readResultTypes } from './result-types';
import { MI_STATEMENT } from './statement';

const EVERY_FLAG = MI_BINARY | MI_SEND_READ | MI_SEND_SCROLL | MI_SEND_HOLD;

const ORIENTATIONS: ReadonlyMap<number, Orientation> = new Map([
  [MI_CURSOR_NEXT, 'next'],
  [MI_CURSOR_PRIOR, 'prior'],
  [MI_CURSOR_FIRST, 'first'],
  [MI_CURSOR_LAST, 'last'],
  [MI_CURSOR_ABSOLUTE, 'absolute'],
  [MI_CURSOR_RELATIVE, 'relative'],
]);

function optionalName(name: string | null, argument: string): string | undefined {
  return name === null || name === '' ? undefined : textArgument(name, argument);
}

/**
 * Prepares a statement that may have `?` for values. A mistake that depends on their types shows only when it is
 * executed. Several statements can be prepared as one, if none is a SELECT.
 *
 * @param name - What WHERE CURRENT OF may call its cursor.
 * @group Prepared statements
 */
export function mi_prepare(
  connection: MI_CONNECTION | null,
  sql: string | null,
  name: string | null = null,
): MI_STATEMENT | null {
  return apiCall('mi_prepare', null, () => {
    const open = live(connection, MI_CONNECTION);
    return new MI_STATEMENT(
      open,
      prepareCommands(open, textArgument(sql, 'stmt_strng')),
      optionalName(name, 'name'),
    );
  });
}

/**
 * Runs a prepared statement, which becomes its connection's current one. Read its results as those of `mi_exec`.
 *
 * @param control - 0 for results as text, or `MI_BINARY`.
 * @param binary - Whether `values` are datums. If not, they are strings.
 * @param lengths - In bytes, for character data that is text and for varying-length data that is a bare buffer.
 * 0 stands for all of a string or an array.
 * @param nulls - Whether each value is NULL, as a `null` one is anyway.
 * @param types - Each value's SQL type. Without one, text is taken as a quoted string, and a datum has the type of
 * its column in an INSERT or UPDATE.
 * @param resultTypes - The type to cast each of the query's `resultCount` columns to, or `null` to leave it.
 * @group Prepared statements
 */
export function mi_exec_prepared_statement(
  statement: MI_STATEMENT | null,
  control: number,
  binary: number | boolean = MI_FALSE,
  count = 0,
  values: readonly MI_DATUM[] | null = null,
  lengths: readonly number[] | null = null,
  nulls: readonly (number | boolean)[] | null = null,
  types: readonly (string | null)[] | null = null,
  resultCount = 0,
  resultTypes: readonly (string | null)[] | null = null,
): number {
  return apiCall('mi_exec_prepared_statement', MI_ERROR, () => {
    const prepared = live(statement, MI_STATEMENT);
    prepared.execute(
      integerArgument(control, 'control', 0, EVERY_FLAG),
      readParameters(prepared, { binary, count, values, lengths, nulls, types }),
      readResultTypes(prepared, resultCount, resultTypes),
    );
    return MI_OK;
  });
}

/**
 * Opens a cursor on a prepared query. It has no rows until `mi_fetch_statement`. The other arguments are those of
 * `mi_exec_prepared_statement`.
 *
 * @param control - Any of `MI_BINARY`, `MI_SEND_READ`, `MI_SEND_SCROLL` and `MI_SEND_HOLD`. With none, the cursor
 * gives text, can update, moves only forward and closes with its transaction.
 * @param cursorName - What WHERE CURRENT OF may call it.
 * @group Prepared statements
 */
export function mi_open_prepared_statement(
  statement: MI_STATEMENT | null,
  control: number,
  binary: number | boolean = MI_FALSE,
  count = 0,
  values: readonly MI_DATUM[] | null = null,
  lengths: readonly number[] | null = null,
  nulls: readonly (number | boolean)[] | null = null,
  types: readonly (string | null)[] | null = null,
  cursorName: string | null = null,
  resultCount = 0,
  resultTypes: readonly (string | null)[] | null = null,
): number {
  return apiCall('mi_open_prepared_statement', MI_ERROR, () => {
    const prepared = live(statement, MI_STATEMENT);
    prepared.open(
      integerArgument(control, 'control', 0, EVERY_FLAG),
      readParameters(prepared, { binary, count, values, lengths, nulls, types }),
      readResultTypes(prepared, resultCount, resultTypes),
      optionalName(cursorName, 'cursor_name'),
    );
    return MI_OK;
  });
}

/**
 * Fetches a batch of an open cursor's rows, to be read with `mi_get_result` and `mi_next_row`. They come in the
 * query's order, and the cursor is left on the last of them, or after `MI_CURSOR_PRIOR` on the first. A batch that
 * is shorter than was asked for has met the end. WHERE CURRENT OF means the row that was last read.
 *
 * @param action - A `MI_CURSOR_*` constant. Only a scroll cursor can return to a row that it has passed.
 * @param jump - The number of the first row, from 1, for `MI_CURSOR_ABSOLUTE`. Its distance from the row that the
 * cursor is on, for `MI_CURSOR_RELATIVE`.
 * @param count - How many rows, or 0 for all that there are.
 * @group Prepared statements
 */
export function mi_fetch_statement(
  statement: MI_STATEMENT | null,
  action: MI_CURSOR_ACTION,
  jump: number,
  count: number,
): number {
  return apiCall('mi_fetch_statement', MI_ERROR, () => {
    const prepared = live(statement, MI_STATEMENT);
    const orientation = choiceArgument(action, 'cursor_action', ORIENTATIONS);
    prepared.fetch(
      orientation,
      integerArgument(jump, 'jump', orientation === 'absolute' ? 0 : undefined),
      integerArgument(count, 'num_rows', 0) || Infinity,
    );
    return MI_OK;
  });
}

/**
 * Closes a statement's cursor and drops its unread rows, so that it can be opened or executed again.
 *
 * @group Prepared statements
 */
export function mi_close_statement(statement: MI_STATEMENT | null): number {
  return apiCall('mi_close_statement', MI_ERROR, () => {
    live(statement, MI_STATEMENT).close();
    return MI_OK;
  });
}

/**
 * Releases a statement, with its cursor and its PER_STMT_PREP memory. One that is never dropped is a finding.
 *
 * @group Prepared statements
 */
export function mi_drop_prepared_statement(statement: MI_STATEMENT | null): number {
  return apiCall('mi_drop_prepared_statement', MI_ERROR, () => {
    release(statement, MI_STATEMENT);
    return MI_OK;
  });
}
