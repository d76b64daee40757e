import { performance } from 'node:perf_hooks';
import type { SqlError } from '../../server/errors/sql-error';
import { encodeMessage } from '../../server/files/encoding';
import type { FileRecord } from '../../server/files/records';
import { beginReplacing, checkReplaceable, type ReplacedFile } from '../../server/files/replace-file';
import type { Encoding } from '../../server/values/code-set';
import { errorLines } from '../dbaccess/error-report';
import { blamingInput } from '../input-error';
import type { Terminal } from '../terminal';

const PROGRESS_MS = 100;
const ERASE_LINE = '\r\x1b[K';
/** With a log, later bad rows go only there. */
const MAX_SHOWN = 11;
const MAX_SHOWN_LENGTH = 400;
const LOG_FAILURE = 'Cannot write the log: ';

export function describeError(error: SqlError): string {
  const hint = error.detail === undefined ? '' : `${error.detail.replace(/^/gm, '  ')}\n`;
  return errorLines(error) + hint;
}

/** All that dbload says: on the screen, and in the log of bad rows. */
export class Report {
  logPath: string | undefined;
  private log: ReplacedFile | undefined;
  private entries = 0;
  private progressAt = -Infinity;
  private showsProgress = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly codeSet: Encoding,
  ) {}

  openLog(path: string): void {
    blamingInput(() => checkReplaceable(path), LOG_FAILURE);
    this.logPath = path;
  }

  /** Empties the earlier log, if the load had nothing to put in it. */
  finishLog(): void {
    this.addToLog([]);
  }

  close(): void {
    this.write('err', '');
    this.log?.close();
  }

  say(text: string): void {
    this.write('out', `${text}\n`);
  }

  warn(text: string): void {
    this.write('err', `${text}\n`);
  }

  loaded(table: string, rows: number): void {
    this.say(`Table ${table} had ${rows} row(s) loaded into it.`);
  }

  /** The answer's first line, or nothing at the end of the input. */
  ask(question: string): string {
    this.write('err', question);
    return Buffer.from(this.terminal.read() ?? [])
      .toString()
      .trim();
  }

  badRow(path: string, insertNumber: number, { line, text }: FileRecord, error: SqlError): void {
    const entry = (row: string): string =>
      `In INSERT statement number ${insertNumber} of raw data file ${path}.\n` +
      `Row number ${line} is bad.\n${row}\n${describeError(error)}\n`;
    this.addToLog([entry(text)]);
    if (!this.log || ++this.entries <= MAX_SHOWN)
      this.write(
        'err',
        entry(text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text),
      );
  }

  /** One line that overwrites itself, and only where a person watches. */
  progress(text: () => string): void {
    if (!this.terminal.watched || performance.now() - this.progressAt < PROGRESS_MS) return;
    this.progressAt = performance.now();
    this.write('err', text());
    this.showsProgress = true;
  }

  /** The earlier log is kept until there is something to put in its place. */
  private addToLog(entries: readonly string[]): void {
    const { logPath } = this;
    if (logPath === undefined) return;
    const pieces = entries.map((entry) => encodeMessage(entry, this.codeSet));
    blamingInput(() => {
      if (this.log) this.log.append(pieces);
      else this.log = beginReplacing(logPath, pieces);
    }, LOG_FAILURE);
  }

  private write(stream: 'out' | 'err', text: string): void {
    if (this.showsProgress) this.terminal.err(ERASE_LINE);
    this.showsProgress = false;
    if (text !== '') this.terminal[stream](encodeMessage(text, this.codeSet));
  }
}
