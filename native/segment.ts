import { Block, type Pin, type Remains } from '../mi/memory/block';
import type { Driver } from './driver';
import { CANARY, inspectMargins, MARGIN } from './margins';
import type { Region } from './shadow-map';

/** Eight of a byte, as the double that they make. One store or comparison then does for all of them. */
function eightOf(byte: number): number {
  return new Float64Array(new Uint8Array(8).fill(byte).buffer)[0];
}

const POISON = 0xdd;
const [POISONS, CANARIES] = [eightOf(POISON), eightOf(CANARY)];
/** Up to this length a loop is faster than `fill`. */
const SHORT = 256;
/** Unused bytes at either end of a segment, so that straying from its first or last block is seen too. */
const BORDER = 4096;

/** It may run on into the margin. */
function fill({ bytes, view }: Segment, byte: number, eight: number, start: number, end: number): void {
  if (end - start > SHORT) bytes.fill(byte, start, end);
  else for (let at = start; at < end; at += 8) view.setFloat64(at, eight, true);
}

function mark(view: DataView, start: number): void {
  view.setFloat64(start, CANARIES, true);
  view.setFloat64(start + MARGIN / 2, CANARIES, true);
}

function isMarked(view: DataView, start: number): boolean {
  return view.getFloat64(start, true) === CANARIES && view.getFloat64(start + MARGIN / 2, true) === CANARIES;
}

/** Where cells go once their blocks have ended. */
export interface Releases {
  add(cell: Cell): void;
}

/** Room for one block, and a gap after it. The margin before the block is the end of the previous cell's gap. */
export class Cell implements Pin {
  readonly address: number;
  next: Cell | undefined;
  /** Where the block starts in the segment. */
  private readonly start: number;
  private block: Block | undefined;
  /** Keeping ended blocks themselves would have the garbage collector copy every one. */
  private remains: Remains | undefined;
  private poisons = true;

  constructor(
    readonly segment: Segment,
    private readonly index: number,
    private readonly releases: Releases,
  ) {
    this.start = BORDER + index * segment.cellSize;
    this.address = segment.start + this.start;
  }

  /** The block that is here, or that last was. */
  get occupant(): Block | undefined {
    return this.block ?? (this.remains && Block.recall(this.remains, this));
  }

  /** How far an address is from the block. One that has ended counts as further off, unless the address is in it. */
  distanceTo(address: number): number {
    const size = this.block?.size ?? this.remains?.size ?? 0;
    const distance = Math.max(0, this.address - address, address - this.address - size);
    return distance > 0 && !this.block ? distance + MARGIN : distance;
  }

  /**
   * Whether a stray write of these bytes reaches a live block, or is about to. A loop that runs on from the block
   * before would pass every check once it was inside this one, so it is stopped a margin's length short of the margin.
   */
  isThreatenedBy(address: number, length: number): boolean {
    if (!this.block || address >= this.address + this.block.size) return false;
    return address + length > this.address - (address < this.address - MARGIN ? 2 * MARGIN : 0);
  }

  admit(block: Block, poisons: boolean): void {
    const { segment, start } = this;
    const end = start + block.size;
    fill(segment, 0, 0, start, end);
    mark(segment.view, start - MARGIN);
    mark(segment.view, end);
    segment.limits[this.index] = block.size + 1;
    this.block = block;
    this.poisons = poisons;
    block.moveTo(this, segment.bytes, start);
  }

  check(block: Block): void {
    const { segment, start } = this;
    if (!isMarked(segment.view, start - MARGIN) || !isMarked(segment.view, start + block.size))
      inspectMargins(segment.bytes, start, block);
  }

  release(block: Block): void {
    try {
      this.check(block);
    } finally {
      if (this.poisons) fill(this.segment, POISON, POISONS, this.start, this.start + block.size);
      this.segment.limits[this.index] = 0;
      this.block = undefined;
      this.remains = block.leave(this.remains);
      this.releases.add(this);
    }
  }
}

/** A run of cells of one size, in an ordinary ArrayBuffer. */
export class Segment implements Region {
  readonly start: number;
  readonly length: number;
  readonly firstCell: number;
  readonly shift: number;
  readonly limits: Uint32Array;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  private readonly cells: Cell[] = [];

  /** @param cellSize - A power of two, unless there is one cell. */
  constructor(
    driver: Driver,
    readonly cellSize: number,
    readonly capacity: number,
  ) {
    this.length = capacity * cellSize + 2 * BORDER;
    this.bytes = new Uint8Array(new ArrayBuffer(this.length));
    this.view = new DataView(this.bytes.buffer);
    this.start = driver.addressOf(this.bytes);
    this.firstCell = this.start + BORDER;
    this.shift = Math.ceil(Math.log2(cellSize));
    this.limits = new Uint32Array(new ArrayBuffer(4 * capacity));
  }

  get isFull(): boolean {
    return this.cells.length === this.capacity;
  }

  cut(releases: Releases): Cell {
    const cell = new Cell(this, this.cells.length, releases);
    this.cells.push(cell);
    return cell;
  }

  blockAt(address: number): Block | undefined {
    const index = this.indexOf(address);
    const cell = this.cells[index];
    const distance = cell.distanceTo(address);
    const next = distance > 0 ? this.cells.at(index + 1) : undefined;
    return (next && next.distanceTo(address) < distance ? next : cell).occupant;
  }

  isSpare(address: number, length: number): boolean {
    const reached = this.cells.slice(this.indexOf(address), this.indexOf(address + length) + 2);
    return (
      address + length <= this.start + this.length &&
      !reached.some((cell) => cell.isThreatenedBy(address, length))
    );
  }

  /** Of the nearest cell that has been used. */
  private indexOf(address: number): number {
    const index = Math.floor((address - this.firstCell) / this.cellSize);
    return Math.max(0, Math.min(index, this.cells.length - 1));
  }
}
