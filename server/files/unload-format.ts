import { NotEmulatedError } from '../errors/not-emulated-error';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import { CSV_COMMAND, CsvQuotes } from './csv-quotes';
import { bareLine, isBlankLine, withoutClosingBlanks, type FileRecord, type RecordFormat } from './records';
import type { TextFile } from './text-file';

/** An empty field is NULL, so Informix writes an empty string as an escaped blank. */
const EMPTY_STRING = '\\ ';
/** A NUL and a byte that is no character are escaped too, or LOAD would take the file to be in another code set. */
const NEEDS_ESCAPE = /[\\\n\0\p{Surrogate}]/gu;
/** A lone surrogate that stands for no byte, which UTF-8 would write as U+FFFD. Only JavaScript can store one. */
const NO_BYTE = /[\ud800-\udc7f\udd00-\udfff]/;
const USUAL_DELIMITERS = [...'|\t;,'];
const QUOTED = 'A field is quoted as in CSV, and quotes mean nothing in this format.';
const CSV_ADVICE = `Load a CSV file with: ${CSV_COMMAND}\nIf the quotes are part of a value, write each as \\".`;

/** What is wrong with a delimiter, if anything is. */
export function delimiterProblem(delimiter: string): string | undefined {
  if (/^[^\\\0\n\r\da-fA-F]$/u.test(delimiter)) return undefined;
  const rule =
    'the delimiter must be one character, and not a backslash, a NUL, a line end or a hexadecimal digit';
  return delimiter === '\\t' ? `${rule}; for a tab, type the tab itself` : rule;
}

function checkDelimiter(delimiter: string): void {
  const problem = delimiterProblem(delimiter);
  if (problem)
    throw sqlError('SYNTAX_ERROR', { detail: `${JSON.stringify(delimiter)} will not do: ${problem}.` });
}

function escaped(character: string): string {
  if (!NO_BYTE.test(character)) return `\\${character}`;
  throw sqlError('CODE_SET_CONVERSION_FAILED', {
    detail: `A value has ${JSON.stringify(character)}, which is half of a character.`,
  });
}

function formatField(field: string, delimiter: string): string {
  if (field !== '') return field.replace(NEEDS_ESCAPE, escaped).replaceAll(delimiter, () => `\\${delimiter}`);
  if (delimiter === ' ')
    throw new NotEmulatedError('unloading an empty string with a blank as the delimiter');
  return EMPTY_STRING;
}

/** Gives the function that writes a row as UNLOAD does, with its last delimiter and its newline. */
export function recordWriter(delimiter: string): (fields: readonly (string | null)[]) => string {
  checkDelimiter(delimiter);
  const quotes = new CsvQuotes(delimiter);
  return (fields) => {
    let record = '';
    for (const field of fields)
      record += field === null ? delimiter : formatField(field, delimiter) + delimiter;
    // LOAD would take the line for CSV.
    if (quotes.of(record) === 'escaping') record = record.replaceAll('"', '\\"');
    // At the start of a line, this character would be read as a byte-order mark.
    return `${record.startsWith('\uFEFF') ? '\\' : ''}${record}\n`;
  };
}

function readField(written: string, delimiter: string): string | null {
  if (written === '') return null;
  if (written === EMPTY_STRING && delimiter !== ' ') return '';
  return written.replace(/\\(.)/gs, '$1');
}

/** Splits at every delimiter, so a record that ends with one has a NULL after its last field. */
function splitFields(text: string, delimiter: string): (string | null)[] {
  if (!text.includes('\\')) return text.split(delimiter).map((field) => field || null);
  const fields: (string | null)[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') {
      at++;
    } else if (text.startsWith(delimiter, at)) {
      fields.push(readField(text.slice(start, at), delimiter));
      start = at + delimiter.length;
    }
  }
  fields.push(readField(text.slice(start), delimiter));
  return fields;
}

function endsInEscape(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

function* splitRecords(lines: Iterable<string>, delimiter: string, skip: number): Generator<FileRecord> {
  let number = 0;
  let line = skip + 1;
  let text = '';
  for (const written of lines) {
    if (++number <= skip) continue;
    // UNLOAD ends a line with a delimiter or a backslash, so a carriage return there is no part of a value.
    const part = number === line ? bareLine(written) : written.replace(/\r$/, '');
    text += number === line ? part : `\n${part}`;
    if (endsInEscape(part)) continue;
    yield { line, text, fields: splitFields(text, delimiter) };
    line = number + 1;
    text = '';
  }
  if (text !== '') yield { line, text, fields: splitFields(text, delimiter) };
}

function shown(delimiter: string): string {
  return delimiter === '\t' ? 'a tab' : `'${delimiter}'`;
}

function hasBlankAfterEachDelimiter(fields: FileRecord['fields']): boolean {
  return (
    fields.every((field, i) => field === null || field.startsWith(' ') === i > 0) &&
    fields.some((field) => /^ \p{L}/u.test(field ?? ''))
  );
}

/** The format that UNLOAD writes, and LOAD reads. */
export class UnloadFormat implements RecordFormat {
  private readonly quotes: CsvQuotes;

  constructor(
    private readonly delimiter: string,
    private readonly fieldCount: number,
    /** The statement that says how many fields there are. */
    private readonly counter = 'the INSERT',
  ) {
    checkDelimiter(delimiter);
    this.quotes = new CsvQuotes(delimiter);
  }

  /** Refuses a file that has quoted fields and does not end its lines with the delimiter, as UNLOAD does. */
  checkFile(file: TextFile, skip: number): void {
    if (!this.mayHaveQuotes(file)) return;
    let quotedLine: number | undefined;
    let omitsDelimiter = false;
    for (const { line, text, fields } of splitRecords(file.lines(), this.delimiter, skip)) {
      const quoting = this.quotes.of(text);
      const isOpen = Boolean(fields.at(-1)?.trim());
      if (quoting && (isOpen || quoting !== 'unclosed')) quotedLine ??= line;
      omitsDelimiter ||= isOpen && (quoting !== undefined || fields.length === this.fieldCount);
      if (quotedLine !== undefined && omitsDelimiter)
        throw sqlError('LOAD_COUNT_MISMATCH', {
          detail: `In ${file.name}, line ${quotedLine}. ${QUOTED} ${CSV_ADVICE}`,
        });
    }
  }

  /**
   * Where three fields are wanted, `a|b|` either lacks one or ends with a NULL and no last delimiter. It is
   * read the second way only if the rest of the file is written that way.
   */
  *records(lines: () => Iterable<string>, skip: number): Generator<FileRecord> {
    const { delimiter, fieldCount } = this;
    const split = (): Iterable<FileRecord> =>
      withoutClosingBlanks(
        splitRecords(lines(), delimiter, skip),
        (record) => record.fields.length === 1 && isBlankLine(record),
      );
    let undelimited: boolean | undefined;
    for (const record of split()) {
      const { fields } = record;
      // Blanks after the last delimiter are an editor's, where there is no column for them.
      if (fields.length === fieldCount + 1 && !fields[fieldCount]?.trim()) fields.pop();
      else if (fields.at(-1) === null) {
        const isField = fields.length === fieldCount && (undelimited ??= this.omitsLastDelimiter(split()));
        if (!isField) fields.pop();
      }
      yield record;
    }
  }

  fault(record: FileRecord): SqlError | undefined {
    const { length } = record.fields;
    if (this.quotes.of(record.text) === 'escaping')
      return sqlError('LOAD_COUNT_MISMATCH', { detail: `${QUOTED} ${CSV_ADVICE}` });
    if (length === this.fieldCount) return undefined;
    if (length <= 1 && isBlankLine(record))
      return sqlError('LOAD_COUNT_MISMATCH', { detail: 'The line is blank. Remove it.' });
    const count = `It has ${length} field${length === 1 ? '' : 's'}, and ${this.counter} takes ${this.fieldCount}.`;
    return sqlError('LOAD_COUNT_MISMATCH', { detail: `${count} ${this.miscountCause(record)}` });
  }

  doubt({ text, fields }: FileRecord): string | undefined {
    if (this.quotes.of(text) === 'field')
      return `A field kept its quotes. If it is quoted as in CSV, use ${CSV_COMMAND}.`;
    if (fields.length > 1 && fields.every((field) => field === null))
      return 'A line that has only delimiters was loaded as a row of NULLs. If it is an empty row of a spreadsheet, remove it.';
    if (hasBlankAfterEachDelimiter(fields))
      return 'Each delimiter has a blank after it, which a column of text keeps. If it is no part of the value, remove it.';
    if (!text.includes('\\')) return undefined;
    const isNeedless = ([, character]: string[]): boolean =>
      character !== this.delimiter && /[\w.]/.test(character);
    if (![...text.matchAll(/\\(.)/gsu)].some(isNeedless)) return undefined;
    return 'A backslash that escapes nothing was dropped. A backslash is written \\\\, and NULL is an empty field.';
  }

  private mayHaveQuotes(file: TextFile): boolean {
    for (const piece of file.pieces()) if (this.quotes.mayBeIn(piece)) return true;
    return false;
  }

  /** Whether the file's full records all go without a last delimiter. */
  private omitsLastDelimiter(records: Iterable<FileRecord>): boolean {
    let omitted = false;
    for (const { fields } of records) {
      if (fields.at(-1) !== null) omitted ||= fields.length === this.fieldCount;
      else if (fields.length === this.fieldCount + 1) return false;
    }
    return omitted;
  }

  private miscountCause({ text, fields }: FileRecord): string {
    const { delimiter, fieldCount } = this;
    const likely = USUAL_DELIMITERS.find((other) => {
      const { length } = text.split(other);
      return other !== delimiter && length >= fieldCount && length > fields.length;
    });
    if (likely && fields.length < fieldCount)
      return `It seems to be separated by ${shown(likely)}: say so with DELIMITER. For CSV, use ${CSV_COMMAND}.`;
    if (fields.some((field) => field?.startsWith('"')) || /^[^"]*"[^"]*$/.test(text))
      return `It seems to be quoted as in CSV. ${CSV_ADVICE}`;
    const setting = `The DELIMITER is ${shown(delimiter)}.`;
    if (text.includes(`\\${delimiter}`) || text.includes('\n'))
      return `${setting} A backslash makes data of the delimiter or line end after it; to keep one, write \\\\.`;
    if (fields.length > fieldCount) {
      if (fields.slice(fieldCount).every((field) => field === null))
        return `${setting} The line ends with too many. Remove them.`;
      const comma = delimiter === ',' && /\d,\d/.test(text) ? ' That goes for a decimal comma too.' : '';
      return `${setting} Inside a value, it needs a backslash before it.${comma}`;
    }
    return fields.length === fieldCount - 1 && text.endsWith(delimiter)
      ? `${setting} If the last field is NULL, end the line with one more.`
      : `${setting} NULL is an empty field, and a newline inside a value needs a backslash before it.`;
  }
}
