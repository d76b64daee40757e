import { statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { sleep, type Terminal } from '../terminal';
import { filesUnder } from './discovery';

type Stamps = ReadonlyMap<string, string>;

const SOURCE = /\.(sql|[ch](pp|xx)?|cc|hh|[cm]?[jt]s)$/i;
/** A run may write these itself, so a change to one counts only between runs. */
const DATA = /\.(req|out|unl|json|so|bld|udr)$/i;
const POLL_MS = 200;
/** In a large tree, looking takes no more than one part of the time in this many. */
const IDLE_SHARE = 10;

/** Editors replace files, so one may be gone at any moment. */
function unlessGone<T>(look: () => T[]): T[] {
  try {
    return look();
  } catch {
    return [];
  }
}

/** What the named files include or import is likely to be beside them, or else in the working folder. */
function stampsOf(paths: readonly string[]): Stamps {
  const named = paths.map((path) => resolve(path));
  const folders = named.flatMap((path) => unlessGone(() => [statSync(path).isFile() ? dirname(path) : path]));
  const found = [...new Set([resolve(), ...folders])].flatMap((folder) =>
    unlessGone(() => filesUnder(folder)),
  );
  const files = new Set([...named, ...found.filter((file) => SOURCE.test(file) || DATA.test(file))]);
  return new Map(
    [...files].flatMap((file) =>
      unlessGone((): [string, string][] => {
        const stats = statSync(file);
        return stats.isFile() ? [[file, `${stats.mtimeMs} ${stats.size}`]] : [];
      }),
    ),
  );
}

function changes(before: Stamps, now: Stamps): string[] {
  return [...new Set([...before.keys(), ...now.keys()])].filter((file) => before.get(file) !== now.get(file));
}

function awaitChanges(paths: readonly string[], before: Stamps): string[] {
  for (let pause = POLL_MS; ;) {
    sleep(pause);
    const start = performance.now();
    const changed = changes(before, stampsOf(paths));
    if (changed.length > 0) return changed;
    pause = Math.max(POLL_MS, (performance.now() - start) * IDLE_SHARE);
  }
}

/**
 * Does the work again after each change, until Ctrl-C or until no one reads the output. Gives the last run's status.
 * It polls, which also works on shared and mounted folders.
 */
export function watch(paths: readonly string[], work: () => number, terminal: Terminal): number {
  for (;;) {
    const before = stampsOf(paths);
    const status = work();
    const after = stampsOf(paths);
    let changed = changes(before, after).filter((file) => SOURCE.test(file));
    if (changed.length === 0) terminal.out('Watching for changes. Ctrl-C ends it.\n');
    if (terminal.outputEnded?.()) return status;
    if (changed.length === 0) changed = awaitChanges(paths, after);
    terminal.out(`\nChanged: ${changed.map((file) => relative('', file)).join(', ')}\n\n`);
  }
}
