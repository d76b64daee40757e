import { InvalidArgumentError, type Command } from 'commander';
import { SURVIVABLE_FAULTS } from '../../sdk/server-options';
import type { Terminal } from '../terminal';

/** What a subcommand's action works with. */
export interface Invocation {
  readonly terminal: Terminal;
  /** Sets the exit status, which is otherwise 0. */
  readonly finish: (status: number) => void;
}

/** Gives a subcommand its arguments, options and help. Its action loads the code, so that start-up stays cheap. */
export type Declaration = (command: Command, invocation: Invocation) => Command;

const MOST_MILLISECONDS = 2 ** 31 - 1;

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function milliseconds(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_MILLISECONDS) return Number(text);
  throw new InvalidArgumentError(
    `It must be a whole number of milliseconds, from 1 to ${MOST_MILLISECONDS}.`,
  );
}

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  ${command}`).join('\n')}`;
}

/** For every subcommand that compiles C. */
export function withCompilerFlags(command: Command): Command {
  return command
    .option('-I, --include <dir>', 'look for headers in a directory', repeated)
    .option('-D, --define <name[=value]>', 'define a macro', repeated)
    .option('-l, --link <lib>', 'link with a library', repeated);
}

/** For every subcommand that starts a server. */
export function withRoutineFlags(command: Command, timeoutMs?: number): Command {
  return command
    .option('--blade <file>', 'add the blades that a JavaScript or TypeScript module exports', repeated)
    .option(
      '--library <name=file>',
      'let the file NAME in an EXTERNAL NAME stand for a shared object, a .c file or a module',
      repeated,
    )
    .option('--allow-shell', 'let ! lines and SYSTEM run shell commands')
    .option('--tolerate <kind>', `let a fault pass as a finding: ${SURVIVABLE_FAULTS.join(', ')}`, repeated)
    .option('--guard-pages', 'fault at the very access, in C that was built without the memory checks')
    .option('--timeout <ms>', 'stop a call of a C routine that runs for longer', milliseconds, timeoutMs);
}

/** For those whose databases may outlast them. */
export function withServerFlags(command: Command): Command {
  return withRoutineFlags(command).option(
    '--data <dir>',
    'keep the databases in a folder, from one run to the next',
  );
}
