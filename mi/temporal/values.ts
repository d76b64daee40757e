import { sqlError } from '../../server/errors/sql-errors';
import type { Qualifier, ScalarType } from '../../server/types/sql-type';
import { DECIMAL } from '../../server/types/sql-type';
import { Datetime } from '../../server/values/datetime';
import { Interval } from '../../server/values/interval';
import type { Operator } from '../../server/values/number-arithmetic';
import { countsMonths, qualifierOf } from '../../server/values/qualifier';
import { SqlDate } from '../../server/values/sql-date';
import { temporalArithmetic } from '../../server/values/temporal-arithmetic';
import { textForm } from '../../server/values/text-form';
import type { Value } from '../../server/values/value';
import { badArgument, integerArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { wholeArgument } from '../numbers/arguments';

export function dateArgument(days: number | null, name: string): SqlDate | null {
  const checked = wholeArgument(days, name);
  return checked === null ? null : SqlDate.fromDays(checked);
}

export function datetimeArgument(value: Datetime | null, name: string): Datetime | null {
  if (value === null || value instanceof Datetime) return value;
  throw badArgument(name, 'it has to be a Datetime.');
}

export function intervalArgument(value: Interval | null, name: string): Interval | null {
  if (value === null || value instanceof Interval) return value;
  throw badArgument(name, 'it has to be an Interval.');
}

function typeOf(value: Value): ScalarType {
  if (value instanceof Datetime) return { kind: 'datetime', qualifier: qualifierOf(value) };
  return value instanceof Interval ? { kind: 'interval', qualifier: qualifierOf(value) } : DECIMAL;
}

/** SQL's arithmetic on DATETIME, INTERVAL and DECIMAL values. */
export function calculate<T extends Value>(a: Value, operator: Operator, b: Value): T | null {
  if (a === null || b === null) return null;
  const { evaluate } = temporalArithmetic(operator, typeOf(a), typeOf(b), currentLocale());
  return (evaluate as (a: Value, b: Value) => T)(a, b);
}

/** The same interval in other units of its class. */
export function requalify(interval: Interval | null, qualifier: Qualifier): Interval | null {
  if (interval === null) return null;
  if (countsMonths(qualifierOf(interval)) !== countsMonths(qualifier))
    throw sqlError('INCOMPATIBLE_DATETIMES');
  return Interval.of(interval.amount, qualifier);
}

/** Unlike a cast's text, it has no spare place for a sign: callers size their buffers by the digits. */
export function intervalText(interval: Interval): string {
  return textForm(typeOf(interval), currentLocale())(interval).replace(/^ /, '');
}

/** Passes text that fits, with its terminator, in a buffer of `size` bytes. */
export function withinBuffer(text: string, size: number): string {
  if (currentLocale().codeSet.byteLength(text) < integerArgument(size, 'buflen')) return text;
  throw sqlError('OUTPUT_BUFFER_TOO_SMALL');
}
