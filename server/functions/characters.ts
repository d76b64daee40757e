import { hasSurrogates } from '../../common/characters';
import type { CodeSet } from '../values/code-set';

/** `String.slice`, counting characters where that counts UTF-16 units. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return hasSurrogates(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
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
