import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { Execution } from '../../server/statements/execution';
import type { SqlType } from '../../server/types/sql-type';
import type { MI_CONNECTION } from '../connections/connection';
import { Handle } from '../core/handle';
import { MI_ROW_DESC } from '../rows/row';
import { outcomeOf, Results, type Outcome } from '../statements/results';
import { parseTypeName } from '../types/type-id';
import type { PreparedCommand } from './command';
import { MI_BINARY } from './constants';
import { Cursor, type Orientation } from './cursor';
import { cursorVariables, forgetCursor, nameCursor, requireFreeNames } from './cursor-names';
import type { Parameter } from './parameters';
import { checkResultTypes, withResultTypes, type ResultTypes } from './result-types';

/** What a statement has looked up, which holds until the schema changes. */
interface Lookups {
  readonly version: number;
  readonly types: Map<string, SqlType>;
  parameterColumns?: readonly (ResultColumn | undefined)[];
  descriptor?: MI_ROW_DESC;
}

/**
 * A prepared statement, with its cursor. It lasts until it is dropped or its connection ends.
 *
 * @group Prepared statements
 */
export class MI_STATEMENT extends Handle {
  /** @internal */
  static readonly advice = 'A prepared statement ends with its connection. Prepare it again.';
  declare private readonly statement: never;
  /** @internal */
  declare connection: MI_CONNECTION;
  /** @internal */
  readonly parameterCount: number;
  #open: { readonly cursor: Cursor; readonly resultTypes: ResultTypes } | undefined;
  /** What it last gave its connection to report. It is absent until it has been executed or opened. */
  #results: Results | undefined;
  #lookups: Lookups | undefined;

  /** @internal */
  constructor(
    connection: MI_CONNECTION,
    /** @internal */
    readonly commands: readonly PreparedCommand[],
    /** @internal */
    readonly name: string | undefined,
  ) {
    super(connection.contents);
    this.connection = connection;
    this.parameterCount = commands.reduce((sum, { source }) => sum + source.parameterCount, 0);
  }

  /** @internal */
  get session(): Connection {
    return this.connection.session;
  }

  /** @internal */
  get parameterColumns(): readonly (ResultColumn | undefined)[] {
    return (this.#known.parameterColumns ??= this.commands.flatMap(
      (command) =>
        command.parameterColumns() ?? new Array<undefined>(command.source.parameterCount).fill(undefined),
    ));
  }

  /** @internal */
  get descriptor(): MI_ROW_DESC | undefined {
    const known = this.#known;
    if (known.descriptor) return known.descriptor;
    const [first] = this.commands;
    const columns = first.parameterColumns()?.filter((each) => each !== undefined) ?? first.plan().columns;
    if (!columns) return undefined;
    known.descriptor = new MI_ROW_DESC(columns, this.contents);
    known.descriptor.connection = this.connection;
    return known.descriptor;
  }

  /** @internal */
  typeNamed(name: string): SqlType {
    const { types } = this.#known;
    const type = types.get(name) ?? parseTypeName(this.session, name);
    types.set(name, type);
    return type;
  }

  /** @internal */
  execute(control: number, parameters: readonly Parameter[], resultTypes: ResultTypes): void {
    this.#requireClosed();
    this.#send(this.#outcomes([...parameters], resultTypes), (control & MI_BINARY) !== 0);
  }

  /** @internal */
  open(
    control: number,
    parameters: readonly Parameter[],
    resultTypes: ResultTypes,
    cursorName?: string,
  ): void {
    this.#requireClosed();
    const [command] = this.commands;
    const { node } = command.source;
    const mayGiveRows = node.kind === 'select' ? !node.intoTable : node.kind === 'execute';
    const types = parameters.map(({ type }) => type);
    if (this.commands.length > 1 || !mayGiveRows || !command.statement.describe({ types }).columns)
      throw sqlError('CURSOR_NEEDS_PREPARED_SELECT');
    const names = [cursorName, this.name].filter((name) => name !== undefined);
    requireFreeNames(this.connection, names);
    this.#send([].values(), (control & MI_BINARY) !== 0);
    const execution = this.#start(command, parameters);
    checkResultTypes(execution, resultTypes);
    this.#open = { cursor: new Cursor(execution, control), resultTypes };
    nameCursor(this.connection, this.#open.cursor, names);
  }

  /** @internal */
  fetch(orientation: Orientation, jump: number, most: number): void {
    if (!this.#open)
      throw sqlError('STATEMENT_NOT_OPEN', { detail: 'Call mi_open_prepared_statement() first.' });
    const { cursor, resultTypes } = this.#open;
    const { session } = this;
    // The cursor must not move until the connection has agreed to take another statement.
    function* batch(): Generator<Outcome, void> {
      yield withResultTypes(session, cursor.fetch(orientation, jump, most), resultTypes);
    }
    this.#send(batch(), cursor.binary);
  }

  /** @internal */
  close(): void {
    if (!this.#results)
      throw sqlError('STATEMENT_NOT_OPEN', { detail: 'It has been neither opened nor executed.' });
    this.#dropRows();
  }

  /** Closes its cursor, implicit or explicit. The report of a change stays, to be read. */
  #dropRows(): void {
    if (this.#results?.givesRows) this.#results.interrupt();
    const cursor = this.#open?.cursor;
    this.#open = undefined;
    if (!cursor) return;
    forgetCursor(cursor);
    cursor.execution.close();
  }

  /** @internal */
  override expire(when: string): void {
    const { script, start, end } = this.commands[0].source;
    const routine = this.maker?.routine.name;
    this.session.engine.findings.report({
      kind: 'statement-not-dropped',
      routine: routine ?? '',
      message: `${routine ? `${routine}()` : 'A client'} never dropped a statement from ${this.provenance}: ${script.slice(start, end)}\nA real server can keep it until the session ends. Call mi_drop_prepared_statement().`,
    });
    super.expire(when);
  }

  /** @internal */
  protected override dispose(): void {
    try {
      this.#dropRows();
    } finally {
      for (const { statement } of this.commands) statement.close();
      super.dispose();
    }
  }

  get #known(): Lookups {
    const { version } = this.session.engine.schema;
    if (this.#lookups?.version !== version) this.#lookups = { version, types: new Map() };
    return this.#lookups;
  }

  #requireClosed(): void {
    if (this.#open?.cursor.lapsed) this.#dropRows();
    if (this.#open) throw sqlError('STATEMENT_STILL_OPEN', { detail: 'Call mi_close_statement() first.' });
  }

  #send(outcomes: Iterator<Outcome, void>, binary: boolean): void {
    const before = this.connection.results;
    try {
      Results.send(this.connection, outcomes, binary);
    } finally {
      if (this.connection.results !== before) this.#results = this.connection.results;
    }
  }

  #start({ statement }: PreparedCommand, parameters: readonly Parameter[]): Execution {
    return statement.execute({
      values: parameters.map(({ value }) => value),
      types: parameters.map(({ type }) => type),
      variables: cursorVariables(this.connection, statement.node),
    });
  }

  *#outcomes(unused: Parameter[], resultTypes: ResultTypes): Generator<Outcome, void> {
    for (const command of this.commands) {
      const execution = this.#start(command, unused.splice(0, command.source.parameterCount));
      yield withResultTypes(this.session, outcomeOf(execution), resultTypes);
    }
  }
}
