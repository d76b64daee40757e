import { bytesText, fatal, fault } from '../mi/core/faults';
import type { Block } from '../mi/memory/block';
import type { FaultKind } from '../server/errors/routine-fault';
import type { AddressSpace } from './address-space';
import { FIELD, type Words } from './exchange';

/** The number of the upcall that runtime/shadow.c makes for an access that the shadow map forbids. */
export const STRAY_ACCESS = -1;
/** Its answers. With the second, the runtime lets the rest of this call stray from that block without asking. */
const [GO_ON, GO_ON_SILENTLY] = [0, 1];

type Description = [kind: FaultKind, deed: string, detail: string];

/** @param length - Of the access, from `address` on, if that is known. */
function describe(block: Block, address: number, verb: string, where: string, length?: number): Description {
  if (block.ending)
    return [
      'expired-memory',
      `${verb} ${block.pool.duration} memory that ${block.fate}`,
      where + block.expiryAdvice,
    ];
  const offset = address - (block.pin?.address ?? 0);
  const side = offset < 0 ? 'before the start' : 'past the end';
  const reach =
    length === undefined ? '' : `${bytesText(offset < 0 ? -offset : offset + length - block.size)} `;
  const deed = `${verb} ${reach}${side} of a block of ${bytesText(block.size)}, at offset ${offset}`;
  return ['overrun', deed, where + block.overrunAdvice];
}

/** The fault for an access to an ended block, or outside a live one, that the processor has stopped. */
export function blockFault(block: Block, address: number, verb: string, where: string): Error {
  return fatal(...describe(block, address, verb, where));
}

/**
 * Faults for an access that C is about to make, or notes a finding if the server tolerates it.
 *
 * @param where - The lines that the routine is at.
 * @returns The answer for the runtime.
 */
export function judgeStrayAccess(exchange: Words, space: AddressSpace, where: string): number {
  const [address, length, isWrite] = [0, 1, 2].map((i) => exchange.word(FIELD.words + i));
  const region = space.memory.shadow.regionAt(address);
  const block = region?.blockAt(address);
  if (!region || !block) return GO_ON;
  // How far a string's read goes depends on what happens to lie beyond the block.
  const [kind, deed, detail] = isWrite
    ? describe(block, address, 'wrote', where, length)
    : describe(block, address, 'read', where);
  if (isWrite && space.running?.strictness.tolerated.has(kind) && !region.isSpare(address, length))
    throw fatal(kind, deed, `${detail}\nIt was not tolerated, since it would have overwritten other memory.`);
  fault(kind, deed, detail);
  if (isWrite) block.isOverrunReported = true;
  // Before its start is another block's cell, where an access may be a fault of another kind.
  const offset = address - (block.pin?.address ?? 0);
  return offset >= 0 && offset < 2 ** region.shift ? GO_ON_SILENTLY : GO_ON;
}
