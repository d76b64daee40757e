import { daysInMonth } from '../../server/values/calendar';
import { dateAt } from '../../server/values/current-time';
import { formatDate, parseDate } from '../../server/values/date-text';
import { sqlError } from '../../server/errors/sql-errors';
import { SqlDate } from '../../server/values/sql-date';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required, textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { put, type Ref } from '../core/ref';
import { statusCall } from '../numbers/status-call';
import { formatMaskedDate, readMaskedDate } from './date-mask';
import { dateArgument } from './values';

function knownDate(days: number | null): SqlDate {
  const date = dateArgument(days, 'date');
  if (date === null) throw sqlError('DATE_OUT_OF_RANGE');
  return date;
}

function arrayArgument<T extends readonly number[]>(mdy: T | null): T {
  if (!Array.isArray(required(mdy, 'mdy'))) throw badArgument('mdy', 'it has to be an array.');
  return mdy as T;
}

/**
 * Writes a date in DBDATE's format. A NULL is as many blanks.
 *
 * @returns 0, or -1210 if the number is not a day of the years 1 to 9999.
 * @group Dates and times
 */
export function rdatestr(date: number | null, text?: Ref<string> | null): number {
  return statusCall('rdatestr', () => {
    const value = dateArgument(date, 'date');
    const shown = formatDate(value ?? SqlDate.fromDays(0), currentLocale().date);
    put(text, value ? shown : ' '.repeat(shown.length));
  });
}

/**
 * Reads a date in DBDATE's order. DBCENTURY completes a short year, and blank text gives NULL.
 *
 * @returns 0; -1204, -1205 or -1206 for a bad year, month or day; -1209 or -1218 if the text is no date.
 * @group Dates and times
 */
export function rstrdate(text: string | null, date?: Ref<number | null> | null): number {
  return statusCall('rstrdate', () => {
    const written = textArgument(text, 'string').trim();
    put(date, written === '' ? null : parseDate(written, currentLocale()).days);
  });
}

/**
 * Formats a date by a mask of `dd`, `mm`, `yy` and `yyyy`, with `mmm` for the month's name and `ddd` or `ww` for
 * the weekday's. Other characters stand for themselves. A NULL gives blanks.
 *
 * @returns 0, -1210 if the number is not a date, or -1212 if the mask has none of those.
 * @group Dates and times
 */
export function rfmtdate(date: number | null, mask: string | null, text?: Ref<string> | null): number {
  return statusCall('rfmtdate', () =>
    put(
      text,
      formatMaskedDate(dateArgument(date, 'date'), textArgument(mask ?? '', 'format'), currentLocale()),
    ),
  );
}

/**
 * Reads a date whose month, day and year come in the order that they have in a mask. The month may be a name,
 * and other words and marks are skipped.
 *
 * @returns What `rstrdate` would, or -1212 if the mask lacks one of the three.
 * @group Dates and times
 */
export function rdefmtdate(
  date: Ref<number | null> | null,
  mask: string | null,
  text: string | null,
): number {
  return statusCall('rdefmtdate', () => {
    const value = readMaskedDate(
      textArgument(text, 'string'),
      textArgument(mask ?? '', 'format'),
      currentLocale(),
    );
    put(date, value && value.days);
  });
}

/**
 * A date's day of the week.
 *
 * @returns From 0 for Sunday to 6 for Saturday, or -1210 if the number is not a date.
 * @group Dates and times
 */
export function rdayofweek(date: number | null): number {
  return statusCall('rdayofweek', () => knownDate(date).weekday);
}

/**
 * Puts a date's month, day and year into the first three places of an array.
 *
 * @returns 0, or -1210 if the number is not a date.
 * @group Dates and times
 */
export function rjulmdy(date: number | null, mdy: number[] | null): number {
  return statusCall('rjulmdy', () => {
    const { month, day, year } = knownDate(date);
    arrayArgument(mdy).splice(0, 3, month, day, year);
  });
}

/**
 * Makes a date of an array of its month, day and year. The year is taken as it is, however short.
 *
 * @returns 0, or -1204, -1205 or -1206 for a bad year, month or day.
 * @group Dates and times
 */
export function rmdyjul(mdy: readonly number[] | null, date?: Ref<number> | null): number {
  return statusCall('rmdyjul', () => {
    const [month, day, year] = arrayArgument(mdy);
    put(date, SqlDate.of(year, month, day).days);
  });
}

/**
 * Says whether a year has a 29 February.
 *
 * @returns 1 if so, and otherwise 0.
 * @group Dates and times
 */
export function rleapyear(year: number): number {
  return statusCall('rleapyear', () => Number(daysInMonth(integerArgument(year, 'year'), 2) === 29));
}

/**
 * Gives today's date: by the server's `clock` in a routine, and otherwise by the machine's.
 *
 * @group Dates and times
 */
export function rtoday(date: Ref<number> | null): void {
  apiCall('rtoday', undefined, () => {
    const locale = currentLocale();
    put(date, dateAt(locale.now(), locale).days);
  });
}
