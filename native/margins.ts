import { bytesText, fault } from '../mi/core/faults';
import type { Block } from '../mi/memory/block';

/** Marked bytes on either side of a block. A write there by unchecked code harms nothing, and shows. It is two doubles long. */
export const MARGIN = 16;
/**
 * It is a whole character in every code set. The parsers that BladeSmith generates step one character past the end
 * of their input, and crash if GLS finds none there.
 */
export const CANARY = 0x15;

/**
 * Faults if anything has been written in the margins of a block, and marks them again.
 *
 * @param start - Where the block is in `bytes`, which may end with it.
 */
export function inspectMargins(bytes: Uint8Array, start: number, block: Block): void {
  // What was written stays, since the routine may count on it, as on a terminator.
  if (block.isOverrunReported) return;
  const end = start + block.size;
  let [before, after] = [0, 0];
  for (let i = 1; i <= MARGIN; i++) {
    if (bytes[start - i] !== CANARY) before = i;
    if (end < bytes.length && bytes[end + i - 1] !== CANARY) after = i;
  }
  if (before + after === 0) return;
  bytes.fill(CANARY, start - MARGIN, start).fill(CANARY, end, end + MARGIN);
  const reach = `${Math.max(before, after) === MARGIN ? 'at least ' : ''}${bytesText(after || before)}`;
  fault(
    'overrun',
    `wrote ${reach} ${after > 0 ? 'past the end' : 'before the start'} of a block of ${bytesText(block.size)}`,
    block.overrunAdvice,
    block.maker,
  );
}
