import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command as Arguments } from 'commander';
import { redirectOutput } from '../../native/routine-output';
import { blademgr } from '../blademgr';
import { withDbloadFlags, type DbloadFlags } from '../dbload/options';
import { failureStatus } from '../failure-status';
import { blamingInput, InputError } from '../input-error';
import { load } from '../load';
import { sql } from '../sql';
import type { ServerFlags } from '../start-server';
import type { Terminal } from '../terminal';
import { serverLog } from './layout';
import { onspaces } from './onspaces';
import { standInStorage, standInTerminal } from './settings';

type Command = (home: string, args: readonly string[], terminal: Terminal) => number;

/** A server that behaves as the real one that a legacy blade was tested on, and keeps its remarks for its log. */
function legacyServer(home: string): ServerFlags {
  const path = serverLog(home);
  blamingInput(() => mkdirSync(dirname(path), { recursive: true }));
  redirectOutput(path);
  return {
    ...standInStorage(home),
    allowShell: true,
    tolerate: ['overrun', 'double-free'],
    log: (text) => blamingInput(() => appendFileSync(path, `${new Date().toISOString()}  ${text}`)),
  };
}

function dbaccess(home: string, args: readonly string[], terminal: Terminal): number {
  const isOption = (word: string): boolean => /^-./.test(word);
  const letters = args.filter(isOption).join('').replaceAll('-', '');
  const [database = '-', script = '-', ...rest] = args.filter((word) => !isOption(word));
  if (/[^ea]/.test(letters) || rest.length > 0)
    throw new InputError('This stand-in has no menus. It takes: dbaccess [-e] [-a] [DATABASE|-] [SCRIPT|-]');
  const options = { echo: letters.includes('e'), abort: letters.includes('a'), hints: true };
  return sql(database, script, { ...legacyServer(home), ...options }, terminal);
}

function dbload(home: string, args: readonly string[], terminal: Terminal): number {
  const flags = withDbloadFlags(new Arguments('dbload'))
    .exitOverride()
    .showHelpAfterError()
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) })
    .parse(args, { from: 'user' })
    .opts<DbloadFlags>();
  return load({ ...legacyServer(home), ...flags }, terminal);
}

const COMMANDS: Readonly<Record<string, Command>> = {
  dbaccess,
  dbload,
  blademgr: (home, args, terminal) => blademgr(home, args, legacyServer(home), terminal),
  onspaces,
};

/** Runs one of the commands in a stand-in's `bin`. The arguments begin with the stand-in's folder and that name. */
export function runStandIn([home, name, ...args]: readonly string[], terminal: Terminal): number {
  try {
    return COMMANDS[name](home, args, standInTerminal(home, terminal));
  } catch (error) {
    return failureStatus(error, name, terminal);
  }
}
