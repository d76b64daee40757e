import { randomBytes } from 'node:crypto';
import { closeSync, openSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { hasEnded, isAncestor, thisRunner, type Runner } from './processes';
import { DataDirectoryError } from './refusal';

/** The name of the store in a data directory. */
export const STORE_NAME = 'datablade.store';

/** How to wait for a store that is in use. */
export interface WaitPolicy {
  readonly waitMs: number;
  /** Is told, once, who is being waited for. */
  readonly onWait?: (holder: string) => void;
}

interface Claim extends Runner {
  readonly file: string;
  /** The folder's inode number, by which a claim that was copied along with a folder is known. */
  readonly folder: string;
}

/** All that a claim says is in its name, so there is no moment at which it is half written. */
const CLAIM = /^([1-9]\d{0,8})\.(\d+)\.(\w+)\.(\w+)\.(\d+)\.\w+$/;
const POLL_MS = 20;
const NOTICE_MS = 250;
/** A holder that started this process is most likely waiting for it to end. */
const ANCESTOR_WAIT_MS = 5000;

/** What the name of a claim on a store starts with. A link can lead to a store of any name. */
function prefixFor(store: string): string {
  return basename(store) === STORE_NAME ? 'lock.' : `${basename(store)}.lock.`;
}

function claimsOn(store: string): Claim[] {
  const [path, prefix] = [dirname(store), prefixFor(store)];
  return readdirSync(path).flatMap((name) => {
    const parts = name.startsWith(prefix) ? CLAIM.exec(name.slice(prefix.length)) : null;
    const [, pid, thread, birth, machine, folder] = parts ?? [];
    return pid
      ? [{ file: join(path, name), pid: Number(pid), thread: Number(thread), birth, machine, folder }]
      : [];
  });
}

/** The claim of someone else who may be running. Those of the dead are removed. */
function rivalOf(own: Claim, store: string): Claim | undefined {
  return claimsOn(store).find((claim) => {
    if (claim.file === own.file) return false;
    const isStale = claim.folder !== own.folder || (claim.machine === own.machine && hasEnded(claim));
    if (isStale) rmSync(claim.file, { force: true });
    return !isStale;
  });
}

function describe(rival: Claim, own: Claim): { holder: string; advice: string; waitMs?: number } {
  const holder = `process ${rival.pid}`;
  if (rival.machine !== own.machine) {
    const advice = `If that process has ended, delete ${rival.file}.`;
    return { holder: `${holder} of another computer or container`, advice };
  }
  if (rival.pid === own.pid) {
    const advice = 'Close that server first.';
    // While this thread waits, it closes nothing.
    const waitMs = process.platform === 'linux' && rival.thread === own.thread ? 0 : undefined;
    return { holder: `another server in this process (${own.pid})`, advice, waitMs };
  }
  if (!isAncestor(rival.pid)) return { holder, advice: 'Let it end, or use another directory.' };
  const advice =
    'It has to close its server first. A ! line can use the directory only outside a transaction, and SYSTEM never can.';
  return { holder: `${holder}, which started this one`, advice, waitMs: ANCESTOR_WAIT_MS };
}

/**
 * Takes a store for one server alone, and gives what releases it. A contender makes a file with a name of its
 * own, and then looks for others. Of two that overlap, at least one sees the other and steps back. No name is ever
 * used twice, so removing a dead contender's file cannot harm a live one.
 */
export function lockStore(store: string, { waitMs, onWait }: WaitPolicy): () => void {
  const path = dirname(store);
  const runner = thisRunner();
  const folder = statSync(path, { bigint: true }).ino.toString();
  const parts = [
    runner.pid,
    runner.thread,
    runner.birth,
    runner.machine,
    folder,
    randomBytes(6).toString('hex'),
  ];
  const own = { ...runner, folder, file: join(path, prefixFor(store) + parts.join('.')) };
  const release = (): void => rmSync(own.file, { force: true });
  const start = performance.now();
  for (let notify = onWait; ;) {
    let rival = rivalOf(own, store);
    if (!rival) {
      closeSync(openSync(own.file, 'wx'));
      rival = rivalOf(own, store);
      if (!rival) return release;
      release();
    }
    const { holder, advice, waitMs: limit = waitMs } = describe(rival, own);
    const waited = performance.now() - start;
    if (waited >= Math.min(limit, waitMs))
      throw new DataDirectoryError(`The data directory ${path} is in use by ${holder}. ${advice}`);
    if (waited >= NOTICE_MS) {
      notify?.(holder);
      notify = undefined;
    }
    // Random backoff, so that two waiting processes do not retry in step.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS * (0.5 + Math.random()));
  }
}
