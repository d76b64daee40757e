import { existsSync } from 'node:fs';
import type { Server } from '../sdk/server';
import type { Connection } from '../server/connection';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { SqlError } from '../server/errors/sql-error';
import { createLocale } from '../server/values/locale';
import { Loader } from './dbload/loader';
import type { DbloadFlags } from './dbload/options';
import { Commands, type Job } from './dbload/preparation';
import { Report } from './dbload/report';
import { isStandIn } from './home/layout';
import { standInStorage, standInTerminal } from './home/settings';
import { blamingInput, InputError } from './input-error';
import { connect, withServer, type ServerFlags } from './start-server';
import type { Terminal } from './terminal';

export type LoadOptions = DbloadFlags & ServerFlags;

const HOW_TO_CREATE = 'Create the database and its tables first: datablade sql - schema.sql --data DIR';

function checkOptions({ database, data, syntax, X: hexEscapes }: LoadOptions): void {
  if (hexEscapes)
    throw new InputError(new NotEmulatedError('hexadecimal escapes in data files (-X)').message);
  if (syntax && database === undefined) return;
  if (database === undefined || database === '-')
    throw new InputError('-d has to name the database to load.');
  if (data === undefined && !syntax)
    throw new InputError(`load needs --data DIR, or the rows would be gone when it ends.\n${HOW_TO_CREATE}`);
  if (data !== undefined && !existsSync(data))
    throw new InputError(`There is no data directory ${data}.\n${HOW_TO_CREATE}`);
}

function open(server: Server, database: string): Connection {
  const connection = connect(server, database);
  if (!(connection instanceof SqlError)) return connection;
  const known = [...server.engine.databases.keys()].join(', ');
  throw new InputError(
    `${-connection.sqlcode}: ${connection.text}\n` +
      `There is no database ${database}${known ? `, only ${known}` : ''}. ${HOW_TO_CREATE}`,
  );
}

function summarise(jobs: readonly Job[], { badRows }: Loader, report: Report): void {
  for (const { table, committed } of jobs.flatMap((job) => job.destinations))
    report.say(`Table ${table} had ${committed} row(s) loaded into it.`);
  if (badRows > 0)
    report.warn(`${badRows} row(s) were bad${report.logPath ? `: see ${report.logPath}` : ''}.`);
}

/** `datablade load`. Gives the exit status. */
export function load(options: LoadOptions, terminal: Terminal): number {
  const { INFORMIXDIR: home } = terminal.env;
  if (options.data === undefined && home && isStandIn(home))
    return load({ ...options, ...standInStorage(home) }, standInTerminal(home, terminal));
  checkOptions(options);
  const { database, data, errorLog, ignore } = options;
  const { clientCodeSet: codeSet } = blamingInput(() => createLocale(terminal.env, () => new Date()));
  const commands = new Commands(options.commands, codeSet);
  const report = new Report(terminal, codeSet);

  if (options.syntax || database === undefined) {
    report.say(commands.text.trimEnd());
    const hasTables = database !== undefined && data !== undefined;
    if (hasTables)
      withServer(options, terminal, (server) => commands.prepare(open(server, database), ignore));
    report.say(`\n${options.commands} has no errors${hasTables ? '' : ' of syntax'}. Nothing was loaded.`);
    return 0;
  }
  if (errorLog !== undefined && commands.reads(errorLog))
    throw new InputError(`-l would overwrite ${errorLog}, which the load reads. Name another file.`);

  const { jobs, loader } = withServer(options, terminal, (server) => {
    const connection = open(server, database);
    const prepared = commands.prepare(connection, ignore);
    const started = new Loader(connection, prepared, options, report);
    if (errorLog !== undefined) report.openLog(errorLog);
    try {
      started.run();
      report.finishLog();
    } finally {
      report.close();
    }
    return { jobs: prepared, loader: started };
  });
  // Only now have the rows been saved.
  summarise(jobs, loader, report);
  return loader.badRows > 0 || loader.stopped ? 1 : 0;
}
