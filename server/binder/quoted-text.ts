// What a routine or trigger quotes is read with the formats that it was created under. Text that reaches it from
// outside is read as the session reads it. This file tells the two apart.
import type { Expr } from '../plan/expr';
import type { QueryNode } from '../plan/query-plan';
import { isCharacter, isScalar, representation } from '../types/sql-type';
import type { Locale } from '../values/locale';
import type { Binder } from './binder';

function mayHoldText({ type }: Expr): boolean {
  return isCharacter(representation(type)) || !isScalar(representation(type));
}

/** The expression that gives a column of a query, where there is just one. */
export function outputOf(node: QueryNode, position: number): Expr | undefined {
  if (node.kind === 'select') return node.outputs[position];
  return 'input' in node ? outputOf(node.input, position) : undefined;
}

/** Text whose source cannot be traced, as through a UNION or a derived table, counts as quoted. */
function isQuoted(binder: Binder, expr: Expr | undefined): boolean {
  if (!expr) return true;
  const source = binder.standIns.get(expr);
  if (source) return isQuoted(binder, source);
  switch (expr.kind) {
    case 'constant':
      return true;
    case 'column':
      return !binder.tableSlots.has(expr.slot);
    case 'subquery':
      return isQuoted(binder, outputOf(expr.query, 0));
    case 'case':
      return expr.args.some((arg) => mayHoldText(arg) && isQuoted(binder, arg));
    case 'let':
    case 'each':
      return isQuoted(binder, expr.args[1]);
    default:
      return expr.kind !== 'routine' && areQuoted(binder, expr.args);
  }
}

/** Whether there is text among some expressions, and all of it is put together from quoted strings. */
function areQuoted(binder: Binder, exprs: readonly Expr[]): boolean {
  const texts = exprs.filter(mayHoldText);
  return texts.length > 0 && texts.every((expr) => isQuoted(binder, expr));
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
  return literalLocale !== locale && areQuoted(binder, operands) ? literalLocale : locale;
}
