import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';

/** One row of a delimited file. */
export interface FileRecord {
  /** Where it starts, counted from 1. */
  readonly line: number;
  readonly fields: (string | null)[];
}

/** An empty field is NULL, so Informix writes an empty string as an escaped blank. */
const EMPTY_STRING = '\\ ';

function checkDelimiter(delimiter: string): void {
  if (/^[^\\\n\r]$/u.test(delimiter)) return;
  throw sqlError(-201, { detail: 'The delimiter must be one character, and not a backslash or a line end.' });
}

function formatField(field: string, delimiter: string): string {
  if (field !== '') return field.replace(/[\\\n]/g, '\\$&').replaceAll(delimiter, () => `\\${delimiter}`);
  if (delimiter === ' ')
    throw new NotEmulatedError('unloading an empty string with a blank as the delimiter');
  return EMPTY_STRING;
}

/** A row as UNLOAD writes it, with its last delimiter and its newline. */
export function formatRecord(fields: readonly (string | null)[], delimiter: string): string {
  checkDelimiter(delimiter);
  let record = '';
  for (const field of fields)
    record += field === null ? delimiter : formatField(field, delimiter) + delimiter;
  // At the start of a file, this character would be read as a byte-order mark.
  return `${record.startsWith('\uFEFF') ? '\\' : ''}${record}\n`;
}

function readField(written: string, delimiter: string): string | null {
  if (written === '') return null;
  if (written === EMPTY_STRING && delimiter !== ' ') return '';
  return written.includes('\\') ? written.replace(/\\(.)/gs, '$1') : written;
}

/** Splits at every delimiter, so a record that ends with one has a NULL after its last field. */
function* splitRecords(text: string, delimiter: string): Generator<FileRecord> {
  const delimiterStart = delimiter[0];
  let line = 1;
  for (let at = 0; at < text.length; at++, line++) {
    const record: FileRecord = { line, fields: [] };
    let start = at;
    let escapedAt = -1;
    for (; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] === '\\') {
        escapedAt = ++at;
        if (text[at] === '\n') line++;
      } else if (text[at] === delimiterStart && text.startsWith(delimiter, at)) {
        record.fields.push(readField(text.slice(start, at), delimiter));
        start = at + delimiter.length;
      }
    }
    // UNLOAD ends a line with a delimiter, so this carriage return is from a file with mixed line ends.
    const end = text[at - 1] === '\r' && escapedAt !== at - 1 ? at - 1 : at;
    record.fields.push(readField(text.slice(start, end), delimiter));
    yield record;
  }
}

/** Whether the file's full records all go without a last delimiter. */
function omitsLastDelimiter(text: string, delimiter: string, fieldCount: number): boolean {
  let omitted = false;
  for (const { fields } of splitRecords(text, delimiter)) {
    if (fields.at(-1) !== null) omitted ||= fields.length === fieldCount;
    else if (fields.length === fieldCount + 1) return false;
  }
  return omitted;
}

/** The line on which the blank lines at the end begin. */
function firstClosingBlankLine(text: string, delimiter: string): number {
  let end = text.length;
  while (end > 0 && text[end - 1] !== delimiter && ' \t\r\n'.includes(text[end - 1])) end--;
  let line = end === 0 ? 1 : 2;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/**
 * The rows of a file in UNLOAD's format. One with the wrong number of fields is for the caller to report.
 *
 * Where three fields are wanted, `a|b|` either lacks one or ends with a NULL and no last delimiter. It is
 * read the second way only if the rest of the file is written that way.
 */
export function* readRecords(text: string, delimiter: string, fieldCount: number): Generator<FileRecord> {
  checkDelimiter(delimiter);
  const blankFrom = firstClosingBlankLine(text, delimiter);
  let undelimited: boolean | undefined;
  for (const record of splitRecords(text, delimiter)) {
    if (record.line >= blankFrom) return;
    const { fields } = record;
    // Blanks after the last delimiter are an editor's, where there is no column for them.
    if (fields.length === fieldCount + 1 && /^[ \t]+$/.test(fields[fieldCount] ?? '')) fields.pop();
    else if (fields.at(-1) === null) {
      const isField =
        fields.length === fieldCount && (undelimited ??= omitsLastDelimiter(text, delimiter, fieldCount));
      if (!isField) fields.pop();
    }
    yield record;
  }
}
