import type { Binder } from '../../server/binder/binder';
import type { Connection } from '../../server/connection';
import { singleRow, type ResultColumn } from '../../server/plan/query-plan';
import { currentRoutine } from '../../server/routines/call-site';
import { queryPlan, type Plan } from '../../server/statements/plan';
import type { Value } from '../../server/values/value';
import { apiCall } from '../core/api-call';
import { textOf } from '../core/casts';
import { MI_ERROR } from '../core/constants';
import { currentPool } from '../core/context';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { sessionOf } from '../types/session-of';
import { MI_ROW_DESC } from './row';
import { deliverValue } from './values';

/** What an INSERT would put in the column now, or `undefined` if it has no DEFAULT. */
function defaultOf(
  descriptor: MI_ROW_DESC,
  column: ResultColumn,
): { value: Value; session: Connection } | undefined {
  const { type, source } = column;
  const expression = source?.default;
  if (!expression) return undefined;
  const session = sessionOf(descriptor.connection);
  const plan = (binder: Binder): Plan =>
    queryPlan([column], singleRow([binder.defaultValue(expression, type)]));
  const statement = session.prepare(
    { kind: 'internal', plan },
    { origin: 'server', database: currentRoutine()?.database },
  );
  return { value: statement.executeOnce().rest()[0][0], session };
}

/**
 * Gets the DEFAULT of a table's column: as text if the descriptor is of a query in text mode, and otherwise as a
 * datum. It is `null` for DEFAULT NULL.
 *
 * @returns 1 if the column has a default, and 0 if not.
 * @group Rows
 */
export function mi_column_default<T>(
  descriptor: MI_ROW_DESC | null,
  column: number,
  value?: Ref<T> | null,
): number {
  return apiCall('mi_column_default', MI_ERROR, () => {
    const open = live(descriptor, MI_ROW_DESC);
    const described = open.column(column);
    const found = defaultOf(open, described);
    if (!found) return 0;
    const { connection } = open;
    const results = connection?.results;
    const format = { binary: results?.descriptor !== open || results.binary, session: found.session };
    deliverValue(
      { contents: currentPool(), connection },
      format,
      { value: found.value, type: described.type },
      value,
      null,
    );
    if (found.value === null) put<unknown>(value, null);
    return 1;
  });
}

/**
 * As `mi_column_default`, always as text.
 *
 * @group Rows
 */
export function mi_column_default_string(
  descriptor: MI_ROW_DESC | null,
  column: number,
  text?: Ref<string | null> | null,
): number {
  return apiCall('mi_column_default_string', MI_ERROR, () => {
    const open = live(descriptor, MI_ROW_DESC);
    const described = open.column(column);
    const found = defaultOf(open, described);
    if (!found) return 0;
    put(text, found.value === null ? null : textOf(found.session, found.value, described.type));
    return 1;
  });
}
