import { SqlError } from '../errors/sql-error';
import { UNDECODED, type Encoding } from '../values/code-set';
import { UTF8 } from '../values/utf8';
import type { ByteSource } from './byte-source';

const PIECE_BYTES = 256 * 1024;
const MARK = '\uFEFF';

function utf16(name: string, inOrder: (units: Buffer) => Buffer): Encoding {
  return {
    name,
    encode: (text) => inOrder(Buffer.from(text, 'utf16le')),
    decode(bytes) {
      const odd = bytes.length % 2;
      return (
        inOrder(Buffer.from(bytes.subarray(0, bytes.length - odd))).toString('utf16le') +
        UNDECODED.repeat(odd)
      );
    },
  };
}

const MARKED = [UTF8, utf16('utf16le', (units) => units), utf16('utf16be', (units) => units.swap16())];

/** The encoding that the byte-order mark at the start of a file names, if there is one. */
export function markedEncoding(head: Uint8Array): Encoding | undefined {
  return MARKED.find((encoding) => encoding.encode(MARK).every((byte, i) => head[i] === byte));
}

/** Where the last `character` in some bytes ends, or 0. */
function endOfLast(character: Uint8Array, bytes: Buffer): number {
  let at = bytes.lastIndexOf(character);
  while (at > 0 && at % character.length !== 0) at = bytes.lastIndexOf(character, at - 1);
  return at < 0 ? 0 : at + character.length;
}

/** A file's text, in pieces that end where a line does, so that none parts a character or a CRLF. */
export function* decodedPieces(source: ByteSource, encoding: Encoding, isMarked: boolean): Generator<string> {
  const [newline, carriageReturn] = [encoding.encode('\n'), encoding.encode('\r')];
  let held: Buffer[] = [];
  for (let at = isMarked ? encoding.encode(MARK).length : 0; at < source.size; at += PIECE_BYTES) {
    const piece = source.read(at, PIECE_BYTES);
    const end = endOfLast(newline, piece) || endOfLast(carriageReturn, piece.subarray(0, -newline.length));
    if (end > 0) {
      yield encoding.decode(Buffer.concat([...held, piece.subarray(0, end)]));
      held = [];
    }
    held.push(piece.subarray(end));
  }
  yield encoding.decode(Buffer.concat(held));
}

/** Encodes text that a person reads, and that has to get through. A character that the encoding lacks is `<U+677E>`. */
export function encodeMessage(text: string, encoding: Encoding): Uint8Array {
  const attempt = (part: string): Uint8Array | undefined => {
    try {
      return encoding.encode(part);
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  };
  const spelt = (character: string): string =>
    attempt(character)
      ? character
      : `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}>`;
  return attempt(text) ?? encoding.encode(text.replace(/\P{ASCII}/gu, spelt));
}
