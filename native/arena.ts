import type { Block } from '../mi/memory/block';
import type { Driver } from './driver';
import { MARGIN } from './margins';
import { Segment, type Cell } from './segment';
import type { ShadowMap } from './shadow-map';

/** Segments start small, since most servers need little, and double up to the largest. */
const [FIRST_SEGMENT, LARGEST_SEGMENT] = [4 * 1024, 256 * 1024];
/** A cell is not used again until this many bytes of its size have been released, so a stale pointer still finds it. */
const QUARANTINE_SIZE = 512 * 1024;
/** The same for cells that have a segment to themselves, whatever their sizes. */
const LARGE_QUARANTINE_SIZE = 8 * 1024 * 1024;
/** The gap after a block is as long as the block, within these bounds, so that the next element of an array is in it. */
const [LEAST_GAP, LONGEST_GAP] = [3 * MARGIN, 2048];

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

/** The cells of one size. */
interface SizeClass {
  readonly quarantine: Quarantine;
  /** The segment that new cells are cut from. */
  newest: Segment | undefined;
}

/** The memory that a server's C can reach. It is ordinary ArrayBuffers, so JavaScript reads it without crossing the bridge. */
export class Arena {
  /** By the logarithm of the size. */
  private readonly classes = new Array<SizeClass | undefined>(Math.log2(LARGEST_SEGMENT)).fill(undefined);
  private readonly large = new Quarantine();

  /** @param buffers - Kept filled with the bytes of each segment. */
  constructor(
    private readonly driver: Driver,
    private readonly shadow: ShadowMap,
    private readonly buffers: Set<Uint8Array>,
  ) {}

  /** Gives a block an address. @param poisons - Whether its bytes are overwritten when it ends. */
  pin(block: Block, poisons: boolean): number {
    const size = block.size + Math.min(Math.max(block.size, LEAST_GAP), LONGEST_GAP);
    const cell = size > LARGEST_SEGMENT / 2 ? this.takeLarge(size) : this.take(32 - Math.clz32(size - 1));
    cell.admit(block, poisons);
    return cell.address;
  }

  private take(logarithm: number): Cell {
    const sizeClass = (this.classes[logarithm] ??= { quarantine: new Quarantine(), newest: undefined });
    const { quarantine, newest } = sizeClass;
    const used = quarantine.takeBeyond(QUARANTINE_SIZE);
    if (used) return used;
    if (newest && !newest.isFull) return newest.cut(quarantine);
    const cellSize = 2 ** logarithm;
    const size = newest ? Math.min(2 * newest.capacity * cellSize, LARGEST_SEGMENT) : FIRST_SEGMENT;
    return (sizeClass.newest = this.addSegment(cellSize, Math.ceil(size / cellSize))).cut(quarantine);
  }

  private takeLarge(size: number): Cell {
    for (let old; (old = this.large.takeBeyond(LARGE_QUARANTINE_SIZE));) {
      this.shadow.remove(old.segment);
      this.buffers.delete(old.segment.bytes);
    }
    return this.addSegment(size, 1).cut(this.large);
  }

  private addSegment(cellSize: number, capacity: number): Segment {
    const segment = new Segment(this.driver, cellSize, capacity);
    this.shadow.add(segment);
    this.buffers.add(segment.bytes);
    return segment;
  }
}
