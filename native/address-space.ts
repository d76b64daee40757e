import { call } from '../mi/core/context';
import { fatal } from '../mi/core/faults';
import { Handle } from '../mi/core/handle';
import { Block } from '../mi/memory/block';
import { Pointer } from '../mi/memory/pointer';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { Arena } from './arena';
import type { Driver } from './driver';
import { ForeignMemory, hex } from './foreign-memory';
import { HandleTable } from './handle-table';
import type { RuntimeLibrary } from './runtime-library';

const WATCH_LIMIT = 1024;

/** A shared object, as the owner of the C functions whose addresses it hands to the API. */
export interface LoadedCode {
  readonly isLoaded: boolean;
  /** Calls one, and gives its result as an `int`. */
  run(address: number, words: readonly number[]): number;
}

/** Turns the API's pointers and handles into C's words, and back. */
export class AddressSpace {
  /** The code that is calling the API. */
  running: LoadedCode | undefined;
  private readonly arena: Arena;
  private readonly foreign: ForeignMemory;
  private readonly handles = new HandleTable();
  /** The blocks that the running routine has been given the address of. */
  private watched: Block[] = [];

  constructor(driver: Driver, runtime: RuntimeLibrary) {
    this.arena = new Arena(driver);
    this.foreign = new ForeignMemory(driver, runtime);
  }

  /** Runs a routine, and then looks for overruns of the blocks that it had. Others are looked at when they end. */
  watching<T>(run: () => T): T {
    const outer = this.watched;
    const own: Block[] = (this.watched = []);
    try {
      const result = run();
      for (const block of own) if (!block.ending) this.arena.checkMargins(block);
      return result;
    } finally {
      this.watched = outer;
    }
  }

  wordOf(value: unknown): number {
    if (value === null || value === undefined) return 0;
    if (value instanceof Handle) return this.handles.wordOf(value);
    if (!(value instanceof Pointer))
      throw new NotEmulatedError('passing a JavaScript value to C as a pointer');
    const { memory, offset } = value;
    if (!(memory instanceof Block)) return offset;
    // C cannot be stopped at the access itself, so it is stopped at being handed the pointer.
    memory.requireLive('was about to use');
    if (this.watched.length < WATCH_LIMIT) this.watched.push(memory);
    return this.arena.pin(memory) + offset;
  }

  pointerAt(address: number): Pointer {
    const block = this.arena.blockAt(address);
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
