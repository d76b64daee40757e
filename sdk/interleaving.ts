import type { Engine } from '../server/engine';
import { CODES } from '../server/errors/messages';
import { RoutineFault } from '../server/errors/routine-fault';
import { SqlError } from '../server/errors/sql-error';
import { runAs } from '../server/routines/call-site';
import type { Server } from './server';

/**
 * Two pieces of work, each on a session of its own.
 *
 * @group Races
 */
export interface Race {
  /** Work that calls routines. */
  readonly first: () => void;
  /** Work that runs from start to end at one of the first's yield points. */
  readonly second: () => void;
}

/**
 * A race, and what has to be true after it.
 *
 * @group Races
 */
export interface CheckedRace extends Race {
  /** Throws if the outcome is wrong. */
  readonly check: () => void;
}

/**
 * One way of running a race.
 *
 * @group Races
 */
export interface Schedule {
  /** The yield point at which the second piece of work ran, counted from 0. */
  readonly point: number;
  /** What the routine was about to do there, such as `mi_yield()`. */
  readonly label: string;
  /** `blocked` means that the second would have waited for a lock, so this order cannot happen. */
  readonly outcome: 'passed' | 'blocked' | 'failed';
  /** What was thrown, unless it passed. */
  readonly error?: unknown;
}

/**
 * What {@link exploreSchedules} found.
 *
 * @group Races
 */
export interface Exploration {
  /** One for each yield point. */
  readonly schedules: readonly Schedule[];
  /** The first that failed, if any did. */
  readonly failure: Schedule | undefined;
}

/** The ISAM errors that a session in lock mode WAIT would have waited out. */
const LOCK_ERRORS = [CODES.ISAM_NOT_EXCLUSIVE, CODES.ISAM_RECORD_LOCKED, CODES.ISAM_FILE_LOCKED];

function isWait(error: unknown): boolean {
  return error instanceof RoutineFault
    ? error.kind === 'would-block'
    : error instanceof SqlError && LOCK_ERRORS.includes(error.isamCode);
}

function watchYields(engine: Engine, work: () => void, onYield: (label: string) => void): void {
  if (engine.onYield) throw new Error('A server runs one race at a time.');
  engine.onYield = onYield;
  try {
    work();
  } finally {
    engine.onYield = undefined;
  }
}

/** Runs another session's work in the middle of a routine, as a client that the routine cannot see. */
function interrupt(engine: Engine, work: () => void): Pick<Schedule, 'outcome' | 'error'> {
  const { onYield, running } = engine;
  const busy = [...engine.connections].filter((connection) => connection.running);
  engine.onYield = engine.running = undefined;
  for (const connection of busy) connection.suspended = true;
  try {
    runAs(undefined, work);
    return { outcome: 'passed' };
  } catch (error) {
    return { outcome: isWait(error) ? 'blocked' : 'failed', error };
  } finally {
    for (const connection of busy) connection.suspended = false;
    engine.onYield = onYield;
    engine.running = running;
  }
}

/**
 * Runs `first`, and at one of its routines' yield points runs `second`. The yield points are `mi_yield`, the lock
 * calls, and the start of each statement that a routine sends.
 *
 * @param point - Which yield point, counted from 0.
 * @returns How `second` fared. An error of `first` is thrown.
 * @group Races
 */
export function interleave(server: Server, race: Race, point = 0): Schedule {
  const { engine } = server;
  const { first, second } = race;
  let schedule: Schedule | undefined;
  let reached = 0;
  watchYields(engine, first, (label) => {
    if (reached++ === point) schedule = { point, label, ...interrupt(engine, second) };
  });
  if (!schedule) throw new Error(`There is no yield point ${point}: the first piece of work has ${reached}.`);
  return schedule;
}

/**
 * Tries `second` at every yield point of `first` in turn, each time from a snapshot, and checks the outcome. The
 * server is left as it was.
 *
 * @example
 * ```ts
 * const { failure } = exploreSchedules(server, {
 *   first: () => one.call('hit'),
 *   second: () => other.call('hit'),
 *   check: () => assert.equal(one.call('hits'), 2),
 * });
 * ```
 * @group Races
 */
export function exploreSchedules(server: Server, race: CheckedRace): Exploration {
  const { engine } = server;
  const start = server.snapshot();
  const fromStart = <T>(work: () => T): T => {
    try {
      return work();
    } finally {
      const found = server.findings();
      server.restore(start);
      for (const finding of found) engine.findings.report(finding);
    }
  };

  const labels: string[] = [];
  fromStart(() => watchYields(engine, race.first, (label) => labels.push(label)));
  if (labels.length === 0)
    throw new Error('The first piece of work has no yield point, so no other session can run inside it.');
  const schedules = labels.map((label, point) =>
    fromStart((): Schedule => {
      try {
        const schedule = interleave(server, race, point);
        if (schedule.outcome === 'passed') race.check();
        return schedule;
      } catch (error) {
        return { point, label, outcome: 'failed', error };
      }
    }),
  );
  return { schedules, failure: schedules.find(({ outcome }) => outcome === 'failed') };
}
