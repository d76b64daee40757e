import type { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import {
  DATE,
  DECIMAL,
  INTEGER,
  isCharacter,
  isNumeric,
  LVARCHAR,
  type ScalarType,
  SMALLINT,
  type TemporalType,
} from '../types/sql-type';
import { calendarDay, dayNumber, daysInMonth, LAST_DAY, shiftMonths, weekdayOf } from '../values/calendar';
import { extend } from '../values/current-time';
import { Datetime, inferQualifier, type Moment } from '../values/datetime';
import { fitDecimal, SqlDecimal } from '../values/decimal';
import type { Locale } from '../values/locale';
import { EVERY_FIELD, makeQualifier, RANK, TICKS_PER_DAY, YEAR_TO_DAY } from '../values/qualifier';
import { SqlDate } from '../values/sql-date';
import { parseDatetime } from '../values/temporal-literals';
import { textForm } from '../values/text-form';
import type { BuiltIn, BuiltIns, Operation, StaticArgument } from './built-in';
import {
  formatTime,
  parseTimeFormat,
  readTime,
  requireEnglish,
  type TimeFormat,
  WEEKDAY_NAMES,
} from './time-format';
import { roundMoment } from './time-rounding';

const FULL_DATETIME: TemporalType = { kind: 'datetime', qualifier: EVERY_FIELD };
const YEAR_TO_MINUTE: TemporalType = { kind: 'datetime', qualifier: makeQualifier('year', 'minute') };
/** MONTHS_BETWEEN counts what is left over in months of this length. */
const TICKS_PER_MONTH = 31 * TICKS_PER_DAY;

type Point = SqlDate | Datetime;

/** The DATE or DATETIME type that an argument is taken for. Text is a DATE unless it is plainly a DATETIME. */
function pointType({ type, constant }: StaticArgument, locale: Locale): ScalarType | undefined {
  if (type.kind === 'date' || type.kind === 'datetime') return type;
  if (!isCharacter(type)) return isNumeric(type) || type.kind === 'null' ? DATE : undefined;
  const qualifier = typeof constant === 'string' ? inferQualifier(constant) : undefined;
  if (qualifier?.first !== 'year') return DATE;
  const readsAsDate = qualifier.last === 'day' && locale.date.order[0] === 'year';
  return readsAsDate ? DATE : { kind: 'datetime', qualifier };
}

/** A function whose first argument is a point in time. */
function ofPoint(
  arity: BuiltIn['arity'],
  bind: (type: ScalarType, locale: Locale, args: readonly StaticArgument[]) => Operation | undefined,
): BuiltIn {
  return {
    arity,
    bind(args, locale) {
      const type = pointType(args[0], locale);
      return type && bind(type, locale, args);
    },
  };
}

function momentOf(point: Point, locale: Locale): Moment {
  if (point instanceof SqlDate) return { days: point.days, ticks: 0 };
  return point.span.first === 'year' ? point : extend(point, EVERY_FIELD, locale);
}

function pointAt({ days, ticks }: Moment, type: ScalarType): Point {
  if (days > LAST_DAY)
    throw sqlError('DATETIME_OUT_OF_RANGE', { detail: 'The result is after the year 9999.' });
  return type.kind === 'datetime' ? Datetime.at(days, ticks, type.qualifier) : SqlDate.fromDays(days);
}

function datePart(part: (days: number) => number): BuiltIn {
  return ofPoint([1, 1], (type, locale) => ({
    params: [type],
    returns: SMALLINT,
    evaluate: (point: Point) => part(momentOf(point, locale).days),
  }));
}

/** DAY, MONTH and QUARTER, which need no clock if the value has the field that they read. */
function fieldPart(field: 'month' | 'day', part: (value: number) => number = (value) => value): BuiltIn {
  return ofPoint([1, 1], (type, locale) => {
    const lacksField = type.kind === 'datetime' && RANK[type.qualifier.first] > RANK[field];
    const days = (point: Point): number => (lacksField ? momentOf(point, locale) : point).days;
    return {
      params: [type],
      returns: SMALLINT,
      evaluate: (point: Point) => part(calendarDay(days(point))[field]),
    };
  });
}

/** The last day of a month stays the last, and so does a day that the new month lacks. */
function addMonths({ days, ticks }: Moment, months: number): Moment {
  const start = calendarDay(days);
  const { year, month, day } = shiftMonths(start, months);
  if (year < 1 || year > 9999)
    throw sqlError('DATETIME_OUT_OF_RANGE', { detail: `The result would be in the year ${year}.` });
  const last = daysInMonth(year, month);
  const wasLast = day === daysInMonth(start.year, start.month);
  return { days: dayNumber(year, month, wasLast ? last : Math.min(day, last)), ticks };
}

function lastDay({ days, ticks }: Moment): Moment {
  const { year, month } = calendarDay(days);
  return { days: dayNumber(year, month, daysInMonth(year, month)), ticks };
}

/** Only the first three letters of the weekday count. */
function nextDay({ days, ticks }: Moment, name: string): Moment {
  const wanted = name.trim().slice(0, 3).toLowerCase();
  const weekday = WEEKDAY_NAMES.findIndex((each) => each.slice(0, 3).toLowerCase() === wanted);
  if (weekday < 0)
    throw sqlError('INVALID_BUILT_IN_ARGUMENT', {
      names: 'next_day',
      detail: `'${name}' is not a day of the week.`,
    });
  return { days: days + 7 - weekdayOf(days - weekday), ticks };
}

function monthsBetween(later: Moment, earlier: Moment): Decimal {
  const [a, b] = [calendarDay(later.days), calendarDay(earlier.days)];
  const months = (a.year - b.year) * 12 + a.month - b.month;
  const whole = a.day === b.day || [a, b].every(({ year, month, day }) => day === daysInMonth(year, month));
  const rest = whole ? 0 : (a.day - b.day) * TICKS_PER_DAY + later.ticks - earlier.ticks;
  return fitDecimal(new SqlDecimal(rest).dividedBy(TICKS_PER_MONTH).plus(months), DECIMAL);
}

/** Splits a format again only when it differs from the last row's. */
function formatCache(locale: Locale): (format: string) => TimeFormat {
  let last: { text: string; parts: TimeFormat } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, parts: parseTimeFormat(text, locale) };
    return last.parts;
  };
}

function toDate(args: readonly StaticArgument[], locale: Locale): Operation {
  const formatOf = formatCache(locale);
  const evaluate = (text: string, format?: string): Datetime | null => {
    if (text.trim() === '') return null;
    if (format === undefined) {
      return extend(parseDatetime(text, inferQualifier(text) ?? YEAR_TO_DAY, locale), EVERY_FIELD, locale);
    }
    const value = readTime(text, formatOf(format), locale);
    if (value) return value;
    throw sqlError('INPUT_DOES_NOT_MATCH_FORMAT', {
      detail: `'${text.trim()}' does not follow the format '${format}'.`,
    });
  };
  return { params: args.map(() => LVARCHAR), returns: FULL_DATETIME, evaluate };
}

export const DATE_FUNCTIONS: BuiltIns = {
  date: {
    arity: [1, 1],
    bind: () => ({ params: [DATE], returns: DATE, evaluate: (date: SqlDate) => date }),
  },
  day: fieldPart('day'),
  month: fieldPart('month'),
  quarter: fieldPart('month', (month) => Math.ceil(month / 3)),
  year: datePart((days) => calendarDay(days).year),
  weekday: datePart(weekdayOf),
  mdy: {
    arity: [3, 3],
    bind: () => ({
      params: [INTEGER, INTEGER, INTEGER],
      returns: DATE,
      evaluate: (month: number, day: number, year: number) => SqlDate.of(year, month, day),
    }),
  },
  add_months: ofPoint([2, 2], (type, locale) => {
    const returns = type.kind === 'date' ? DATE : FULL_DATETIME;
    return {
      params: [type, INTEGER],
      returns,
      evaluate: (point: Point, months: number) =>
        pointAt(addMonths(momentOf(point, locale), months), returns),
    };
  }),
  last_day: ofPoint([1, 1], (type, locale) => ({
    params: [type],
    returns: type,
    evaluate: (point: Point) => pointAt(lastDay(momentOf(point, locale)), type),
  })),
  next_day: ofPoint([2, 2], (type, locale) => {
    requireEnglish(locale);
    return {
      params: [type, LVARCHAR],
      returns: type,
      evaluate: (point: Point, name: string) => pointAt(nextDay(momentOf(point, locale), name), type),
    };
  }),
  months_between: ofPoint([2, 2], (type, locale, args) => {
    const other = pointType(args[1], locale);
    const evaluate = (a: Point, b: Point): Decimal => monthsBetween(momentOf(a, locale), momentOf(b, locale));
    return other && { params: [type, other], returns: DECIMAL, evaluate };
  }),
  to_date: { arity: [1, 2], bind: toDate },
};

/** TO_CHAR of a DATE or DATETIME. */
export const TEMPORAL_TO_CHAR: BuiltIn = ofPoint([1, 2], (type, locale, args) => {
  if (args.length === 1) return { params: [type], returns: LVARCHAR, evaluate: textForm(type, locale) };
  const formatOf = formatCache(locale);
  return {
    params: [type, LVARCHAR],
    returns: LVARCHAR,
    evaluate: (point: Point, format: string) => formatTime(momentOf(point, locale), formatOf(format)),
  };
});

function rounding(nearest: boolean): BuiltIn {
  return ofPoint([1, 2], (type, locale, args) => {
    const returns = type.kind === 'date' ? DATE : YEAR_TO_MINUTE;
    return {
      params: [type, LVARCHAR].slice(0, args.length),
      returns,
      evaluate: (point: Point, unit: string = 'DD') =>
        pointAt(roundMoment(momentOf(point, locale), unit, nearest), returns),
    };
  });
}

/** ROUND of a DATE or DATETIME. */
export const TEMPORAL_ROUND: BuiltIn = rounding(true);

/** TRUNC of a DATE or DATETIME. */
export const TEMPORAL_TRUNC: BuiltIn = rounding(false);
