import { sqlError } from '../server/errors/sql-errors';
import type { Execution } from '../server/statements/execution';
import type { PreparedStatement, StatementInput } from '../server/statements/prepared-statement';
import type { SqlType } from '../server/types/sql-type';
import type { Row, Value } from '../server/values/value';
import { showingCaller, type Caller } from './caller';
import { parameterType, parameterValue, type Host } from './from-host';
import type { SqlValue } from './sql-values';
import { objectMaker, rowToHost } from './to-host';

/**
 * The values for a statement's `?` marks, in order.
 *
 * @group Sessions
 */
export type Params = readonly SqlValue[];

/**
 * A row, keyed by lower-case column name.
 *
 * @group Sessions
 */
export type RowObject = Record<string, SqlValue>;

/**
 * What a statement did.
 *
 * @group Sessions
 */
export interface RunResult {
  /** How many rows it changed or returned. */
  readonly rowCount: number;
  /** The last value that it gave a serial column, or `null`. */
  readonly serial: number | bigint | null;
}

export function requireParams(params: Params): void {
  if (!Array.isArray(params))
    throw new TypeError('The parameters have to be an array, with a value for each ?.');
}

export function statementInput(
  params: Params,
  host: Host,
): Required<Pick<StatementInput, 'types' | 'values'>> {
  requireParams(params);
  const types = new Array<SqlType>(params.length);
  const values = new Array<Value>(params.length);
  for (let i = 0; i < params.length; i++) {
    const param = params[i];
    values[i] = parameterValue(param, (types[i] = parameterType(param, host)), host);
  }
  return { types, values };
}

export function drain(execution: Execution): RunResult {
  while (execution.next());
  return { rowCount: execution.rowCount, serial: execution.serial ?? null };
}

export function arrayReader({ columns = [], connection }: Execution): (row: Row) => SqlValue[] {
  return rowToHost(
    columns.map(({ type }) => type),
    connection.engine.hostTypes,
  );
}

export function objectReader(execution: Execution): (row: Row) => RowObject {
  const names = (execution.columns ?? []).map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) {
    execution.close();
    throw new Error(
      `Two columns are named ${repeated}. Give them aliases, or use rows(), which returns arrays.`,
    );
  }
  const convert = arrayReader(execution);
  const make = objectMaker(names);
  return (row) => make(convert(row));
}

export function allObjects(execution: Execution): RowObject[] {
  return execution.rest(objectReader(execution));
}

/**
 * A statement that is parsed once and can be run many times. It follows changes to the schema.
 *
 * @group Sessions
 */
export class Statement {
  readonly #prepared: PreparedStatement;
  readonly #caller: Caller;
  #closed = false;
  /** It is made again only when the statement is bound again. */
  #reader: { readonly columns: Execution['columns']; readonly read: (row: Row) => RowObject } | undefined;

  /** @internal */
  constructor(prepared: PreparedStatement, caller: Caller) {
    this.#prepared = prepared;
    this.#caller = caller;
  }

  /** Runs the statement to its end. */
  run(params: Params = []): RunResult {
    return this.#caller.guard(() => drain(this.#prepared.execute(this.#input(params))));
  }

  /** Runs the statement, and gives all its rows as objects. */
  query<T = RowObject>(params: Params = []): T[] {
    return this.#caller.guard(() => {
      const execution = this.#prepared.execute(this.#input(params));
      return execution.rest(this.#readerOf(execution)) as T[];
    });
  }

  /** Gives the rows one at a time. Each is computed when it is asked for, and leaving the loop ends the query. */
  iterate<T = RowObject>(params: Params = []): Generator<T, void, undefined> {
    return this.#rows(showingCaller(() => this.#input(params)));
  }

  /** Frees the statement. It cannot be run again. */
  close(): void {
    this.#closed = true;
    this.#prepared.close();
  }

  *#rows<T>(input: StatementInput): Generator<T, void, undefined> {
    const caller = this.#caller;
    const execution = caller.guard(() => this.#prepared.execute(input));
    const read = this.#readerOf(execution);
    caller.adopt(execution);
    try {
      for (let row; (row = caller.guard(() => execution.next()));) yield read(row) as T;
    } finally {
      caller.cleanUp(() => execution.close());
    }
  }

  #readerOf(execution: Execution): (row: Row) => RowObject {
    const { columns } = execution;
    if (!this.#reader || this.#reader.columns !== columns)
      this.#reader = { columns, read: objectReader(execution) };
    return this.#reader.read;
  }

  #input(params: Params): StatementInput {
    if (this.#closed) throw sqlError('STATEMENT_NOT_AVAILABLE', { detail: 'The statement has been closed.' });
    return statementInput(params, this.#prepared.connection.engine);
  }
}
