import type { Routine } from '../server/catalog/routines';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody } from '../server/routines/routine-instance';
import type { LoadedCode, Strictness } from './address-space';
import { Bridge } from './bridge';
import { cBody } from './c-body';
import { withRoom } from './copy-limit';
import { isUnderDebugger } from './debugger';
import { loadDriver, type DriverName } from './drivers';
import { releaseWhenDropped, withdraw, type Claim } from './dropped-owners';
import { FIELD } from './exchange';
import { PrivateCopy } from './private-copy';
import type { ProvidedFunction } from './provided-function';
import { parseReturnedLocals, RETURNED_LOCALS } from './returned-locals';
import type { Backing } from './server-memory';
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
  return sqlError('LIBRARY_LOAD_FAILED', { names: routine, detail: `Tried the file ${path}.\n${detail}` });
}

/** A function of its own, since a closure that was made in a method could keep the server alive. */
function claimOn(copy: PrivateCopy, backing: Backing): Claim {
  return releaseWhenDropped(() => {
    copy.close();
    backing.release();
  });
}

/** A blade's compiled code, loaded for one server. */
export class SharedObject implements LoadedCode {
  private readonly bridge: Bridge;
  private readonly provided: Entries;
  private readonly copy: PrivateCopy;
  private readonly claim: Claim;
  private stage: 'loaded' | 'started' | 'failed' = 'loaded';
  private running = 0;
  private unloaded = false;

  private constructor(
    path: string,
    readonly strictness: NativeSettings,
    isDebugged: boolean,
  ) {
    this.bridge = bridgeFor(strictness.driver);
    this.provided = this.bridge.provide(strictness.provided);
    this.copy = withRoom(() => new PrivateCopy(this.bridge, path, isDebugged));
    this.claim = claimOn(this.copy, this.bridge.space.backingOf(strictness));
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
    if (this.stage === 'failed')
      throw sqlError('LIBRARY_LOAD_FAILED', {
        names: routine.name,
        detail: 'A constructor in its library failed at an earlier call.',
      });
    if (this.strictness.timeoutMs > 0 && !runtime.canTime())
      throw new NotEmulatedError('routineTimeoutMs on this system');
    this.stage = 'started';
    runtime.claimSignals();
    try {
      for (const address of this.copy.constructors())
        if (this.isLoaded) space.watching(this, () => this.run(address, [0, 0, 0]));
    } catch (error) {
      this.stage = 'failed';
      throw error;
    } finally {
      if (this.isLoaded) this.copy.planDestructors();
    }
  }

  link(symbol: string, routine: Routine): RoutineBody | undefined {
    const address = this.copy.addressOf(symbol);
    if (address === 0) return undefined;
    const notes = this.copy.addressOf(RETURNED_LOCALS);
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
    this.copy.noteRun();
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

  private close(): void {
    withdraw(this.claim);
    this.copy.close();
  }
}
