// What a routine or trigger quotes is read with the formats that it was created under. Text that reaches it from
// outside is read as the session reads it. This file tells the two apart.
import type { Expr } from '../plan/expr';
import { isCharacter, isScalar, representation } from '../types/sql-type';
import type { Locale } from '../values/locale';
import type { Binder } from './binder';

function mayHoldText({ type }: Expr): boolean {
  return isCharacter(representation(type)) || !isScalar(representation(type));
}

/** Whether there is text among some expressions, and all of it is put together from quoted strings. */
function isQuoted(binder: Binder, exprs: readonly Expr[]): boolean {
  const texts = exprs.filter(mayHoldText);
  return (
    texts.length > 0 &&
    texts.every((expr) => {
      const source = binder.standIns.get(expr);
      if (source) return isQuoted(binder, [source]);
      const { kind, args } = expr;
      if (kind === 'let' || kind === 'each') return isQuoted(binder, args.slice(1));
      return kind === 'constant' || (kind !== 'routine' && kind !== 'subquery' && isQuoted(binder, args));
    })
  );
}

/** Notes that an expression reads the value of `source`, or a part of it, from a slot. */
export function standIn(binder: Binder, expr: Expr, source: Expr | undefined): Expr {
  if (source && binder.literalLocale !== binder.locale) binder.standIns.set(expr, source);
  return expr;
}

/** The expression that gives one field of a row. That is the whole row, unless it is a constructor. */
export function sourceOfField(binder: Binder, row: Expr, position: number): Expr {
  const source = binder.standIns.get(row);
  if (source) return sourceOfField(binder, source, position);
  return row.kind === 'apply' && row.name === 'row' ? row.args[position] : row;
}

/** The locale in which to read the text among some operands. */
export function localeForText(binder: Binder, operands: readonly Expr[]): Locale {
  const { locale, literalLocale } = binder;
  return literalLocale !== locale && isQuoted(binder, operands) ? literalLocale : locale;
}
