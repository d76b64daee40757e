import { Binder } from '../../server/binder/binder';
import { parameterColumns } from '../../server/binder/parameter-columns';
import { CODES } from '../../server/errors/messages';
import { SqlError } from '../../server/errors/sql-error';
import { isCatchable, sqlError } from '../../server/errors/sql-errors';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { Plan } from '../../server/statements/plan';
import type { PreparedStatement } from '../../server/statements/prepared-statement';
import type { ParsedStatement } from '../../server/syntax/ast/statements';
import { positionAt } from '../../server/syntax/position';
import { NULL, STRING, type SqlType } from '../../server/types/sql-type';
import type { MI_CONNECTION } from '../connections/connection';

/** Errors in names, counts and privileges, which no choice of parameter types could cure. */
const WHATEVER_THE_TYPES: ReadonlySet<number> = new Set([
  CODES.SYNTAX_ERROR,
  CODES.TABLE_NOT_FOUND,
  CODES.COLUMN_NOT_FOUND,
  CODES.SERIAL_UPDATED,
  CODES.INSERT_INTO_VIRTUAL_COLUMN,
  CODES.INSERT_COUNT_MISMATCH,
  CODES.NO_SELECT_PRIVILEGE,
  CODES.NO_UPDATE_PRIVILEGE,
  CODES.NO_DELETE_PRIVILEGE,
  CODES.NO_INSERT_PRIVILEGE,
  CODES.NOT_IN_GROUP_BY,
  CODES.AMBIGUOUS_COLUMN,
  CODES.NO_DATABASE_SELECTED,
  CODES.FOR_UPDATE_NOT_SIMPLE,
  CODES.VIEW_NOT_UPDATABLE,
  CODES.UPDATE_COUNT_MISMATCH,
  CODES.CATALOG_READ_ONLY,
  CODES.TABLE_NOT_IN_QUERY,
  CODES.INSERT_COLUMN_LISTED_TWICE,
  CODES.TYPE_NOT_FOUND,
]);

/** One SQL statement of those that were prepared together, and what can be known of it before it has its values. */
export class PreparedCommand {
  readonly statement: PreparedStatement;

  constructor(
    { session, options }: MI_CONNECTION,
    readonly source: ParsedStatement,
  ) {
    this.statement = session.prepareParsed(source, { ...options, positioned: true });
  }

  /** Throws what is wrong with the statement, as far as that can be told yet. */
  check(): void {
    const { node, parameterCount } = this.source;
    try {
      this.plan();
    } catch (error) {
      const mayMend = parameterCount > 0 || ('currentOf' in node && node.currentOf);
      if (!mayMend || !isCatchable(error) || WHATEVER_THE_TYPES.has(error.sqlcode)) throw error;
    }
  }

  /** Its plan, with each parameter taken as text or, if that will not do, as NULL. */
  plan(): Plan {
    try {
      return this.planWith(STRING);
    } catch (error) {
      if (this.source.parameterCount === 0 || !isCatchable(error)) throw error;
      return this.planWith(NULL);
    }
  }

  /** `undefined` unless it is an INSERT or an UPDATE. */
  parameterColumns(): (ResultColumn | undefined)[] | undefined {
    const { node, parameterCount } = this.source;
    if (node.kind !== 'insert' && node.kind !== 'update') return undefined;
    const { connection, options } = this.statement;
    return parameterColumns(new Binder(connection, options, [], undefined), node, parameterCount);
  }

  private planWith(type: SqlType): Plan {
    const { script, start, end, parameterCount } = this.source;
    try {
      return this.statement.describe({ types: new Array<SqlType>(parameterCount).fill(type) });
    } catch (error) {
      if (error instanceof SqlError) {
        error.statement = script.slice(start, end);
        error.position = positionAt(script, error.offset ?? start);
      }
      throw error;
    }
  }
}

/** Several statements can be prepared as one, if none is a SELECT. Each may rely on those before it. */
export function prepareCommands(connection: MI_CONNECTION, sql: string): PreparedCommand[] {
  const { session } = connection;
  const sources = [...session.statementsOf(sql)];
  if (sources.length > 1 && sources.some(({ node }) => node.kind === 'select' && !node.intoTable))
    throw sqlError('NOT_ALLOWED_IN_MULTI_STATEMENT');
  const commands = (sources.length > 0 ? sources : [session.parse(sql)]).map(
    (source) => new PreparedCommand(connection, source),
  );
  commands[0].check();
  return commands;
}
