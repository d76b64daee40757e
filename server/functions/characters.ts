import type { CodeSet } from '../values/code-set';

const SURROGATE = /[\uD800-\uDFFF]/;

/** How many UTF-16 units the character at an index takes. */
export function codePointWidth(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** `String.slice`, counting characters where that counts UTF-16 units. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

/** The bytes from `start` up to `end`. What is left of a character that is cut becomes blanks. */
export function sliceBytes(text: string, start: number, end: number, codeSet: CodeSet): string {
  if (codeSet.byteLength(text) === text.length) return text.slice(start, end);
  let slice = '';
  let at = 0;
  for (const character of text) {
    if (at >= end) break;
    const size = codeSet.byteLength(character);
    const kept = Math.min(at + size, end) - Math.max(at, start);
    if (kept > 0) slice += kept === size ? character : ' '.repeat(kept);
    at += size;
  }
  return slice;
}

/** The index at which the trailing blanks begin. */
export function unpaddedLength(text: string): number {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 32) end--;
  return end;
}
