import type { Engine } from '../../server/engine';
import { sqlError } from '../../server/errors/sql-errors';

/** Oldest first. They are held weakly, since a test need not close its server. */
let known: WeakRef<Engine>[] = [];
/** A client may be all that uses the newest, so that one is held. */
let newest: Engine | undefined;
let pruneAt = 64;

/** The servers that a client can reach, newest first. */
export function openServers(): Engine[] {
  return known
    .flatMap((each) => each.deref() ?? [])
    .filter(({ closed }) => !closed)
    .reverse();
}

export function announceServer(engine: Engine): void {
  if (known.length >= pruneAt) {
    known = known.filter((each) => each.deref()?.closed === false);
    pruneAt = Math.max(64, 2 * known.length);
  }
  known.push(new WeakRef((newest = engine)));
}

/** The newest open server of a name, or of any name. */
export function openServer(name: string | undefined): Engine | undefined {
  const fits = ({ closed, options }: Engine): boolean =>
    !closed && (name === undefined || options.name.toLowerCase() === name.toLowerCase());
  return newest && fits(newest) ? newest : openServers().find(fits);
}

/** As `openServer`, and it is an error if there is none. */
export function findServer(name: string | undefined): Engine {
  const engine = openServer(name);
  if (engine) return engine;
  throw sqlError(-908, {
    names: name ?? '',
    detail: `No open server ${name === undefined ? 'exists' : 'has that name'}. Start one with createServer().`,
  });
}
