import { parse, type CsvError, type Options } from 'csv-parse/sync';
import { CsvProblem } from './csv-problem';
import { unguarded } from './text-field';

/** A field with nothing in it, not even quotes, is `null`. */
export type Fields = readonly (string | null)[];

export interface CsvRecord {
  /** Where it starts, counted from 1. */
  readonly line: number;
  readonly fields: Fields;
}

const LINE_END = /\r\n?|\n/g;
/** A quoted field that is empty or guarded: the only ones that mean something else without their quotes. */
const QUOTES_MATTER = /"'|""(?<=(?:^|[^\w"])"")(?![\w"])/;

const OPTIONS: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  skip_records_with_error: true,
  trim: true,
};

const byQuoting: Options['cast'] = (field, { quoting }) => (quoting ? unguarded(field) : field || null);

/** The records up to the first that is malformed, and that one's error. */
function parseText(text: string, delimiter: string): { rows: Fields[]; error: CsvError | undefined } {
  let error: CsvError | undefined;
  // The parser takes twice as long when it has to say which fields were quoted.
  const cast = QUOTES_MATTER.test(text) ? byQuoting : undefined;
  const rows: (string | null)[][] = parse(text, {
    ...OPTIONS,
    delimiter,
    cast,
    on_skip: (found) => void (error ??= found),
  });
  if (!cast) for (const row of rows) for (let i = 0; i < row.length; i++) row[i] ||= null;
  return { rows: error ? rows.slice(0, error.records as number) : rows, error };
}

/** The fields of one line, or none if it is not a whole record. */
export function fieldsOfLine(line: string, delimiter: string): Fields {
  return parseText(line, delimiter).rows.at(0) ?? [];
}

function linesIn(fields: Fields): number {
  let count = 1;
  for (const field of fields) count += field?.match(LINE_END)?.length ?? 0;
  return count;
}

/** The text after its first `count` lines, and how many of them it lacked. */
function afterLines(text: string, count: number): [rest: string, lacking: number] {
  const ends = text.matchAll(LINE_END);
  let start = 0;
  for (let left = count; left > 0; left--) {
    const end = ends.next().value;
    if (!end) return ['', left];
    start = end.index + end[0].length;
  }
  return [text.slice(start), 0];
}

/**
 * The records after the first `skip` lines of a text that comes in pieces of whole lines. The parser streams only
 * asynchronously, and a statement cannot wait. So each piece is parsed alone, and a record whose quotes are still
 * open is carried over to the next.
 */
export function* csvRecords(pieces: Iterable<string>, delimiter: string, skip: number): Generator<CsvRecord> {
  let line = skip + 1;
  let pending = '';

  function* parsePending(isLast: boolean): Generator<CsvRecord> {
    const first = line;
    const { rows, error } = parseText(pending, delimiter);
    for (const fields of rows) {
      yield { line, fields };
      line += linesIn(fields);
    }
    if (error && error.code !== 'CSV_QUOTE_NOT_CLOSED')
      throw new CsvProblem(
        'A field goes on after its closing quote. Inside quotes, write a quote twice: "".',
        line,
      );
    if (error && isLast)
      throw new CsvProblem('A quote opens a field, and none closes it. Add the closing quote.', line);
    pending = error ? afterLines(pending, line - first)[0] : '';
  }

  let toSkip = skip;
  let carried = 0;
  for (const piece of pieces) {
    const [text, lacking] = afterLines(piece, toSkip);
    toSkip = lacking;
    pending += text;
    // Waiting until it has doubled keeps a very long field from being parsed again for every piece.
    if (pending.length < 2 * carried) continue;
    yield* parsePending(false);
    carried = pending.length;
  }
  yield* parsePending(true);
}

/** The first `count` lines after the first `skip`. */
export function openingLines(pieces: Iterable<string>, skip: number, count: number): string[] {
  const lines: string[] = [];
  let toSkip = skip;
  for (const piece of pieces) {
    const [text, lacking] = afterLines(piece, toSkip);
    toSkip = lacking;
    if (text !== '') lines.push(...text.replace(/(\r\n?|\n)$/, '').split(LINE_END, count - lines.length));
    if (lines.length === count) break;
  }
  return lines;
}
