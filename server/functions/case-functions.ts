import { characterCount } from '../../common/characters';
import { SqlError } from '../errors/sql-error';
import { isCharacter, LVARCHAR } from '../types/sql-type';
import type { CodeSet } from '../values/code-set';
import type { BuiltIn, BuiltIns } from './built-in';
import { withParams } from './signature';
import { isLongLiteral, partResult } from './string-result';

type Recase = (text: string, codeSet: CodeSet) => string;

const NOT_ASCII = /[\u0080-\uFFFF]/;

/** The result has the type of the argument, so a letter changes only to one letter of the same size. */
function canReplace(letter: string, other: string, codeSet: CodeSet): boolean {
  try {
    return characterCount(other) === 1 && codeSet.byteLength(other) === codeSet.byteLength(letter);
  } catch (error) {
    // The code set has the letter in only one case.
    if (error instanceof SqlError) return false;
    throw error;
  }
}

function letterByLetter(change: (text: string) => string): Recase {
  return (text, codeSet) => {
    if (!NOT_ASCII.test(text)) return change(text);
    let changed = '';
    for (const letter of text) {
      const other = change(letter);
      changed += other === letter || canReplace(letter, other, codeSet) ? other : letter;
    }
    return changed;
  };
}

export const upper: Recase = letterByLetter((text) => text.toUpperCase());
export const lower: Recase = letterByLetter((text) => text.toLowerCase());
const initcap: Recase = (text, codeSet) =>
  lower(text, codeSet).replace(/(?<![\p{L}\p{M}])\p{L}/gu, (initial) => upper(initial, codeSet));

function caseFunction(recase: Recase): BuiltIn {
  return withParams([LVARCHAR], 1, ([source], { codeSet }) => ({
    returns:
      isCharacter(source.type) && !isLongLiteral(source, codeSet) ? source.type : partResult(source, codeSet),
    evaluate: (text: string) => recase(text, codeSet),
  }));
}

export const CASE_FUNCTIONS: BuiltIns = {
  upper: caseFunction(upper),
  lower: caseFunction(lower),
  initcap: caseFunction(initcap),
};
