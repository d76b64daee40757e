import { call } from '../mi/core/context';
import type { Ref } from '../mi/core/ref';
import { mi_new_var } from '../mi/varying/functions';
import { mi_lvarchar } from '../mi/varying/lvarchar';
import { sqlError } from '../server/errors/sql-errors';
import { currentRoutine } from '../server/routines/call-site';
import { judgeStrayAccess, STRAY_ACCESS } from './block-faults';
import type { Bridge } from './bridge';
import { callPlan, obstacle, type CallPlan } from './call-plan';
import { whereabouts } from './crash-report';
import type { Driver } from './driver';
import { FIELD } from './exchange';
import { functionNumber } from './function-number';
import type { ProvidedFunction } from './provided-function';
import { defineSymbols } from './provided-symbols';
import { serverFunction } from './server-functions';

interface Entry extends CallPlan {
  readonly name: string;
  readonly run: (...args: unknown[]) => unknown;
}

/** Functions that C can call, by number. */
export type Entries = ReadonlyMap<number, Entry>;

/** Serves the calls that C makes of the API, and of blades' own functions. */
export class Upcalls {
  /** The server's functions that have been called. */
  private readonly entries = new Map<number, Entry>();
  /** The names that blades' functions have been given symbols for, by number. */
  private readonly symbols = new Map<number, string>();

  constructor(
    private readonly bridge: Pick<Bridge, 'exchange' | 'space' | 'places' | 'known'>,
    private readonly driver: Driver,
  ) {}

  /** Lets C link to blades' own functions. */
  provide(functions: readonly ProvidedFunction[]): Entries {
    const entries = new Map<number, Entry>();
    for (const { signature, run } of functions) {
      const { name, params } = signature;
      const plan = params.some(({ type }) => type === 'double') ? undefined : callPlan(signature);
      if (!plan)
        throw new Error(
          `A blade's ${name}() has the type ${obstacle(signature) ?? 'double'}, which cannot cross to C.`,
        );
      const taken = this.serverEntry(functionNumber(name)) ?? entries.get(functionNumber(name));
      if (taken) throw new Error(`A blade's ${name}() clashes with another function, ${taken.name}().`);
      entries.set(functionNumber(name), { ...plan, name, run });
    }
    const fresh = [...entries].filter(([number]) => !this.symbols.has(number));
    if (fresh.length > 0)
      defineSymbols(
        this.driver,
        fresh.map(([, { name }]) => name),
      );
    for (const [number, { name }] of fresh) this.symbols.set(number, name);
    return entries;
  }

  /**
   * Runs the function that the exchange names, and leaves its result there.
   *
   * @param wereKnown - What `KnownVaryings.forget` gave as the call began.
   */
  serve(provided: Entries, wereKnown: number): void {
    const { exchange, space, places, known } = this.bridge;
    const number = exchange.integer(FIELD.target);
    if (number === STRAY_ACCESS)
      return exchange.set(FIELD.result, judgeStrayAccess(exchange, space, whereabouts(exchange, places)));
    const entry = this.entries.get(number) ?? provided.get(number) ?? this.serverEntry(number);
    // Symbols last for the process, so one that another server's blade defined can still be linked to.
    if (!entry)
      throw sqlError('LIBRARY_LOAD_FAILED', {
        names: currentRoutine()?.routine.name ?? '',
        detail: `It uses ${this.symbols.get(number) ?? 'a function'}, which is in a blade that this server was not given.`,
      });
    const { name, native } = call;
    call.name = entry.name;
    call.native = { routine: currentRoutine(), place: places.ofCall(exchange.word(FIELD.place)) };
    try {
      const result = this.dispatch(entry);
      // It changes no other, and its caller's next step is to ask for the data. Guard pages are too dear to guess with.
      if (
        entry.run === mi_new_var &&
        result instanceof mi_lvarchar &&
        !space.running?.strictness.guardPages
      ) {
        known.recall(wereKnown);
        known.add(result);
      }
    } finally {
      call.name = name;
      call.native = native;
    }
  }

  private serverEntry(number: number): Entry | undefined {
    const found = serverFunction(number);
    const plan = found && callPlan(found.signature);
    if (plan) this.entries.set(number, { ...plan, name: found.signature.name, run: found.run });
    return this.entries.get(number);
  }

  private dispatch({ params, rest, run, write }: Entry): unknown {
    const { exchange, space } = this.bridge;
    const args = new Array<unknown>(params.length);
    let targets: number[] | undefined;
    for (let i = 0; i < params.length; i++) {
      const { read, store } = params[i];
      if (store) (targets ??= [])[i] = exchange.word(FIELD.words + i);
      args[i] = targets?.[i] === 0 ? null : read(space, exchange, FIELD.words + i, args);
    }
    const result = rest
      ? run(...args, ...rest(space, exchange, args))
      : args.length === 1
        ? run(args[0])
        : run(...args);
    targets?.forEach(
      (target, i) =>
        target !== 0 && params[i].store?.(space, args[i] as Ref<unknown>, space.pointerAt(target)),
    );
    exchange.set(FIELD.result, write(space, result, args));
    return result;
  }
}
