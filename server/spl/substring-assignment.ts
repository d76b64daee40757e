import type { Binder } from '../binder/binder';
import { sqlError } from '../errors/sql-errors';
import { lenient, type Expr } from '../plan/expr';
import type { LetTarget } from '../syntax/ast/spl';
import { isCharacter, LVARCHAR } from '../types/sql-type';

/** For `LET v[first, last] = value`, the whole of `v` with those bytes replaced. Otherwise the value itself. */
export function withSubstring(binder: Binder, target: LetTarget, value: Expr): Expr {
  if (!target.substring) return value;
  const { first, last } = target.substring;
  const current = binder.expression(target);
  if (!isCharacter(current.type)) throw sqlError('SUBSCRIPT_NEEDS_TEXT', target.path.join('.'));
  if (first < 1 || last < first) throw sqlError('INVALID_SUBSCRIPT');
  if (last > (current.type.length ?? Infinity)) throw sqlError('SUBSCRIPT_OUT_OF_RANGE');

  const { codeSet } = binder.locale;
  const fit = (text: string, width: number): string => {
    const kept = codeSet.truncate(text, width);
    return kept + ' '.repeat(width - codeSet.byteLength(kept));
  };
  const splice = (whole: string | null, part: string | null): string => {
    const text = whole ?? '';
    const head = codeSet.truncate(text, last);
    // A character that the range cuts in two becomes blanks, so that the rest keeps its place.
    const [cut = ''] = codeSet.byteLength(head) < last ? text.slice(head.length) : '';
    const spilt = cut ? codeSet.byteLength(head + cut) - last : 0;
    const tail = ' '.repeat(spilt) + text.slice(head.length + cut.length);
    return fit(text, first - 1) + fit(part ?? '', last - first + 1) + tail;
  };
  return lenient(`[${first},${last}] =`, LVARCHAR, [current, binder.convert(value, LVARCHAR)], splice);
}
