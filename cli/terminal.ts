import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { blamingInput } from './input-error';

/** What the command needs of its process. Writes are synchronous, so two streams on one pipe keep their order. */
export interface Terminal {
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Whether a person types the input. */
  readonly interactive: boolean;
  /** Whether a person sees standard error. */
  readonly watched?: boolean;
  /** Whether a person sees standard output. */
  readonly screen?: boolean;
  /** The next piece of standard input, which is a line if a person types it. `undefined` at the end. */
  read(): Uint8Array | undefined;
  /** Neither throws. What cannot be written is dropped, since the work matters more than the report of it. */
  out(data: string | Uint8Array): void;
  err(data: string | Uint8Array): void;
  /** Whether standard output takes no more. */
  outputEnded?(): boolean;
  /** Called before users' modules run, since those write through Node.js's own streams. */
  shareStreams?(): void;
}

const CHUNK_BYTES = 65_536;
const RETRY_MS = 2;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A descriptor that Node.js or another process has made non-blocking fails instead of waiting. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      sleep(RETRY_MS);
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(descriptor, bytes, done));
}

/** Whoever read the output has stopped, as `head` does. That is no failure. */
const READER_GONE: readonly (string | undefined)[] = ['EPIPE', 'ECONNRESET'];

/** Standard output or error. After its first failure, it drops everything. */
class Output {
  ended = false;

  constructor(
    private readonly descriptor: number,
    private readonly onFailure: (error: Error) => void,
  ) {}

  write(data: string | Uint8Array): void {
    try {
      if (!this.ended) writeAll(this.descriptor, data);
    } catch (error) {
      this.end(error as NodeJS.ErrnoException);
    }
  }

  readonly end = (error: NodeJS.ErrnoException): void => {
    if (this.ended) return;
    this.ended = true;
    if (!READER_GONE.includes(error.code)) this.onFailure(error);
  };
}

function readInput(): Uint8Array | undefined {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const count = blamingInput(() => blocking(() => readSync(0, buffer)), 'Cannot read standard input: ');
  return count > 0 ? buffer.subarray(0, count) : undefined;
}

/** Output that is lost, as on a full disk, sets the process's exit status. */
export function processTerminal(): Terminal {
  const err = new Output(2, () => (process.exitCode = 1));
  const out = new Output(1, ({ message }) => {
    process.exitCode = 1;
    err.write(
      `datablade: Cannot write to standard output (${message}). The work goes on, and the rest of its output is lost.\n`,
    );
  });
  return {
    env: process.env,
    interactive: isatty(0),
    watched: isatty(2),
    screen: isatty(1),
    read: readInput,
    out: (data) => out.write(data),
    err: (data) => err.write(data),
    outputEnded: () => out.ended,
    shareStreams: () => {
      process.stdout.off('error', out.end).on('error', out.end);
      process.stderr.off('error', err.end).on('error', err.end);
    },
  };
}

/** Runs a program on this process's arguments and streams. */
export function runProcess(program: (args: readonly string[], terminal: Terminal) => number): void {
  const status = program(process.argv.slice(2), processTerminal());
  if (status !== 0) process.exitCode = status;
}
