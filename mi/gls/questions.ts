import { cryptography } from '../../server/cryptography';
import { lower, upper } from '../../server/functions/case-functions';
import { LVARCHAR } from '../../server/types/sql-type';
import type { CodeSet } from '../../server/values/code-set';
import { scalarOrder, type ScalarOrder } from '../../server/values/scalar-order';
import { UTF8 } from '../../server/values/utf8';
import { currentLocale } from '../core/context';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { CHARACTER_CLASSES } from './constants';

const WIDE_SIZE = 4;
/** With the bit for UTF-8, it is as many as C's table of answers has room for. */
const HASH_BITS = 18;

const codeSetNumbers = new WeakMap<CodeSet, number>();
let classTests: RegExp[] | undefined;

function characterOf(wide: number): string {
  const { codeSet } = currentLocale();
  return codeSet === UTF8 ? String.fromCodePoint(wide) : codeSet.decode(Uint8Array.of(wide));
}

function wideOf(character: string): number {
  const { codeSet } = currentLocale();
  return codeSet === UTF8 ? (character.codePointAt(0) ?? 0) : codeSet.encode(character)[0];
}

/** One bit for each of the classes, in their order. */
export function classBits(character: string): number {
  classTests ??= Object.values(CHARACTER_CLASSES).map((source) => new RegExp(source, 'u'));
  return classTests.reduce((bits, test, i) => bits | (Number(test.test(character)) << i), 0);
}

/** A number that is never 0, and is odd for UTF-8. It follows from the name, since C keeps it for the process. */
export function datablade_gl_code_set(): number {
  const { codeSet } = currentLocale();
  let number = codeSetNumbers.get(codeSet);
  if (number === undefined) {
    const hash =
      cryptography().createHash('sha256').update(codeSet.name).digest().readUInt32BE() >>> (32 - HASH_BITS);
    codeSetNumbers.set(codeSet, (number = codeSet === UTF8 ? 1 : 2 * (hash + 1)));
  }
  return number;
}

export function datablade_gl_classes(wide: number): number {
  return classBits(characterOf(wide));
}

export function datablade_gl_lower(wide: number): number {
  return wideOf(lower(characterOf(wide), currentLocale().codeSet));
}

export function datablade_gl_upper(wide: number): number {
  return wideOf(upper(characterOf(wide), currentLocale().codeSet));
}

function textAt(buffer: DataBuffer | null, length: number, isWide: number): string {
  if (length === 0) return '';
  const start = bufferArgument(buffer, 'string');
  if (!isWide) return start.getString(0, length);
  const units = new Uint32Array(Uint8Array.from(start.getBytes(0, length * WIDE_SIZE)).buffer);
  return Array.from(units, characterOf).join('');
}

/** Orders two strings as SQL does. */
export function datablade_gl_collate(
  a: DataBuffer | null,
  aLength: number,
  b: DataBuffer | null,
  bLength: number,
  isWide: number,
): number {
  const { compare } = scalarOrder(LVARCHAR) as ScalarOrder;
  return Math.sign(compare(textAt(a, aLength, isWide), textAt(b, bLength, isWide)));
}
