import { sqlError } from '../errors/sql-errors';
import { type CharacterType, isCharacter, isInteger, type ScalarType } from '../types/sql-type';
import type { CodeSet } from '../values/code-set';
import { integerWidth } from '../values/integer-range';
import type { StaticArgument } from './built-in';

const MAX_VARCHAR = 255;
const MAX_LVARCHAR = 32739;

/** The most bytes that a value of a type takes as text; `Infinity` when that is not known. */
export function typeWidth(type: ScalarType): number {
  if (isCharacter(type)) return type.length ?? Infinity;
  if (isInteger(type)) return integerWidth(type);
  return type.kind === 'null' || type.kind === 'boolean' ? 1 : Infinity;
}

export function argumentWidth({ type, constant }: StaticArgument, codeSet: CodeSet): number {
  return typeof constant === 'string' ? codeSet.byteLength(constant) : typeWidth(type);
}

export function isPadded({ kind }: ScalarType): boolean {
  return kind === 'char' || kind === 'nchar';
}

function isNational({ kind }: ScalarType): boolean {
  return kind === 'nchar' || kind === 'nvarchar';
}

/** The type of a result that is made from `sources` and always has `width` bytes. */
export function fixedResult(sources: readonly ScalarType[], width: number): CharacterType {
  return { kind: sources.some(isNational) ? 'nchar' : 'char', length: width > MAX_LVARCHAR ? null : width };
}

/** The type of a result that is made from `sources` and has at most `width` bytes. */
export function varyingResult(sources: readonly ScalarType[], width: number): CharacterType {
  const length = width > MAX_LVARCHAR ? null : Math.max(width, 1);
  const isLong = length !== null && length > MAX_VARCHAR;
  // An NCHAR with a length would have to be padded.
  if (sources.some(isNational))
    return isLong ? { kind: 'nchar', length: null } : { kind: 'nvarchar', length };
  return { kind: isLong || sources.some(({ kind }) => kind === 'lvarchar') ? 'lvarchar' : 'varchar', length };
}

/** The type of a result that is some part of `source`. */
export function partResult(source: StaticArgument, codeSet: CodeSet): CharacterType {
  return varyingResult([source.type], argumentWidth(source, codeSet));
}

/** Refuses a result that no character type could hold. */
export function checkResultLength(length: number): void {
  if (length >= 0 && length <= MAX_LVARCHAR) return;
  throw sqlError('RESULT_STRING_TOO_LONG', {
    detail: `The length would be ${length}, and the most is ${MAX_LVARCHAR}.`,
  });
}

/** Informix holds a quoted string that is too long for a VARCHAR as an LVARCHAR. */
export function isLongLiteral(source: StaticArgument, codeSet: CodeSet): boolean {
  return typeof source.constant === 'string' && argumentWidth(source, codeSet) > MAX_VARCHAR;
}
