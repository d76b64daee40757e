import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Routine } from '../server/catalog/routines';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody } from '../server/routines/routine-instance';
import type { LoadedCode, Strictness } from './address-space';
import { Bridge } from './bridge';
import { cBody } from './c-body';
import { isUnderDebugger } from './debugger';
import { loadDriver, type DriverName } from './drivers';
import { ElfFile, NO_LIFE_CYCLE, type FunctionList } from './elf-file';
import { FIELD } from './exchange';
import { FLUSH_COUNTS } from './line-coverage';
import { WORD_SIZE, wordAt } from './marshalling/marshaller';
import { copyPath, removeAbandonedCopies } from './private-copy';
import type { ProvidedFunction } from './provided-function';
import { parseReturnedLocals, RETURNED_LOCALS } from './returned-locals';
import type { Entries } from './upcalls';

/** What a server's options say about its C code. */
export interface NativeSettings extends Strictness {
  readonly driver: DriverName;
  readonly provided: readonly ProvidedFunction[];
}

const bridges = new Map<DriverName, Bridge>();

function bridgeFor(driver: DriverName): Bridge {
  const bridge = bridges.get(driver) ?? new Bridge(loadDriver(driver));
  bridges.set(driver, bridge);
  return bridge;
}

function loadFailure(routine: string, path: string, reason: string): Error {
  const missing = /undefined symbol: (\w+)/.exec(reason)?.[1];
  const hint = /^(_Z|__gxx_|__cxa_)/.test(missing ?? '')
    ? '\nThat is a C++ name: link with c++, not with cc or ld.'
    : '';
  const detail = missing
    ? `It uses ${missing}, which neither it nor datablade-sdk's C API defines.${hint}`
    : reason;
  return sqlError(-9793, { names: routine, detail: `Tried the file ${path}.\n${detail}` });
}

/** A blade's compiled code, loaded for one server. */
export class SharedObject implements LoadedCode {
  private readonly bridge: Bridge;
  private readonly provided: Entries;
  private readonly copy = copyPath();
  private readonly handle: number;
  private readonly ending: number;
  private readonly initializers: FunctionList;
  /** The function that writes its line counts, or 0 if it keeps none. */
  private readonly flushCounts: number;
  private hasNewCounts = false;
  private stage: 'loaded' | 'started' | 'failed' = 'loaded';
  private running = 0;
  private unloaded = false;

  /** It loads a private copy, so that each server has its own static variables and sees the latest build. */
  private constructor(
    path: string,
    readonly strictness: NativeSettings,
    private readonly isDebugged: boolean,
  ) {
    const bridge = (this.bridge = bridgeFor(strictness.driver));
    const { runtime } = bridge;
    this.provided = bridge.provide(strictness.provided);
    const bytes = readFileSync(path);
    const { initializers, finalizers } = ElfFile.read(bytes)?.takeLifeCycle() ?? NO_LIFE_CYCLE;
    if (isDebugged) removeAbandonedCopies();
    try {
      writeFileSync(this.copy, bytes, { mode: 0o700 });
      this.handle = runtime.open(this.copy);
      if (this.handle === 0) throw new Error(runtime.openError().replace(`${this.copy}: `, ''));
    } finally {
      if (!isDebugged) rmSync(this.copy, { force: true });
    }
    const base = runtime.base(this.handle);
    this.initializers = { ...initializers, offset: base + initializers.offset };
    this.ending = runtime.newEnding(this.handle, base + finalizers.offset, finalizers.count);
    this.flushCounts = this.addressOf(FLUSH_COUNTS);
    bridge.places.add(this.copy, path);
    bridge.retain();
  }

  static load(path: string, routine: string, settings: NativeSettings): SharedObject {
    const isDebugged = isUnderDebugger();
    try {
      // Time that is spent at a breakpoint is not the routine's.
      return new SharedObject(path, isDebugged ? { ...settings, timeoutMs: 0 } : settings, isDebugged);
    } catch (error) {
      throw loadFailure(routine, path, (error as Error).message);
    }
  }

  /** Runs the library's constructors, as a part of the first routine that is called. */
  private initialize(routine: Routine): void {
    const { runtime, space } = this.bridge;
    const { offset, count } = this.initializers;
    if (this.stage === 'failed')
      throw sqlError(-9793, {
        names: routine.name,
        detail: 'A constructor in its library failed at an earlier call.',
      });
    if (this.strictness.timeoutMs > 0 && !runtime.canTime())
      throw new NotEmulatedError('routineTimeoutMs on this system');
    this.stage = 'started';
    runtime.claimSignals();
    try {
      for (let i = 0; i < count; i++)
        space.watching(this, () => this.run(wordAt(space.pointerAt(offset + i * WORD_SIZE)), [0, 0, 0]));
    } catch (error) {
      this.stage = 'failed';
      throw error;
    } finally {
      if (this.isLoaded) runtime.planEnding(this.ending);
    }
  }

  link(symbol: string, routine: Routine): RoutineBody | undefined {
    const address = this.addressOf(symbol);
    if (address === 0) return undefined;
    const notes = this.addressOf(RETURNED_LOCALS);
    const returnsLocalAt = notes
      ? parseReturnedLocals(this.bridge.space.pointerAt(notes).getString()).get(symbol)
      : undefined;
    const body = cBody(this.bridge, { code: this, address, returnsLocalAt }, routine);
    return (args, instance) => {
      if (this.stage !== 'started' && this.isLoaded) this.initialize(routine);
      return body(args, instance);
    };
  }

  get isLoaded(): boolean {
    return !this.unloaded;
  }

  run(address: number, words: readonly number[]): number {
    this.running++;
    if (this.flushCounts !== 0 && !this.hasNewCounts) this.writeCountsSoon();
    try {
      this.bridge.downcall(address, words, this, this.provided);
      return this.bridge.exchange.integer(FIELD.result);
    } finally {
      if (--this.running === 0 && this.unloaded) this.close();
    }
  }

  /** Code that is running, under a routine that closes its own server, stays until it returns. */
  unload(): void {
    if (this.unloaded) return;
    this.unloaded = true;
    if (this.running === 0) this.close();
  }

  private addressOf(symbol: string): number {
    return this.bridge.runtime.symbol(this.handle, this.copy, symbol);
  }

  /** A test runner may kill its workers, so the counts cannot wait for the end. No fake timer holds a promise back. */
  private writeCountsSoon(): void {
    this.hasNewCounts = true;
    void Promise.resolve().then(() => this.writeCounts());
  }

  private writeCounts(): void {
    if (this.hasNewCounts) this.bridge.runtime.writeCounts(this.ending, this.flushCounts);
    this.hasNewCounts = false;
  }

  private close(): void {
    this.writeCounts();
    this.bridge.runtime.close(this.ending);
    if (this.isDebugged) rmSync(this.copy, { force: true });
    this.bridge.places.remove(this.copy);
    this.bridge.release();
  }
}
