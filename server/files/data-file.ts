import type { Connection, Warning } from '../connection';
import { CODES } from '../errors/messages';
import { SqlError } from '../errors/sql-error';
import { isCatchable } from '../errors/sql-errors';
import type { Execution } from '../statements/execution';
import { bytesInFile } from './byte-source';
import { likelyCause } from './field-advice';
import { isBlankLine, type FileRecord, type RecordFormat } from './records';
import type { RowInserter } from './row-inserter';
import { RowWarnings } from './row-warnings';
import { TextFile } from './text-file';

function hasUsualDelimiters({ text }: FileRecord): boolean {
  return !text.startsWith('sep=') && /[\t;|]|,\S/.test(text);
}

/**
 * A file that LOAD or dbload is loading. It says where in the file each error and warning arose, and what the
 * likely cause is.
 */
export class DataFile {
  private readonly text: TextFile;
  private readonly remarks: RowWarnings;

  /** @param skip - How many lines to ignore, or `undefined` for a caller that has no such setting. */
  constructor(
    private readonly connection: Connection,
    readonly path: string,
    private readonly format: RecordFormat,
    private readonly skip?: number,
  ) {
    this.text = new TextFile(bytesInFile(path), connection.engine.locale.clientCodeSet, path, {
      escapes: true,
    });
    this.remarks = new RowWarnings(path);
    format.checkFile?.(this.text, skip ?? 0);
  }

  get lineCount(): number {
    return this.text.lineCount;
  }

  /** One of each kind, with the line on which it first arose. */
  get warnings(): Warning[] {
    return this.remarks.list();
  }

  records(): Iterable<FileRecord> {
    return this.format.records(() => this.text.lines(), this.skip ?? 0);
  }

  /** Whether the row has the fields that the format describes. If not, no INSERT can take it. */
  isWellFormed(record: FileRecord): boolean {
    return this.format.fault(record) === undefined;
  }

  insert(record: FileRecord, inserter: RowInserter): Execution {
    const { connection, format } = this;
    // Inside a LOAD, warnings gather. Otherwise each INSERT starts them afresh.
    const earlier = connection.running ? connection.warnings.length : 0;
    let execution: Execution;
    try {
      const fault = format.fault(record);
      if (fault) throw fault;
      execution = inserter.insert(record);
    } catch (error) {
      throw isCatchable(error) ? this.explained(error, record, inserter) : error;
    }
    const remark = (text: string): void => this.remarks.add(text, record.line);
    this.remarks.takeFrom(connection.warnings, earlier, record.line);
    const doubt = format.doubt(record);
    if (doubt) remark(doubt);
    inserter.findDoubts(record, remark);
    if (this.isFirst(record) && inserter.namesColumns(record))
      remark(
        `A row that has the columns' names was loaded. If it is a header, ${this.headerRemedy(record)}.`,
      );
    return execution;
  }

  private isFirst({ line }: FileRecord): boolean {
    return line === (this.skip ?? 0) + 1;
  }

  private headerRemedy({ line }: FileRecord): string {
    return this.skip === undefined ? 'remove it, or use datablade load with -i 1' : `skip it with -i ${line}`;
  }

  private explained(error: SqlError, record: FileRecord, inserter: RowInserter): SqlError {
    const isWhole = this.isWellFormed(record);
    const bad = isWhole ? inserter.badFields(record) : [];
    const culprit = bad.at(0);
    const cause = culprit && (likelyCause(culprit.text, culprit.column.type) ?? this.format.doubt(record));
    // Only some dates in the other order are errors, and dbload goes on with the rest.
    if (culprit && error.sqlcode === CODES.INVALID_MONTH && /^\s*\d\d\D/.test(culprit.text)) {
      const doubt = `A date for the column ${culprit.column.name} seems not to be in the order of DBDATE`;
      this.remarks.add(`${doubt}, so those that did load may have their day and month swapped.`, record.line);
    }
    const hasOnlyWords = isWhole
      ? bad.length > 0 && !cause && !record.fields.some((field) => /^[\s$+-]*\d/.test(field ?? ''))
      : record.fields.length <= 1 && !isBlankLine(record) && !hasUsualDelimiters(record);
    const isHeading = inserter.namesColumns(record) || (this.isFirst(record) && hasOnlyWords);
    const advice = isHeading ? `If the line is a header or a title, ${this.headerRemedy(record)}.` : cause;

    const where = `In ${this.path}, line ${record.line}${culprit ? `, column ${culprit.column.name}` : ''}.`;
    const { sqlcode, sqlstate, isamCode, text } = error;
    const detail = [where, error.detail].filter(Boolean).join(' ') + (advice ? `\n${advice}` : '');
    const located = new SqlError({ sqlcode, sqlstate, isamCode, text, detail });
    located.routines.push(...error.routines);
    return located;
  }
}
