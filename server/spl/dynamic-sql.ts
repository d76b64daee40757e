import { sqlError } from '../errors/sql-errors';
import type { PreparedStatement } from '../statements/prepared-statement';
import type { Expression } from '../syntax/ast/expressions';
import type { SplStatement } from '../syntax/ast/spl';
import { LVARCHAR } from '../types/sql-type';
import type { Cursor, Frame } from './frame';
import { typesOf, type Typed } from './statement-runner';

type Dynamic = SplStatement & {
  readonly kind: 'execute-immediate' | 'prepare' | 'declare' | 'open' | 'fetch' | 'close' | 'free';
};

function prepare(text: Expression, frame: Frame): PreparedStatement {
  const { connection, options } = frame.runner;
  const source = connection.parse((frame.runner.evaluate(text, frame, LVARCHAR) as string | null) ?? '');
  return connection.prepareParsed(source, { ...options, positioned: true });
}

function cursorNamed(name: string, { activation }: Frame): Cursor {
  const cursor = activation.cursors.get(name);
  if (!cursor?.statement) throw sqlError(-404, { detail: `No cursor named ${name} has been declared.` });
  return cursor;
}

function open(node: Extract<Dynamic, { kind: 'open' }>, frame: Frame): void {
  const cursor = cursorNamed(node.cursor, frame);
  const input = frame.runner.compute(node, { variables: frame }, (binder) =>
    node.using.map((each) => binder.expression(each)),
  );
  cursor.execution?.close();
  cursor.execution = cursor.statement?.execute(input);
}

function executeImmediate(text: Expression, frame: Frame): void {
  const statement = prepare(text, frame);
  // WHERE CURRENT OF sees the routine's cursors, but the text does not see its variables.
  const execution = statement.executeOnce({
    variables: { find: () => undefined, cursor: (name) => frame.cursor(name), shape: '', sqlcode: 0 },
  });
  if (!execution.columns) return;
  execution.close();
  throw sqlError(-260, { detail: 'EXECUTE IMMEDIATE cannot return rows. Use PREPARE and a cursor.' });
}

/** Runs a statement of dynamic SQL. FETCH gives the row that it found. */
export function runDynamicStatement(node: Dynamic, frame: Frame): Typed | undefined {
  const { activation } = frame;
  const { statements, cursors } = activation;
  activation.sqlcode = 0;
  switch (node.kind) {
    case 'execute-immediate':
      return void executeImmediate(node.text, frame);
    case 'prepare':
      return void statements.set(node.name, prepare(node.text, frame));
    case 'declare': {
      const statement = statements.get(node.statement);
      if (!statement)
        throw sqlError(-404, { detail: `No statement named ${node.statement} has been prepared.` });
      if (statement.node.kind !== 'select' && statement.node.kind !== 'execute') throw sqlError(-363);
      cursors.get(node.cursor)?.execution?.close();
      return void cursors.set(node.cursor, { statement, execution: undefined, removed: 0 });
    }
    case 'open':
      return void open(node, frame);
    case 'fetch': {
      const { execution } = cursorNamed(node.cursor, frame);
      if (!execution) throw sqlError(-400);
      const values = execution.next();
      if (!values) activation.sqlcode = 100;
      return values && { values, types: typesOf(execution) };
    }
    case 'close': {
      const cursor = cursorNamed(node.name, frame);
      cursor.execution?.close();
      return (cursor.execution = undefined);
    }
    case 'free':
      cursors.get(node.name)?.execution?.close();
      statements.get(node.name)?.close();
      if (cursors.delete(node.name) || statements.delete(node.name)) return undefined;
      throw sqlError(-404, { detail: `There is no cursor or statement named ${node.name}.` });
  }
}
