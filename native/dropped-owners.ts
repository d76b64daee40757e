/*
 * Releases what servers that were dropped without close() still hold outside JavaScript's heap. FinalizationRegistry
 * and WeakRef tell nothing until the event loop turns, which a loop that makes servers may never let it do. So this
 * collects the garbage itself, and lists what is left of a WeakSet, as `inspect` does for hidden properties.
 */
import { collectGarbage } from '../server/memory/collect-garbage';

/** Keeps a resource from being released for as long as it is reachable. */
export interface Claim {
  /** For an owner that releases the resource itself. */
  withdraw(): void;
}

interface Resource {
  /** It must not lead to the claim, or that would always be reachable. */
  readonly release: () => void;
  isClaimed: boolean;
}

interface Registry {
  readonly claims: WeakSet<Claim>;
  readonly resources: Set<Resource>;
  /** How many the last search left. */
  left: number;
  /** In seconds of the process's uptime, which no fake timer changes. */
  nextSearch: number;
}

/** A search is made when this many more are held, or the most, if the last one was too recent. */
const [FEWEST_NEW, MOST_NEW] = [32, 512];
/** The wait after a search, as a multiple of the time that it took. */
const PAUSE = 20;

const KEY = Symbol.for('datablade-sdk.dropped-owners');
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Jest loads this module again for each test file, and a later file has to release what an earlier one dropped. */
const threadGlobals = process.getBuiltinModule('node:vm').runInThisContext('globalThis') as {
  [KEY]?: Registry;
};
const registry = (threadGlobals[KEY] ??= {
  claims: new WeakSet(),
  resources: new Set(),
  left: 0,
  nextSearch: 0,
});

class ListedClaim implements Claim {
  constructor(private readonly resource: Resource) {}

  withdraw(): void {
    registry.resources.delete(this.resource);
    registry.claims.delete(this);
    registry.left = Math.min(registry.left, registry.resources.size);
  }

  [INSPECT](): string {
    this.resource.isClaimed = true;
    return '';
  }
}

/** Releases every resource whose claim is unreachable, and says whether there was one. */
export function releaseDropped(): boolean {
  const { claims, resources } = registry;
  const began = process.uptime();
  collectGarbage();
  for (const resource of resources) resource.isClaimed = false;
  const listAll = { showHidden: true, customInspect: true, depth: 1, maxArrayLength: Infinity };
  process.getBuiltinModule('node:util').inspect(claims, listAll);
  const ended = process.uptime();
  const dropped = [...resources].filter(({ isClaimed }) => !isClaimed);
  for (const resource of dropped) {
    resources.delete(resource);
    resource.release();
  }
  registry.left = resources.size;
  registry.nextSearch = ended + PAUSE * (ended - began);
  return dropped.length > 0;
}

/** Has `release` called some time after the claim has become unreachable. */
export function releaseWhenDropped(release: () => void): Claim {
  const added = registry.resources.size - registry.left;
  if (added >= MOST_NEW || (added >= FEWEST_NEW && process.uptime() >= registry.nextSearch)) releaseDropped();
  const resource: Resource = { release, isClaimed: true };
  const claim = new ListedClaim(resource);
  registry.resources.add(resource);
  registry.claims.add(claim);
  return claim;
}
