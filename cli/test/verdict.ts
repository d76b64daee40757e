import { existsSync, readFileSync } from 'node:fs';
import { SqlError } from '../../server/errors/sql-error';
import { replaceFile } from '../../server/files/replace-file';
import { decodeText } from '../../server/files/text-file';
import type { Encoding } from '../../server/values/code-set';
import { blamingInput, messageOf } from '../input-error';
import { difference } from './difference';
import type { TestFile } from './discovery';
import type { Run } from './isolation';

export interface Verdict {
  readonly status: 'passed' | 'failed' | 'updated';
  /** Why it failed. */
  readonly reason?: string;
  /** A unified diff, from the expected file to the output. */
  readonly diff?: readonly string[];
}

export interface TestResult extends TestFile, Verdict {
  readonly run: Run;
  readonly milliseconds: number;
}

/** Read as the expected file is, so that what `--update` writes always matches. */
function textOf(transcript: Buffer, codeSet: Encoding): string {
  try {
    return decodeText(transcript, codeSet, 'the output');
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return codeSet.decode(transcript);
  }
}

function compare(expected: string, transcript: Buffer, codeSet: Encoding): Verdict {
  if (!existsSync(expected))
    return {
      status: 'failed',
      reason: `There is no ${expected} or .req. --update writes it from the output.`,
    };
  let text: string;
  try {
    const bytes = readFileSync(expected);
    if (bytes.equals(transcript)) return { status: 'passed' };
    text = decodeText(bytes, codeSet, expected);
  } catch (error) {
    return { status: 'failed', reason: `Cannot read ${expected}: ${messageOf(error)}` };
  }
  const hunks = difference(text, textOf(transcript, codeSet));
  if (hunks.length === 0) return { status: 'passed' };
  const diff = [`--- ${expected}`, '+++ the output', ...hunks];
  return { status: 'failed', reason: `The output differs from ${expected}.`, diff };
}

export function judge({ expected }: TestFile, run: Run, codeSet: Encoding, update: boolean): Verdict {
  if (run.failure !== undefined) return { status: 'failed', reason: run.failure };
  const verdict = compare(expected, run.transcript, codeSet);
  if (verdict.status === 'passed' || !update) return verdict;
  if (run.messages.some(({ kind }) => kind === 'fault'))
    return { ...verdict, reason: `A routine faulted, so ${expected} was not written.` };
  blamingInput(() => replaceFile(expected, [run.transcript]), `Cannot write ${expected}: `);
  return { status: 'updated' };
}
