/*
 * Releases what servers that were dropped without close() still hold outside JavaScript's heap. FinalizationRegistry
 * tells nothing until the event loop turns, so this collects the garbage itself, and looks at what is left.
 */
import { collectGarbage } from '../server/memory/collect-garbage';
import { WeakList } from '../server/memory/weak-list';

/** It must not lead to its claim, or that would always be reachable. */
type Release = () => void;

/** Keeps a resource from being released for as long as it is reachable. */
export interface Claim {
  readonly release: Release;
}

interface Registry {
  readonly claims: WeakList<Claim>;
  readonly releases: Set<Release>;
  /** How many the last search left. */
  left: number;
  /** In seconds of the process's uptime, which no fake timer changes. */
  nextSearch: number;
}

/** A search is made when this many more are held, or the most, if the last one was too recent. */
const [FEWEST_NEW, MOST_NEW] = [32, 96];
/** A search takes longer the more servers are in use, so the most grows by this share of them. */
const MORE_NEW = 1 / 8;
/** The wait after a search, as a multiple of the time that it took. */
const PAUSE = 20;

const KEY = Symbol.for('datablade-sdk.dropped-owners');

/** Jest loads this module again for each test file, and a later file has to release what an earlier one dropped. */
const threadGlobals = process.getBuiltinModule('node:vm').runInThisContext('globalThis') as {
  [KEY]?: Registry;
};
const registry = (threadGlobals[KEY] ??= {
  claims: new WeakList(),
  releases: new Set(),
  left: 0,
  nextSearch: 0,
});

/** How many resources are held on this thread. */
export function claimedCount(): number {
  return registry.releases.size;
}

/** Releases every resource whose claim is unreachable, and says whether there was one. */
export function releaseDropped(): boolean {
  const { claims, releases } = registry;
  const began = process.uptime();
  collectGarbage();
  const claimed = new Set(claims.members().map(({ release }) => release));
  const ended = process.uptime();
  const dropped = [...releases].filter((release) => !claimed.has(release));
  for (const release of dropped) {
    releases.delete(release);
    release();
  }
  registry.left = releases.size;
  registry.nextSearch = ended + PAUSE * (ended - began);
  return dropped.length > 0;
}

/** Has `release` called some time after the claim has become unreachable. */
export function releaseWhenDropped(release: Release): Claim {
  const added = registry.releases.size - registry.left;
  const most = MOST_NEW + MORE_NEW * registry.left;
  if (added >= most || (added >= FEWEST_NEW && process.uptime() >= registry.nextSearch)) releaseDropped();
  const claim = { release };
  registry.releases.add(release);
  registry.claims.add(claim);
  return claim;
}

/** For an owner that releases the resource itself. */
export function withdraw(claim: Claim): void {
  registry.releases.delete(claim.release);
  registry.claims.delete(claim);
  registry.left = Math.min(registry.left, registry.releases.size);
}
