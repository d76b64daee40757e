import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../cli/program';
import type { Terminal } from '../../cli/terminal';

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams, as one pipe gets them. */
  readonly output: string;
}

export interface Setting extends Partial<Terminal> {
  /** Standard input, whole or as the lines that a person types. */
  readonly input?: string | Uint8Array | readonly string[];
}

export const directory = mkdtempSync(join(tmpdir(), 'datablade-cli-'));
afterAll(() => rmSync(directory, { recursive: true }));

/** Writes a scratch file, and gives its path. */
export function file(name: string, content: string | Uint8Array): string {
  const path = join(directory, name);
  writeFileSync(path, content);
  return path;
}

/** Runs the command in this process. */
export function datablade(args: readonly string[], { input = [], ...overrides }: Setting = {}): Outcome {
  const pending = [input].flat().map((piece) => Buffer.from(piece));
  const text = { stdout: '', stderr: '', output: '' };
  const writer = (stream: 'stdout' | 'stderr') => (data: string | Uint8Array) => {
    text[stream] += Buffer.from(data).toString();
    text.output += Buffer.from(data).toString();
  };
  const status = run(args, {
    env: {},
    interactive: false,
    read: () => pending.shift(),
    out: writer('stdout'),
    err: writer('stderr'),
    ...overrides,
  });
  return { status, ...text };
}

/** Runs a script from a file, on the database `test`. */
export function runScript(script: string, flags: readonly string[] = [], setting: Setting = {}): Outcome {
  return datablade(['sql', ...flags, 'test', file('script.sql', script)], setting);
}

export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join('');
}
