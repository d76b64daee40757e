import { DECIMAL, FLOAT } from '../../server/types/sql-type';
import { Interval } from '../../server/values/interval';
import {
  countsMonths,
  makeQualifier,
  MAX_INTERVAL_PRECISION,
  MAX_SCALE,
  qualifierOf,
} from '../../server/values/qualifier';
import { textArgument } from '../core/arguments';
import { put, type Ref } from '../core/ref';
import { doubleArgument } from '../numbers/arguments';
import { convert } from '../numbers/conversions';
import { statusCall } from '../numbers/status-call';
import { formatInterval, readInterval } from './interval-format';
import { fillQualified, type QualifiedRef } from './qualified-ref';
import { calculate, intervalArgument, intervalText, requalify, withinBuffer } from './values';

const ANY_MONTHS = makeQualifier('year', 'month', { precision: MAX_INTERVAL_PRECISION });
const ANY_TIME = makeQualifier('day', 'fraction', { precision: MAX_INTERVAL_PRECISION, scale: MAX_SCALE });

/** Works in the widest qualifier of the class, so that only the result's own can overflow or drop anything. */
function scale(
  interval: Interval | null,
  operator: '*' | '/',
  number: number | null,
  result: QualifiedRef<Interval | null> | null,
): void {
  const value = intervalArgument(interval, 'inv');
  const factor = convert(doubleArgument(number, 'num'), FLOAT, DECIMAL);
  const wide = value && requalify(value, countsMonths(qualifierOf(value)) ? ANY_MONTHS : ANY_TIME);
  fillQualified('interval', result, (qualifier) => requalify(calculate(wide, operator, factor), qualifier));
}

/**
 * Reads those fields of `yyyy-mm` or `dd hh:mm:ss.fffff` that the {@link QualifiedRef} asks for, after an
 * optional sign. Blank text gives NULL.
 *
 * @returns What `dtcvasc` would.
 * @group Dates and times
 */
export function incvasc(text: string | null, result: QualifiedRef<Interval | null> | null): number {
  return statusCall('incvasc', () => {
    const written = textArgument(text, 'string').trim();
    fillQualified('interval', result, (qualifier) =>
      written === '' ? null : Interval.read(written, qualifier),
    );
  });
}

/**
 * Reads text by a format such as `%H h %M min`, and converts it to the units of the {@link QualifiedRef}. The
 * directives are `%Y`, `%m`, `%d`, `%H`, `%M`, `%S` and `%Fn`.
 *
 * @returns What `dtcvfmtasc` or `invextend` would.
 * @group Dates and times
 */
export function incvfmtasc(
  text: string | null,
  format: string | null,
  result: QualifiedRef<Interval | null> | null,
): number {
  return statusCall('incvfmtasc', () =>
    fillQualified('interval', result, (qualifier) =>
      requalify(readInterval(textArgument(text, 'string'), textArgument(format, 'format')), qualifier),
    ),
  );
}

/**
 * Writes an interval's fields, with blanks before the first to make up its precision. A NULL gives empty text.
 *
 * @returns 0, or a negative status.
 * @group Dates and times
 */
export function intoasc(interval: Interval | null, text?: Ref<string> | null): number {
  return statusCall('intoasc', () => {
    const value = intervalArgument(interval, 'inv');
    put(text, value ? intervalText(value) : '');
  });
}

/**
 * Writes an interval in the units of a format, as `incvfmtasc` reads one. A directive may have a width, as in
 * `%3d`, `%03d` or `%-3d`. A NULL gives empty text.
 *
 * @returns What `dttofmtasc` would, or -1266 if the format is of the other class.
 * @group Dates and times
 */
export function intofmtasc(
  interval: Interval | null,
  text: Ref<string> | null,
  size: number,
  format: string | null,
): number {
  return statusCall('intofmtasc', () =>
    put(
      text,
      withinBuffer(formatInterval(intervalArgument(interval, 'inv'), textArgument(format, 'format')), size),
    ),
  );
}

/**
 * Converts an interval to the units of the {@link QualifiedRef}, and drops what is finer.
 *
 * @returns 0, -1265 if it does not fit, or -1266 if one counts months and the other time.
 * @group Dates and times
 */
export function invextend(interval: Interval | null, result: QualifiedRef<Interval | null> | null): number {
  return statusCall('invextend', () =>
    fillQualified('interval', result, (qualifier) => requalify(intervalArgument(interval, 'inv'), qualifier)),
  );
}

/**
 * Multiplies an interval by a number, into the units of the {@link QualifiedRef}.
 *
 * @returns What `invextend` would.
 * @group Dates and times
 */
export function invmuldbl(
  interval: Interval | null,
  factor: number | null,
  result: QualifiedRef<Interval | null> | null,
): number {
  return statusCall('invmuldbl', () => scale(interval, '*', factor, result));
}

/**
 * Divides an interval by a number, into the units of the {@link QualifiedRef}.
 *
 * @returns What `invextend` would, or -1202 if the number is zero.
 * @group Dates and times
 */
export function invdivdbl(
  interval: Interval | null,
  divisor: number | null,
  result: QualifiedRef<Interval | null> | null,
): number {
  return statusCall('invdivdbl', () => scale(interval, '/', divisor, result));
}

/**
 * Divides one interval by another. The quotient is NULL if either is.
 *
 * @returns 0, -1202 if `b` is zero, or -1266 if one counts months and the other time.
 * @group Dates and times
 */
export function invdivinv(
  a: Interval | null,
  b: Interval | null,
  quotient?: Ref<number | null> | null,
): number {
  return statusCall('invdivinv', () =>
    put(quotient, calculate<number>(intervalArgument(a, 'a'), '/', intervalArgument(b, 'b'))),
  );
}
