import type * as Iconv from 'iconv-lite';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { MULTIBYTE, SINGLE_BYTE, type CodeSetNames } from './code-set-names';
import { UTF8 } from './utf8';

/** How characters become bytes, and back. */
export interface Encoding {
  /** Informix's name for it, in lower case: `utf8`, `8859-1`, `cp1252`. */
  readonly name: string;
  /** Throws if it lacks a character. */
  encode(text: string): Uint8Array;
  /** Bytes that are no character decode to lone surrogates. */
  decode(bytes: Uint8Array): string;
}

/**
 * The encoding of a database. Every length in a character type counts its bytes. Any bytes decode, and `encode`
 * gives the same bytes back.
 */
export interface CodeSet extends Encoding {
  byteLength(text: string): number;
  /** The longest run of whole characters, from the start, that fits in `bytes`. */
  truncate(text: string, bytes: number): string;
}

type Setting = 'DB_LOCALE' | 'CLIENT_LOCALE';

/** What `decode` makes of bytes whose values it does not keep. */
export const UNDECODED = '\udc00';

const NOT_ASCII = /[\u0080-\uffff]/;
const NOT_LATIN1 = /[\u0100-\uffff]/;
/** A byte that is no character decodes to this plus its value, as it does in UTF-8. */
const ESCAPE = 0xdc00;

function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its tables would slow every start-up
  return require('iconv-lite') as typeof Iconv;
}

function missingCharacter(name: string, setting: Setting, character: string): Error {
  return sqlError('CODE_SET_CONVERSION_FAILED', {
    detail: `The code set ${name} has no character '${character}'. ${setting}=en_US.utf8 has them all.`,
  });
}

function latin1Text(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** The character of each byte. */
function repertoire(library: string): string[] {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  if (library === 'latin1') return [...latin1Text(bytes)];
  return [...iconv().decode(bytes, library)].map((character, byte) =>
    character === '\ufffd' ? String.fromCharCode(ESCAPE + byte) : character,
  );
}

function singleByte([name, library]: CodeSetNames, setting: Setting): CodeSet {
  const unusual = library === 'latin1' ? NOT_LATIN1 : NOT_ASCII;
  let characters: string[] | undefined;
  let bytes: Map<string, number> | undefined;

  function encode(text: string): Uint8Array {
    if (!unusual.test(text)) return new Uint8Array(Buffer.from(text, 'latin1'));
    bytes ??= new Map((characters ??= repertoire(library)).map((character, byte) => [character, byte]));
    const encoded = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const byte = bytes.get(text[i]);
      if (byte === undefined) throw missingCharacter(name, setting, [...text.slice(i, i + 2)][0]);
      encoded[i] = byte;
    }
    return encoded;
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
      const table = (characters ??= repertoire(library));
      return text.replace(/[\u0080-\u00ff]/g, (byte) => table[byte.charCodeAt(0)]);
    },
  };
}

function multibyte([name, library]: CodeSetNames): Encoding {
  const decode = (bytes: Uint8Array): string =>
    iconv().decode(bytes, library).replaceAll('\ufffd', UNDECODED);
  return {
    name,
    decode,
    encode(text) {
      const bytes = iconv().encode(text, library);
      // The library writes a question mark, or a character that looks alike, for one that the code set lacks.
      const written = decode(bytes);
      if (written === text) return new Uint8Array(bytes);
      const kept = [...written];
      throw missingCharacter(name, 'CLIENT_LOCALE', [...text].find((each, i) => each !== kept[i]) ?? '');
    },
  };
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/^(iso|windows|cp)|[-_]/g, '');
}

function named(table: readonly CodeSetNames[], name: string): CodeSetNames | undefined {
  const wanted = plainName(name);
  return table.find((names) => names.some((each) => plainName(each) === wanted));
}

/** The code set that the last part of a locale's name stands for, by name or by number. */
export function findCodeSet(name: string, setting: Setting = 'DB_LOCALE'): CodeSet | undefined {
  if (/^(utf-?8|57372)$/i.test(name)) return UTF8;
  if (named(MULTIBYTE, name))
    throw new NotEmulatedError(
      `the multibyte code set ${name} in a database (for files in it, name it in CLIENT_LOCALE)`,
    );
  const names = named(SINGLE_BYTE, name);
  return names && singleByte(names, setting);
}

/** The same for a client and its files, which may also be in a multibyte code set. */
export function findEncoding(name: string): Encoding | undefined {
  const names = named(MULTIBYTE, name);
  return names ? multibyte(names) : findCodeSet(name, 'CLIENT_LOCALE');
}
