import type { Binder } from '../../server/binder/binder';
import { resolveRows } from '../../server/binder/relations';
import type { Column } from '../../server/catalog/relations';
import type { Connection } from '../../server/connection';
import { likelyCause } from '../../server/files/field-advice';
import { prepareInsert } from '../../server/files/file-insert';
import { RowWarnings } from '../../server/files/row-warnings';
import type { TextFile } from '../../server/files/text-file';
import type { PreparedStatement } from '../../server/statements/prepared-statement';
import type { ObjectName } from '../../server/syntax/ast/names';
import type { SqlType } from '../../server/types/sql-type';
import type { Value } from '../../server/values/value';
import { CsvProblem, explanation, shown } from './csv-problem';
import { fieldReader, type FieldReader } from './field-readers';
import { findHeader, type Header, type HeaderSettings } from './header';
import { NumberReader, type DecimalMark } from './number-reader';
import { csvRecords, type CsvRecord, type Fields } from './records';
import { TimeReader } from './time-reader';

export interface CsvSettings extends HeaderSettings {
  readonly decimalMark?: DecimalMark;
  readonly keepEmptyRows?: boolean;
}

interface Destination extends FieldReader {
  readonly column: Column;
  /** Which field of a row is the column's. */
  readonly position: number;
}

/** Inserts the rows of a CSV file into a table. It stops at the first fault, with a `CsvProblem`. */
export class CsvLoader {
  rowCount = 0;
  readonly header: Header;
  private readonly connection: Connection;
  private readonly statement: PreparedStatement;
  private readonly destinations: readonly Destination[];
  private readonly types: readonly SqlType[];
  /** The positions of the fields that have no heading. */
  private readonly unnamed: readonly number[];
  private readonly times: TimeReader;
  private readonly rowWarnings: RowWarnings;
  private line = 0;
  private emptyRows = 0;
  private hasQuotedNulls = false;

  constructor(
    binder: Binder,
    table: ObjectName,
    private readonly file: TextFile,
    private readonly settings: CsvSettings,
  ) {
    const { connection, locale } = binder;
    const names = resolveRows(binder, table).names.map(({ name }) => name);
    const header = findHeader(file.pieces(), names, settings);
    const named = header.columns.flatMap((name, position) =>
      name === undefined ? [] : { name, position, at: 0 },
    );
    const { columns, statement } = prepareInsert(binder, { table, columns: named });
    const numbers = new NumberReader({
      given: settings.decimalMark,
      delimiter: header.delimiter,
      money: locale.money,
      isMoneySet: Boolean(connection.engine.options.env.DBMONEY),
    });
    const times = new TimeReader(locale);
    const warn = (message: string): void => this.rowWarnings.add(message, this.line);
    this.connection = connection;
    this.header = header;
    this.statement = statement;
    this.times = times;
    this.rowWarnings = new RowWarnings(file.name);
    this.unnamed = settings.skipColumn?.includes('')
      ? []
      : header.cells.flatMap((cell, position) => (cell ? [] : position));
    this.destinations = columns.map((column, i) => ({
      ...fieldReader(column, { connection, numbers, times, warn }),
      column,
      position: named[i].position,
    }));
    this.types = this.destinations.map(({ type }) => type);
  }

  /** What was passed over, or taken for granted. */
  get notes(): string[] {
    const { titleLines } = this.header;
    const notes =
      titleLines.length > 0 ? [`Skipped line(s) ${titleLines.join(', ')}, above the header.`] : [];
    if (this.emptyRows > 0)
      notes.push(`Skipped ${this.emptyRows} empty row(s). --keep-empty-rows loads them as NULLs.`);
    if (this.hasQuotedNulls)
      notes.push(
        'Read "" as NULL, because even the header is quoted. Without those quotes, it is an empty string.',
      );
    return notes;
  }

  get warnings(): string[] {
    const warnings = this.rowWarnings.list().map(({ message }) => message);
    const { doubtfulDate } = this.times;
    if (doubtfulDate === undefined || this.connection.engine.options.env.DBDATE) return warnings;
    return [
      ...warnings,
      `Dates such as ${shown(doubtfulDate)} were read month first, because DBDATE is not set. DBDATE='DMY4/' reads the day first.`,
    ];
  }

  run(): void {
    const { delimiter, line } = this.header;
    for (const record of csvRecords(this.file.pieces(), delimiter, line)) {
      this.line = record.line;
      if (!this.skips(record.fields)) this.insert(record);
    }
  }

  private skips(fields: Fields): boolean {
    if (fields.some(Boolean)) return false;
    if (fields.length !== this.header.columns.length) return true;
    const hasEmptyString = this.destinations.some((each) => this.field(fields, each) !== null);
    if (hasEmptyString || this.settings.keepEmptyRows) return false;
    this.emptyRows++;
    return true;
  }

  /** A column's field, or `null` if it stands for NULL. */
  private field(fields: Fields, { position, takesEmpty }: Destination): string | null {
    const field = fields[position];
    if (field !== '' || !takesEmpty) return field || null;
    this.hasQuotedNulls ||= this.header.isQuoted;
    return this.header.isQuoted ? null : field;
  }

  private insert({ line, fields }: CsvRecord): void {
    const { connection, types } = this;
    this.checkShape(fields);
    if (this.repeatsHeader(fields)) {
      if (!this.destinations.every(({ takesEmpty }) => takesEmpty))
        throw new CsvProblem('The header is here again. Remove it.', line);
      this.rowWarnings.add("A row that has the columns' names was loaded.", line);
    }
    const values = this.destinations.map((destination) =>
      this.value(this.field(fields, destination), destination),
    );
    const earlier = connection.warnings.length;
    try {
      this.statement.execute({ types, values });
    } catch (error) {
      throw new CsvProblem(`The row ${this.shownRow(fields)} was refused.\n${explanation(error)}`, line);
    }
    this.rowWarnings.takeFrom(connection.warnings, earlier, line);
    this.rowCount++;
  }

  private repeatsHeader(fields: Fields): boolean {
    const { cells } = this.header;
    return cells.length > 1 && cells.every((cell, position) => fields[position] === cell);
  }

  private checkShape(fields: Fields): void {
    const { columns } = this.header;
    if (fields.length !== columns.length) {
      const remedy =
        fields.length < columns.length
          ? 'Add an empty field for each NULL, or remove the line if it is no row.'
          : 'Put quotes around a value that has the delimiter in it, or remove the extra fields.';
      const count = `${fields.length} field(s), and the header ${columns.length}`;
      throw new CsvProblem(`${this.shownRow(fields)} has ${count}. ${remedy}`, this.line);
    }
    for (const position of this.unnamed) {
      const field = fields[position];
      if (field)
        throw new CsvProblem(
          `${shown(field)} is in field ${position + 1}, which has no heading. Give it one, or leave it out with --skip-column ''.`,
          this.line,
        );
    }
  }

  private value(field: string | null, { read, column }: Destination): Value {
    if (field === null) return null;
    try {
      return read(field);
    } catch (error) {
      const reason = explanation(error);
      const said = [
        reason,
        reason.includes(shown(field)) ? '' : `The field is ${shown(field)}.`,
        likelyCause(field, column.type),
      ];
      throw new CsvProblem(said.filter(Boolean).join('\n'), this.line, column.name);
    }
  }

  private shownRow(fields: Fields): string {
    return shown(fields.join(this.header.delimiter));
  }
}
