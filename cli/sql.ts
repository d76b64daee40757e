import { existsSync, readFileSync } from 'node:fs';
import { SqlError } from '../server/errors/sql-error';
import { bytesInMemory } from '../server/files/byte-source';
import { TextFile } from '../server/files/text-file';
import { errorLines } from './dbaccess/error-report';
import { prompt } from './dbaccess/prompt';
import { ScriptRunner, type Format } from './dbaccess/script-runner';
import { blamingInput, InputError } from './input-error';
import {
  connect,
  remark,
  reportFindings,
  serverOptions,
  startServer,
  type ServerFlags,
} from './start-server';
import type { Terminal } from './terminal';
import { clientCodeSetOf, readStandardInput, STANDARD_INPUT } from './user-text';

export interface SqlOptions extends ServerFlags {
  readonly echo?: boolean;
  readonly abort?: boolean;
  readonly hints: boolean;
  readonly format?: Format;
}

const DEFAULT_COLUMNS = 80;
const UNCOMMITTED =
  'datablade: A transaction was still open, so its changes were rolled back. End it with COMMIT WORK.\n';

export function screenColumns({ DBACCESS_COLUMNS: setting }: Terminal['env']): number {
  if (!setting) return DEFAULT_COLUMNS;
  if (/^[1-9]\d*$/.test(setting)) return Number(setting);
  throw new InputError(`DBACCESS_COLUMNS is '${setting}', but must be a number of characters.`);
}

export function readScript(script: string, terminal: Terminal): TextFile {
  if (script === '-') return readStandardInput(terminal);
  const clientCodeSet = clientCodeSetOf(terminal);
  const names = /\.sql$/i.test(script) ? [script] : [`${script}.sql`, script];
  const file = names.find((name) => existsSync(name));
  if (file === undefined) throw new InputError(`There is no script ${names.join(' or ')}.`);
  return blamingInput(
    () => new TextFile(bytesInMemory(readFileSync(file)), clientCodeSet, file),
    `Cannot read ${file}: `,
  );
}

/** `datablade sql`. Gives the exit status. */
export function sql(database: string, script: string, options: SqlOptions, terminal: Terminal): number {
  const columns = screenColumns(terminal.env);
  if (/\.sql$/i.test(database))
    throw new InputError(`The database comes before the script: datablade sql test ${database}`);
  if (options.echo && (options.format ?? 'dbaccess') !== 'dbaccess')
    throw new InputError(`-e would mix the script into the output of --format ${options.format}.`);
  const settings = serverOptions(options, terminal);
  const piped = script === '-';
  // Before the data directory is taken, since whoever writes the script into the pipe may need that too.
  const source = piped && terminal.interactive ? undefined : readScript(script, terminal);
  const server = startServer(settings, terminal);
  const { directory } = server;
  try {
    const connection = connect(server, database);
    if (connection instanceof SqlError) {
      terminal.err(errorLines(connection));
      return 1;
    }
    const lend = directory?.lend.bind(directory);
    const scriptName = source?.name ?? STANDARD_INPUT;
    const runner = new ScriptRunner(connection, terminal, { ...options, columns, piped, scriptName, lend });
    runner.open();
    if (source === undefined) prompt(runner, terminal);
    else runner.run(source.text());
    const losesWork = options.data !== undefined && connection.transaction.hasChanges;
    runner.close();
    reportFindings(server, options, terminal);
    if (losesWork) remark(UNCOMMITTED, options, terminal);
    return runner.failed || losesWork ? 1 : 0;
  } finally {
    server.close();
  }
}
