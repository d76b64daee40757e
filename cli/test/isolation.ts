import type { SpawnSyncReturns } from 'node:child_process';
import { constants } from 'node:os';
import { runProgram } from '../../server/child-processes';
import { InputError } from '../input-error';
import { programFile } from '../package-root';
import type { Terminal } from '../terminal';
import { MESSAGES, TRANSCRIPT, type Job, type Message } from './job';

/** What came of running a test's script. */
export interface Run {
  readonly transcript: Buffer;
  readonly messages: readonly Message[];
  /** What routines wrote to standard output and error. */
  readonly printed: string;
  /** Why it did not reach its end. */
  readonly failure: string | undefined;
}

const MOST_MEGABYTES = 64;
const LAST_LINES = 5;
const SIGNALLED = 128;

function interruption({ error, signal, status }: SpawnSyncReturns<Buffer>, limitMs: number): string {
  const { code }: Partial<NodeJS.ErrnoException> = error ?? {};
  if (code === 'ETIMEDOUT') return `It was stopped after ${limitMs} ms. --file-timeout sets that limit.`;
  if (code === 'ENOBUFS') return `It was stopped when it had printed ${MOST_MEGABYTES} MB.`;
  if (error) return `Its process did not start: ${error.message}`;
  const name =
    signal ?? Object.entries(constants.signals).find(([, number]) => status === SIGNALLED + number)?.[0];
  return `Its process ended early, ${name ? `by ${name}` : `with status ${status}`}.`;
}

/**
 * Runs a test in a new process. Only that gives it fresh variables in every module, and survives whatever it does:
 * an endless loop in any language, or C that wrecks the heap.
 */
export function runIsolated(job: Job, limitMs: number, { env }: Terminal): Run {
  const result = runProgram(process.execPath, [programFile('test')], {
    input: JSON.stringify(job),
    env,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'],
    timeout: limitMs,
    maxBuffer: MOST_MEGABYTES * 2 ** 20,
  });
  const stream = (descriptor: number): Buffer => result.output?.[descriptor] ?? Buffer.alloc(0);
  const lines = stream(MESSAGES).toString().split('\n').slice(0, -1);
  const messages = lines.map((line) => JSON.parse(line) as Message);
  const said = (wanted: Message['kind']): string | undefined =>
    messages.find(({ kind }) => kind === wanted)?.text;

  const refusal = said('refusal');
  if (refusal !== undefined) throw new InputError(refusal);
  const transcript = stream(TRANSCRIPT);
  let failure = said('failure');
  if (said('end') === undefined) {
    const last = transcript.subarray(-1000).toString().split('\n').filter(Boolean).slice(-LAST_LINES);
    failure = [interruption(result, limitMs), ...(last.length > 0 ? ['Its output ends:', ...last] : [])].join(
      '\n',
    );
  }
  return { transcript, messages, printed: `${stream(1).toString()}${stream(2).toString()}`, failure };
}
