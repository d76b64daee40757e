import { sqlError } from '../errors/sql-errors';
import { BOOLEAN, isCharacter, isSimpleLargeObject, LVARCHAR, type ScalarType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Locale } from '../values/locale';
import type { Operation } from './built-in';
import { sliceBytes } from './characters';
import { compilePattern, type PatternKind } from './pattern';
import { checkResultLength, fixedResult, isPadded, typeWidth, varyingResult } from './string-result';

/** `left || right`. The padding of a CHAR is kept. */
export function concatenation(left: ScalarType, right: ScalarType): Operation {
  const result = isPadded(left) && isPadded(right) ? fixedResult : varyingResult;
  return {
    params: [LVARCHAR, LVARCHAR],
    returns: result([left, right], typeWidth(left) + typeWidth(right)),
    evaluate(first: string, second: string) {
      checkResultLength(first.length + second.length);
      return first + second;
    },
  };
}

/** `operand LIKE pattern [ESCAPE escape]`, or the same with MATCHES. */
export function patternMatch(kind: PatternKind, hasEscape: boolean): Operation {
  let last: { pattern: string; escape: string; test: (text: string) => boolean } | undefined;
  return {
    params: hasEscape ? [LVARCHAR, LVARCHAR, LVARCHAR] : [LVARCHAR, LVARCHAR],
    returns: BOOLEAN,
    evaluate(operand: string, pattern: string, escape: string = '\\') {
      if (last?.pattern !== pattern || last.escape !== escape) {
        if (escape.length !== 1)
          throw sqlError('INVALID_ESCAPE_CHARACTER', { detail: `The escape is '${escape}'.` });
        last = { pattern, escape, test: compilePattern(kind, pattern, escape) };
      }
      return last.test(operand);
    },
  };
}

/** `column[first, last]`, which counts bytes from 1. `name` is the column's, for the error message. */
export function subscript(
  type: ScalarType,
  first: number,
  last: number,
  { codeSet }: Locale,
  name: string = typeName(type),
): Operation {
  if (!isCharacter(type) && !isSimpleLargeObject(type)) throw sqlError('SUBSCRIPT_NEEDS_TEXT', name);
  if (first < 1 || last < first)
    throw sqlError('INVALID_SUBSCRIPT', { detail: `The subscript is [${first},${last}].` });
  if (last > typeWidth(type)) {
    throw sqlError('SUBSCRIPT_OUT_OF_RANGE', {
      detail: `Byte ${last} is past the end of ${typeName(type).toUpperCase()}.`,
    });
  }

  const params = [type];
  if (type.kind === 'byte') {
    return { params, returns: type, evaluate: (bytes: Uint8Array) => bytes.subarray(first - 1, last) };
  }
  const result = isPadded(type) && typeWidth(type) < Infinity ? fixedResult : varyingResult;
  return {
    params,
    returns: type.kind === 'text' ? type : result(params, last - first + 1),
    evaluate: (text: string) => sliceBytes(text, first - 1, last, codeSet),
  };
}
