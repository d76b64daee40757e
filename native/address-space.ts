import { call } from '../mi/core/context';
import { fatal } from '../mi/core/faults';
import { Handle } from '../mi/core/handle';
import { Block } from '../mi/memory/block';
import { Pointer } from '../mi/memory/pointer';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import type { Driver, ForeignFunction } from './driver';
import { FIELD, type Words } from './exchange';
import { ForeignMemory, hex } from './foreign-memory';
import { PageMappings } from './page-mappings';
import type { RuntimeLibrary } from './runtime-library';
import { ServerMemory, type Backing, type Strictness } from './server-memory';

export type { Strictness };

const WATCH_LIMIT = 1024;

/** A shared object, as the owner of the C functions whose addresses it hands to the API. */
export interface LoadedCode {
  readonly isLoaded: boolean;
  readonly strictness: Strictness;
  /** Calls one, and gives its result as an `int`. */
  run(address: number, words: readonly number[]): number;
}

/** Turns the API's pointers and handles into C's words, and back. */
export class AddressSpace {
  private code: LoadedCode | undefined;
  /** By `serverKey`. */
  private readonly servers = new WeakMap<object, ServerMemory>();
  /** That of the server whose code is running, or last ran. */
  private current: ServerMemory | undefined;
  private currentKey: object | undefined;
  private readonly mappings: PageMappings;
  private readonly foreign: ForeignMemory;
  private readonly redirectToChecks: ForeignFunction;
  /** The blocks that routines have been given the address of. The running one's start at `firstWatched`. */
  private readonly watched: Block[] = [];
  private firstWatched = 0;

  constructor(
    private readonly driver: Driver,
    runtime: RuntimeLibrary,
    private readonly exchange: Words,
  ) {
    this.mappings = new PageMappings(runtime);
    this.foreign = new ForeignMemory(driver, runtime, exchange);
    this.redirectToChecks = runtime.find('datablade_check_library_calls', 'void', ['word']);
  }

  /** The code that is calling the API. */
  get running(): LoadedCode | undefined {
    return this.code;
  }

  set running(code: LoadedCode | undefined) {
    this.code = code;
    if (!code || code.strictness.serverKey === this.currentKey) return;
    this.currentKey = code.strictness.serverKey;
    this.current = this.memoryOf(code.strictness);
    this.exchange.set(FIELD.shadow, this.current.shadow.address);
  }

  /** The API memory of the server whose code is running. */
  get memory(): ServerMemory {
    if (!this.current) throw new Error('No C code has run yet.');
    return this.current;
  }

  backingOf(strictness: Strictness): Backing {
    return this.memoryOf(strictness).backing;
  }

  /** Has a library's calls of `memcpy` and its kin checked. @param library - What `dlopen` gave. */
  checkLibraryCalls(library: number): void {
    this.redirectToChecks(library);
  }

  /** Runs a routine, and then looks at the margins of the blocks that it had. Others are looked at when they end. */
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
    this.mappings.forget();
  }

  wordOf(value: unknown): number {
    if (value === null || value === undefined) return 0;
    if (value instanceof Handle) return this.memory.handles.wordOf(value);
    if (!(value instanceof Pointer))
      throw new NotEmulatedError('passing a JavaScript value to C as a pointer');
    const { memory, offset } = value;
    if (!(memory instanceof Block)) return offset;
    // Code that was compiled without checks cannot be stopped at the access, so C is not handed the pointer.
    memory.requireLive('was about to use');
    if (this.watched.length - this.firstWatched < WATCH_LIMIT) this.watched.push(memory);
    return (memory.pin?.address ?? this.memory.pin(memory)) + offset;
  }

  /** The block, alive or not, that an address is in or next to. */
  blockAt(address: number): Block | undefined {
    return this.current?.blockAt(address);
  }

  /** The handle that C was following when it faulted at an address. */
  handleNear(address: number): Handle | undefined {
    return this.memory.handles.around(address);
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
    const handle = this.memory.handles.find(word);
    return handle instanceof Handle ? handle : this.pointerAt(word);
  }

  handleAt(word: number): Handle | null {
    if (word === 0) return null;
    const handle = this.memory.handles.find(word);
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

  private memoryOf(strictness: Strictness): ServerMemory {
    const known = this.servers.get(strictness.serverKey);
    if (known) return known;
    const onShadowMove = (address: number): void => this.exchange.set(FIELD.shadow, address);
    const memory = new ServerMemory(this.driver, this.mappings, strictness, onShadowMove);
    this.servers.set(strictness.serverKey, memory);
    return memory;
  }
}
