import type { SqlError } from '../../server/errors/sql-error';
import { sqlError } from '../../server/errors/sql-errors';
import {
  bareLine,
  isBlankLine,
  withoutClosingBlanks,
  type FileRecord,
  type RecordFormat,
} from '../../server/files/records';

/** Characters of a line, counted from 1. Both ends are included. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface PositionedField {
  readonly name: string;
  readonly ranges: readonly Range[];
  /** The text that stands for NULL. */
  readonly nullText?: string;
}

/** A character that takes two places in a string. */
const ASTRAL = /[\ud800-\udbff]/;

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** dbload's character-position form. A short line counts as padded with blanks, which editors strip. */
export class PositionFormat implements RecordFormat {
  private readonly width: number;

  constructor(private readonly fields: readonly PositionedField[]) {
    this.width = Math.max(...fields.flatMap(({ ranges }) => ranges.map(({ end }) => end)));
  }

  records(lines: () => Iterable<string>, skip: number): Iterable<FileRecord> {
    return withoutClosingBlanks(this.cut(lines(), skip), isBlankLine);
  }

  fault(record: FileRecord): SqlError | undefined {
    return isBlankLine(record)
      ? sqlError('LOAD_COUNT_MISMATCH', { detail: 'The line is blank. Remove it.' })
      : undefined;
  }

  doubt({ text }: FileRecord): string | undefined {
    if (text.includes('\t'))
      return 'A line has a tab, which counts as one position. If it stands for several, put blanks in its place.';
    if (text.length >= this.width || Buffer.byteLength(text) !== this.width) return undefined;
    return 'A line seems to be padded to a number of bytes, but positions count characters. With DB_LOCALE=en_US.819, each byte is one.';
  }

  private *cut(lines: Iterable<string>, skip: number): Generator<FileRecord> {
    let line = 0;
    for (const written of lines) {
      if (++line <= skip) continue;
      const text = bareLine(written);
      const characters = ASTRAL.test(text) ? [...text] : undefined;
      const part = ({ start, end }: Range): string => {
        const found = characters?.slice(start - 1, end) ?? text.slice(start - 1, end);
        return (
          (typeof found === 'string' ? found : found.join('')) + ' '.repeat(end - start + 1 - found.length)
        );
      };
      const fields = this.fields.map(({ ranges, nullText }) => {
        const field = withoutPadding(ranges.map(part).join(''));
        return nullText !== undefined && field === withoutPadding(nullText) ? null : field;
      });
      yield { line, text, fields };
    }
  }
}
