import type * as Iconv from 'iconv-lite';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { UTF8 } from './utf8';

/** How a database turns characters into bytes. Every length in a character type counts these bytes. */
export interface CodeSet {
  /** Informix's name for it, in lower case: `utf8`, `8859-1`, `cp1252`. */
  readonly name: string;
  byteLength(text: string): number;
  /** The longest run of whole characters, from the start, that fits in `bytes`. */
  truncate(text: string, bytes: number): string;
  encode(text: string): Uint8Array;
  /** Any bytes decode, and `encode` gives the same bytes back. */
  decode(bytes: Uint8Array): string;
}

/** Each single-byte code set: Informix's name, iconv-lite's name, and the number that a locale may use. */
const SINGLE_BYTE: readonly (readonly [name: string, encoding: string, number: number])[] = [
  ['8859-1', 'latin1', 819],
  ['8859-2', 'iso88592', 912],
  ['8859-3', 'iso88593', 57346],
  ['8859-4', 'iso88594', 57347],
  ['8859-5', 'iso88595', 915],
  ['8859-6', 'iso88596', 1089],
  ['8859-7', 'iso88597', 813],
  ['8859-8', 'iso88598', 916],
  ['8859-9', 'iso88599', 920],
  ['8859-13', 'iso885913', 57390],
  ['8859-15', 'iso885915', 57391],
  ...[437, 850, 852, 866, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map(
    (page) => [`cp${page}`, `cp${page}`, page] as const,
  ),
];

const UTF8_NAMES = ['utf8', 'utf-8', '57372'];
const OTHER_MULTIBYTE = /^(sjis(-s)?|ujis|big5|gb|gb18030-2000|gb2312-80|ksc|(cp)?(932|936|949|950)|5488)$/;
const NOT_ASCII = /[\u0080-\uffff]/;
const NOT_LATIN1 = /[\u0100-\uffff]/;
/** A byte that is no character decodes to this plus its value, as it does in UTF-8. */
const ESCAPE = 0xdc00;

function missingCharacter(name: string, text: string, index: number): Error {
  const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
  return sqlError(-23103, {
    detail: `The code set ${name} has no character '${character}'. DB_LOCALE=en_US.utf8 has them all.`,
  });
}

function latin1Text(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** The character of each byte. */
function repertoire(encoding: string): string[] {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  if (encoding === 'latin1') return [...latin1Text(bytes)];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its tables would slow every start-up
  const iconv = require('iconv-lite') as typeof Iconv;
  return [...iconv.decode(bytes, encoding)].map((character, byte) =>
    character === '\ufffd' ? String.fromCharCode(ESCAPE + byte) : character,
  );
}

function singleByte(name: string, encoding: string): CodeSet {
  const unusual = encoding === 'latin1' ? NOT_LATIN1 : NOT_ASCII;
  let characters: string[] | undefined;
  let bytes: Map<string, number> | undefined;

  function encode(text: string): Uint8Array {
    if (!unusual.test(text)) return new Uint8Array(Buffer.from(text, 'latin1'));
    const byteOf = (bytes ??= new Map((characters ??= repertoire(encoding)).map((c, byte) => [c, byte])));
    return Uint8Array.from({ length: text.length }, (_, i) => {
      const byte = byteOf.get(text[i]);
      if (byte === undefined) throw missingCharacter(name, text, i);
      return byte;
    });
  }

  const byteLength = (text: string): number => (unusual.test(text) ? encode(text) : text).length;
  return {
    name,
    encode,
    byteLength,
    truncate: (text, limit) => (byteLength(text) <= limit ? text : text.slice(0, Math.max(limit, 0))),
    decode(encoded) {
      const text = latin1Text(encoded);
      if (!unusual.test(text)) return text;
      const table = (characters ??= repertoire(encoding));
      return Array.from(encoded, (byte) => table[byte]).join('');
    },
  };
}

/** The code set that the last part of a locale's name stands for, by name or by number. */
export function findCodeSet(nameOrNumber: string): CodeSet | undefined {
  const wanted = nameOrNumber.toLowerCase().replace(/^iso-?/, '');
  if (UTF8_NAMES.includes(wanted)) return UTF8;
  if (OTHER_MULTIBYTE.test(wanted)) throw new NotEmulatedError(`the multibyte code set ${nameOrNumber}`);
  const row = SINGLE_BYTE.find(([name, , number]) => wanted === name || wanted === String(number));
  return row && singleByte(row[0], row[1]);
}
