import type { Decimal } from 'decimal.js';
import { sqlError } from '../../server/errors/sql-errors';
import { DECIMAL, type DecimalType, type Qualifier, type TemporalType } from '../../server/types/sql-type';
import { formatDate, parseDate } from '../../server/values/date-text';
import { type Datetime, inferQualifier } from '../../server/values/datetime';
import { Interval } from '../../server/values/interval';
import { textToNumber } from '../../server/values/number-conversions';
import { numberText } from '../../server/values/number-text';
import { makeQualifier, parseQualifier } from '../../server/values/qualifier';
import { parseDatetime } from '../../server/values/temporal-literals';
import { required, textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { decimalArgument } from '../numbers/arguments';
import { dateArgument, datetimeArgument } from '../temporal/values';

const MONEY: DecimalType = { ...DECIMAL, kind: 'money' };
const CENTS = 2;

export function dateText(days: number | null): string {
  return formatDate(required(dateArgument(days, 'date'), 'date'), currentLocale().date);
}

export function datetimeText(value: Datetime | null): string {
  return required(datetimeArgument(value, 'dt'), 'dt').toString();
}

export function decimalText(value: Decimal | null): string {
  return numberText(DECIMAL, currentLocale())(required(decimalArgument(value, 'dec'), 'dec'));
}

/** An `mi_money` has no scale of its own, so every place that it has is shown. */
export function moneyText(value: Decimal | null): string {
  const amount = required(decimalArgument(value, 'money'), 'money');
  return numberText({ ...MONEY, scale: Math.max(amount.decimalPlaces(), CENTS) }, currentLocale())(amount);
}

export function readDate(text: string): number | null {
  return text.trim() === '' ? null : parseDate(text, currentLocale()).days;
}

export function readNumber(text: string, kind: DecimalType['kind']): Decimal | null {
  return textToNumber(kind === 'money' ? MONEY : DECIMAL, currentLocale())(text) as Decimal | null;
}

export function readDatetime(
  text: string,
  qualifier: Qualifier = inferQualifier(text) ?? makeQualifier('year', 'second'),
): Datetime | null {
  return text.trim() === '' ? null : parseDatetime(text, qualifier, currentLocale());
}

export function readInterval(text: string, qualifier: Qualifier): Interval | null {
  return text.trim() === '' ? null : Interval.read(text, qualifier);
}

/** The qualifier in a type's whole name, such as `datetime year to day`. */
export function rangeArgument(kind: TemporalType['kind'], range: string | null): Qualifier {
  const [word, ...rest] = textArgument(range, 'type_range').trim().split(/\s+/);
  if (word.toLowerCase() === kind) return parseQualifier(kind, rest.join(' '));
  throw sqlError('INVALID_QUALIFIER', {
    detail: `The type range '${range}' has to start with the word ${kind}.`,
  });
}
