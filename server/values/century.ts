import { dayNumber } from './calendar';
import { dateAt } from './current-time';
import type { Formats, Locale } from './locale';

/** Gives a year of one or two digits its century, as DBCENTURY says. */
export function fullYear(shortYear: number, month: number, day: number, locale: Locale): number {
  const today = locale.centuryDay ?? dateAt(locale.now(), locale);
  const present = today.year - (today.year % 100) + shortYear;
  // A month that does not exist is the caller's to report.
  if (locale.century === 'R' || month < 1 || month > 12) return present;

  const distance = (year: number): number => dayNumber(year, month, day) - today.days;
  switch (locale.century) {
    case 'P':
      return distance(present) < 0 ? present : present - 100;
    case 'F':
      return distance(present) > 0 ? present : present + 100;
    case 'C': {
      const other = distance(present) > 0 ? present - 100 : present + 100;
      return Math.abs(distance(other)) < Math.abs(distance(present)) ? other : present;
    }
  }
}

/** The formats that are in force now. */
export function currentFormats(locale: Locale): Formats {
  const { date, century, money } = locale;
  return { date, century, money, centuryDay: dateAt(locale.now(), locale) };
}
