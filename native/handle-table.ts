import type { Handle } from '../mi/core/handle';

/** The kernel's half of the address space starts just below this. So following a handle faults, with its exact address. */
const FIRST_WORD = -(2 ** 47) + 2 ** 20;
/** C may read a field far into what it takes for a structure, and the fault must still name the right handle. */
const STEP = 1024;
/** So many of the newest are kept even if they are dead, so that a fault can say where one came from. */
const RECENT = 1024;
/** One that is alive after so many more have been made is taken to last. It is still in the processor's cache then. */
const YOUNG = 64;

/** The words that stand for handles in C. None is used twice. */
export class HandleTable {
  private readonly recent = new Array<Handle | undefined>(RECENT).fill(undefined);
  /** Those that were still alive when they stopped being young, by number. */
  private readonly lasting = new Map<number, Handle>();
  private count = 0;
  private sweepAt = RECENT;

  wordOf(handle: Handle): number {
    if (handle.number < 0) this.add(handle);
    return FIRST_WORD + handle.number * STEP;
  }

  /** `ended` is for one that has been dead for so long that nothing more is known of it. */
  find(word: number): Handle | 'ended' | undefined {
    const number = (word - FIRST_WORD) / STEP;
    if (number < 0 || number >= this.count || !Number.isInteger(number)) return undefined;
    return (
      (number >= this.count - RECENT ? this.recent[number & (RECENT - 1)] : this.lasting.get(number)) ??
      'ended'
    );
  }

  /** The handle that an address is a field of. */
  around(address: number): Handle | undefined {
    const handle = this.find(Math.floor(address / STEP) * STEP);
    return handle === 'ended' ? undefined : handle;
  }

  private add(handle: Handle): void {
    const older = this.recent[(this.count - YOUNG) & (RECENT - 1)];
    if (older !== undefined && !older.ending) this.keep(older);
    this.recent[this.count & (RECENT - 1)] = handle;
    handle.number = this.count++;
  }

  private keep(handle: Handle): void {
    if (this.lasting.size >= this.sweepAt) {
      for (const [number, { ending }] of this.lasting) if (ending) this.lasting.delete(number);
      this.sweepAt = Math.max(RECENT, 2 * this.lasting.size);
    }
    this.lasting.set(handle.number, handle);
  }
}
