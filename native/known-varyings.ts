import { interception } from '../mi/core/interception';
import { Block } from '../mi/memory/block';
import type { mi_lvarchar } from '../mi/varying/lvarchar';
import type { AddressSpace } from './address-space';
import { FIELD, MAX_KNOWN, type Words } from './exchange';

/** The functions whose trampolines look here first, and the field of `datablade_varying` that each gives. */
export const KNOWN_ANSWERS: ReadonlyMap<string, string> = new Map([
  ['mi_get_varlen', 'length'],
  ['mi_get_vardata', 'data'],
]);

/**
 * Tells C in advance the length and address of some varying-length data, so that asking needs no upcall.
 *
 * The invariant: what is here is forgotten before any JavaScript runs that could change or end it. A stale or wrong
 * handle is therefore never found, and goes on to the function itself.
 */
export class KnownVaryings {
  private count = 0;

  constructor(
    private readonly exchange: Words,
    private readonly space: AddressSpace,
  ) {}

  add(varying: mi_lvarchar): void {
    const { exchange, space, count } = this;
    // A test that injects failures has to see every call.
    if (count === MAX_KNOWN || varying.ending || interception.call) return;
    const { data } = varying;
    if (!(data?.memory instanceof Block) || data.memory.ending) return;
    const at = FIELD.known + 3 * count;
    exchange.set(at, space.wordOf(varying));
    exchange.set(at + 1, varying.length);
    exchange.set(at + 2, space.wordOf(data));
    this.recall(count + 1);
  }

  /** Gives what `recall` takes, for a caller that finds that nothing has changed after all. */
  forget(): number {
    const { count } = this;
    if (count > 0) this.recall(0);
    return count;
  }

  recall(count: number): void {
    this.exchange.set(FIELD.knownCount, (this.count = count));
  }
}
