import { bindValues } from '../binder/values';
import { Scope } from '../binder/scope';
import type { SqlError } from '../errors/sql-error';
import { isCatchable, sqlError } from '../errors/sql-errors';
import { isNull, withValue } from '../binder/composites';
import { choose, chooseByValue } from '../binder/conditionals';
import { constant } from '../plan/expr';
import type { Block, ExceptionHandler, SplStatement } from '../syntax/ast/spl';
import { INTEGER, isScalar, isSimpleLargeObject, STRING } from '../types/sql-type';
import type { Value } from '../values/value';
import { defineVariables } from './definitions';
import { Frame } from './frame';
import { runLoop } from './loops';
import type { Signal, Steps } from './signals';
import { assignValues, runSimpleStatement } from './simple-statements';

type Of<Kind extends SplStatement['kind']> = SplStatement & { readonly kind: Kind };

function returnedValue(node: Of<'return'>, frame: Frame): Value | undefined {
  const { returns } = frame.activation.routine;
  if (node.values.length === 0) return undefined;
  const { values } = frame.runner.compute(node, { variables: frame }, (binder) => {
    const exprs = bindValues(binder, node.values, new Scope(), returns.length);
    if (exprs.length !== returns.length) throw sqlError('RETURN_COUNT_MISMATCH');
    return exprs.map((expr, i) => binder.convert(expr, returns[i].type));
  });
  return returns.length === 1 ? values[0] : values;
}

function chosenBranch(node: Of<'if' | 'case'>, frame: Frame): Block | undefined {
  const { runner } = frame;
  if (node.kind === 'if')
    return node.branches.find(({ when }) => runner.test(when, frame))?.then ?? node.otherwise;
  const { values } = runner.compute(node, { variables: frame }, (binder) => {
    const positions = [...node.branches.keys(), node.branches.length].map((position) =>
      constant(INTEGER, position),
    );
    const candidates = node.branches.map(({ when }) => binder.expression(when));
    const operand = binder.expression(node.operand);
    if (!isScalar(operand.type) || isSimpleLargeObject(operand.type)) throw sqlError('INVALID_CASE_TYPE');
    const onNull = node.branches.findIndex(({ when }) => when.kind === 'null');
    const chosen = withValue(binder, operand, (held) => {
      const byValue = chooseByValue(binder, held, candidates, positions);
      return onNull < 0 ? byValue : choose(binder, [isNull(held)], [positions[onNull], byValue]);
    });
    return [chosen];
  });
  const block = node.branches.at(values[0] as number)?.then ?? node.otherwise;
  if (!block) throw sqlError('CASE_NOT_MATCHED');
  return block;
}

function* runStatement(node: SplStatement, frame: Frame): Steps {
  switch (node.kind) {
    case 'block':
      return yield* runBlock(node.block, frame, true);
    case 'if':
    case 'case': {
      const block = chosenBranch(node, frame);
      return block && (yield* runBlock(block, frame));
    }
    case 'loop':
    case 'while':
    case 'for':
    case 'foreach':
      return yield* runLoop(node, frame, runBlock);
    case 'exit':
    case 'continue':
      return !node.when || frame.runner.test(node.when, frame) ? node : undefined;
    case 'goto':
      return node;
    case 'label':
      return undefined;
    case 'return': {
      const value = returnedValue(node, frame);
      if (!node.resume) return { kind: 'return', value };
      yield value ?? null;
      return undefined;
    }
    default:
      runSimpleStatement(node, frame);
      return undefined;
  }
}

function findHandler(
  error: SqlError,
  frame: Frame | undefined,
): { handler: ExceptionHandler; frame: Frame } | undefined {
  if (!frame) return undefined;
  const handler = frame.handlers.find(
    ({ codes }) => codes.length === 0 || codes.includes(error.sqlcode) || codes.includes(error.isamCode),
  );
  return handler ? { handler, frame } : findHandler(error, frame.guard);
}

/**
 * Runs the nearest handler for an error where it arose, so that WITH RESUME can go on from there. To a handler
 * outside it, a BEGIN ... END is one statement, and the rest of it is skipped.
 */
function* handle(error: unknown, frame: Frame): Steps {
  const { unhandled } = frame.activation;
  const found = isCatchable(error) && !unhandled.has(error) ? findHandler(error, frame) : undefined;
  if (!found) {
    if (isCatchable(error)) unhandled.add(error);
    throw error;
  }
  const { sqlcode, isamCode, text, subject } = error as SqlError;
  const { variables, body, resume } = found.handler;
  const inner = new Frame(frame.activation, found.frame, found.frame.guard ?? new Frame(frame.activation));
  const count = variables.length;
  if (count > 0) {
    const values = [sqlcode, isamCode, subject ?? text].slice(0, count);
    assignValues(
      found.handler,
      variables,
      { values, types: [INTEGER, INTEGER, STRING].slice(0, count) },
      inner,
    );
  }
  const left = resume ? frame.outermostBlockWithin(found.frame) : found.frame;
  return (yield* runBlock(body, inner)) ?? (left && { kind: 'leave', frame: left });
}

export function* runBlock(block: Block, parent: Frame, explicit = false): Steps {
  const { definitions, handlers, statements } = block;
  const frame =
    explicit || definitions.length + handlers.length > 0 ? new Frame(parent.activation, parent) : parent;
  if (frame !== parent) {
    defineVariables(definitions, frame);
    frame.handlers = handlers;
    frame.explicit = explicit;
  }
  for (let position = 0; position < statements.length; position++) {
    let signal: Signal | undefined;
    try {
      signal = yield* runStatement(statements[position], frame);
    } catch (error) {
      signal = yield* handle(error, frame);
    }
    if (!signal) continue;
    if (signal.kind === 'leave' && signal.frame === frame && frame !== parent) return undefined;
    const label = signal.kind === 'goto' ? signal.label : undefined;
    position = statements.findIndex((each) => each.kind === 'label' && each.name === label);
    if (position < 0) return signal;
  }
  return undefined;
}
