import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Encoding } from '../values/code-set';
import { bytesInMemory, type ByteSource } from './byte-source';
import { decodedPieces, markedEncoding } from './encoding';

const CTRL_Z = '\x1a';
const HEAD_BYTES = 4;
/** UNLOAD writes a backslash before a NUL, and before a byte that is no character. */
const ESCAPE_PAIR = /\\[\\\0\udc80-\udcff]/gu;
const LONE_SURROGATE = /\p{Surrogate}/u;
/** UTF-16 and UTF-32 without a mark decode without an error, to text that is full of NULs. */
const OPENING_NULS = /^(\0.\0|.\0.\0|\0\0)/s;

/** What a file that does not decode is, by its first bytes in hexadecimal. */
const NOT_TEXT: readonly (readonly [head: string, what: string])[] = [
  ['504b0304', 'a spreadsheet or a zip archive'],
  ['d0cf11e0', 'a spreadsheet or another office document'],
  ['1f8b', 'compressed with gzip'],
];

interface ReadingOptions {
  /** Whether a backslash makes data of a byte that is no character, as it does for LOAD. */
  readonly escapes?: boolean;
  /** Where the user can name another code set. */
  readonly namedBy?: string;
}

export function countLineEnds(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) count++;
  return count;
}

/**
 * A user's script or data file, in the client's code set unless it has a byte-order mark. It is checked from end
 * to end when it is opened, so that nothing is done with the first half of a file whose second half cannot be
 * read. It is never held whole.
 */
export class TextFile {
  readonly lineCount: number;
  private readonly marked: Encoding | undefined;
  private readonly lineEnd: string;

  constructor(
    private readonly source: ByteSource,
    private readonly codeSet: Encoding,
    readonly name: string,
    { escapes = false, namedBy = 'CLIENT_LOCALE' }: ReadingOptions = {},
  ) {
    this.marked = markedEncoding(source.read(0, HEAD_BYTES));
    let line = 1;
    let hasNewline = false;
    let hasPlainNewline = false;
    for (const text of this.pieces()) {
      const checked = escapes ? text.replace(ESCAPE_PAIR, '  ') : text;
      if (line === 1 && OPENING_NULS.test(checked))
        throw this.refusal(
          1,
          'it has NULs, as UTF-32 and UTF-16 without a byte-order mark do. Save it as UTF-8.',
        );
      const bad = checked.search(LONE_SURROGATE);
      if (bad >= 0)
        throw this.refusal(line + countLineEnds(text.slice(0, bad)), this.encodingProblem(namedBy));
      hasNewline ||= text.includes('\n');
      hasPlainNewline ||= /(?<!\r)\n/.test(text);
      line += countLineEnds(text);
    }
    this.lineCount = line;
    // A carriage return can be data, so it is a line end only in a file that has no plain newline.
    this.lineEnd = hasPlainNewline ? '\n' : hasNewline ? '\r\n' : '\r';
  }

  /** The text with its line ends as they are, in pieces of whole lines. */
  *pieces(): Generator<string> {
    for (const text of decodedPieces(this.source, this.marked ?? this.codeSet, this.marked !== undefined))
      yield text.endsWith(CTRL_Z) ? text.slice(0, -1) : text;
  }

  /** The lines without their ends. The last is empty if the file ends with a newline. */
  *lines(): Generator<string> {
    let held = '';
    for (const text of this.pieces()) {
      const lines = text.split(this.lineEnd);
      lines[0] = held + lines[0];
      held = lines.pop() ?? '';
      yield* lines;
    }
    yield held;
  }

  text(): string {
    return [...this.lines()].join('\n');
  }

  private encodingProblem(namedBy: string): string {
    if (this.marked)
      return `the bytes are not ${this.marked.name}, which the byte-order mark names in place of ${namedBy}. Save the file again.`;
    return (
      `the bytes are not text in the code set ${this.codeSet.name}. Name the right one in ${namedBy}, ` +
      'such as en_US.cp1252, tr_TR.cp1254, en_US.macroman, ja_JP.sjis or en_US.utf8.'
    );
  }

  private refusal(line: number, problem: string): SqlError {
    const head = this.source.read(0, HEAD_BYTES).toString('hex');
    const what = NOT_TEXT.find(([start]) => head.startsWith(start))?.[1];
    return sqlError('CODE_SET_CONVERSION_FAILED', {
      detail: what
        ? `${this.name} is ${what}. Save it as plain text.`
        : `${this.name}, line ${line}: ${problem}`,
    });
  }
}

/** The whole text of a file that is small enough for that, such as a script. */
export function decodeText(bytes: Uint8Array, codeSet: Encoding, fileName: string): string {
  return new TextFile(bytesInMemory(bytes), codeSet, fileName).text();
}
