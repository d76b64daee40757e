import { Server } from '../sdk/server';
import { SURVIVABLE_FAULTS, type ServerOptions } from '../sdk/server-options';
import type { Connection } from '../server/connection';
import { CODES } from '../server/errors/messages';
import { SqlError } from '../server/errors/sql-error';
import { BUNDLED_BLADES } from './bundled-blades';
import { blamingInput, InputError } from './input-error';
import type { Terminal } from './terminal';
import { UserModules } from './user-modules';

/** The options of every command that starts a server. */
export interface ServerFlags {
  readonly data?: string;
  readonly blade?: readonly string[];
  readonly library?: readonly string[];
  readonly sbspaces?: ServerOptions['sbspaces'];
  readonly allowShell?: boolean;
  readonly tolerate?: readonly string[];
  readonly guardPages?: boolean;
  readonly timeout?: number;
  /** Takes hints and findings, which a real server would not give a client, instead of standard error. */
  readonly log?: (text: string) => void;
}

const DATA_WAIT_MS = 30_000;

function faultsOption(kinds: readonly string[]): ServerOptions['faults'] {
  const unknown = kinds.find((kind) => !SURVIVABLE_FAULTS.some((known) => known === kind));
  if (unknown !== undefined)
    throw new InputError(`--tolerate takes one of ${SURVIVABLE_FAULTS.join(', ')}, unlike '${unknown}'.`);
  return Object.fromEntries(kinds.map((kind) => [kind, 'finding']));
}

export function serverOptions(flags: ServerFlags, terminal: Terminal): ServerOptions {
  const { env } = terminal;
  const modules = new UserModules(terminal);
  return {
    name: env.INFORMIXSERVER || undefined,
    env,
    dataDir: flags.data,
    sbspaces: flags.sbspaces,
    allowShell: flags.allowShell,
    guardPages: flags.guardPages,
    routineTimeoutMs: flags.timeout,
    faults: faultsOption(flags.tolerate ?? []),
    blades: modules.blades(flags.blade ?? []),
    libraries: modules.libraries(flags.library ?? []),
  };
}

export function startServer(settings: ServerOptions, terminal: Terminal): Server {
  const warn = (message: string): void => terminal.err(`datablade: ${message}\n`);
  const onWait = (holder: string): void => {
    if (terminal.watched) warn(`Waiting for ${settings.dataDir}, which is in use by ${holder}.`);
  };
  return blamingInput(() => new Server(settings, { waitMs: DATA_WAIT_MS, onWait, warn }, BUNDLED_BLADES));
}

/** Says what a real server would not tell a client. */
export function remark(text: string, { log }: ServerFlags, terminal: Terminal): void {
  if (log) log(text);
  else terminal.err(text);
}

export function reportFindings(server: Server, flags: ServerFlags, terminal: Terminal): void {
  for (const { kind, routine, message } of server.findings())
    remark(`Finding (${kind}) in ${routine}: ${message}\n`, flags, terminal);
}

/** Starts a server for one piece of work. */
export function withServer<T>(flags: ServerFlags, terminal: Terminal, work: (server: Server) => T): T {
  const server = startServer(serverOptions(flags, terminal), terminal);
  try {
    const result = work(server);
    reportFindings(server, flags, terminal);
    return result;
  } finally {
    server.close();
  }
}

/** Gives the server's error if a data directory has no such database. */
export function connect(server: Server, database: string): Connection | SqlError {
  if (database === '-') return server.engine.connect('informix');
  const [, name, serverName] = /^(.*?)(?:@(.+))?$/s.exec(database) ?? [];
  return blamingInput(() => {
    // This refuses the name of any other server.
    server.engine.findDatabase(name, serverName?.toLowerCase());
    try {
      return server.connect(name).connection;
    } catch (error) {
      if (error instanceof SqlError && error.sqlcode === CODES.DATABASE_NOT_FOUND) return error;
      throw error;
    }
  });
}
