import { existsSync, readFileSync } from 'node:fs';
import { createServer, type Server } from '../sdk/server';
import { SURVIVABLE_FAULTS, type ServerOptions } from '../sdk/server-options';
import type { Connection } from '../server/connection';
import { decodeText } from '../server/files/text-file';
import type { CodeSet } from '../server/values/code-set';
import { prompt } from './dbaccess/prompt';
import { ScriptRunner } from './dbaccess/script-runner';
import { blamingInput, InputError } from './input-error';
import { OutputClosed, type Terminal } from './terminal';
import { UserModules } from './user-modules';

export interface SqlOptions {
  readonly echo?: boolean;
  readonly abort?: boolean;
  readonly blade?: readonly string[];
  readonly library?: readonly string[];
  readonly allowShell?: boolean;
  readonly tolerate?: readonly string[];
  readonly hints: boolean;
}

const DEFAULT_COLUMNS = 80;

function faultsOption(kinds: readonly string[]): ServerOptions['faults'] {
  const unknown = kinds.find((kind) => !SURVIVABLE_FAULTS.some((known) => known === kind));
  if (unknown !== undefined)
    throw new InputError(`--tolerate takes one of ${SURVIVABLE_FAULTS.join(', ')}, unlike '${unknown}'.`);
  return Object.fromEntries(kinds.map((kind) => [kind, 'finding']));
}

function screenColumns({ DBACCESS_COLUMNS: setting }: Terminal['env']): number {
  if (!setting) return DEFAULT_COLUMNS;
  if (/^[1-9]\d*$/.test(setting)) return Number(setting);
  throw new InputError(`DBACCESS_COLUMNS is '${setting}', but must be a number of characters.`);
}

function startServer(options: SqlOptions, terminal: Terminal): Server {
  const { env } = terminal;
  const modules = new UserModules(terminal);
  const settings = {
    name: env.INFORMIXSERVER || undefined,
    env,
    allowShell: options.allowShell,
    faults: faultsOption(options.tolerate ?? []),
    blades: modules.blades(options.blade ?? []),
    libraries: modules.libraries(options.library ?? []),
  };
  return blamingInput(() => createServer(settings));
}

function connect(server: Server, database: string): Connection {
  if (database === '-') return server.engine.connect('informix');
  if (/\.sql$/i.test(database))
    throw new InputError(`The database comes before the script: datablade sql test ${database}`);
  const [, name, serverName] = /^(.*?)(?:@(.+))?$/s.exec(database) ?? [];
  return blamingInput(() => {
    // This refuses the name of any other server.
    server.engine.findDatabase(name, serverName?.toLowerCase());
    return server.connect(name).connection;
  });
}

function readScript(script: string, codeSet: CodeSet, terminal: Terminal): string {
  if (script === '-') {
    const chunks: Uint8Array[] = [];
    return blamingInput(() => {
      for (let chunk; (chunk = terminal.read());) chunks.push(chunk);
      return decodeText(Buffer.concat(chunks), codeSet, 'standard input');
    });
  }
  const names = /\.sql$/i.test(script) ? [script] : [`${script}.sql`, script];
  const file = names.find((name) => existsSync(name));
  if (file === undefined) throw new InputError(`There is no script ${names.join(' or ')}.`);
  return blamingInput(() => decodeText(readFileSync(file), codeSet, file), `Cannot read ${file}: `);
}

/** `datablade sql`. Gives the exit status. */
export function sql(database: string, script: string, options: SqlOptions, terminal: Terminal): number {
  const columns = screenColumns(terminal.env);
  const server = startServer(options, terminal);
  let runner: ScriptRunner | undefined;
  try {
    const connection = connect(server, database);
    const piped = script === '-';
    const { codeSet } = server.engine.locale;
    const text = piped && terminal.interactive ? undefined : readScript(script, codeSet, terminal);
    runner = new ScriptRunner(connection, terminal, { ...options, columns, piped });
    runner.open();
    if (text === undefined) prompt(runner, terminal);
    else runner.run(text);
    runner.close();
    for (const { kind, routine, message } of server.findings())
      terminal.err(`Finding (${kind}) in ${routine}: ${message}\n`);
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  } finally {
    server.close();
  }
  return runner?.failed ? 1 : 0;
}
