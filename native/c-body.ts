import { datumsBody, givesValue } from '../mi/c-style-body';
import { call } from '../mi/core/context';
import { fatal, fault } from '../mi/core/faults';
import { mi_lvarchar } from '../mi/varying/lvarchar';
import type { Routine } from '../server/catalog/routines';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import { representation } from '../server/types/sql-type';
import type { LoadedCode } from './address-space';
import type { Bridge } from './bridge';
import { datumCodec } from './datum-words';
import { FIELD, MAX_WORDS } from './exchange';
import { LOCAL_ADVICE } from './foreign-memory';
import { parameterPasser, type Passing } from './parameters';

export interface CFunction {
  readonly code: LoadedCode;
  readonly address: number;
  /** The line where the compiler saw it return the address of a local variable. */
  readonly returnsLocalAt: string | undefined;
}

/** A routine gave a NULL pointer, and did not say that it meant an SQL NULL. */
function doubtNull({ routine, execution }: RoutineInstance, returnsLocalAt: string | undefined): void {
  if (returnsLocalAt)
    throw fatal(
      'bad-pointer',
      'returned a pointer to a local variable',
      `At ${returnsLocalAt}.\n${LOCAL_ADVICE}`,
    );
  if (representation(routine.returns[0].type).kind === 'pointer') return;
  execution.connection.engine.findings.report({
    kind: 'bad-pointer',
    routine: routine.name,
    message: `${routine.name}() returned a NULL pointer, which was taken for an SQL NULL.\nIf that was meant, call mi_fp_setreturnisnull(). gcc also makes NULL of a local variable's address that is returned.`,
  });
}

function isPlaced(datum: unknown): boolean {
  return datum instanceof mi_lvarchar && datum.isPlaced;
}

/** A C function is a C-style routine whose datums have to cross the bridge. */
export function cBody(
  bridge: Bridge,
  { code, address, returnsLocalAt }: CFunction,
  routine: Routine,
): RoutineBody {
  const { space, exchange, known } = bridge;
  if (routine.params.length >= MAX_WORDS)
    throw new NotEmulatedError(`C routines with more than ${MAX_WORDS - 1} parameters`);
  const params = routine.params.map(({ type, mode }) => parameterPasser(space, type, mode !== 'in'));
  const result = routine.returns.map(({ type }) => datumCodec(space, type)).at(0);
  const iterating = routine.modifiers.iterator ? new WeakMap<RoutineInstance, Passing>() : undefined;
  /** The arguments whose data the routine has been seen to point at. */
  const pointedAt = params.map(() => false);

  const pass = (datums: readonly unknown[], instance: RoutineInstance): Passing => {
    const passing: Passing = {
      pool: instance.argumentMemory,
      words: new Array<number>(params.length + 1),
      collectors: [],
    };
    for (let i = 0; i < params.length; i++) passing.words[i] = params[i](datums[i], passing, i);
    passing.words[params.length] = space.wordOf(datums[params.length]);
    iterating?.set(instance, passing);
    return passing;
  };

  const collect = ({ collectors }: Passing, instance: RoutineInstance): unknown => {
    if (space.isDeadLocal(instance.state))
      fault('expired-memory', 'kept a pointer to a local variable as the MI_FPARAM user state', LOCAL_ADVICE);
    if (collectors.length > 0)
      for (const [position, collector] of collectors) if (!instance.isNull(position)) collector();
    if (!givesValue(instance)) return null;
    const datum = result?.decode(exchange, FIELD.result);
    // A structure that holds NULL, such as an ifx_int8_t, is a proper way to return one.
    if (datum === null && exchange.word(FIELD.result) === 0) doubtNull(instance, returnsLocalAt);
    if (space.isDeadLocal(datum))
      throw fatal('bad-pointer', 'returned a pointer to a local variable', LOCAL_ADVICE);
    return datum;
  };

  const run = (datums: readonly unknown[], instance: RoutineInstance): unknown => {
    // An iterator has the same arguments, at the same addresses, from its SET_INIT to its SET_END.
    const passing = (instance.request !== 'init' && iterating?.get(instance)) || pass(datums, instance);
    if (!code.isLoaded)
      throw sqlError('LIBRARY_LOAD_FAILED', { names: routine.name, detail: 'Its server has unloaded it.' });
    // Asking takes system calls, so it is done for each call site and not for each row.
    if (instance.calls === 1) bridge.runtime.claimSignals();
    for (let i = 0; i < pointedAt.length; i++) {
      const datum = datums[i];
      if (pointedAt[i] && datum instanceof mi_lvarchar) known.add(datum);
    }
    code.run(address, passing.words);
    if (instance.calls === 1 && !code.strictness.guardPages)
      pointedAt.forEach((_, i) => (pointedAt[i] ||= isPlaced(datums[i])));
    const outer = call.name;
    call.name = 'return';
    try {
      return collect(passing, instance);
    } finally {
      call.name = outer;
    }
  };
  return datumsBody((datums, instance) => space.watching(code, run, datums, instance), routine);
}
