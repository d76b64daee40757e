import { runShell } from '../../server/child-processes';
import type { Connection } from '../../server/connection';
import { SqlError } from '../../server/errors/sql-error';
import { encodeMessage } from '../../server/files/encoding';
import type { ResultColumn } from '../../server/plan/query-plan';
import { Execution } from '../../server/statements/execution';
import type { ParsedStatement, Statement } from '../../server/syntax/ast/statements';
import { matchEnd, scan } from '../../server/syntax/lexer';
import type { ScriptReader } from '../../server/syntax/parse';
import { positionAt } from '../../server/syntax/position';
import type { Span, Token } from '../../server/syntax/token';
import { LVARCHAR } from '../../server/types/sql-type';
import type { Row } from '../../server/values/value';
import type { Terminal } from '../terminal';
import { dataLayout, type DataFormat } from './data-formats';
import { errorLines, hintLines, positionLines } from './error-report';
import { info, infoStatement } from './info';
import { layOut, type Layout } from './layout';
import { statusLine } from './status-line';

export type Format = 'dbaccess' | DataFormat;

export interface RunnerOptions {
  /** A format for programs has only rows on standard output, in UTF-8, and no status lines. */
  readonly format?: Format;
  readonly echo?: boolean;
  readonly abort?: boolean;
  readonly allowShell?: boolean;
  readonly hints: boolean;
  /** Takes each error that has an explanation, which then stays out of the transcript. */
  readonly log?: (text: string) => void;
  /** Hears of each error, and of the line on which its statement begins. */
  readonly onError?: (error: SqlError, line: number) => void;
  /** The width of the screen. */
  readonly columns: number;
  /** Whether the script comes on standard input. */
  readonly piped: boolean;
  /** What messages call the script. */
  readonly scriptName: string;
  /** Runs an action that starts a shell, whose commands may want the data directory. */
  readonly lend?: <T>(action: () => T) => T;
}

const REST_OF_LINE = /[^\r\n]*/y;
const ANY_QUOTING = { allowNewline: false, delimitedIdentifiers: false };

/** The first token of the next statement. */
function leadingToken(script: string, offset: number): Token {
  let token = scan(script, offset, ANY_QUOTING);
  while (token.key === ';') token = scan(script, token.end, ANY_QUOTING);
  return token;
}

/**
 * Runs scripts as dbaccess does. The echo of a statement stops at its semicolon, and whatever comes next begins
 * with a newline: every blank line of a transcript follows from that.
 */
export class ScriptRunner {
  failed = false;
  private readonly dataFormat: DataFormat | undefined;
  private results = 0;

  constructor(
    readonly connection: Connection,
    private readonly terminal: Terminal,
    private readonly options: RunnerOptions,
  ) {
    this.dataFormat = options.format === 'dbaccess' ? undefined : options.format;
  }

  get stopped(): boolean {
    return this.failed && this.options.abort === true;
  }

  open(): void {
    if (this.connection.database) this.status('Database selected.');
  }

  run(script: string): void {
    const reader = this.connection.read(script);
    while (reader.offset < script.length && !this.stopped) {
      const { start, key } = leadingToken(script, reader.offset);
      if (script[start] === '!') {
        const end = matchEnd(REST_OF_LINE, script, start);
        this.echo(script.slice(reader.offset, start));
        this.shell(script, { start, end });
        reader.skipTo(end);
      } else if (key === 'info') {
        this.info(script, reader);
      } else {
        this.statement(script, reader);
      }
      if (this.connection.engine.interrupted?.()) return;
    }
  }

  close(): void {
    const wasOpen = this.connection.database !== undefined;
    this.connection.close();
    if (this.options.piped && !this.dataFormat) this.write('out', '\n');
    if (wasOpen) this.status('Database closed.');
  }

  private statement(script: string, reader: ScriptReader): void {
    const from = reader.offset;
    let parsed: ParsedStatement | undefined;
    try {
      try {
        parsed = this.connection.nextStatement(reader, script);
      } finally {
        this.echo(script.slice(from, reader.offset));
      }
      if (parsed) this.execute(parsed);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      this.fail(error, script, reader.span, parsed?.node);
    }
  }

  private execute(parsed: ParsedStatement): void {
    const { connection } = this;
    const { node } = parsed;
    const wasOpen = connection.database !== undefined;
    const prepared = connection.prepareParsed(parsed, { origin: 'client', results: 'text' });
    const execution = new Execution(prepared, {}, true);
    let first: Row | undefined;
    let layout: Layout | undefined;
    try {
      try {
        execution.start();
        first = execution.next();
      } finally {
        // A query that was understood has its heading, even if its first row fails.
        if (execution.columns) layout = this.beginResult(execution.columns, first);
      }
      for (let row = first; layout && row; row = execution.next()) {
        this.writeRows(layout.row(row));
        connection.engine.checkInterrupt();
      }
    } finally {
      execution.abandon();
      if (layout?.ending) this.writeRows(layout.ending);
    }
    if (wasOpen && (node.kind === 'database' || node.kind === 'create-database'))
      this.status('Database closed.');
    this.status(statusLine(node, execution.rowCount, layout !== undefined));
    if (node.kind === 'load') for (const { message } of connection.warnings) this.warn(message);
  }

  private info(script: string, reader: ScriptReader): void {
    const from = reader.offset;
    try {
      let request;
      try {
        request = reader.nextBy(infoStatement)!.node;
      } finally {
        this.echo(script.slice(from, reader.offset));
      }
      const { headings, rows, text } = info(request, this.connection);
      if (!this.dataFormat) return this.write('out', `\n\n${text}\n`);
      const { row, ending = '' } = this.beginResult(headings.map((name) => ({ name, type: LVARCHAR })));
      this.writeRows(rows.map((cells) => row([...cells])).join('') + ending);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      if (error.offset !== undefined) error.position = positionAt(script, error.offset);
      this.fail(error, script, reader.span, undefined);
    }
  }

  private beginResult(columns: readonly ResultColumn[], first?: Row): Layout {
    const { connection, dataFormat } = this;
    const layout = dataFormat
      ? dataLayout(dataFormat, columns, connection, this.results++ === 0)
      : layOut(columns, first, connection, this.options.columns);
    this.writeRows(layout.heading);
    return layout;
  }

  /** A character that the client's code set lacks fails the statement. */
  private writeRows(text: string): void {
    this.terminal.out(this.dataFormat ? text : this.connection.engine.locale.clientCodeSet.encode(text));
  }

  private shell(script: string, { start, end }: Span): void {
    if (!this.options.allowShell) {
      this.failed = true;
      const problem = 'A line that begins with ! runs a shell command, which needs --allow-shell.';
      return this.write('err', `\n${problem}\nError in line ${positionAt(script, start).line}\n`);
    }
    const { lend = (action) => action() } = this.options;
    const { error, stdout, stderr } = lend(() =>
      runShell(script.slice(start + 1, end).trim() || ':', {
        env: this.terminal.env,
        stdio: ['ignore', 'pipe', 'pipe'],
        maxBuffer: Infinity,
      }),
    );
    if (error) {
      this.failed = true;
      return this.write('err', `\nThe shell did not start: ${error.message}\n`);
    }
    this.terminal[this.dataFormat ? 'err' : 'out'](stdout);
    this.terminal.err(stderr);
  }

  private fail(error: SqlError, script: string, span: Span, node: Statement | undefined): void {
    const { hints, log, piped, scriptName } = this.options;
    this.failed = true;
    const position = positionLines(error, { script, span, node, piped });
    this.write(
      'err',
      errorLines(error) + position + (hints && !log ? hintLines(error, node, scriptName) : ''),
    );
    if (error.detail !== undefined) log?.(`${-error.sqlcode}: ${error.message}\n`);
    this.options.onError?.(error, positionAt(script, span.start).line);
  }

  /** Says what dbaccess would not. */
  private warn(message: string): void {
    const { hints, log } = this.options;
    if (log) log(`Warning: ${message}\n`);
    else if (hints) this.write('err', `  Warning: ${message}\n`);
  }

  private echo(text: string): void {
    if (this.options.echo) this.write('out', text);
  }

  private status(line: string): void {
    if (!this.dataFormat) this.write('err', `\n${line}\n\n`);
  }

  private write(stream: 'out' | 'err', text: string): void {
    this.terminal[stream](encodeMessage(text, this.connection.engine.locale.clientCodeSet));
  }
}
