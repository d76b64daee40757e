import { types } from 'node:util';
import type { Database } from '../../server/catalog/database';
import { routineSignature, type Routine } from '../../server/catalog/routines';
import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { LVARCHAR, type SqlType } from '../../server/types/sql-type';
import type { Value } from '../../server/values/value';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { badArgument, required, textArgument } from '../core/arguments';
import { castValue } from '../core/casts';
import { currentPool } from '../core/context';
import { Handle, live } from '../core/handle';
import { datumArgument, type MI_DATUM } from '../datums';
import { parseTypeName } from '../types/type-id';
import { MI_FUNCARG_COLUMN, MI_FUNCARG_CONSTANT, MI_FUNCARG_PARAM } from './constants';

/** An argument that is a column, for `funcarg`. @group Cost and selectivity */
export interface ColumnArgument {
  /** The name of the table. */
  readonly table: string;
  /** The name of the column. */
  readonly column: string;
  /** The column's statistics. By default, they are those that UPDATE STATISTICS got from `statcollect()`. */
  readonly distribution?: Uint8Array;
}

/** An argument that is a constant or a parameter, for `funcarg`. @group Cost and selectivity */
export interface ValueArgument {
  /** Its SQL type, such as `'decimal(8,2)'`. */
  readonly type: string;
  /** A datum, text to cast to the type, or `null`. Without it, the argument is a parameter. */
  readonly constant?: MI_DATUM;
}

export type Operand = { readonly type: SqlType } & (
  | {
      readonly kind: typeof MI_FUNCARG_COLUMN;
      readonly tableId: number;
      readonly columnNumber: number;
      readonly distribution: Uint8Array | undefined;
    }
  | { readonly kind: typeof MI_FUNCARG_CONSTANT; readonly value: Value }
  | { readonly kind: typeof MI_FUNCARG_PARAM }
);

/**
 * What a cost or selectivity function is told about one argument of the routine that it estimates. This server's
 * planner never calls those functions, so a test makes one with `funcarg`.
 *
 * @group Cost and selectivity
 */
export class MI_FUNCARG extends Handle {
  /** @internal */
  static readonly advice = 'It describes one call, so do not keep it for the next.';
  declare private readonly functionArgument: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly session: Connection,
    /** @internal */
    readonly routine: Routine,
    /** @internal */
    readonly operand: Operand,
    pool: MemoryPool,
  ) {
    super(pool);
  }
}

function findRoutine(database: Database, given: string): Routine {
  const squeeze = (text: string): string => text.replace(/\s/g, '').toLowerCase();
  const found = database.routines
    .values()
    .flat()
    .filter((routine) => [routine.name, squeeze(routineSignature(routine))].includes(squeeze(given)));
  if (found.length === 0) throw sqlError('ROUTINE_NOT_RESOLVED', given);
  if (found.length === 1) return found[0];
  throw badArgument('routine', `it has to be one of ${found.map(routineSignature).join(', ')}.`);
}

function columnOperand(session: Connection, database: Database, argument: ColumnArgument): Operand {
  const [table, column] = [textArgument(argument.table, 'table'), textArgument(argument.column, 'column')];
  const relation = database.relation(table.toLowerCase(), session.transaction);
  if (relation?.kind !== 'table') throw sqlError('TABLE_NOT_FOUND', table);
  const position = relation.columns.findIndex(({ name }) => name === column.toLowerCase());
  if (position < 0) throw sqlError('COLUMN_NOT_FOUND', column);
  const { distribution = relation.columns[position].distribution?.data } = argument;
  if (distribution !== undefined && !types.isUint8Array(distribution))
    throw badArgument('distribution', 'it has to be a Uint8Array.');
  return {
    kind: MI_FUNCARG_COLUMN,
    type: relation.columns[position].type,
    tableId: relation.id,
    columnNumber: position + 1,
    distribution: distribution && Uint8Array.from(distribution),
  };
}

function valueOperand(session: Connection, { type: name, constant }: ValueArgument): Operand {
  const type = parseTypeName(session, textArgument(name, 'type'), 'value');
  if (constant === undefined) return { kind: MI_FUNCARG_PARAM, type };
  if (typeof constant === 'string')
    return { kind: MI_FUNCARG_CONSTANT, type, value: castValue(session, constant, LVARCHAR, type) };
  return { kind: MI_FUNCARG_CONSTANT, type, value: datumArgument(constant, type, session, 'constant') };
}

/**
 * Makes an MI_FUNCARG in the current duration, so that a test can call a cost or selectivity function itself. The C
 * API has no such function. It and the `mi_funcarg_` functions work outside a routine too.
 *
 * @param routine - The routine that is being estimated: its name or, if that is overloaded, its signature.
 * @example
 * ```ts
 * const column = funcarg(conn, 'near', { table: 'shops', column: 'miles' });
 * const limit = funcarg(conn, 'near', { type: 'integer', constant: 5 });
 * const share = near_selectivity(column, limit);
 * ```
 * @group Cost and selectivity
 */
export function funcarg(
  conn: MI_CONNECTION | null,
  routine: string,
  argument: ColumnArgument | ValueArgument,
): MI_FUNCARG {
  return apiCall('funcarg', NULL_IF_HANDLED, () => {
    const { session, database = session.database } = live(conn, MI_CONNECTION);
    if (!database) throw sqlError('NO_DATABASE_SELECTED');
    const companion = findRoutine(database, textArgument(routine, 'routine'));
    if (typeof required(argument, 'argument') !== 'object')
      throw badArgument('argument', 'it has to be an object.');
    const operand =
      'table' in argument ? columnOperand(session, database, argument) : valueOperand(session, argument);
    return new MI_FUNCARG(session, companion, operand, currentPool());
  });
}
