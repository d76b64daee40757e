import type { Qualifier } from '../types/sql-type';
import { fullYear } from './century';
import { Datetime } from './datetime';
import { Interval } from './interval';
import type { Locale } from './locale';

/** Reads the inside of `DATETIME (...)`, or a string that stands for one. */
export function parseDatetime(text: string, qualifier: Qualifier, locale: Locale): Datetime {
  return Datetime.read(text, qualifier, (year, month, day) => fullYear(year, month, day, locale));
}

/** Reads the inside of `INTERVAL (...)`, or a string that stands for one. */
export function parseInterval(text: string, qualifier: Qualifier): Interval {
  return Interval.read(text, qualifier);
}
