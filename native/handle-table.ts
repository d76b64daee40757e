import type { Handle } from '../mi/core/handle';

/** The kernel's half of the address space starts just below this. So following a handle faults, with its exact address. */
const FIRST_WORD = -(2 ** 47) + 2 ** 20;
/** C may read a field far into what it takes for a structure, and the fault must still name the right handle. */
const STEP = 1024;
/** So many of the newest are kept even if they are dead, so that a fault can say where one came from. */
const RECENT = 1024;
/** One that is alive after so many more have been made is taken to last. It is still in the processor's cache then. */
const YOUNG = 64;

/** The words that stand for handles in one server's C. None is used twice. */
export class HandleTable {
  private readonly recent = new Array<Handle | undefined>();
  /** Those that were still alive when they stopped being young, by number. */
  private readonly lasting = new Map<number, Handle>();
  /** The numbers of those that have another in some other server's table, as a type's descriptor may. */
  private readonly guests = new WeakMap<Handle, number>();
  private count = 0;
  private sweepAt = RECENT;

  wordOf(handle: Handle): number {
    if (handle.number < 0) handle.number = this.add(handle);
    return FIRST_WORD + (this.at(handle.number) === handle ? handle.number : this.guestNumber(handle)) * STEP;
  }

  /** `ended` is for one that has been dead for so long that nothing more is known of it. */
  find(word: number): Handle | 'ended' | undefined {
    const number = (word - FIRST_WORD) / STEP;
    if (number < 0 || number >= this.count || !Number.isInteger(number)) return undefined;
    return this.at(number) ?? 'ended';
  }

  /** The handle that an address is a field of. */
  around(address: number): Handle | undefined {
    const handle = this.find(Math.floor(address / STEP) * STEP);
    return handle === 'ended' ? undefined : handle;
  }

  private at(number: number): Handle | undefined {
    if (number >= this.count) return undefined;
    return number >= this.count - RECENT ? this.recent[number & (RECENT - 1)] : this.lasting.get(number);
  }

  private guestNumber(handle: Handle): number {
    const number = this.guests.get(handle) ?? this.add(handle);
    this.guests.set(handle, number);
    return number;
  }

  private add(handle: Handle): number {
    const older = this.count < YOUNG ? undefined : this.recent[(this.count - YOUNG) & (RECENT - 1)];
    if (older !== undefined && !older.ending) this.keep(older, this.count - YOUNG);
    this.recent[this.count & (RECENT - 1)] = handle;
    return this.count++;
  }

  private keep(handle: Handle, number: number): void {
    if (this.lasting.size >= this.sweepAt) {
      for (const [each, { ending }] of this.lasting) if (ending) this.lasting.delete(each);
      this.sweepAt = Math.max(RECENT, 2 * this.lasting.size);
    }
    this.lasting.set(number, handle);
  }
}
