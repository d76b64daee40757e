/**
 * How a line of a delimited file uses quotes as CSV does.
 *
 * - `field`: around a whole field, as a value's own quotes may be too.
 * - `escaping`: around a delimiter, or around a quote that is written twice.
 * - `unclosed`: before a field and not after it, as when a value goes on in the next line.
 */
export type Quoting = 'field' | 'escaping' | 'unclosed';

export const CSV_COMMAND = 'datablade load -d DATABASE --csv FILE --table TABLE';

/** Finds the quotes of CSV in the lines of a file that has none of its own. */
export class CsvQuotes {
  private readonly opening: RegExp;
  private readonly quoted: RegExp;

  constructor(private readonly delimiter: string) {
    const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
    // Where the delimiter is a quote, no field can begin with one.
    const opening = delimiter === '"' ? '(?!)' : `(?:^|${mark}) ?"`;
    this.opening = new RegExp(opening, 'mu');
    this.quoted = new RegExp(`${opening}([^"]*(?:""[^"]*)*)(?:(") *(?=${mark}|$)|$)`, 'gu');
  }

  /** A quick test, which may pass for lines that have no quoting after all. */
  mayBeIn(lines: string): boolean {
    return lines.includes('"') && this.opening.test(lines);
  }

  of(line: string): Quoting | undefined {
    if (!line.includes('"')) return undefined;
    let found: Quoting | undefined;
    for (const match of line.replace(/\\./gsu, '\\').matchAll(this.quoted)) {
      if (match.at(2) === undefined) return found ?? 'unclosed';
      if (match[1].includes(this.delimiter) || match[1].includes('"')) return 'escaping';
      found = 'field';
    }
    return found;
  }
}
