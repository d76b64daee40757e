import { Block, type Pin, type Remains } from '../mi/memory/block';
import type { Driver } from './driver';
import { CANARY, inspectMargins, MARGIN } from './margins';

/** Eight of a byte, as the double that they make. One store or comparison then does for all of them. */
function eightOf(byte: number): number {
  return new Float64Array(new Uint8Array(8).fill(byte).buffer)[0];
}

const POISON = 0xdd;
const [POISONS, CANARIES] = [eightOf(POISON), eightOf(CANARY)];
const SEGMENT_SIZE = 256 * 1024;
/** A cell is not used again until this many bytes of its size have been released, so a stale pointer still finds it. */
const QUARANTINE_SIZE = 512 * 1024;
/** The same for cells that have a segment to themselves, whatever their sizes. */
const LARGE_QUARANTINE_SIZE = 8 * 1024 * 1024;
/** Up to this length a loop is faster than `fill`. */
const SHORT = 256;

/** A run of cells of one size. */
interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly cellSize: number;
  readonly cells: Cell[];
}

/** Released cells, oldest first. */
class Quarantine {
  size = 0;
  private first: Cell | undefined;
  private last: Cell | undefined;

  add(cell: Cell): void {
    if (this.last) this.last.next = cell;
    else this.first = cell;
    this.last = cell;
    this.size += cell.segment.cellSize;
  }

  /** The oldest, if more than `limit` bytes have come after it. */
  takeBeyond(limit: number): Cell | undefined {
    const cell = this.first;
    if (cell?.next === undefined || this.size - cell.segment.cellSize < limit) return undefined;
    this.first = cell.next;
    cell.next = undefined;
    this.size -= cell.segment.cellSize;
    return cell;
  }
}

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

/** Room for one block and its margins. */
class Cell implements Pin {
  readonly address: number;
  next: Cell | undefined;
  private block: Block | undefined;
  /** Keeping ended blocks themselves would have the garbage collector copy every one. */
  private remains: Remains | undefined;
  private poisons = true;

  constructor(
    readonly segment: Segment,
    /** Where the block starts in the segment. */
    private readonly start: number,
    private readonly quarantine: Quarantine,
  ) {
    this.address = segment.address + start;
  }

  /** The block that is here, or that last was. */
  get occupant(): Block | undefined {
    return this.block ?? (this.remains && Block.recall(this.remains, this));
  }

  admit(block: Block, poisons: boolean): void {
    const { segment, start } = this;
    const end = start + block.size;
    fill(segment, 0, 0, start, end);
    mark(segment.view, start - MARGIN);
    mark(segment.view, end);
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
      this.block = undefined;
      this.remains = block.leave(this.remains);
      this.quarantine.add(this);
    }
  }
}

/** The cells of one size. */
interface SizeClass {
  readonly quarantine: Quarantine;
  /** The segment that new cells are cut from. */
  newest: Segment | undefined;
}

/** The memory that C can reach. It is ordinary ArrayBuffers, so JavaScript reads it without crossing the bridge. */
export class Arena {
  /** By address. */
  private readonly segments: Segment[] = [];
  /** By the logarithm of the size. */
  private readonly classes: SizeClass[] = Array.from({ length: Math.log2(SEGMENT_SIZE) }, () => ({
    quarantine: new Quarantine(),
    newest: undefined,
  }));
  private readonly large = new Quarantine();

  constructor(private readonly driver: Driver) {}

  /** Gives a block an address. @param poisons - Whether its bytes are overwritten when it ends. */
  pin(block: Block, poisons: boolean): number {
    const size = block.size + 2 * MARGIN;
    const cell = size > SEGMENT_SIZE / 2 ? this.takeLarge(size) : this.take(32 - Math.clz32(size - 1));
    cell.admit(block, poisons);
    return cell.address;
  }

  /** The block, alive or not, whose cell an address is in. */
  blockAt(address: number): Block | undefined {
    const position = this.positionAfter(address);
    if (position === 0) return undefined;
    const { cells, address: start, cellSize } = this.segments[position - 1];
    const index = Math.floor((address - start) / cellSize);
    return index < cells.length ? cells[index].occupant : undefined;
  }

  private positionAfter(address: number): number {
    let low = 0;
    for (let high = this.segments.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.segments[middle].address <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private take(logarithm: number): Cell {
    const sizeClass = this.classes[logarithm];
    const { quarantine, newest } = sizeClass;
    const used = quarantine.takeBeyond(QUARANTINE_SIZE);
    if (used) return used;
    const hasRoom = newest && newest.cells.length * newest.cellSize < SEGMENT_SIZE;
    return this.cut(
      hasRoom ? newest : (sizeClass.newest = this.addSegment(SEGMENT_SIZE, 2 ** logarithm)),
      quarantine,
    );
  }

  private takeLarge(size: number): Cell {
    for (let old; (old = this.large.takeBeyond(LARGE_QUARANTINE_SIZE));)
      this.segments.splice(this.positionAfter(old.address) - 1, 1);
    return this.cut(this.addSegment(size, size), this.large);
  }

  private cut(segment: Segment, quarantine: Quarantine): Cell {
    const cell = new Cell(segment, segment.cells.length * segment.cellSize + MARGIN, quarantine);
    segment.cells.push(cell);
    return cell;
  }

  private addSegment(size: number, cellSize: number): Segment {
    const bytes = new Uint8Array(new ArrayBuffer(size));
    const address = this.driver.addressOf(bytes);
    const segment = { address, bytes, view: new DataView(bytes.buffer), cellSize, cells: [] };
    this.segments.splice(this.positionAfter(address), 0, segment);
    return segment;
  }
}
