import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { SqlType } from '../../server/types/sql-type';
import { integerArgument, textArgument } from '../core/arguments';
import { castValue } from '../core/casts';
import type { Outcome } from '../statements/results';
import { arrayArgument } from '../statements/sent-values';
import type { MI_STATEMENT } from './statement';

/** The type to cast each column to. There is none where a column, or every column, is to stay as it is. */
export type ResultTypes = readonly (SqlType | undefined)[];

export function readResultTypes(
  statement: MI_STATEMENT,
  count: number,
  names: readonly (string | null)[] | null,
): ResultTypes {
  if (integerArgument(count, 'retlen') < 0) throw sqlError('INVALID_RETURN_BUFFER');
  return (arrayArgument(names, 'rettypes', count) ?? [])
    .slice(0, count)
    .map((name) => (name === null ? undefined : statement.typeNamed(textArgument(name, 'rettypes'))));
}

export function checkResultTypes(query: Pick<Outcome, 'columns' | 'close'>, types: ResultTypes): void {
  if (!query.columns || types.length === 0 || types.length === query.columns.length) return;
  query.close();
  throw sqlError('INVALID_RETURN_BUFFER', {
    detail: `The query has ${query.columns.length} columns, and retlen is ${types.length}.`,
  });
}

export function withResultTypes(session: Connection, outcome: Outcome, types: ResultTypes): Outcome {
  const { node, columns } = outcome;
  if (!columns || types.length === 0) return outcome;
  checkResultTypes(outcome, types);
  const cast = columns.map((column, i) => ({ ...column, type: types[i] ?? column.type }));
  return {
    node,
    columns: cast,
    get rowCount() {
      return outcome.rowCount;
    },
    next: () => outcome.next()?.map((value, i) => castValue(session, value, columns[i].type, cast[i].type)),
    delivered: () => outcome.delivered?.(),
    close: () => outcome.close(),
  };
}
