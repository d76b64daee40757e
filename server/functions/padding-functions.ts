import { characterCount, codePointWidth, unpaddedLength } from '../../common/characters';
import { sqlError } from '../errors/sql-errors';
import { INTEGER, isInteger, LVARCHAR } from '../types/sql-type';
import type { CodeSet } from '../values/code-set';
import { UTF8 } from '../values/utf8';
import type { BuiltIn, BuiltIns, StaticArgument } from './built-in';
import { sliceCharacters } from './characters';
import { withParams } from './signature';
import { argumentWidth, checkResultLength, partResult, varyingResult } from './string-result';

const MAX_CHARACTER_BYTES = 4;

function trimStart(text: string, pad: string = ' '): string {
  let start = 0;
  while (start < text.length) {
    const next = start + codePointWidth(text, start);
    if (!pad.includes(text.slice(start, next))) break;
    start = next;
  }
  return text.slice(start);
}

function trimEnd(text: string, pad: string = ' '): string {
  if (pad === ' ') return text.slice(0, unpaddedLength(text));
  let end = text.length;
  while (end > 0) {
    const previous = end - codePointWidth(text, end - 2);
    if (!pad.includes(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(0, end);
}

function trim(text: string, side: string = 'both', pad: string = ' '): string {
  if (pad.length !== 1 && characterCount(pad) !== 1) {
    throw sqlError('INVALID_TRIM_CHARACTER', {
      detail: `TRIM takes one character, not '${pad}'. LTRIM and RTRIM take more.`,
    });
  }
  const rest = side === 'trailing' ? text : trimStart(text, pad);
  return side === 'leading' ? rest : trimEnd(rest, pad);
}

function trimFunction(most: number, evaluate: (...args: string[]) => string): BuiltIn {
  return withParams(Array<typeof LVARCHAR>(most).fill(LVARCHAR), 1, ([source], { codeSet }) => ({
    returns: partResult(source, codeSet),
    evaluate,
  }));
}

function hasOnlySingleBytes({ type, constant }: StaticArgument, codeSet: CodeSet): boolean {
  if (codeSet.name !== UTF8.name || isInteger(type)) return true;
  return typeof constant === 'string' && codeSet.byteLength(constant) === constant.length;
}

/** The length that is asked for counts characters, and the result type's counts bytes. */
function paddedWidth(
  [source, { constant: length }, pad]: readonly StaticArgument[],
  codeSet: CodeSet,
): number {
  if (typeof length !== 'number') return Infinity;
  const most = Math.ceil(length) * MAX_CHARACTER_BYTES;
  if (pad && !hasOnlySingleBytes(pad, codeSet)) return most;
  if (hasOnlySingleBytes(source, codeSet)) return Math.ceil(length);
  const extraBytes = argumentWidth(source, codeSet) * (1 - 1 / MAX_CHARACTER_BYTES);
  return Math.min(most, Math.ceil(length) + Math.floor(extraBytes));
}

function padFunction(join: (text: string, padding: string) => string): BuiltIn {
  return withParams([LVARCHAR, INTEGER, LVARCHAR], 2, (args, { codeSet }) => ({
    returns: varyingResult(
      args.map(({ type }) => type),
      paddedWidth(args, codeSet),
    ),
    evaluate(text: string, length: number, pad: string = ' ') {
      checkResultLength(length);
      const missing = length - characterCount(text);
      if (missing <= 0 || pad === '') return sliceCharacters(text, 0, length);
      return join(text, sliceCharacters(pad.repeat(Math.ceil(missing / characterCount(pad))), 0, missing));
    },
  }));
}

export const PADDING_FUNCTIONS: BuiltIns = {
  trim: trimFunction(3, trim),
  ltrim: trimFunction(2, trimStart),
  rtrim: trimFunction(2, trimEnd),
  lpad: padFunction((text, padding) => padding + text),
  rpad: padFunction((text, padding) => text + padding),
  space: withParams([INTEGER], 1, ([{ constant }]) => ({
    returns: varyingResult([LVARCHAR], typeof constant === 'number' ? Math.ceil(constant) : Infinity),
    evaluate(count: number) {
      if (count < 1) return null;
      checkResultLength(count);
      return ' '.repeat(count);
    },
  })),
};
