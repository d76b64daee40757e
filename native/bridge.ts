import { outOfStack } from '../server/errors/exhaustion';
import { isStackOverflow } from '../server/errors/sql-errors';
import { lazy } from '../server/lazy';
import { currentRoutine } from '../server/routines/call-site';
import { AddressSpace, type LoadedCode } from './address-space';
import { crashReport, stackFault } from './crash-report';
import type { Driver } from './driver';
import { FIELD, MAX_WORDS, Words } from './exchange';
import { KnownVaryings } from './known-varyings';
import type { ProvidedFunction } from './provided-function';
import { routineOutput } from './routine-output';
import { loadRuntime, type RuntimeLibrary } from './runtime-library';
import { SourcePlaces } from './source-places';
import type { Entries, Upcalls } from './upcalls';

const api = lazy(() => require('../native/upcalls') as typeof import('../native/upcalls'));

const [RETURNED, RAISED] = [0, 1];
/** An FFI library gives C a zero if a callback cannot even start, as on a full stack. So zero is the failure. */
const [UPCALL_FAILED, UPCALL_DONE] = [0, 1];

/** Carries calls between JavaScript and C: one downcall for every routine, and one upcall for every API function. */
export class Bridge {
  readonly runtime: RuntimeLibrary;
  readonly space: AddressSpace;
  readonly places: SourcePlaces;
  readonly known: KnownVaryings;
  readonly exchange = new Words(FIELD.words + MAX_WORDS);
  private readonly exchangeAddress: number;
  private loadedUpcalls: Upcalls | undefined;
  /** The functions of the blades of the running routine's server. */
  private provided: Entries = new Map();
  private callback: ReturnType<Driver['callback']> | undefined;
  private users = 0;
  /** The file that the runtime has open for routines' output. */
  private outputPath: string | undefined;
  private diverting = false;
  /** What an upcall threw. It waits here while C jumps back to its guard. */
  private thrown: unknown;

  constructor(private readonly driver: Driver) {
    this.runtime = loadRuntime(driver);
    this.space = new AddressSpace(driver, this.runtime, this.exchange);
    this.known = new KnownVaryings(this.exchange, this.space);
    this.places = new SourcePlaces(this.runtime);
    this.exchangeAddress = driver.addressOf(this.exchange.bytes);
  }

  private get upcalls(): Upcalls {
    return (this.loadedUpcalls ??= new (api().Upcalls)(this, this.driver));
  }

  /** Lets C link to blades' own functions. */
  provide(functions: readonly ProvidedFunction[]): Entries {
    return functions.length > 0 ? this.upcalls.provide(functions) : new Map();
  }

  /** The upcall is registered only while a blade is loaded, since it keeps all of this module's memory alive. */
  retain(): void {
    if (this.users++ === 0) this.callback = this.driver.callback(() => this.upcall());
  }

  release(): void {
    if (--this.users > 0) return;
    this.callback?.release();
    this.space.forgetEnded();
  }

  /** Calls a C function. Its result is left in the exchange. */
  downcall(target: number, words: readonly number[], code: LoadedCode, provided: Entries): void {
    const { exchange, space, provided: outer } = this;
    const { running } = space;
    space.running = code;
    this.provided = provided;
    const { timeoutMs } = code.strictness;
    const diverts = routineOutput.path !== undefined && this.divertOutput(routineOutput.path);
    exchange.set(FIELD.target, target);
    exchange.set(FIELD.timeout, timeoutMs);
    for (let i = 0; i < words.length; i++) exchange.set(FIELD.words + i, words[i]);
    let status = RAISED;
    try {
      status = this.runtime.call(this.exchangeAddress, words.length, this.callback?.address ?? 0);
    } catch (error) {
      // ffi-napi throws, once C has returned, what kept a callback from starting.
      this.thrown = error;
    }
    this.known.forget();
    if (diverts) {
      this.runtime.divertOutput(0);
      this.diverting = false;
    }
    space.running = running;
    this.provided = outer;
    if (status === RETURNED) return;
    if (status !== RAISED) throw crashReport(exchange, space, this.places, timeoutMs);
    const { thrown } = this;
    this.thrown = undefined;
    if (!isStackOverflow(thrown)) throw thrown;
    // Under ffi-napi, C and JavaScript share a stack, so C alone can fill it.
    throw currentRoutine()?.execution.parent ? outOfStack() : stackFault();
  }

  /** Says whether it did. An outer call may have already. */
  private divertOutput(path: string): boolean {
    if (this.diverting) return false;
    if (path !== this.outputPath) this.outputPath = this.runtime.setOutput(path) ? path : undefined;
    if (this.outputPath === undefined) return false;
    this.runtime.divertOutput(1);
    return (this.diverting = true);
  }

  /** No exception may leave this: C's frames are below it. */
  private upcall(): number {
    const known = this.known.forget();
    try {
      this.upcalls.serve(this.provided, known);
      return UPCALL_DONE;
    } catch (error) {
      this.thrown = error;
      return UPCALL_FAILED;
    }
  }
}
