import { CLIENT_MEMORY } from '../mi/core/context';
import type { Handle } from '../mi/core/handle';
import type { Block } from '../mi/memory/block';
import type { Pointer } from '../mi/memory/pointer';
import type { FaultKind } from '../server/errors/routine-fault';
import { Arena } from './arena';
import type { Driver } from './driver';
import { GuardedPages } from './guarded-pages';
import { HandleTable } from './handle-table';
import type { Mapping, PageMappings } from './page-mappings';
import { ShadowMap } from './shadow-map';

/** How strictly a server holds its C routines. */
export interface Strictness {
  /** Any object that stands for the server. Libraries that have the same one share their API memory. */
  readonly serverKey: object;
  readonly guardPages: boolean;
  /** 0 for no limit. */
  readonly timeoutMs: number;
  readonly tolerated: ReadonlySet<FaultKind>;
}

/** The raw bytes of a server's API memory. Holding this keeps them there for a library's destructors, but not the server. */
export class Backing {
  readonly buffers = new Set<Uint8Array>();
  readonly pages = new Set<Mapping>();

  constructor(private readonly mappings: PageMappings) {}

  /** Gives back what the garbage collector cannot. It is for a server that has become unreachable. */
  release(): void {
    for (const mapping of this.pages) this.mappings.seal(mapping);
    this.pages.clear();
  }
}

/** The blocks and handles that one server's C has been given. They refer to the server, so they must not outlast it. */
export class ServerMemory {
  readonly backing: Backing;
  readonly shadow: ShadowMap;
  readonly handles = new HandleTable();
  /** The strings that descriptors have lent, by their text. Some descriptors serve every server. */
  readonly lentStrings = new WeakMap<Handle, Map<string, Pointer>>();
  private readonly arena: Arena;
  private readonly pages: GuardedPages | undefined;
  private readonly expires: boolean;
  private readonly toleratesOverruns: boolean;

  /** @param onShadowMove - Called when the shadow map has a new address. */
  constructor(
    driver: Driver,
    mappings: PageMappings,
    { guardPages, tolerated }: Strictness,
    onShadowMove: (address: number) => void,
  ) {
    this.expires = !tolerated.has('expired-memory');
    this.toleratesOverruns = tolerated.has('overrun');
    this.backing = new Backing(mappings);
    this.shadow = new ShadowMap(driver, onShadowMove);
    this.arena = new Arena(driver, this.shadow, this.backing.buffers);
    this.pages =
      guardPages && this.expires
        ? new GuardedPages(driver, mappings, this.shadow, this.backing.pages)
        : undefined;
  }

  /** Gives a block an address. */
  pin(block: Block): number {
    // A client's memory never ends, so its pages would never be given back.
    const pages = block.pool === CLIENT_MEMORY ? undefined : this.pages;
    return pages?.pin(block, this.toleratesOverruns) ?? this.arena.pin(block, this.expires);
  }

  /** The block, alive or not, that an address is in or next to. */
  blockAt(address: number): Block | undefined {
    return this.shadow.regionAt(address)?.blockAt(address) ?? this.pages?.endedBlockAt(address);
  }
}
