import { appendFileSync } from 'node:fs';
import { runShell } from '../child-processes';
import { Scope } from '../binder/scope';
import { bindValues } from '../binder/values';
import { CODES } from '../errors/messages';
import { SqlError } from '../errors/sql-error';
import { numberedError, sqlError } from '../errors/sql-errors';
import type { Expr } from '../plan/expr';
import { forTargets } from '../statements/query-statements';
import type { Expression, Name } from '../syntax/ast/expressions';
import type { SplStatement } from '../syntax/ast/spl';
import type { Statement } from '../syntax/ast/statements';
import { INTEGER, isScalar, LVARCHAR } from '../types/sql-type';
import { textForm } from '../values/text-form';
import { changeCollection } from './collection-variables';
import { runDynamicStatement } from './dynamic-sql';
import type { Frame } from './frame';
import { withRoutineName } from './routine-variables';
import { assign, type Typed } from './statement-runner';
import { withSubstring } from './substring-assignment';

type Of<Kind extends SplStatement['kind']> = SplStatement & { readonly kind: Kind };
type Simple = Of<
  | 'sql'
  | 'let'
  | 'raise'
  | 'system'
  | 'trace'
  | 'execute-immediate'
  | 'prepare'
  | 'declare'
  | 'open'
  | 'fetch'
  | 'close'
  | 'free'
>;

/** Converts values that are already in hand, and assigns them. @param key - The syntax node that asks for it. */
export function assignValues(key: object, targets: readonly Name[], given: Typed, frame: Frame): void {
  if (given.values.length !== targets.length) throw sqlError('VARIABLE_COUNT_MISMATCH');
  const converted = frame.runner.compute(key, { ...given, variables: frame }, (binder) =>
    forTargets(
      binder,
      binder.parameterTypes.map((type, index): Expr => ({ kind: 'parameter', type, args: [], index })),
      targets,
    ),
  );
  assign(frame, targets, converted);
}

function writeTrace({ runner }: Frame, line: string): void {
  const file = runner.connection.debugFile;
  if (file === undefined) throw sqlError('NO_DEBUG_FILE');
  appendFileSync(file, `${line}\n`);
}

function runLet(node: Of<'let'>, frame: Frame): void {
  const { targets } = node;
  const result = frame.runner.compute(node, { variables: frame }, (binder) => {
    const values = bindValues(binder, node.values, new Scope(), targets.length);
    if (values.length !== targets.length) throw sqlError('VARIABLE_COUNT_MISMATCH');
    const whole = values.map((value, i) => withSubstring(binder, targets[i], value));
    return forTargets(binder, whole, targets);
  });
  assign(frame, targets, result);
  if (!frame.activation.tracing) return;
  result.types.forEach((type, i) => {
    const value = result.values[i];
    const text =
      value === null
        ? 'NULL'
        : isScalar(type)
          ? textForm(type, frame.runner.connection.engine.locale)(value)
          : `(${type.kind})`;
    writeTrace(frame, `let ${targets[i].path.join('.')} = ${text}`);
  });
}

function textOf(node: Expression | undefined, frame: Frame): string | undefined {
  return (node && (frame.runner.evaluate(node, frame, LVARCHAR) as string | null)) ?? undefined;
}

function raise({ code, isam, text }: Of<'raise'>, frame: Frame): SqlError {
  const [sqlcode, isamCode] = [code, isam].map(
    (node) => (node && (frame.runner.evaluate(node, frame, INTEGER) as number | null)) ?? 0,
  );
  if (sqlcode === 0) return sqlError('RAISING_ZERO');
  const subject = textOf(text, frame)?.trimEnd();
  // A handler that passes on a C routine's error gives that routine's text back.
  if (sqlcode === CODES.ROUTINE_ERROR && subject)
    return new SqlError({ sqlcode, isamCode, sqlstate: 'U0001', text: subject });
  return numberedError(sqlcode, { isam: isamCode, names: subject ?? '' });
}

function runSystem({ command }: Of<'system'>, frame: Frame): void {
  const text = textOf(command, frame);
  if (text === undefined) throw sqlError('SYSTEM_COMMAND_NULL');
  if (!frame.runner.connection.engine.options.allowShell) {
    throw sqlError('SYSTEM_COMMAND_FAILED', {
      detail: 'SYSTEM runs a shell command, which needs the allowShell option (--allow-shell).',
    });
  }
  const { status } = runShell(text, { stdio: ['ignore', 'ignore', 'ignore'] });
  if (status !== 0) throw sqlError('SYSTEM_COMMAND_FAILED', { isam: -(status ?? 1) });
}

function runTrace({ what }: Of<'trace'>, frame: Frame): void {
  writeTrace(
    frame,
    typeof what === 'string' ? `trace ${what}` : `trace expression :${textOf(what, frame) ?? ''}`,
  );
  if (typeof what === 'string') frame.activation.tracing = what === 'on';
}

function runSql(statement: Statement, frame: Frame): void {
  const { activation, runner } = frame;
  if (
    (statement.kind === 'insert' || statement.kind === 'update' || statement.kind === 'delete') &&
    statement.target.kind !== 'table'
  ) {
    return changeCollection(statement, statement.target, frame);
  }
  activation.sqlcode = runner.run(withRoutineName(statement, frame), frame) ? 0 : 100;
}

/** Runs a statement that holds no others and does not jump. */
export function runSimpleStatement(node: Simple, frame: Frame): void {
  switch (node.kind) {
    case 'sql':
      return runSql(node.statement, frame);
    case 'let':
      return runLet(node, frame);
    case 'raise':
      throw raise(node, frame);
    case 'system':
      return runSystem(node, frame);
    case 'trace':
      return runTrace(node, frame);
    default: {
      const row = runDynamicStatement(node, frame);
      if (row && node.kind === 'fetch') assignValues(node, node.into, row, frame);
    }
  }
}
