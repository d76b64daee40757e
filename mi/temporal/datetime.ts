import { sqlError } from '../../server/errors/sql-errors';
import {
  formatFields,
  formatTime,
  parseTimeFormat,
  readTime,
  type TimeFormat,
} from '../../server/functions/time-format';
import { datetimeAt, extend } from '../../server/values/current-time';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import { EVERY_FIELD, makeQualifier, qualifierOf } from '../../server/values/qualifier';
import { parseDatetime } from '../../server/values/temporal-literals';
import { apiCall } from '../core/api-call';
import { textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { put, type Ref } from '../core/ref';
import { statusCall } from '../numbers/status-call';
import { spanOfFields } from './interval-format';
import { fillQualified, presetQualifier, type QualifiedRef } from './qualified-ref';
import { calculate, datetimeArgument, intervalArgument, requalify, withinBuffer } from './values';

function formatArgument(format: string | null): TimeFormat {
  const locale = currentLocale();
  return parseTimeFormat(textArgument(format ?? locale.timeFormat, 'format'), locale);
}

function shift(start: Datetime | null, operator: '+' | '-', interval: Interval | null): Datetime | null {
  return calculate(datetimeArgument(start, 'dt'), operator, intervalArgument(interval, 'inv'));
}

/**
 * Gives the present moment, with the qualifier of the {@link QualifiedRef}, or else YEAR TO FRACTION(3). In a
 * routine, that is by the server's `clock`.
 *
 * @group Dates and times
 */
export function dtcurrent(result: QualifiedRef<Datetime | null> | null): void {
  apiCall('dtcurrent', undefined, () => {
    const locale = currentLocale();
    const qualifier = presetQualifier('datetime', result) ?? makeQualifier('year', 'fraction');
    put(result, datetimeAt(locale.now(), qualifier, locale));
  });
}

/**
 * Reads those fields of `yyyy-mm-dd hh:mm:ss.fffff` that the {@link QualifiedRef} asks for. Blank text gives
 * NULL.
 *
 * @returns 0; -1261 if the first field is too long, -1262 for a stray character, -1263 for a field that is
 * missing or out of range, -1264 for text left over.
 * @group Dates and times
 */
export function dtcvasc(text: string | null, result: QualifiedRef<Datetime | null> | null): number {
  return statusCall('dtcvasc', () => {
    const written = textArgument(text, 'string').trim();
    fillQualified('datetime', result, (qualifier) =>
      written === '' ? null : parseDatetime(written, qualifier, currentLocale()),
    );
  });
}

/**
 * Reads text by a format such as `%d %b %Y`, and extends it to the qualifier of the {@link QualifiedRef}. A
 * `null` format stands for DBTIME, or else for `%Y-%m-%d %H:%M:%S`.
 *
 * @returns 0; -1277 if the text does not follow the format, -1263 for a field out of range, -1276 for an unknown
 * directive, -1268 if the format skips a field.
 * @group Dates and times
 */
export function dtcvfmtasc(
  text: string | null,
  format: string | null,
  result: QualifiedRef<Datetime | null> | null,
): number {
  return statusCall('dtcvfmtasc', () =>
    fillQualified('datetime', result, (qualifier) => {
      const written = textArgument(text, 'string').trim();
      if (written === '') return null;
      const directives = formatArgument(format);
      spanOfFields(formatFields(directives));
      const value = readTime(written, directives, currentLocale());
      if (!value) throw sqlError('INPUT_DOES_NOT_MATCH_FORMAT');
      return extend(value, qualifier, currentLocale());
    }),
  );
}

/**
 * Copies a DATETIME to the qualifier of the {@link QualifiedRef}, as EXTEND does. New leading fields come from
 * the clock, and new trailing ones take their lowest values.
 *
 * @returns 0, or a negative status.
 * @group Dates and times
 */
export function dtextend(datetime: Datetime | null, result: QualifiedRef<Datetime | null> | null): number {
  return statusCall('dtextend', () => {
    const value = datetimeArgument(datetime, 'dt');
    fillQualified('datetime', result, (qualifier) => value && extend(value, qualifier, currentLocale()));
  });
}

/**
 * Adds an interval to a DATETIME, which keeps its qualifier. The result is NULL if either is.
 *
 * @returns 0, -1266 if the DATETIME lacks one of the interval's fields, or -1267 if there is no such date.
 * @group Dates and times
 */
export function dtaddinv(
  datetime: Datetime | null,
  interval: Interval | null,
  result?: Ref<Datetime | null> | null,
): number {
  return statusCall('dtaddinv', () => put(result, shift(datetime, '+', interval)));
}

/**
 * Subtracts an interval from a DATETIME. NULL and the statuses are as for `dtaddinv`.
 *
 * @group Dates and times
 */
export function dtsubinv(
  datetime: Datetime | null,
  interval: Interval | null,
  result?: Ref<Datetime | null> | null,
): number {
  return statusCall('dtsubinv', () => put(result, shift(datetime, '-', interval)));
}

/**
 * Gives the interval from `b` to `a`, with the qualifier of the {@link QualifiedRef}. First `b` is extended to
 * the qualifier of `a`.
 *
 * @returns 0, -1265 if the interval does not fit, or -1266 if it is of the wrong class: it counts months exactly
 * when `a` ends with YEAR or MONTH.
 * @group Dates and times
 */
export function dtsub(
  a: Datetime | null,
  b: Datetime | null,
  result: QualifiedRef<Interval | null> | null,
): number {
  return statusCall('dtsub', () => {
    const [end, start] = [datetimeArgument(a, 'a'), datetimeArgument(b, 'b')];
    fillQualified('interval', result, (qualifier) => {
      const alike = end && start && extend(start, qualifierOf(end), currentLocale());
      return requalify(calculate(end, '-', alike), qualifier);
    });
  });
}

/**
 * Writes a DATETIME's fields of `yyyy-mm-dd hh:mm:ss.fffff`. A NULL gives empty text.
 *
 * @returns 0, or a negative status.
 * @group Dates and times
 */
export function dttoasc(datetime: Datetime | null, text?: Ref<string> | null): number {
  return statusCall('dttoasc', () => put(text, datetimeArgument(datetime, 'dt')?.toString() ?? ''));
}

/**
 * Writes a DATETIME by a format, as `dtcvfmtasc` reads one. Fields that it lacks are filled in as by EXTEND. A
 * NULL gives empty text.
 *
 * @returns 0, -1273 if the text and a terminator need more than `size` bytes, or -1276 for an unknown directive.
 * @group Dates and times
 */
export function dttofmtasc(
  datetime: Datetime | null,
  text: Ref<string> | null,
  size: number,
  format: string | null,
): number {
  return statusCall('dttofmtasc', () => {
    const value = datetimeArgument(datetime, 'dt');
    const shown = value
      ? formatTime(extend(value, EVERY_FIELD, currentLocale()), formatArgument(format))
      : '';
    put(text, withinBuffer(shown, size));
  });
}
