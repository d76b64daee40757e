import { randomUUID } from 'node:crypto';
import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cStyleBody, givesValue } from '../mi/c-style-body';
import { call, requireRoutine } from '../mi/core/context';
import type { Routine } from '../server/catalog/routines';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody, RoutineInstance } from '../server/routines/routine-instance';
import type { LoadedCode } from './address-space';
import { Bridge, type Entries } from './bridge';
import { cacheFolder } from './build-cache';
import { datumCodec } from './datum-words';
import { FIELD, MAX_WORDS } from './exchange';
import { koffiDriver } from './koffi-driver';
import { parameterPasser, type Passing } from './parameters';
import type { ProvidedFunction } from './provided-function';

let shared: Bridge | undefined;

function loadFailure(routine: string, path: string, reason: string): Error {
  const missing = /undefined symbol: (\w+)/.exec(reason)?.[1];
  const detail = missing ? `It uses ${missing}, which neither it nor datablade-sdk's C API defines.` : reason;
  return sqlError(-9793, { names: routine, detail: `Tried the file ${path}.\n${detail}` });
}

/** A blade's compiled code, loaded for one server. */
export class SharedObject implements LoadedCode {
  private running = 0;
  private unloaded = false;

  private constructor(
    private readonly bridge: Bridge,
    private readonly handle: number,
    private readonly copy: string,
    private readonly provided: Entries,
  ) {}

  /** It loads a private copy, so that each server has its own static variables and sees the latest build. */
  static load(path: string, routine: string, provided: readonly ProvidedFunction[]): SharedObject {
    let copy: string | undefined;
    try {
      const bridge = (shared ??= new Bridge(koffiDriver));
      const entries = bridge.provide(provided);
      copy = join(cacheFolder(), `loaded-${randomUUID()}.so`);
      copyFileSync(path, copy);
      const handle = bridge.runtime.open(copy);
      if (handle === 0) throw new Error(bridge.runtime.openError().replace(`${copy}: `, ''));
      bridge.places.originals.set(copy, path);
      bridge.retain();
      return new SharedObject(bridge, handle, copy, entries);
    } catch (error) {
      throw loadFailure(routine, path, (error as Error).message);
    } finally {
      if (copy) rmSync(copy, { force: true });
    }
  }

  /** A C function is a C-style routine whose datums have to cross the bridge. */
  link(symbol: string, routine: Routine): RoutineBody | undefined {
    const { bridge } = this;
    const { space, exchange } = bridge;
    const address = bridge.runtime.symbol(this.handle, this.copy, symbol);
    if (address === 0) return undefined;
    if (routine.params.length >= MAX_WORDS)
      throw new NotEmulatedError(`C routines with more than ${MAX_WORDS - 1} parameters`);
    const params = routine.params.map(({ type, mode }) => parameterPasser(space, type, mode !== 'in'));
    const result = routine.returns.map(({ type }) => datumCodec(space, type)).at(0);

    const iterating = routine.modifiers.iterator ? new WeakMap<RoutineInstance, Passing>() : undefined;

    const pass = (datums: readonly unknown[], instance: RoutineInstance): Passing => {
      const passing: Passing = { pool: instance.argumentMemory, words: [], collectors: [] };
      params.forEach((passer, i) => passer(datums[i], passing));
      passing.words.push(space.wordOf(datums[params.length]));
      iterating?.set(instance, passing);
      return passing;
    };
    const run = (datums: readonly unknown[]): unknown => {
      const instance = requireRoutine();
      // An iterator has the same arguments, at the same addresses, from its SET_INIT to its SET_END.
      const { words, collectors } =
        (instance.request !== 'init' && iterating?.get(instance)) || pass(datums, instance);
      if (this.unloaded)
        throw sqlError(-9793, { names: routine.name, detail: 'Its server has unloaded it.' });
      // Asking takes system calls, so it is done for each call site and not for each row.
      if (instance.calls === 1) bridge.runtime.claimSignals();
      this.run(address, words);
      const outer = call.name;
      call.name = 'return';
      try {
        for (const [position, collect] of collectors) if (!instance.isNull(position)) collect();
        return givesValue(instance) ? result?.decode(exchange, FIELD.result) : null;
      } finally {
        call.name = outer;
      }
    };
    return cStyleBody((...datums) => space.watching(() => run(datums)), routine);
  }

  get isLoaded(): boolean {
    return !this.unloaded;
  }

  run(address: number, words: readonly number[]): number {
    this.running++;
    try {
      this.bridge.downcall(address, words, this, this.provided);
      return this.bridge.exchange.integer(FIELD.result);
    } finally {
      if (--this.running === 0 && this.unloaded) this.close();
    }
  }

  /** Code that is running, under a routine that closes its own server, stays until it returns. */
  unload(): void {
    this.unloaded = true;
    if (this.running === 0) this.close();
  }

  private close(): void {
    this.bridge.runtime.close(this.handle);
    this.bridge.places.originals.delete(this.copy);
    this.bridge.release();
  }
}
