import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Server } from '../../sdk/server';
import type { Connection } from '../../server/connection';
import { RoutineFault } from '../../server/errors/routine-fault';
import { SqlError } from '../../server/errors/sql-error';
import { BladeManager } from '../../server/registration/blade-manager';
import { moduleFolder } from '../../server/registration/module-folder';
import { runInternal } from '../../server/statements/internal';
import { ScriptRunner } from '../dbaccess/script-runner';
import { blamingInput, InputError } from '../input-error';
import { readScript, screenColumns } from '../sql';
import { connect, reportFindings, serverOptions, startServer } from '../start-server';
import { writeAll, type Terminal } from '../terminal';
import { MESSAGES, TRANSCRIPT, type Job, type Message, type Setup } from './job';

function send(kind: Message['kind'], text = ''): void {
  writeAll(MESSAGES, `${JSON.stringify({ kind, text: text.trimEnd() })}\n`);
}

/** Runs one test, in a process that is its own. */
class TestRun {
  private readonly start = process.cwd();
  private readonly columns: number;
  private readonly server: Server;

  constructor(
    private readonly job: Job,
    private readonly terminal: Terminal,
  ) {
    this.columns = screenColumns(terminal.env);
    this.server = startServer(serverOptions(job.flags, terminal), terminal);
    this.session().close();
  }

  run(): void {
    const { job, server, terminal } = this;
    for (const setup of job.setups) this.setUp(setup);
    const write = (data: string | Uint8Array): void => writeAll(TRANSCRIPT, data);
    this.runScript(job.script, { ...terminal, out: write, err: write }, job.echo, (error, place) => {
      if (error instanceof RoutineFault) send('fault', `${place}: ${error.message}`);
      else if (error.detail !== undefined) send('hint', `${place}: ${error.message}`);
    });
    reportFindings(server, { log: (text) => send('finding', text) }, terminal);
    server.close();
  }

  private session(): Connection {
    const connection = connect(this.server, this.job.database);
    if (connection instanceof SqlError) throw new InputError(connection.message);
    return connection;
  }

  private setUp({ path, mayFail }: Setup): void {
    if (statSync(path).isDirectory()) return this.register(path);
    const silent = { ...this.terminal, out: () => {}, err: () => {} };
    const failed = this.runScript(path, silent, false, (error, place) => {
      if (!mayFail || error instanceof RoutineFault)
        throw new InputError(`The set-up failed at ${place}, with ${error.sqlcode}: ${error.message}`);
    });
    if (failed && !mayFail)
      throw new InputError(`The set-up failed: a ! line of ${path} did not run. Those need --allow-shell.`);
  }

  private register(path: string): void {
    const connection = this.session();
    const { database } = connection;
    if (!database) throw new InputError(`${path} has to be registered in a database, and --database is -.`);
    const work = (): unknown => new BladeManager(connection).register(moduleFolder(path));
    blamingInput(() => runInternal(connection, database, () => work), 'The set-up failed: ');
    connection.close();
  }

  /** A script runs in its own folder, where its data files are. Gives whether any of it failed. */
  private runScript(
    path: string,
    terminal: Terminal,
    echo: boolean,
    onError: (error: SqlError, place: string) => void,
  ): boolean {
    const source = readScript(path, terminal);
    const runner = new ScriptRunner(this.session(), terminal, {
      echo,
      allowShell: this.job.flags.allowShell,
      hints: false,
      columns: this.columns,
      piped: false,
      scriptName: path,
      onError: (error, line) => onError(error, `${path}:${line}`),
    });
    process.chdir(dirname(resolve(path)));
    runner.open();
    runner.run(source.text());
    runner.close();
    process.chdir(this.start);
    return runner.failed;
  }
}

export function runJob(job: Job, terminal: Terminal): void {
  let run: TestRun | undefined;
  try {
    (run = new TestRun(job, terminal)).run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send(run ? 'failure' : 'refusal', error.message);
  }
  send('end');
}
