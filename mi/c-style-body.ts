import type { Routine } from '../server/catalog/routines';
import { RoutineFault } from '../server/errors/routine-fault';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import { representation, type SqlType } from '../server/types/sql-type';
import type { Value } from '../server/values/value';
import { call } from './core/context';
import { ref, type Ref } from './core/ref';
import { fromDatum, toDatum, type MI_DATUM } from './datums';
import { fparamOf } from './fparam/fparam';
import { allocate } from './memory/allocation';

/** A routine that takes datums and then the MI_FPARAM, as one in C does. An OUT parameter is a `ref` box. */
export type CStyleRoutine = (...args: never[]) => unknown;

function argumentsOf(args: Value[], instance: RoutineInstance): unknown[] {
  const { routine, execution, argumentMemory: pool } = instance;
  const home = { session: execution.connection, pool, origin: 'the server, for an argument' };
  const datums: unknown[] = routine.params.map(({ type, mode }, i) => {
    const datum = toDatum(args[i], type, home);
    if (mode === 'in') return datum;
    const source = representation(type);
    const size = source.kind === 'opaque' && !source.byValue ? source.length : null;
    return ref<MI_DATUM>(datum ?? (size === null ? null : allocate(size, pool, home.origin)));
  });
  datums.push(fparamOf(instance));
  return datums;
}

function copyOut(datum: unknown, type: SqlType, { routine, execution }: RoutineInstance): Value {
  const outer = call.name;
  call.name = 'return';
  try {
    return fromDatum(datum, type, execution.connection);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new RoutineFault('exception', `${routine.name}() returned the wrong thing: ${cause.message}`, {
      cause,
    });
  } finally {
    call.name = outer;
  }
}

/** Whether what a call has just returned means anything. */
export function givesValue({ routine, request, done, returnsNull }: RoutineInstance): boolean {
  return (
    routine.returns.length > 0 &&
    !returnsNull &&
    (!routine.modifiers.iterator || (request === 'next' && !done))
  );
}

/** A C-style routine, as the routine manager calls any other. Its result is copied before anything is released. */
export function cStyleBody(body: CStyleRoutine, { params, returns }: Routine): RoutineBody {
  const run = body as (...args: unknown[]) => unknown;
  const outputs = params.flatMap(({ mode }, i) => (mode === 'in' ? [] : [i]));
  return (args, instance) => {
    if (instance.request === 'init') instance.continuation = argumentsOf(args, instance);
    const datums = instance.continuation as unknown[];
    const result = run(...datums);
    if (instance.pending) throw instance.pending;
    // An iterator that has run out has nothing in its OUT parameters but what earlier calls left.
    const finished = instance.done || instance.request === 'end';
    for (const i of finished ? [] : outputs) {
      args[i] = instance.isNull(i)
        ? null
        : copyOut((datums[i] as Ref<MI_DATUM>).value, params[i].type, instance);
    }
    return givesValue(instance) ? copyOut(result, returns[0].type, instance) : null;
  };
}
