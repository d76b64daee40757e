import { characterCount } from '../../common/characters';
import { sqlError } from '../errors/sql-errors';
import { INTEGER, LVARCHAR, type ScalarType } from '../types/sql-type';
import type { BuiltIn, BuiltIns, Operation } from './built-in';
import { sliceBytes, sliceCharacters } from './characters';
import { withParams } from './signature';
import { partResult } from './string-result';

/** SUBSTR takes 0 for 1, and counts a negative position back from the end. */
function startIndex(position: number, length: number): number {
  return Math.max(position < 0 ? length + position : position - 1, 0);
}

function substr(text: string, position: number, length: number = Infinity): string {
  const start = startIndex(position, characterCount(text));
  return sliceCharacters(text, start, start + Math.max(length, 0));
}

/** In SUBSTRING, the positions below 1 lie before the text and use up some of the length. */
function substring(text: string, position: number, length: number = Infinity): string {
  if (length < 0)
    throw sqlError('INVALID_SUBSTRING_ARGUMENT', {
      detail: `The length of a SUBSTRING cannot be ${length}.`,
    });
  return sliceCharacters(text, Math.max(position - 1, 0), Math.max(position - 1 + length, 0));
}

function substringIndex(text: string, delimiter: string, count: number): string | null {
  if (count === 0) return null;
  if (delimiter === '') return text;
  const parts = text.split(delimiter);
  return (count > 0 ? parts.slice(0, count) : parts.slice(count)).join(delimiter);
}

/** Where an occurrence of `wanted` begins, or 0. A negative `start` searches backward from there. */
function position(text: string, wanted: string, start: number, occurrence: number): number {
  const length = characterCount(text);
  if (Math.abs(start) > length) return 0;
  const from = sliceCharacters(text, 0, startIndex(start, length)).length;
  let at = start < 0 ? text.lastIndexOf(wanted, from) : text.indexOf(wanted, from);
  for (let found = 1; found < occurrence && at >= 0; found++) {
    if (start >= 0) at = text.indexOf(wanted, at + 1);
    else at = at === 0 ? -1 : text.lastIndexOf(wanted, at - 1);
  }
  return at < 0 ? 0 : characterCount(text.slice(0, at)) + 1;
}

function partFunction(
  rest: readonly ScalarType[],
  required: number,
  evaluate: Operation['evaluate'],
): BuiltIn {
  return withParams([LVARCHAR, ...rest], required, ([source], { codeSet }) => ({
    returns: partResult(source, codeSet),
    evaluate,
  }));
}

export const SUBSTRING_FUNCTIONS: BuiltIns = {
  substr: partFunction([INTEGER, INTEGER], 2, substr),
  substring: partFunction([INTEGER, INTEGER], 2, substring),
  substring_index: partFunction([LVARCHAR, INTEGER], 3, substringIndex),
  left: partFunction([INTEGER], 2, (text: string, count: number) => substr(text, 1, count)),
  right: partFunction([INTEGER], 2, (text: string, count: number) =>
    count > 0 ? sliceCharacters(text, -count) : '',
  ),
  substrb: withParams([LVARCHAR, INTEGER, INTEGER], 2, ([source], { codeSet }) => ({
    returns: partResult(source, codeSet),
    evaluate(text: string, from: number, length: number = Infinity) {
      const start = startIndex(from, codeSet.byteLength(text));
      return length > 0 ? sliceBytes(text, start, start + length, codeSet) : null;
    },
  })),
  instr: withParams([LVARCHAR, LVARCHAR, INTEGER, INTEGER], 2, () => ({
    returns: INTEGER,
    evaluate: (text: string, wanted: string, start: number = 1, occurrence: number = 1) =>
      text === '' || wanted === '' || occurrence < 1 ? null : position(text, wanted, start, occurrence),
  })),
  charindex: withParams([LVARCHAR, LVARCHAR, INTEGER], 2, () => ({
    returns: INTEGER,
    evaluate: (wanted: string, text: string, start: number = 1) =>
      wanted === '' ? 0 : position(text, wanted, Math.max(start, 1), 1),
  })),
};
