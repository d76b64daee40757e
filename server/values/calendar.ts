/** A day of the Gregorian calendar, which Informix extends back to the year 1. */
export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** 1 January of the year 1, counted like every day number from 31 December 1899. */
export const FIRST_DAY = -693_594;
/** 31 December 9999. */
export const LAST_DAY = 2_958_464;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function daysBeforeMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return DAYS_BEFORE_MONTH[month - 1] + (leap && month > 2 ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function dayNumber(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return FIRST_DAY + past * 365 + leapDays + daysBeforeMonth(year, month) + day - 1;
}

export function calendarDay(days: number): CalendarDay {
  // Each estimate is right or one too low.
  let year = Math.floor((days - FIRST_DAY) / 365.2425) + 1;
  if (dayNumber(year + 1, 1, 1) <= days) year++;
  const elapsed = days - dayNumber(year, 1, 1);
  let month = Math.floor(elapsed / 31) + 1;
  if (daysBeforeMonth(year, month + 1) <= elapsed) month++;
  return { year, month, day: elapsed - daysBeforeMonth(year, month) + 1 };
}

/** 0 for Sunday to 6 for Saturday. */
export function weekdayOf(days: number): number {
  return ((days % 7) + 7) % 7;
}

/** The same day number in a later or earlier month, which may be too short to have it. */
export function shiftMonths({ year, month, day }: CalendarDay, months: number): CalendarDay {
  const total = year * 12 + month - 1 + months;
  const shiftedYear = Math.floor(total / 12);
  return { year: shiftedYear, month: total - shiftedYear * 12 + 1, day };
}

/** The part that keeps three numbers from being a date, if any does. */
export function invalidPart(year: number, month: number, day: number): keyof CalendarDay | undefined {
  if (!Number.isInteger(year) || year < 1 || year > 9999) return 'year';
  if (!Number.isInteger(month) || month < 1 || month > 12) return 'month';
  return Number.isInteger(day) && day >= 1 && day <= daysInMonth(year, month) ? undefined : 'day';
}
