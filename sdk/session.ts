import { types } from 'node:util';
import type { MI_LO_HANDLE } from '../mi/large-objects/handle';
import type { Connection, Warning } from '../server/connection';
import { sqlError } from '../server/errors/sql-errors';
import { contentsOf, createFrom } from '../server/large-objects/contents';
import { BLOB } from '../server/large-objects/handle';
import { noteRowKept } from '../server/memory/heap-watch';
import { currentRoutine } from '../server/routines/call-site';
import type { Execution } from '../server/statements/execution';
import { runInternal } from '../server/statements/internal';
import type { ExecuteStatement } from '../server/syntax/ast/data-statements';
import type { ParsedStatement } from '../server/syntax/ast/statements';
import { CLIENT, routineCaller, type Caller } from './caller';
import { fromHost } from './from-host';
import type { SqlValue } from './sql-values';
import {
  allObjects,
  arrayReader,
  drain,
  requireParams,
  Statement,
  statementInput,
  type Params,
  type RowObject,
  type RunResult,
} from './statement';

function requireText(text: unknown, what: string): asserts text is string {
  if (typeof text !== 'string') throw new TypeError(`${what} has to be a string.`);
}

/**
 * A connection to a server. Every call is synchronous, and one that fails throws a {@link SqlError}.
 *
 * @group Sessions
 */
export class Session {
  /** @internal */
  readonly connection: Connection;
  readonly #caller: Caller;

  /** @internal */
  constructor(connection: Connection, caller: Caller) {
    this.connection = connection;
    this.#caller = caller;
  }

  /**
   * What a failing assertion prints, in place of the server's whole state.
   * @internal
   */
  toJSON(): string {
    return 'Session';
  }

  /** The warnings of the last statement. */
  get warnings(): readonly Warning[] {
    return [...this.connection.warnings];
  }

  /**
   * Runs one or more statements, and stops at the first that fails. The parameters go to the `?` marks of the
   * whole script, in order.
   *
   * @returns What the last statement did.
   */
  exec(script: string, params: Params = []): RunResult {
    requireText(script, 'The SQL');
    requireParams(params);
    return this.#caller.guard(() => {
      let statements: Iterable<ParsedStatement> = this.connection.statementsOf(script);
      if (params.length > 0) {
        const all = (statements = Array.from(statements, (statement) => {
          noteRowKept();
          return statement;
        }));
        const count = all.reduce((sum, { parameterCount }) => sum + parameterCount, 0);
        if (count !== params.length)
          throw sqlError('PARAMETER_COUNT_MISMATCH', {
            detail: `The SQL has ${count} parameters, and ${params.length} were given.`,
          });
      }
      // A bad parameter must be found before the first statement runs.
      const { types, values } = statementInput(params, this.connection.engine);
      let result: RunResult = { rowCount: 0, serial: null };
      let used = 0;
      for (const statement of statements) {
        const own = [used, (used += statement.parameterCount)];
        const prepared = this.connection.prepareParsed(statement, this.#caller.options);
        result = drain(prepared.executeOnce({ types: types.slice(...own), values: values.slice(...own) }));
      }
      return result;
    });
  }

  /** Runs a query, and gives its rows as objects keyed by lower-case column name. */
  query<T = RowObject>(sql: string, params: Params = []): T[] {
    return this.#caller.guard(() => allObjects(this.#start(this.#parse(sql), params)) as T[]);
  }

  /** Runs a query, and gives its rows as arrays. */
  rows<T = SqlValue[]>(sql: string, params: Params = []): T[] {
    return this.#caller.guard(() => {
      const execution = this.#start(this.#parse(sql), params);
      return execution.rest(arrayReader(execution)) as T[];
    });
  }

  /** Runs a query that has one column and finds one row, and gives that value. */
  value<T = SqlValue>(sql: string, params: Params = []): T {
    const rows = this.rows(sql, params);
    if (rows.length !== 1)
      throw sqlError('SUBQUERY_NOT_ONE_ROW', {
        detail: `value() needs one row, and the query gave ${rows.length}.`,
      });
    if (rows[0].length !== 1)
      throw sqlError('SUBQUERY_NOT_ONE_COLUMN', {
        detail: `value() needs one column, and the query has ${rows[0].length}.`,
      });
    return rows[0][0] as T;
  }

  /**
   * Executes a routine, with its overloads resolved by the arguments' types.
   *
   * @returns A function's value, or an array if it returns several. An iterator gives an array of these, and a
   *   procedure `undefined`.
   */
  call<T = SqlValue>(name: string, ...args: Params): T {
    requireText(name, "The routine's name");
    const [, owner, routine] = /^(?:([^.]*)\.)?(.*)$/s.exec(name.toLowerCase()) ?? [];
    const node: ExecuteStatement = {
      kind: 'execute',
      keyword: 'call',
      call: {
        kind: 'call',
        at: 0,
        name: { name: routine, owner, at: 0 },
        args: args.map((_, index) => ({ value: { kind: 'parameter', index, at: 0 } })),
      },
    };
    const script = `EXECUTE ROUTINE ${name}(${args.map(() => '?').join(', ')})`;
    return this.#caller.guard(() => {
      const execution = this.#start(
        { node, script, start: 0, end: script.length, parameterCount: args.length },
        args,
      );
      const read = arrayReader(execution);
      const results = execution.rest((row) => (row.length === 1 ? read(row)[0] : read(row)));
      if (!execution.columns) return undefined as T;
      return (execution.plan?.iterates ? results : (results.at(0) ?? null)) as T;
    });
  }

  /** Parses one statement, to be run many times. */
  prepare(sql: string): Statement {
    const prepared = this.#caller.guard(() =>
      this.connection.prepareParsed(this.#parse(sql), this.#caller.options),
    );
    return new Statement(prepared, this.#caller);
  }

  /**
   * Makes a smart large object in the default sbspace. Text is encoded in the database's code set.
   *
   * @returns Its handle, to pass as a BLOB or a CLOB. Unless it is stored, the object ends with the session.
   */
  createLargeObject(contents: string | Uint8Array): Uint8Array {
    if (typeof contents !== 'string' && !types.isUint8Array(contents))
      throw new TypeError('The contents have to be a string or a Uint8Array.');
    const { connection } = this;
    const { codeSet } = connection.engine.locale;
    return this.#asStatement(() =>
      createFrom(connection, [typeof contents === 'string' ? codeSet.encode(contents) : contents]),
    );
  }

  /** A copy of all the bytes of a smart large object. */
  readLargeObject(handle: MI_LO_HANDLE): Uint8Array {
    const { connection } = this;
    const bytes = fromHost(handle, BLOB, connection.engine) as Uint8Array | null;
    if (bytes === null) throw new TypeError('The handle is null.');
    return this.#asStatement(() => contentsOf(connection, bytes));
  }

  /** All of a smart large object, as text in the database's code set. */
  readLargeObjectText(handle: MI_LO_HANDLE): string {
    return this.connection.engine.locale.codeSet.decode(this.readLargeObject(handle));
  }

  /** Ends the session. An open transaction is rolled back. */
  close(): void {
    if (this.#caller !== CLIENT) throw new Error('A routine cannot close the session that called it.');
    this.connection.close();
  }

  #asStatement<T>(work: () => T): T {
    const { connection } = this;
    return this.#caller.guard(() => runInternal(connection, connection.temporary, () => work));
  }

  #parse(sql: string): ParsedStatement {
    requireText(sql, 'The SQL');
    return this.connection.parse(sql);
  }

  #start(statement: ParsedStatement, params: Params): Execution {
    const { connection } = this;
    return connection
      .prepareParsed(statement, this.#caller.options)
      .executeOnce(statementInput(params, connection.engine));
  }
}

/**
 * Inside a routine, the session that called it. Errors of its statements can be caught.
 *
 * @group Sessions
 */
export function currentSession(): Session {
  const routine = currentRoutine();
  if (!routine) throw new Error('currentSession() works only while a routine is running.');
  return new Session(routine.execution.connection, routineCaller(routine.database));
}
