import { sqlError } from '../errors/sql-errors';
import { calendarDay, dayNumber, FIRST_DAY, invalidPart, LAST_DAY, weekdayOf } from './calendar';
import { zeroPadded } from './field-text';

/** The error for each part of a date that can be wrong. */
export const INVALID_DATE_PART = {
  year: 'INVALID_YEAR',
  month: 'INVALID_MONTH',
  day: 'INVALID_DAY',
} as const;

/**
 * A DATE: a day from the year 1 to 9999, with no time and no time zone. It is immutable.
 *
 * @group Values
 */
export class SqlDate {
  /** Days since 31 December 1899, which is the INTEGER that the date casts to. */
  readonly days: number;

  private constructor(days: number) {
    this.days = days;
    Object.freeze(this);
  }

  /**
   * The date with these parts. January is month 1.
   *
   * @throws `SqlError` -1204, -1205 or -1206 if there is no such year, month or day.
   */
  static of(year: number, month: number, day: number): SqlDate {
    const invalid = invalidPart(year, month, day);
    if (invalid) {
      throw sqlError(INVALID_DATE_PART[invalid], {
        detail: `There is no date with year ${year}, month ${month} and day ${day}.`,
      });
    }
    return new SqlDate(dayNumber(year, month, day));
  }

  /**
   * The date that is `days` after 31 December 1899.
   *
   * @throws `SqlError` -1210 if that is not a day of the years 1 to 9999.
   */
  static fromDays(days: number): SqlDate {
    if (!Number.isInteger(days) || days < FIRST_DAY || days > LAST_DAY) {
      throw sqlError('DATE_OUT_OF_RANGE', { detail: `Day ${days} is not a day of the years 1 to 9999.` });
    }
    // Adding 0 turns -0 into 0.
    return new SqlDate(days + 0);
  }

  /**
   * Reads `mm/dd/yyyy` or `yyyy-mm-dd`, whatever DBDATE is.
   *
   * @throws `SqlError` if the text is neither, or there is no such date.
   */
  static parse(text: string): SqlDate {
    const parts = (
      /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4})$/.exec(text.trim()) ??
      /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/.exec(text.trim())
    )?.groups;
    if (!parts) throw sqlError('NOT_A_DATE', { detail: `'${text}' is neither mm/dd/yyyy nor yyyy-mm-dd.` });
    return SqlDate.of(Number(parts.year), Number(parts.month), Number(parts.day));
  }

  /** From 1 to 9999. */
  get year(): number {
    return calendarDay(this.days).year;
  }

  /** From 1 to 12. */
  get month(): number {
    return calendarDay(this.days).month;
  }

  /** The day of the month, from 1 to 31. */
  get day(): number {
    return calendarDay(this.days).day;
  }

  /** From 0 for Sunday to 6 for Saturday. */
  get weekday(): number {
    return weekdayOf(this.days);
  }

  /** -1, 0 or 1, as this date is before, the same as or after `other`. */
  compare(other: SqlDate): number {
    return Math.sign(this.days - other.days);
  }

  /** The date as `mm/dd/yyyy`, whatever DBDATE is. */
  toString(): string {
    const { year, month, day } = calendarDay(this.days);
    return `${zeroPadded(month, 2)}/${zeroPadded(day, 2)}/${zeroPadded(year, 4)}`;
  }

  /** The same text as `toString`. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `SqlDate(${this.toString()})`;
  }
}
