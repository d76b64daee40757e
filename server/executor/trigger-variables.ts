import type { Table, Trigger } from '../catalog/relations';
import type { Variable, Variables } from '../statements/variables';
import type { TriggerAction } from '../syntax/ast/table-statements';
import type { RowType } from '../types/sql-type';
import type { Row } from '../values/value';

type TriggeredStatement = TriggerAction['statements'][number];

export interface TriggerRows {
  readonly old: Variable;
  readonly new: Variable;
}

/** What the new row is called where the trigger gives it no name. No SQL can spell it. */
const NEW_ROW = ' new';

/** In a trigger, `EXECUTE ... INTO column` sets a column of the new row. */
export function withColumnTargets(statement: TriggeredStatement): TriggeredStatement {
  if (statement.kind !== 'execute' || !statement.into) return statement;
  return {
    ...statement,
    into: statement.into.map((name) => ({ ...name, path: [NEW_ROW, ...name.path.slice(-1)] })),
  };
}

/** The old and the new row, whose columns have the names that they had when the trigger was made. */
export function triggerRows({ columns }: Table, { names }: Trigger, before?: Row, after?: Row): TriggerRows {
  const type: RowType = {
    kind: 'row',
    fields: columns.map(({ id, name, type }) => ({
      name: names.find((each) => each.id === id)?.name ?? name,
      type,
    })),
  };
  return { old: { type, value: before ?? null }, new: { type, value: after ?? null } };
}

/** What a trigger's actions can name. Only FOR EACH ROW has `rows`. */
export function triggerVariables(table: Table, { definition }: Trigger, rows?: TriggerRows): Variables {
  const { oldName, newName, event } = definition;
  return {
    find: (name) =>
      name === oldName ? rows?.old : name === newName || name === NEW_ROW ? rows?.new : undefined,
    cursor: () => undefined,
    // An inherited trigger sees rows of several types.
    shape: `${table.id}`,
    sqlcode: 0,
    event,
  };
}
