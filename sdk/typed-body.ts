import { fparamOf } from '../mi/fparam/fparam';
import type { Routine } from '../server/catalog/routines';
import { RoutineFault } from '../server/errors/routine-fault';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import type { Value } from '../server/values/value';
import { describeValue, fromHost } from './from-host';
import type { RoutineDefinition } from './routine-definition';
import { toHost } from './to-host';

function wrongResult({ name }: Routine, cause: TypeError, detail?: string): RoutineFault {
  return new RoutineFault('exception', `${name}() returned the wrong thing: ${cause.message}`, {
    cause,
    detail,
  });
}

function checkedResult(result: unknown, { routine, execution, returnsNull }: RoutineInstance): Value {
  if (returnsNull || routine.returns.length === 0) return null;
  try {
    return fromHost(result, routine.returns[0].type, execution.connection.engine.locale, true);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const isPromise = typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
    throw wrongResult(
      routine,
      error,
      isPromise
        ? 'A routine cannot be asynchronous.'
        : result === undefined
          ? 'Return null for NULL.'
          : undefined,
    );
  }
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
function yielded(rows: Iterator<unknown>, value: unknown, instance: RoutineInstance): Value {
  try {
    if (instance.pending) throw instance.pending;
    return checkedResult(value, instance);
  } catch (error) {
    try {
      rows.return?.();
    } catch {
      // As in a for...of loop, the first error is the one to report.
    }
    throw error;
  }
}

/** A typed routine, as the routine manager calls any other. A generator is driven by the iterator protocol. */
export function typedBody({ body, iterates }: RoutineDefinition, routine: Routine): RoutineBody {
  const converters = routine.params.map(({ type }) => toHost(type));
  const run = body as (...args: unknown[]) => unknown;
  const call = (args: Value[], instance: RoutineInstance): unknown =>
    converters.length === 1
      ? run(converters[0](args[0]), fparamOf(instance))
      : run(...converters.map((convert, i) => convert(args[i])), fparamOf(instance));
  if (!iterates) return (args, instance) => checkedResult(call(args, instance), instance);

  return (args, instance) => {
    if (instance.request === 'init') {
      instance.continuation = iteratorOf(call(args, instance), routine);
      return null;
    }
    const rows = instance.continuation as Iterator<unknown>;
    if (instance.request === 'end') return (rows.return?.(), null);
    const next = rows.next();
    if (next.done) instance.done = true;
    return next.done ? null : yielded(rows, next.value, instance);
  };
}
