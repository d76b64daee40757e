import { sqlError } from '../errors/sql-errors';
import type { PreparedStatement } from '../statements/prepared-statement';
import type { Expression } from '../syntax/ast/expressions';
import type { SplStatement } from '../syntax/ast/spl';
import { LVARCHAR } from '../types/sql-type';
import type { Cursor, Frame } from './frame';
import { typesOf, type Typed } from './statement-runner';

type Of<Kind extends SplStatement['kind']> = SplStatement & { readonly kind: Kind };
type Dynamic = Of<'execute-immediate' | 'prepare' | 'declare' | 'open' | 'fetch' | 'close' | 'free'>;

function prepare(text: Expression, frame: Frame): PreparedStatement {
  const { connection, options } = frame.runner;
  const sql = frame.runner.evaluate(text, frame, LVARCHAR) as string | null;
  if (sql === null) throw sqlError('DYNAMIC_STATEMENT_NULL');
  const sources = [...connection.statementsOf(sql)];
  if (sources.length > 1) throw sqlError('SEVERAL_DYNAMIC_STATEMENTS');
  const source = sources.at(0) ?? connection.parse(sql);
  // The text was put together while the routine ran, so its dates are the session's.
  return connection.prepareParsed(source, { ...options, formats: undefined, positioned: true });
}

function cursorNamed(name: string, { activation }: Frame): Cursor {
  const cursor = activation.cursors.get(name);
  if (!cursor?.statement) throw sqlError('SPL_STATEMENT_NOT_DEFINED', name);
  return cursor;
}

/** Closes a cursor that has outlived its transaction, as one that is not WITH HOLD cannot. */
function isOpen(cursor: Cursor): boolean {
  if (cursor.execution?.lapsed) {
    cursor.execution.close();
    cursor.execution = undefined;
  }
  return cursor.execution !== undefined;
}

/** Statements and cursors share their names, and a name is taken until it is freed. */
function claim(name: string, { activation }: Frame): void {
  if (activation.statements.has(name) || activation.cursors.has(name))
    throw sqlError('SPL_STATEMENT_NAME_TAKEN', name);
}

function declare({ cursor, statement: name, hold }: Of<'declare'>, frame: Frame): void {
  const { statements, cursors } = frame.activation;
  const statement = statements.get(name);
  if (!statement) throw sqlError('SPL_STATEMENT_NOT_DEFINED', name);
  claim(cursor, frame);
  if (statement.node.kind !== 'select' && statement.node.kind !== 'execute')
    throw sqlError('CURSOR_NOT_ON_SELECT');
  if (hold && statement.node.kind === 'execute') throw sqlError('FUNCTION_CURSOR_WITH_HOLD', cursor);
  cursors.set(cursor, { statement, hold, execution: undefined, removed: 0 });
}

function open(node: Of<'open'>, frame: Frame): void {
  const cursor = cursorNamed(node.cursor, frame);
  if (isOpen(cursor)) throw sqlError('SPL_CURSOR_ALREADY_OPEN', node.cursor);
  const input = frame.runner.compute(node, { variables: frame }, (binder) =>
    node.using.map((each) => binder.expression(each)),
  );
  cursor.execution = cursor.statement?.execute(input);
  if (cursor.execution) cursor.execution.hold = cursor.hold === true;
}

function fetch(name: string, frame: Frame): Typed | undefined {
  const cursor = cursorNamed(name, frame);
  if (!cursor.execution) throw sqlError('SPL_CURSOR_NOT_OPEN', name);
  const { execution } = cursor;
  if (!isOpen(cursor))
    throw sqlError('FETCH_ON_CLOSED_CURSOR', {
      detail: `The end of the transaction closed ${name}, which is not WITH HOLD.`,
    });
  const values = execution.next();
  if (!values) frame.activation.sqlcode = 100;
  return values && { values, types: typesOf(execution) };
}

function close(name: string, frame: Frame): void {
  const cursor = cursorNamed(name, frame);
  if (!cursor.execution) throw sqlError('SPL_CURSOR_NOT_OPEN', name);
  cursor.execution.close();
  cursor.execution = undefined;
}

function free(name: string, frame: Frame): void {
  const { statements, cursors } = frame.activation;
  const cursor = cursors.get(name);
  if (cursor && (!cursor.statement || isOpen(cursor))) throw sqlError('SPL_CURSOR_IN_USE', name);
  statements.get(name)?.close();
  if (!cursors.delete(name) && !statements.delete(name)) throw sqlError('SPL_STATEMENT_NOT_DEFINED', name);
}

function executeImmediate(text: Expression, frame: Frame): void {
  const statement = prepare(text, frame);
  // WHERE CURRENT OF sees the routine's cursors, but the text does not see its variables.
  const execution = statement.executeOnce({
    variables: { find: () => undefined, cursor: (name) => frame.cursor(name), shape: '', sqlcode: 0 },
  });
  if (!execution.columns) return;
  execution.close();
  throw sqlError('SELECT_NEEDS_CURSOR', {
    detail: 'EXECUTE IMMEDIATE cannot return rows. Use PREPARE and a cursor.',
  });
}

/** Runs a statement of dynamic SQL. FETCH gives the row that it found. */
export function runDynamicStatement(node: Dynamic, frame: Frame): Typed | undefined {
  frame.activation.sqlcode = 0;
  switch (node.kind) {
    case 'execute-immediate':
      return void executeImmediate(node.text, frame);
    case 'prepare':
      claim(node.name, frame);
      return void frame.activation.statements.set(node.name, prepare(node.text, frame));
    case 'declare':
      return void declare(node, frame);
    case 'open':
      return void open(node, frame);
    case 'fetch':
      return fetch(node.cursor, frame);
    case 'close':
      return void close(node.name, frame);
    case 'free':
      return void free(node.name, frame);
  }
}
