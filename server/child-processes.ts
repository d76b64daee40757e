import type { SpawnSyncReturns } from 'node:child_process';
import { rmSync } from 'node:fs';

export interface ChildOptions {
  /** Standard input, output and error, and up to four more descriptors. The default is three pipes. */
  readonly stdio?: readonly ('pipe' | 'ignore')[];
  readonly input?: string;
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly timeout?: number;
  readonly maxBuffer?: number;
}

/** The statuses that a shell gives a program that it cannot start. */
export const NOT_RUNNABLE = 126;
export const NOT_FOUND = 127;

const LIFELINE = 7;

/**
 * Runs the arguments after `--` as a program. Nothing is ever written to descriptor 7, so the `read` ends only when
 * our end closes, which the system sees to however this process ends. The program's whole process group is then
 * stopped, and the paths before `--` are removed.
 *
 * The program's parent is a subshell, so that a program that kills its parent does not leave the `read` waiting.
 *
 * The script's own standard error is dropped, since a shell comments on a child that a signal has ended.
 */
const SUPERVISOR = `
exec 8>&2 2>&-
(
  trap '' TERM
  read -r _ <&${LIFELINE}
  kill -s TERM 0
  sleep 0.1
  for path do [ "$path" = -- ] && break; rm -rf "$path"; done
  kill -s KILL 0
) >&- 3>&- 4>&- 5>&- 6>&- 8>&- &
watcher=$!
while [ "$1" != -- ]; do shift; done
shift
exec 9>&1
status=$( (exec "$@" >&9 2>&8 8>&- 9>&- ${LIFELINE}<&-); echo $?)
kill -s KILL $watcher
wait $watcher
exit \${status:-137}`;

const scratchPaths = new Set<string>();

/** The module brings in sockets and streams, which would slow every start. */
function spawnSync(command: string, args: readonly string[], options: object): SpawnSyncReturns<Buffer> {
  return process.getBuiltinModule('node:child_process').spawnSync(command, args, options);
}

/**
 * Runs a program to its end. Neither it nor what it has started outlives this process, or its own time limit. As in a
 * shell, the status of one that a signal has ended is 128 more than the signal's number.
 */
export function runProgram(
  command: string,
  args: readonly string[],
  options: ChildOptions = {},
): SpawnSyncReturns<Buffer> {
  const { stdio = ['pipe', 'pipe', 'pipe'], env = process.env } = options;
  const settings = { ...options, env, killSignal: 'SIGKILL' };
  // There, Node.js puts its children in a job that ends with it.
  if (process.platform === 'win32') return spawnSync(command, args, settings);
  return spawnSync('/bin/sh', ['-c', SUPERVISOR, 'sh', ...scratchPaths, '--', command, ...args], {
    ...settings,
    // The script signals its process group, which has to be one of its own.
    detached: true,
    stdio: [...Array.from({ length: LIFELINE }, (_, i) => stdio[i] ?? 'ignore'), 'pipe'],
  });
}

/** As {@link runProgram}, for a line of the system's shell. */
export function runShell(line: string, options: ChildOptions = {}): SpawnSyncReturns<Buffer> {
  return process.platform === 'win32'
    ? spawnSync(line, [], { ...options, shell: true })
    : runProgram('/bin/sh', ['-c', line], options);
}

/** Removes a file or folder after some work, and also if this process is killed while the work runs a program. */
export function withScratch<T>(absolutePath: string, work: () => T): T {
  scratchPaths.add(absolutePath);
  try {
    return work();
  } finally {
    scratchPaths.delete(absolutePath);
    rmSync(absolutePath, { recursive: true, force: true });
  }
}
