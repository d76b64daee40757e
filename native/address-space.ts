import { call } from '../mi/core/context';
import { fatal } from '../mi/core/faults';
import { Handle } from '../mi/core/handle';
import { Block } from '../mi/memory/block';
import { Pointer } from '../mi/memory/pointer';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import type { FaultKind } from '../server/errors/routine-fault';
import { Arena } from './arena';
import type { Driver } from './driver';
import type { Words } from './exchange';
import { ForeignMemory, hex } from './foreign-memory';
import { GuardedPages } from './guarded-pages';
import { HandleTable } from './handle-table';
import type { RuntimeLibrary } from './runtime-library';

const WATCH_LIMIT = 1024;

/** How strictly a server holds its C routines. */
export interface Strictness {
  readonly guardPages: boolean;
  /** 0 for no limit. */
  readonly timeoutMs: number;
  readonly tolerated: ReadonlySet<FaultKind>;
}

/** A shared object, as the owner of the C functions whose addresses it hands to the API. */
export interface LoadedCode {
  readonly isLoaded: boolean;
  readonly strictness: Strictness;
  /** Calls one, and gives its result as an `int`. */
  run(address: number, words: readonly number[]): number;
}

/** Turns the API's pointers and handles into C's words, and back. */
export class AddressSpace {
  /** The code that is calling the API. */
  running: LoadedCode | undefined;
  private readonly arena: Arena;
  private readonly pages: GuardedPages;
  private readonly foreign: ForeignMemory;
  private readonly handles = new HandleTable();
  /** The blocks that routines have been given the address of. The running one's start at `firstWatched`. */
  private readonly watched: Block[] = [];
  private firstWatched = 0;

  constructor(driver: Driver, runtime: RuntimeLibrary, exchange: Words) {
    this.arena = new Arena(driver);
    this.pages = new GuardedPages(driver, runtime);
    this.foreign = new ForeignMemory(driver, runtime, exchange);
  }

  /** Runs a routine, and then looks for overruns of the blocks that it had. Others are looked at when they end. */
  watching<T, A, B>(code: LoadedCode, run: (a: A, b: B) => T, a?: A, b?: B): T {
    const { watched, running, firstWatched: outer } = this;
    const first = (this.firstWatched = watched.length);
    this.running = code;
    try {
      const result = run(a as A, b as B);
      for (let i = first; i < watched.length; i++) if (!watched[i].ending) watched[i].pin?.check(watched[i]);
      return result;
    } finally {
      while (watched.length > first) watched.pop();
      this.firstWatched = outer;
      this.running = running;
    }
  }

  /** Gives up what is kept only to explain a fault. */
  forgetEnded(): void {
    this.pages.forget();
  }

  wordOf(value: unknown): number {
    if (value === null || value === undefined) return 0;
    if (value instanceof Handle) return this.handles.wordOf(value);
    if (!(value instanceof Pointer))
      throw new NotEmulatedError('passing a JavaScript value to C as a pointer');
    const { memory, offset } = value;
    if (!(memory instanceof Block)) return offset;
    // Only guard pages can stop C at the access itself, so it is stopped at being handed the pointer.
    memory.requireLive('was about to use');
    if (this.watched.length - this.firstWatched < WATCH_LIMIT) this.watched.push(memory);
    return (memory.pin?.address ?? this.pin(memory)) + offset;
  }

  private pin(block: Block): number {
    const strictness = this.running?.strictness;
    const expires = !strictness?.tolerated.size || !strictness.tolerated.has('expired-memory');
    const guarded =
      strictness?.guardPages && expires
        ? this.pages.pin(block, strictness.tolerated.has('overrun'))
        : undefined;
    return guarded ?? this.arena.pin(block, expires);
  }

  /** The block, alive or not, that an address is in or next to. */
  blockAt(address: number): Block | undefined {
    return this.arena.blockAt(address) ?? this.pages.blockAt(address);
  }

  /** The handle that C was following when it faulted at an address. */
  handleNear(address: number): Handle | undefined {
    return this.handles.around(address);
  }

  isDeadLocal(value: unknown): boolean {
    return (
      value instanceof Pointer && value.memory === this.foreign && this.foreign.isDeadLocal(value.offset)
    );
  }

  pointerAt(address: number): Pointer {
    const block = this.blockAt(address);
    return block?.pin ? new Pointer(block, address - block.pin.address) : new Pointer(this.foreign, address);
  }

  /** What a `void *` is: NULL, a handle or a pointer. */
  anythingAt(word: number): Handle | Pointer | null {
    if (word === 0) return null;
    const handle = this.handles.find(word);
    return handle instanceof Handle ? handle : this.pointerAt(word);
  }

  handleAt(word: number): Handle | null {
    if (word === 0) return null;
    const handle = this.handles.find(word);
    if (handle instanceof Handle) return handle;
    const deed = call.name === 'return' ? 'returned' : `gave ${call.name}()`;
    if (handle === 'ended')
      throw fatal(
        'stale-handle',
        `${deed} a handle that ended long ago`,
        'Make it in a longer memory duration.',
      );
    throw fatal(
      'bad-pointer',
      `${deed} ${hex(word)}, which is not a handle that the API made`,
      'It may be uninitialised, or a plain string where an mi_lvarchar is wanted.',
    );
  }
}
