import type { Parameter, Routine } from '../server/catalog/routines';
import { RoutineFault } from '../server/errors/routine-fault';
import { LOANS } from '../server/memory/origin';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import {
  isCharacter,
  isInteger,
  isWideInteger,
  representation,
  type SqlType,
} from '../server/types/sql-type';
import { checkOpaqueLength } from '../server/values/reinterpretation';
import type { Value } from '../server/values/value';
import { call } from './core/context';
import { ref, type Ref } from './core/ref';
import { fromDatum, toDatum, type DatumHome, type MI_DATUM } from './datums';
import { fparamOf } from './fparam/fparam';
import { allocate } from './memory/allocation';
import { mi_lvarchar } from './varying/lvarchar';

/** A routine that takes datums and then the MI_FPARAM, as one in C does. An OUT parameter is a `ref` box. */
export type CStyleRoutine = (...args: never[]) => unknown;

/** Makes the datum of one argument. */
function datumMaker({ type, mode }: Parameter): (value: Value, instance: RoutineInstance) => unknown {
  const source = representation(type);
  const home = ({ execution, argumentMemory: pool }: RoutineInstance): DatumHome => ({
    session: execution.connection,
    pool,
    origin: LOANS.argument,
  });
  if (mode === 'in' && isInteger(source) && !isWideInteger(source)) return (value) => value ?? 0;
  if (mode === 'in' && isCharacter(source))
    return (value, instance) =>
      value === null ? null : new mi_lvarchar(value as string, instance.argumentMemory, LOANS.argument);
  if (mode === 'in') return (value, instance) => toDatum(value, type, home(instance));
  const size = source.kind === 'opaque' && !source.byValue ? source.length : null;
  return (value, instance) =>
    ref<MI_DATUM>(
      toDatum(value, type, home(instance)) ??
        (size === null ? null : allocate(size, instance.argumentMemory, LOANS.argument)),
    );
}

/** The lowest number of each width is how a real server stores a NULL. */
const NULL_PATTERNS: Readonly<Partial<Record<SqlType['kind'], number | bigint>>> = {
  smallint: -(2 ** 15),
  integer: -(2 ** 31),
  serial: -(2 ** 31),
  date: -(2 ** 31),
  bigint: -(2n ** 63n),
  bigserial: -(2n ** 63n),
};

function isNullPattern(datum: unknown, type: SqlType, { routine, execution }: RoutineInstance): boolean {
  const { kind } = representation(type);
  if (datum === undefined || datum !== NULL_PATTERNS[kind]) return false;
  execution.connection.engine.findings.report({
    kind: 'reserved-value',
    routine: routine.name,
    message: `${routine.name}() gave the lowest ${kind.toUpperCase()}, which stands for NULL, and was taken for one.\nIf that was meant, set the MI_FPARAM's NULL flag. If not, look for an overflow.`,
  });
  return true;
}

function copyOut(datum: unknown, type: SqlType, instance: RoutineInstance): Value {
  if (type.kind === 'integer' && typeof datum === 'number' && (datum | 0) === datum && datum !== -0x80000000)
    return datum | 0;
  if (typeof datum !== 'object' && isNullPattern(datum, type, instance)) return null;
  const { routine, execution } = instance;
  const outer = call.name;
  call.name = 'return';
  try {
    const value = fromDatum(datum, type, execution.connection);
    const source = representation(type);
    return value !== null && source.kind === 'opaque'
      ? checkOpaqueLength(value as Uint8Array, source)
      : value;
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
export function givesValue({ routine, target, request, done, returnsNull }: RoutineInstance): boolean {
  if (target.collects && request !== 'end') return false;
  return (
    routine.returns.length > 0 &&
    !returnsNull &&
    (!routine.modifiers.iterator || (request === 'next' && !done))
  );
}

/** A C-style routine, as the routine manager calls any other. */
export function cStyleBody(body: CStyleRoutine, routine: Routine): RoutineBody {
  return datumsBody((datums) => (body as (...args: unknown[]) => unknown)(...datums), routine);
}

/** The same for code that takes its datums as an array. Its result is copied before anything is released. */
export function datumsBody(
  run: (datums: readonly unknown[], instance: RoutineInstance) => unknown,
  { params, returns }: Routine,
): RoutineBody {
  const makers = params.map(datumMaker);
  const outputs = params.flatMap(({ mode }, i) => (mode === 'in' ? [] : [i]));
  const argumentsOf = (args: Value[], instance: RoutineInstance): unknown[] => {
    const datums = new Array<unknown>(makers.length + 1);
    for (let i = 0; i < makers.length; i++) datums[i] = makers[i](args[i], instance);
    datums[makers.length] = fparamOf(instance);
    return datums;
  };
  return (args, instance) => {
    if (instance.request === 'init' || instance.target.collects)
      instance.continuation = argumentsOf(args, instance);
    const datums = instance.continuation as unknown[];
    const result = run(datums, instance);
    if (instance.pending) throw instance.pending;
    // An iterator that has run out has nothing in its OUT parameters but what earlier calls left.
    if (outputs.length > 0 && !instance.done && instance.request !== 'end')
      for (const i of outputs) {
        args[i] = instance.isNull(i)
          ? null
          : copyOut((datums[i] as Ref<MI_DATUM>).value, params[i].type, instance);
      }
    return givesValue(instance) ? copyOut(result, returns[0].type, instance) : null;
  };
}
