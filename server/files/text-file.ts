import { isUtf8 } from 'node:buffer';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { type CodeSet, findCodeSet } from '../values/code-set';
import { UTF8 } from '../values/utf8';

type ByteOrder = 'little' | 'big';

const CTRL_Z = 0x1a;
const NEWLINE = 0x0a;
const LINE_END = /\r\n|\r|\n/;
/** A code set decodes a byte that is no character as half of a surrogate pair. */
const UNDECODED = /\p{Surrogate}/u;
const DECODED_MULTIBYTE = /[^\p{ASCII}\p{Surrogate}]/u;

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** Without a mark, UTF-16 shows in the zero bytes of its ASCII characters, which all fall on one side. */
function utf16Order(bytes: Uint8Array): ByteOrder | undefined {
  // UTF-16 does not end like this, and UNLOAD's output does, whatever bytes its values hold.
  if (bytes.at(-1) === NEWLINE && bytes.at(-2) !== 0) return undefined;
  if (startsWith(bytes, 0xff, 0xfe)) return 'little';
  if (startsWith(bytes, 0xfe, 0xff)) return 'big';
  if (!bytes.includes(0)) return undefined;

  const ascii = { little: 0, big: 0 };
  const newlines = { little: 0, big: 0 };
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] !== 0) continue;
    const order = bytes[at] === 0 ? 'big' : 'little';
    ascii[order]++;
    if (bytes[at] + bytes[at + 1] === NEWLINE) newlines[order]++;
  }
  const order = ascii.little >= ascii.big ? 'little' : 'big';
  // UTF-8 text with one stray NUL beside a newline is still UTF-8.
  const isStray = ascii[order] === 1 && isUtf8(bytes);
  return (newlines[order] > 0 && !isStray) || ascii[order] * 8 >= bytes.length ? order : undefined;
}

function decodeUtf16(bytes: Uint8Array, order: ByteOrder): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = (order === 'big' ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '');
  const isCut = bytes.length > units.length && bytes.at(-1) !== CTRL_Z;
  return isCut ? `${text}\uDC00` : text;
}

function verified(text: string, fileName: string, problem: string): string {
  const at = text.search(UNDECODED);
  if (at < 0) return text;
  const line = text.slice(0, at).split(LINE_END).length;
  throw sqlError(-23103, { detail: `${fileName}, line ${line}: ${problem}` });
}

function decodeBytes(bytes: Uint8Array, codeSet: CodeSet, fileName: string): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new NotEmulatedError(`files in UTF-32, such as ${fileName}`);
  }
  const order = utf16Order(bytes);
  if (order) return verified(decodeUtf16(bytes, order), fileName, 'the UTF-16 text is damaged or cut short.');

  const advice = 'Save the file as UTF-8, or name its code set in DB_LOCALE (en_US.cp1252, for one).';
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
    const problem = `the file is marked as UTF-8, but this line is not. ${advice}`;
    return verified(UTF8.decode(bytes.subarray(3)), fileName, problem);
  }
  const text = codeSet.decode(bytes);
  if (codeSet.name !== UTF8.name) {
    return verified(text, fileName, `a byte is no character of the code set ${codeSet.name}. ${advice}`);
  }
  if (isUtf8(bytes)) return text;
  if (DECODED_MULTIBYTE.test(text)) {
    return verified(text, fileName, `some of the file is UTF-8, but this line is not. ${advice}`);
  }
  const problem = `the text is neither UTF-8 nor Windows-1252. ${advice}`;
  return verified(findCodeSet('cp1252')!.decode(bytes), fileName, problem);
}

/** A carriage return can be data, so it is a line end only in a file that has no plain newline. */
function normaliseLineEnds(text: string): string {
  if (!text.includes('\r') || /(?<!\r)\n/.test(text)) return text;
  return text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

/**
 * The text of a script or data file, however an editor saved it. A byte-order mark overrides `codeSet`, and
 * Windows-1252 stands in for UTF-8 when nothing in the file is UTF-8.
 */
export function decodeText(bytes: Uint8Array, codeSet: CodeSet, fileName: string): string {
  const text = decodeBytes(bytes, codeSet, fileName);
  return normaliseLineEnds(text.charCodeAt(text.length - 1) === CTRL_Z ? text.slice(0, -1) : text);
}
