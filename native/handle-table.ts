import type { Handle } from '../mi/core/handle';

/** No address is this high, so following a handle faults, and none is mistaken for a pointer. */
const FIRST_WORD = 2 ** 52;
const STEP = 16;
const MIN_SWEEP = 4096;

/** The words that stand for handles in C. None is used twice. */
export class HandleTable {
  private readonly handles = new Map<number, Handle>();
  private next = FIRST_WORD;
  private sweepAt = MIN_SWEEP;

  wordOf(handle: Handle): number {
    if (handle.word !== undefined) return handle.word;
    if (this.handles.size >= this.sweepAt) this.sweep();
    this.handles.set(this.indexOf(this.next), handle);
    return (handle.word = (this.next += STEP) - STEP);
  }

  /** `ended` is for one that has been dead for so long that nothing more is known of it. */
  find(word: number): Handle | 'ended' | undefined {
    if (word < FIRST_WORD || word >= this.next || word % STEP !== 0) return undefined;
    return this.handles.get(this.indexOf(word)) ?? 'ended';
  }

  private indexOf(word: number): number {
    return (word - FIRST_WORD) / STEP;
  }

  /** The newest of the dead are kept, so that a fault can say where one came from. */
  private sweep(): void {
    const recent = this.indexOf(this.next) - MIN_SWEEP / 2;
    for (const [index, handle] of this.handles)
      if (handle.ending && index < recent) this.handles.delete(index);
    this.sweepAt = Math.max(MIN_SWEEP, 2 * this.handles.size);
  }
}
