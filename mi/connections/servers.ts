import type { Engine } from '../../server/engine';
import { sqlError } from '../../server/errors/sql-errors';
import { WeakList } from '../../server/memory/weak-list';

/** Those before the newest. They are held weakly, since a test need not close its server. */
const earlier = new WeakList<Engine>();
/** A client may be all that uses the newest, so that one is held. */
let newest: Engine | undefined;
/** So is the last of each other name, until the code that made it returns or awaits. */
const named = new Map<string, Engine>();
const MOST_NAMED = 32;

/** The servers that a client can reach, newest first. Listing those before the newest is slow. */
export function* openServers(): Generator<Engine> {
  if (newest && !newest.closed) yield newest;
  yield* earlier
    .members()
    .filter(({ closed }) => !closed)
    .reverse();
}

function holdByName(engine: Engine): void {
  if (named.size === 0) void Promise.resolve().then(() => named.clear());
  if (named.size < MOST_NAMED || named.has(engine.options.name)) named.set(engine.options.name, engine);
}

export function announceServer(engine: Engine): void {
  if (newest && !newest.closed) {
    earlier.add(newest);
    holdByName(newest);
  }
  earlier.delete(engine);
  newest = engine;
}

/** The newest open server of a name, or of any name. */
export function openServer(name: string | undefined): Engine | undefined {
  for (const engine of openServers())
    if (name === undefined || engine.options.name.toLowerCase() === name.toLowerCase()) return engine;
  return undefined;
}

/** As `openServer`, and it is an error if there is none. */
export function findServer(name: string | undefined): Engine {
  const engine = openServer(name);
  if (engine) return engine;
  throw sqlError('CANNOT_CONNECT', {
    names: name ?? '',
    detail: `No open server ${name === undefined ? 'exists' : 'has that name'}. Start one with createServer().`,
  });
}
