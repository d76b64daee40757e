import { isAscii, isUtf8 } from 'node:buffer';
import { bytesOf, textOf } from '../code-set';

/** A place in a text, counted in characters and in bytes. */
export interface Place {
  readonly position: number;
  readonly offset: number;
}

/** Fills as much of a buffer as it can from an offset, and says how much that was. */
type Read = (into: Uint8Array, offset: number) => number;

const SURROGATE = /[\ud800-\udbff]/;
const STRETCH = 64 * 1024;
export const MAX_CHARACTER_BYTES = 4;

/** A string counts some characters twice, and these functions do not. */
export function lengthOf(units: string): number {
  return SURROGATE.test(units) ? [...units].length : units.length;
}

export function slice(units: string, start: number, end?: number): string {
  return SURROGATE.test(units) ? [...units].slice(start, end).join('') : units.slice(start, end);
}

/** UTF-8 is the only code set of a database in which a character may have several bytes. */
export function isMultibyte(): boolean {
  return textOf(Buffer.from('é')).length === 1;
}

function continues(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

function charactersIn(bytes: Uint8Array): number {
  if (isAscii(bytes)) return bytes.length;
  if (!isUtf8(bytes)) return lengthOf(textOf(bytes));
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (!continues(bytes[i])) count++;
  return count;
}

/** The last offset up to `end` that is not inside a character. */
function boundary(bytes: Uint8Array, end: number): number {
  for (let at = end; at > end - MAX_CHARACTER_BYTES; at--) if (!continues(bytes[at])) return at;
  return end;
}

/** Finds a character in UTF-8, or the end if that comes first. What lies before it is counted, and not decoded. */
export function findPlace(read: Read, wanted: number, from: Place): Place {
  const buffer = Buffer.allocUnsafe(STRETCH + 1);
  let { position, offset } = from;
  while (position < wanted) {
    const filled = read(buffer, offset);
    if (filled === 0) break;
    const bytes = buffer.subarray(0, filled > STRETCH ? boundary(buffer, STRETCH) : filled);
    const count = charactersIn(bytes);
    if (position + count > wanted) {
      const left = wanted - position;
      const width = count === bytes.length ? left : bytesOf(slice(textOf(bytes), 0, left)).length;
      return { position: wanted, offset: offset + width };
    }
    position += count;
    offset += bytes.length;
  }
  return { position, offset };
}
