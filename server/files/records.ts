import type { SqlError } from '../errors/sql-error';
import type { TextFile } from './text-file';

/** One row of a data file. */
export interface FileRecord {
  /** Where it starts, counted from 1. */
  readonly line: number;
  /** As it is written, without its last line end. */
  readonly text: string;
  readonly fields: (string | null)[];
}

/** How the lines of a data file are cut into fields. */
export interface RecordFormat {
  /** Throws if the file as a whole is in another format. */
  checkFile?(file: TextFile, skip: number): void;
  /** The rows after the first `skip` lines. `lines` may be called more than once. */
  records(lines: () => Iterable<string>, skip: number): Iterable<FileRecord>;
  /** The error for a row that does not have the right fields. */
  fault(record: FileRecord): SqlError | undefined;
  /** A sign that the row, though it can be read, was written for another format. */
  doubt(record: FileRecord): string | undefined;
}

/** Leaves out the blank lines at the end of a file. Those between rows are for the format to judge. */
export function* withoutClosingBlanks(
  records: Iterable<FileRecord>,
  isBlank: (record: FileRecord) => boolean,
): Generator<FileRecord> {
  let blanks: FileRecord[] = [];
  for (const record of records) {
    if (isBlank(record)) {
      blanks.push(record);
      continue;
    }
    if (blanks.length > 0) yield* blanks;
    blanks = [];
    yield record;
  }
}

export function isBlankLine({ text }: FileRecord): boolean {
  return text.trim() === '';
}

/** A line without the carriage return of mixed line ends, and without the mark of a file that was appended. */
export function bareLine(line: string): string {
  return line.slice(line.startsWith('\uFEFF') ? 1 : 0, line.endsWith('\r') ? -1 : undefined);
}
