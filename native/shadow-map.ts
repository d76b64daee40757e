import type { Block } from '../mi/memory/block';
import type { Driver } from './driver';
import { Words } from './exchange';

/** A range of addresses that holds API memory, as cells of one size with a block at the start of each. */
export interface Region {
  readonly start: number;
  readonly length: number;
  readonly firstCell: number;
  /** The logarithm of the size of a cell. */
  readonly shift: number;
  /** For each cell, 0 if no block lives there, and otherwise one more than the block's size. */
  readonly limits: Uint32Array;
  /** The block, alive or not, that an address is in or nearest to. */
  blockAt(address: number): Block | undefined;
  /** Whether a stray write of these bytes would leave every live block as it is. */
  isSpare(address: number, length: number): boolean;
}

/** The `shift` of a region that is one cell. */
export const ONE_CELL = 40;

/** The sizes of the parts of `shadow_map` in runtime/shadow.c, in words. */
const [HEADER, RECORD] = [1 + 128, 6];
/** The start of the record that ends the table. */
const NO_ADDRESS = 2 ** 53;

/**
 * Says which bytes of a server's API memory may be touched, in a table that the runtime reads at each access.
 * The table is sorted by address. It starts with an empty record at address 0, and ends with one at `NO_ADDRESS`.
 */
export class ShadowMap {
  /** The table's. It changes as the table grows. */
  address = 0;
  /** By address. */
  private readonly regions: Region[] = [];
  private table = new Words(HEADER + 8 * RECORD);

  /** @param onMove - Called when the table has a new address. */
  constructor(
    private readonly driver: Driver,
    private readonly onMove: (address: number) => void,
  ) {
    this.table.set(0, 1);
    this.table.set(HEADER + RECORD, NO_ADDRESS);
    this.address = driver.addressOf(this.table.bytes);
  }

  add(region: Region): void {
    const { start, length, firstCell, shift, limits } = region;
    if (this.end + 8 * RECORD > this.table.bytes.length) this.grow();
    const position = this.positionAfter(start);
    const at = HEADER + (position + 1) * RECORD;
    this.table.bytes.copyWithin(8 * (at + RECORD), 8 * at, this.end);
    const limitsAddress = this.driver.addressOf(new Uint8Array(limits.buffer));
    [start, length, firstCell, shift, limits.length, limitsAddress].forEach((word, i) =>
      this.table.set(at + i, word),
    );
    this.regions.splice(position, 0, region);
    this.table.set(0, this.regions.length + 1);
  }

  remove(region: Region): void {
    const position = this.positionAfter(region.start) - 1;
    const at = HEADER + (position + 1) * RECORD;
    this.table.bytes.copyWithin(8 * at, 8 * (at + RECORD), this.end);
    this.regions.splice(position, 1);
    this.table.set(0, this.regions.length + 1);
  }

  regionAt(address: number): Region | undefined {
    const position = this.positionAfter(address);
    if (position === 0) return undefined;
    const region = this.regions[position - 1];
    return address < region.start + region.length ? region : undefined;
  }

  /** How many of the table's bytes are in use. */
  private get end(): number {
    return 8 * (HEADER + (this.regions.length + 2) * RECORD);
  }

  private grow(): void {
    const { bytes } = this.table;
    this.table = new Words(bytes.length / 4);
    this.table.bytes.set(bytes);
    this.address = this.driver.addressOf(this.table.bytes);
    this.onMove(this.address);
  }

  private positionAfter(address: number): number {
    let low = 0;
    for (let high = this.regions.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.regions[middle].start <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
