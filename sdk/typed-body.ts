import { types } from 'node:util';
import { ref, type Ref } from '../mi/core/ref';
import { fparamOf } from '../mi/fparam/fparam';
import type { HostTypes } from '../server/binder/host-objects';
import type { Routine } from '../server/catalog/routines';
import { RoutineFault, thrownFault } from '../server/errors/routine-fault';
import { SqlError } from '../server/errors/sql-error';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import type { SqlType } from '../server/types/sql-type';
import type { Value } from '../server/values/value';
import type { RoutineDefinition } from './authoring/routines';
import { describeValue } from './describe-value';
import { fromHost } from './from-host';
import { toHost } from './to-host';

function wrongResult(
  { name }: Routine,
  cause: TypeError,
  detail?: string,
  deed = 'returned the wrong thing',
): RoutineFault {
  return new RoutineFault('exception', `${name}() ${deed}: ${cause.message}`, { cause, detail });
}

const NOT_ASYNCHRONOUS = 'A routine cannot be asynchronous.';

function checked(
  result: unknown,
  type: SqlType,
  { routine, execution }: RoutineInstance,
  deed?: string,
): Value {
  try {
    return fromHost(result, type, execution.connection.engine, true);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const isPromise = typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
    const advice = isPromise
      ? NOT_ASYNCHRONOUS
      : result === undefined && !deed
        ? 'Return null for NULL.'
        : undefined;
    throw wrongResult(routine, error, advice, deed);
  }
}

function checkedResult(result: unknown, instance: RoutineInstance): Value {
  const { routine, returnsNull } = instance;
  if (routine.returns.length > 0)
    return returnsNull ? null : checked(result, routine.returns[0].type, instance);
  if (types.isPromise(result))
    throw wrongResult(routine, new TypeError('It is a promise.'), NOT_ASYNCHRONOUS);
  return null;
}

/** Leaves what the body put in the boxes of its OUT parameters where the routine manager looks for it. */
function copyOutputs(given: readonly unknown[], args: Value[], instance: RoutineInstance): void {
  instance.routine.params.forEach(({ mode, type }, i) => {
    if (mode === 'in') return;
    const { value } = given[i] as Ref<unknown>;
    args[i] = instance.argumentFlags?.[i]
      ? null
      : checked(value, type, instance, `left the wrong thing in parameter ${i + 1}`);
  });
}

function iteratorOf(result: unknown, routine: Routine): Iterator<unknown> {
  const start =
    typeof result === 'object' && (result as Partial<Iterable<unknown>> | null)?.[Symbol.iterator];
  if (start) return start.call(result);
  throw wrongResult(
    routine,
    new TypeError(`${describeValue(result)} is not iterable.`),
    'The body of an iterator is usually a function*.',
  );
}

/** A call that fails gets no SET_END, so a generator that is still suspended is closed here. */
function yielded(rows: Iterator<unknown>, check: () => Value, instance: RoutineInstance): Value {
  try {
    if (instance.pending) throw instance.pending;
    return check();
  } catch (error) {
    try {
      rows.return?.();
    } catch (second) {
      // As in a for...of loop, the first error is the one to report.
      const {
        routine: { name },
        execution,
      } = instance;
      if (!(second instanceof SqlError))
        execution.connection.engine.findings.reportFault(thrownFault(`${name}()`, second), name);
    }
    throw error;
  }
}

/** A typed routine, as the routine manager calls any other. A generator is driven by the iterator protocol. */
export function typedBody(
  { body, kind }: RoutineDefinition,
  routine: Routine,
  hostTypes: HostTypes,
): RoutineBody {
  const converters = routine.params.map(({ type, mode }): ((value: Value) => unknown) => {
    const convert = toHost(type, hostTypes);
    return mode === 'in' ? convert : (value) => ref(convert(value));
  });
  const run = body as (...args: unknown[]) => unknown;
  const hasOutputs = routine.params.some(({ mode }) => mode !== 'in');
  const argumentsOf = (args: Value[]): unknown[] => converters.map((convert, i) => convert(args[i]));
  const finish = (result: unknown, given: unknown[], args: Value[], instance: RoutineInstance): Value => {
    const value = checkedResult(result, instance);
    if (hasOutputs) copyOutputs(given, args, instance);
    return value;
  };

  if (kind !== 'iterator') {
    if (converters.length === 1 && !hasOutputs)
      return (args, instance) => checkedResult(run(converters[0](args[0]), fparamOf(instance)), instance);
    return (args, instance) => {
      const given = argumentsOf(args);
      return finish(run(...given, fparamOf(instance)), given, args, instance);
    };
  }

  return (args, instance) => {
    if (instance.request === 'init') {
      const given = argumentsOf(args);
      instance.continuation = { given, rows: iteratorOf(run(...given, fparamOf(instance)), routine) };
      return null;
    }
    const { given, rows } = instance.continuation as { given: unknown[]; rows: Iterator<unknown> };
    if (instance.request === 'end') return (rows.return?.(), null);
    const next = rows.next();
    if (next.done) instance.done = true;
    return next.done ? null : yielded(rows, () => finish(next.value, given, args, instance), instance);
  };
}
