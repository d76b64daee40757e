import { Scope } from '../binder/scope';
import { bindValues } from '../binder/values';
import { sqlError } from '../errors/sql-errors';
import { forTargets } from '../statements/query-statements';
import type { Name } from '../syntax/ast/expressions';
import type { ForRange, SplStatement } from '../syntax/ast/spl';
import { INTEGER } from '../types/sql-type';
import type { Frame } from './frame';
import { withRoutineName } from './routine-variables';
import type { BlockRunner, Steps } from './signals';
import { assignValues } from './simple-statements';
import { assign, typesOf } from './statement-runner';

type Loop = Extract<SplStatement, { body: unknown }>;

/** Sets things up for each pass of a loop. */
type Passes = Generator<void, void>;

/** Evaluates a range at once, so that the loop's body cannot change it. */
function rangePasses(variable: Name, range: ForRange, frame: Frame): Passes {
  const { runner } = frame;
  if (!range.to) {
    const value = runner.compute(range, { variables: frame }, (binder) =>
      forTargets(binder, bindValues(binder, [range.from], new Scope(), 1), [variable]),
    );
    return (function* (): Passes {
      yield assign(frame, [variable], value);
    })();
  }
  const [from, to, given] = [range.from, range.to, range.step].map(
    (node) => node && (runner.evaluate(node, frame, INTEGER) as number | null),
  );
  return (function* (): Passes {
    if (typeof from !== 'number' || typeof to !== 'number' || given === null) return;
    const step = given ?? (from <= to ? 1 : -1);
    if (step === 0) throw sqlError('STEP_IS_ZERO');
    if ((to - from) * step < 0) throw sqlError('STEP_IN_WRONG_DIRECTION');
    const counter = frame.find(variable.path[0]);
    const needsConversion = counter?.type.kind !== 'integer';
    for (let value = from; step > 0 ? value <= to : value >= to; value += step) {
      if (needsConversion) assignValues(range, [variable], { values: [value], types: [INTEGER] }, frame);
      else counter.value = value;
      yield;
    }
  })();
}

function* rowPasses(node: Extract<Loop, { kind: 'foreach' }>, frame: Frame): Passes {
  const { source, cursor, hold } = node;
  const { activation, runner } = frame;
  const execution = runner.open(withRoutineName(source, frame), frame, undefined, cursor !== undefined);
  execution.hold = hold;
  if (cursor !== undefined) activation.cursors.set(cursor, { execution, removed: 0 });
  try {
    while (!execution.lapsed) {
      const values = execution.next();
      if (!values) break;
      yield assign(frame, source.into ?? [], { values, types: typesOf(execution) });
    }
  } finally {
    if (cursor !== undefined) activation.cursors.delete(cursor);
    execution.close();
  }
}

function* passes(node: Loop, frame: Frame): Passes {
  if (node.kind === 'foreach') yield* rowPasses(node, frame);
  else if (node.kind === 'for')
    for (const each of node.ranges.map((range) => rangePasses(node.variable, range, frame))) yield* each;
  else while (node.kind === 'loop' || frame.runner.test(node.condition, frame)) yield;
}

/** Whether an EXIT or CONTINUE is meant for a loop. `LOOP` names any loop but FOREACH. */
export function isMeantFor(
  { loop, label }: { readonly loop?: string; readonly label?: string },
  node: Loop,
): boolean {
  if (label !== undefined) return label === node.label;
  return loop === undefined || loop === node.kind || (loop === 'loop' && node.kind !== 'foreach');
}

export function* runLoop(node: Loop, frame: Frame, runBlock: BlockRunner): Steps {
  const remaining = passes(node, frame);
  try {
    while (!remaining.next().done) {
      frame.runner.connection.engine.checkInterrupt();
      const signal = yield* runBlock(node.body, frame);
      if (!signal) continue;
      if ((signal.kind !== 'exit' && signal.kind !== 'continue') || !isMeantFor(signal, node)) return signal;
      if (signal.kind === 'exit') break;
    }
    return undefined;
  } finally {
    remaining.return();
  }
}
