import { Command } from 'commander';
import { buildCommand } from './commands/build';
import { checkCommand } from './commands/check';
import type { Declaration } from './commands/declaration';
import { homeCommand } from './commands/home';
import { initCommand } from './commands/init';
import { loadCommand } from './commands/load';
import { registerCommand } from './commands/register';
import { sqlCommand } from './commands/sql';
import { testCommand } from './commands/test';
import { failureStatus } from './failure-status';
import type { Terminal } from './terminal';

/** In the order of the help. */
const SUBCOMMANDS: Readonly<Record<string, Declaration>> = {
  init: initCommand,
  test: testCommand,
  sql: sqlCommand,
  build: buildCommand,
  check: checkCommand,
  load: loadCommand,
  register: registerCommand,
  home: homeCommand,
};

export function createProgram(terminal: Terminal, finish: (status: number) => void): Command {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would copy it into dist
  const { version } = require('datablade-sdk/package.json') as { version: string };
  const program = new Command('datablade')
    .description('Build and run Informix user-defined routines, without a server.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help shows the usage)')
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) });
  for (const [name, declare] of Object.entries(SUBCOMMANDS))
    declare(program.command(name), { terminal, finish });
  return program;
}

/** Runs the command, and gives its exit status. */
export function run(args: readonly string[], terminal: Terminal): number {
  let status = 0;
  try {
    createProgram(terminal, (result) => (status = result)).parse(args, { from: 'user' });
    return status;
  } catch (error) {
    return failureStatus(error, 'datablade', terminal);
  }
}
