import type { Binder } from '../binder/binder';
import { resolveTargets, targetPositions } from '../binder/targets';
import type { Column } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import type { PreparedStatement } from '../statements/prepared-statement';
import type { Expression } from '../syntax/ast/expressions';
import type { Identifier, ObjectName } from '../syntax/ast/names';

/** An INSERT whose values come from a file. */
export interface FileInsert {
  readonly table: ObjectName;
  readonly columns?: readonly Identifier[];
  /** Without it, each field goes to the column in the same place. */
  readonly values?: {
    readonly expressions: readonly Expression[];
    /** The field that each parameter in the expressions stands for. */
    readonly fields: readonly number[];
  };
}

export interface PreparedInsert extends NonNullable<FileInsert['values']> {
  readonly columns: readonly Column[];
  readonly statement: PreparedStatement;
}

/** The statement is built as a tree with parameters, so neither a name nor a field ever becomes SQL. */
export function prepareInsert(binder: Binder, { table, columns: names, values }: FileInsert): PreparedInsert {
  const target = { kind: 'table', name: table } as const;
  const [resolved] = resolveTargets(binder, target, 'insert');
  const columns = targetPositions(resolved, names).map((at) => resolved.table.relation.columns[at]);
  const { expressions, fields } = values ?? {
    expressions: columns.map((_, index): Expression => ({ kind: 'parameter', index, at: table.at })),
    fields: columns.map((_, index) => index),
  };
  if (expressions.length !== columns.length) {
    const detail = `There are ${columns.length} column(s) and ${expressions.length} value(s).`;
    throw sqlError('INSERT_COUNT_MISMATCH', { at: table.at, detail });
  }
  const statement = binder.connection.prepare(
    { kind: 'insert', target, columns: names, source: { kind: 'values', values: expressions } },
    { origin: 'server' },
  );
  return { columns, expressions, fields, statement };
}
