import { sqlError } from '../errors/sql-errors';
import { INTEGER, isCharacter, LVARCHAR } from '../types/sql-type';
import type { CodeSet } from '../values/code-set';
import { UTF8 } from '../values/utf8';
import type { BuiltIns, StaticArgument } from './built-in';
import { concatenation } from './operators';
import { withParams } from './signature';
import { argumentWidth, checkResultLength, partResult, varyingResult } from './string-result';

function replacedWidth([source, old, replacement]: readonly StaticArgument[], codeSet: CodeSet): number {
  const width = argumentWidth(source, codeSet);
  const removed = typeof old.constant === 'string' ? Math.max(argumentWidth(old, codeSet), 1) : 1;
  const added = replacement ? argumentWidth(replacement, codeSet) : 0;
  if (added <= removed || width < removed) return width;
  return width + Math.floor(width / removed) * (added - removed);
}

function replace(text: string, old: string, replacement: string = ''): string {
  if (old === '') return text;
  const kept = text.split(old);
  checkResultLength(text.length + (kept.length - 1) * (replacement.length - old.length));
  return kept.join(replacement);
}

/** In UTF-8 the codes above 127 are not characters, so they mean what they do in ISO 8859-1. */
function character(code: number, codeSet: CodeSet): string {
  if (code < 0 || code > 255)
    throw sqlError('INVALID_BUILT_IN_ARGUMENT', { names: 'chr', detail: `${code} is not from 0 to 255.` });
  return code < 128 || codeSet.name === UTF8.name
    ? String.fromCharCode(code)
    : codeSet.decode(Uint8Array.of(code));
}

function firstCode(text: string, codeSet: CodeSet): number | null {
  const code = text.codePointAt(0);
  if (code === undefined) return null;
  return code < 128 || codeSet.name === UTF8.name ? code : codeSet.encode(String.fromCodePoint(code))[0];
}

export const STRING_FUNCTIONS: BuiltIns = {
  concat: { arity: [2, 2], bind: ([left, right]) => concatenation(left.type, right.type) },
  replace: withParams([LVARCHAR, LVARCHAR, LVARCHAR], 2, (args, { codeSet }) => ({
    returns: varyingResult(
      args.map(({ type }) => type),
      replacedWidth(args, codeSet),
    ),
    evaluate: replace,
  })),
  reverse: withParams([LVARCHAR], 1, ([source], { codeSet }) => ({
    returns: isCharacter(source.type) ? source.type : partResult(source, codeSet),
    evaluate: (text: string) => [...text].reverse().join(''),
  })),
  ascii: withParams([LVARCHAR], 1, (_, { codeSet }) => ({
    returns: INTEGER,
    evaluate: (text: string) => firstCode(text, codeSet),
  })),
  chr: withParams([INTEGER], 1, ([{ constant }], { codeSet }) => ({
    returns: varyingResult(
      [],
      codeSet.name !== UTF8.name || (typeof constant === 'number' && constant < 128) ? 1 : 2,
    ),
    evaluate: (code: number) => character(code, codeSet),
  })),
};
