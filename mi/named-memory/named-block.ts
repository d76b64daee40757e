import type { Connection } from '../../server/connection';
import type { Attachment, Engine } from '../../server/engine';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { Block } from '../memory/block';

/** Who holds a lock, and which routine took it. */
export interface Holder {
  readonly session: Connection;
  readonly routine: string;
}

/** A block that is found by its name, and that has a lock. */
export class NamedBlock extends Block {
  holder: Holder | undefined;
  /** Set once someone has freed it under another's lock. It goes when that is released. */
  doomed = false;

  constructor(
    readonly name: string,
    size: number,
    pool: MemoryPool,
    origin: Origin,
  ) {
    super(size, pool, origin);
    namesIn(pool).set(name, this);
  }

  /** Takes the name away, and leaves the memory. */
  forget(): void {
    const names = namesIn(this.pool);
    if (names.get(this.name) === this) names.delete(this.name);
  }

  protected override dispose(): void {
    this.forget();
    super.dispose();
  }
}

const directories = new WeakMap<MemoryPool, Map<string, NamedBlock>>();

/** A name belongs to one pool: two sessions' PER_SESSION blocks of one name are two blocks. */
export function namesIn(pool: MemoryPool): Map<string, NamedBlock> {
  let names = directories.get(pool);
  if (!names) directories.set(pool, (names = new Map<string, NamedBlock>()));
  return names;
}

/** What a server knows of its named memory as a whole. Snapshots include it. */
export class NamedMemory implements Attachment {
  /** The locks that are held, oldest first. */
  held: NamedBlock[] = [];
  /** Each pair of locks that has been held together, in the order in which they were taken, with the routine that did. */
  orders = new Map<string, string>();

  private constructor(private readonly engine: Engine) {}

  static of(engine: Engine): NamedMemory {
    if (!engine.attachments.has(NamedMemory)) engine.attachments.set(NamedMemory, new NamedMemory(engine));
    return engine.attachments.get(NamedMemory) as NamedMemory;
  }

  /** A block that is still alive is restored in place, so pointers to it stay good. */
  save(): () => void {
    const saved = this.blocks().map((block) => ({ block, bytes: block.bytes.slice(), holder: block.holder }));
    const orders = new Map(this.orders);
    return () => {
      this.orders = new Map(orders);
      const pools = this.pools();
      for (const block of this.blocks())
        if (!saved.some((each) => each.block === block)) block.free('restore');
      this.held = [];
      for (const entry of saved.filter(({ block }) => pools.includes(block.pool))) {
        const { name, size, pool, origin, ending, doomed } = entry.block;
        if (ending ?? doomed) entry.block = new NamedBlock(name, size, pool, origin);
        entry.block.bytes.set(entry.bytes);
        entry.block.holder = entry.holder;
        if (entry.holder) this.held.push(entry.block);
      }
    };
  }

  reset(): void {
    for (const block of this.blocks()) block.free('restore');
    this.held = [];
    this.orders.clear();
  }

  /** Those that outlast a transaction, which are all that can exist when a snapshot is taken. */
  private pools(): MemoryPool[] {
    return [this.engine.memory, ...[...this.engine.connections].map(({ memory }) => memory)];
  }

  private blocks(): NamedBlock[] {
    return this.pools().flatMap((pool) => [...namesIn(pool).values()]);
  }
}
