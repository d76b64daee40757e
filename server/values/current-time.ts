import { sqlError } from '../errors/sql-errors';
import type { Qualifier } from '../types/sql-type';
import { dayNumber } from './calendar';
import { Datetime, momentFields } from './datetime';
import type { Locale } from './locale';
import { EVERY_FIELD, RANK, TICKS_PER_SECOND } from './qualifier';
import { SqlDate } from './sql-date';

const UNIX_EPOCH = dayNumber(1970, 1, 1);
const MS_PER_DAY = 86_400_000;

/** Milliseconds east of Greenwich. */
function zoneOffset(instant: Date, { timeZone }: Locale): number {
  if (!timeZone) return Math.round(instant.getTimezoneOffset() * -60_000);
  const match = /GMT([-+\u2212])(\d+):(\d+)(?::(\d+))?/.exec(timeZone.format(instant));
  if (!match) return 0;
  const seconds = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
  return seconds * (match[1] === '+' ? 1000 : -1000);
}

/** Milliseconds since 1970 began on the locale's wall clock. */
function wallTime(instant: Date, locale: Locale): number {
  return instant.getTime() + zoneOffset(instant, locale);
}

function dateOf(wall: number): SqlDate {
  return SqlDate.fromDays(UNIX_EPOCH + Math.floor(wall / MS_PER_DAY));
}

/** What TODAY is at an instant. */
export function dateAt(instant: Date, locale: Locale): SqlDate {
  return dateOf(wallTime(instant, locale));
}

/** What CURRENT is at an instant. */
export function datetimeAt(instant: Date, qualifier: Qualifier, locale: Locale): Datetime {
  const wall = wallTime(instant, locale);
  const { days } = dateOf(wall);
  const sinceMidnight = wall - (days - UNIX_EPOCH) * MS_PER_DAY;
  return Datetime.at(days, sinceMidnight * (TICKS_PER_SECOND / 1000), qualifier);
}

/** All seven fields of the present moment, indexed by `RANK`. */
export function currentFields(locale: Locale): number[] {
  const { days, ticks } = datetimeAt(locale.now(), EVERY_FIELD, locale);
  return momentFields(days, ticks);
}

/** EXTEND: new leading fields come from the clock, and new trailing ones take their lowest values. */
export function extend(value: Datetime, qualifier: Qualifier, locale: Locale): Datetime {
  const known = RANK[value.span.first];
  if (RANK[qualifier.first] >= known) return Datetime.at(value.days, value.ticks, qualifier);
  const now = currentFields(locale);
  const fields = momentFields(value.days, value.ticks).map((own, rank) => (rank < known ? now[rank] : own));
  const extended = Datetime.fromFields(fields, qualifier);
  if (extended) return extended;
  throw sqlError('DATETIME_OUT_OF_RANGE', {
    detail: `The clock's year and month have no day for ${value.toString()}.`,
  });
}
