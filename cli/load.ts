import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { loadCsv, type CsvOptions } from './csv/load';
import { Loader } from './dbload/loader';
import type { DbloadFlags } from './dbload/options';
import { Commands, type Job } from './dbload/preparation';
import { Report } from './dbload/report';
import { isStandIn } from './home/layout';
import { standInStorage, standInTerminal } from './home/settings';
import { InputError } from './input-error';
import { checkTarget, openTarget } from './load-target';
import { withServer, type ServerFlags } from './start-server';
import type { Terminal } from './terminal';
import { clientCodeSetOf } from './user-text';

export type LoadOptions = DbloadFlags & ServerFlags & CsvOptions & { readonly csv?: string };

function summarise(jobs: readonly Job[], { badRows }: Loader, report: Report): void {
  for (const { table, committed } of jobs.flatMap((job) => job.destinations)) report.loaded(table, committed);
  if (badRows > 0)
    report.warn(`${badRows} row(s) were bad${report.logPath ? `: see ${report.logPath}` : ''}.`);
}

function dbload(path: string, options: LoadOptions, terminal: Terminal): number {
  if (options.X) throw new InputError(new NotEmulatedError('hexadecimal escapes in data files (-X)').message);
  if (!options.syntax || options.database !== undefined) checkTarget(options);
  const { database, data, errorLog, ignore } = options;
  const codeSet = clientCodeSetOf(terminal);
  const commands = new Commands(path, codeSet);
  const report = new Report(terminal, codeSet);

  if (options.syntax || database === undefined) {
    report.say(commands.text.trimEnd());
    const hasTables = database !== undefined && data !== undefined;
    if (hasTables)
      withServer(options, terminal, (server) => commands.prepare(openTarget(server, database), ignore));
    report.say(`\n${path} has no errors${hasTables ? '' : ' of syntax'}. Nothing was loaded.`);
    return 0;
  }
  if (errorLog !== undefined && commands.reads(errorLog))
    throw new InputError(`-l would overwrite ${errorLog}, which the load reads. Name another file.`);

  const { jobs, loader } = withServer(options, terminal, (server) => {
    const connection = openTarget(server, database);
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

/** `datablade load`. Gives the exit status. */
export function load(options: LoadOptions, terminal: Terminal): number {
  const { INFORMIXDIR: home } = terminal.env;
  if (options.data === undefined && home && isStandIn(home))
    return load({ ...options, ...standInStorage(home) }, standInTerminal(home, terminal));
  if (options.commands !== undefined) return dbload(options.commands, options, terminal);
  if (options.csv === undefined)
    throw new InputError(
      "required option '-c, --commands <file>' not specified. For CSV, use datablade load --csv FILE --table TABLE.",
    );
  loadCsv(options.csv, options, terminal);
  return 0;
}
