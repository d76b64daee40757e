import { CommanderError } from 'commander';
import { DataDirectoryError } from '../server/persistence/refusal';
import { InputError } from './input-error';
import type { Terminal } from './terminal';

/** Reports what has ended a program, and gives the exit status. A bug of ours is thrown on, for its stack trace. */
export function failureStatus(error: unknown, program: string, terminal: Terminal): number {
  if (error instanceof CommanderError) return error.exitCode;
  if (!(error instanceof InputError || error instanceof DataDirectoryError)) throw error;
  terminal.err(`${program}: ${error.message.trimEnd()}\n`);
  return 1;
}
