import { sqlError } from '../../server/errors/sql-errors';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { QueryBody, TableReference } from '../../server/syntax/ast/queries';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { currentPool, requireRoutine } from '../core/context';
import { live } from '../core/handle';
import type { MI_ROW_DESC } from '../rows/row';
import { verbOf } from '../statements/verbs';
import { precisionOf, scaleOf } from '../types/measures';
import { shortName } from '../types/names';
import { typeIdOf, type MI_TYPEID } from '../types/type-id';
import { mi_lvarchar } from '../varying/lvarchar';
import { findCursor } from './cursor-names';
import { MI_STATEMENT } from './statement';

function columnOf(statement: MI_STATEMENT | null, position: number): ResultColumn {
  const prepared = live(statement, MI_STATEMENT);
  const kinds = prepared.commands.map(({ source }) => source.node.kind);
  if (!kinds.includes('insert') && !kinds.includes('update'))
    throw sqlError(kinds[0] === 'select' ? 'NO_PARAMETER_INFO_FOR_SELECT' : 'NO_PARAMETER_INFO', {
      detail: 'Only INSERT and UPDATE have it.',
    });
  const column =
    prepared.parameterColumns[integerArgument(position, 'param_id', 0, prepared.parameterCount - 1)];
  if (column) return column;
  throw sqlError('NO_PARAMETER_INFO', {
    detail: `Parameter ${position} is neither stored in a column nor compared with one.`,
  });
}

function firstTable(part: QueryBody | TableReference | undefined): string | undefined {
  switch (part?.kind) {
    case 'table':
      return part.name.name;
    case 'query':
      return firstTable(part.body);
    case 'derived':
      return firstTable(part.query);
    case 'select':
      return part.from.map(firstTable).find((name) => name !== undefined);
    case 'outer':
      return firstTable(part.tables[0]);
    default:
      return part && 'left' in part ? (firstTable(part.left) ?? firstTable(part.right)) : undefined;
  }
}

/**
 * How many `?` a statement has.
 *
 * @group Prepared statements
 */
export function mi_parameter_count(statement: MI_STATEMENT | null): number {
  return apiCall('mi_parameter_count', MI_ERROR, () => live(statement, MI_STATEMENT).parameterCount);
}

/**
 * Whether the column that goes with a `?` of an INSERT or UPDATE, counted from 0, can hold NULL.
 *
 * @returns 1 or 0.
 * @group Prepared statements
 */
export function mi_parameter_nullable(statement: MI_STATEMENT | null, position: number): number {
  return apiCall('mi_parameter_nullable', MI_ERROR, () =>
    Number(columnOf(statement, position).nullable ?? true),
  );
}

/**
 * The precision of the column that goes with a `?` of an INSERT or UPDATE, as `mi_column_precision` gives it.
 *
 * @group Prepared statements
 */
export function mi_parameter_precision(statement: MI_STATEMENT | null, position: number): number {
  return apiCall('mi_parameter_precision', MI_ERROR, () => precisionOf(columnOf(statement, position).type));
}

/**
 * The scale of the column that goes with a `?` of an INSERT or UPDATE, as `mi_column_scale` gives it.
 *
 * @group Prepared statements
 */
export function mi_parameter_scale(statement: MI_STATEMENT | null, position: number): number {
  return apiCall('mi_parameter_scale', MI_ERROR, () => scaleOf(columnOf(statement, position).type));
}

/**
 * The type of the column that goes with a `?` of an INSERT or UPDATE.
 *
 * @group Prepared statements
 */
export function mi_parameter_type_id(statement: MI_STATEMENT | null, position: number): MI_TYPEID | null {
  return apiCall('mi_parameter_type_id', null, () => typeIdOf(columnOf(statement, position).type));
}

/**
 * The name of the type of the column that goes with a `?` of an INSERT or UPDATE, as `mi_type_typename` gives it.
 * It can be given back as that parameter's type.
 *
 * @group Prepared statements
 */
export function mi_parameter_type_name(statement: MI_STATEMENT | null, position: number): string | null {
  return apiCall('mi_parameter_type_name', null, () => shortName(columnOf(statement, position).type));
}

/**
 * Describes a query's columns before it runs, or those that go with the `?` of an INSERT or UPDATE. The descriptor
 * ends with the statement.
 *
 * @returns `null` for any other statement.
 * @group Prepared statements
 */
export function mi_get_statement_row_desc(statement: MI_STATEMENT | null): MI_ROW_DESC | null {
  return apiCall('mi_get_statement_row_desc', null, () => live(statement, MI_STATEMENT).descriptor ?? null);
}

/**
 * The first word of a statement, in lower case.
 *
 * @group Prepared statements
 */
export function mi_statement_command_name(statement: MI_STATEMENT | null): string | null {
  return apiCall('mi_statement_command_name', null, () =>
    verbOf(live(statement, MI_STATEMENT).commands[0].source.node),
  );
}

/**
 * The name of the first table in the query of an open cursor. Only a routine can call it.
 *
 * @group Prepared statements
 */
export function mi_get_cursor_table(cursorName: mi_lvarchar | null): mi_lvarchar | null {
  return apiCall('mi_get_cursor_table', null, () => {
    const session = requireRoutine().execution.connection;
    const name = live(cursorName, mi_lvarchar).text;
    const node = findCursor(session, name)?.execution.statement.node;
    if (!node) throw sqlError('CURSOR_NOT_FOUND', name);
    const table = node.kind === 'select' ? firstTable(node.query) : undefined;
    if (table === undefined) throw badArgument('cursor_name', `the query of ${name} reads no table.`);
    return new mi_lvarchar(table, currentPool());
  });
}
