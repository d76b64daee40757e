import type { Block, Pin } from '../mi/memory/block';
import type { Driver } from './driver';
import { CANARY, inspectMargins, MARGIN } from './margins';
import type { Mapping, PageMappings } from './page-mappings';
import { ONE_CELL, type Region, type ShadowMap } from './shadow-map';

/** A block in pages of its own. */
interface Run {
  readonly mapping: Mapping;
  readonly block: Block;
}

/** How many ended blocks there are when those that have been unmapped are first looked for. */
const FIRST_SWEEP = 1024;

function regionOf({ mapping, block }: Run, address: number): Region {
  const limits = new Uint32Array(new ArrayBuffer(4)).fill(block.size + 1);
  const { start, size: length } = mapping;
  // The guard pages stop a write that would leave the mapping.
  return {
    start,
    length,
    firstCell: address,
    shift: ONE_CELL,
    limits,
    blockAt: () => block,
    isSpare: () => true,
  };
}

/**
 * Gives each of a server's blocks pages of its own. It ends where they do, so the next byte cannot be touched even by
 * code that was compiled without checks, and once it has ended none can. That aligns it only as far as its size
 * implies, which is all that an array or a structure needs.
 */
export class GuardedPages {
  /** By the number of each of their pages. The live ones are in the shadow map. */
  private readonly ended = new Map<number, Run>();
  private sweepAt = FIRST_SWEEP;

  /** @param open - Kept filled with the mappings of the live blocks. */
  constructor(
    private readonly driver: Driver,
    private readonly mappings: PageMappings,
    private readonly shadow: ShadowMap,
    private readonly open: Set<Mapping>,
  ) {}

  /**
   * Gives a block an address, unless the system has no more mappings to spare.
   *
   * @param slack - Whether to leave a margin after it too.
   */
  pin(block: Block, slack: boolean): number | undefined {
    const { pageSize } = this.mappings;
    const length = block.size + (slack ? MARGIN : 0);
    const size = Math.ceil((MARGIN + length) / pageSize) * pageSize;
    const mapping = this.mappings.map(size);
    if (!mapping) return undefined;
    const address = mapping.start + pageSize + size - length;
    let bytes: Uint8Array | undefined = this.driver.view(address - MARGIN, MARGIN + length);
    bytes.fill(CANARY, 0, MARGIN).fill(CANARY, MARGIN + block.size);
    const run: Run = { mapping, block };
    const region = regionOf(run, address);
    const pin: Pin = {
      address,
      check: () => bytes && inspectMargins(bytes, MARGIN, block),
      release: () => {
        try {
          pin.check(block);
        } finally {
          // JavaScript has no guard, so no view of the pages may outlast this.
          bytes = undefined;
          this.shadow.remove(region);
          this.seal(run);
        }
      },
    };
    this.open.add(mapping);
    this.shadow.add(region);
    block.moveTo(pin, bytes, MARGIN);
    return address;
  }

  /** The ended block whose pages an address is in. */
  endedBlockAt(address: number): Block | undefined {
    const run = this.ended.get(Math.floor(address / this.mappings.pageSize));
    return run?.mapping.isMapped ? run.block : undefined;
  }

  private seal(run: Run): void {
    const { mapping } = run;
    const { pageSize } = this.mappings;
    this.open.delete(mapping);
    this.mappings.seal(mapping);
    for (let at = mapping.start; at < mapping.start + mapping.size; at += pageSize)
      this.ended.set(at / pageSize, run);
    if (this.ended.size < this.sweepAt) return;
    for (const [page, each] of this.ended) if (!each.mapping.isMapped) this.ended.delete(page);
    this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.ended.size);
  }
}
