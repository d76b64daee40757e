import { dayFirstSetting } from '../../server/files/field-advice';
import type { TemporalType } from '../../server/types/sql-type';
import { typeName } from '../../server/types/type-name';
import { parseDate } from '../../server/values/date-text';
import { joinFields } from '../../server/values/field-text';
import type { Locale } from '../../server/values/locale';
import { MAX_SCALE, RANK } from '../../server/values/qualifier';
import { SqlDate } from '../../server/values/sql-date';
import { CsvProblem, shown } from './csv-problem';

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const TIME_AT_END =
  /(?:^|T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])m)?\s*(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
const MONTHS = 12;
const HOURS_BY_NOON = 12;

interface Moment {
  /** Empty if there is only a time. */
  readonly date: string;
  /** The hour, minute and second, and the digits of the fraction. */
  readonly time?: { readonly fields: readonly number[]; readonly fraction: string };
}

function splitMoment(text: string): Moment {
  const match = text.includes(':') ? TIME_AT_END.exec(text) : null;
  if (!match) return { date: text };
  const [, hour, minute, second = '0', fraction = '', half, zone = ''] = match;
  if (/[1-9]/.test(zone))
    throw new CsvProblem(
      `${shown(text)} has a time zone, which the column cannot keep. Write it in UTC, or without one.`,
    );
  if (half && Number(hour) > HOURS_BY_NOON)
    throw new CsvProblem(`${shown(text)} is not a time. Remove its AM or PM.`);
  const hours = half ? (Number(hour) % HOURS_BY_NOON) + (/p/i.test(half) ? HOURS_BY_NOON : 0) : Number(hour);
  return {
    date: text.slice(0, match.index),
    time: { fields: [hours, Number(minute), Number(second)], fraction: fraction.replace(/0+$/, '') },
  };
}

function tooExact(text: string, type: string): CsvProblem {
  return new CsvProblem(
    `${shown(text)} has more than a ${type} keeps. Shorten it, or change the column's type.`,
  );
}

/** Reads the dates and times of one file, as ISO 8601 or as DBDATE writes them. */
export class TimeReader {
  private swappable: string | undefined;
  private isOrderShown = false;

  constructor(private readonly locale: Locale) {}

  /** A date that is another with its day and month swapped, unless some date has shown their order. */
  get doubtfulDate(): string | undefined {
    return this.isOrderShown ? undefined : this.swappable;
  }

  /** A spreadsheet may write midnight after a date. */
  date(text: string): SqlDate {
    const { date, time } = splitMoment(text);
    if (time && (time.fields.some(Boolean) || time.fraction !== '')) throw tooExact(text, 'DATE');
    return this.day(date || text);
  }

  /** The text as SQL writes that type. A time that is left out is midnight. */
  datetime(text: string, type: TemporalType): string {
    const { qualifier } = type;
    const last = RANK[qualifier.last];
    const hasDate = qualifier.first === 'year' && last >= RANK.day;
    if (!hasDate && qualifier.first !== 'hour') return text;
    const { date, time } = splitMoment(text);
    // What is left is for SQL's own form, in which an hour needs no minutes.
    if (hasDate ? date === '' || /\s/.test(date) : date !== '') return text;

    const { year, month, day } = hasDate ? this.day(date) : { year: 0, month: 0, day: 0 };
    const { fields: clock, fraction } = time ?? { fields: [0, 0, 0], fraction: '' };
    const fields = [year, month, day, ...clock, Number(fraction.padEnd(MAX_SCALE, '0'))];
    if (fields.slice(last + 1).some(Boolean) || (last === RANK.fraction && fraction.length > qualifier.scale))
      throw tooExact(text, typeName(type).toUpperCase());
    return joinFields(fields, qualifier, hasDate ? 4 : 2);
  }

  private day(text: string): SqlDate {
    const { locale } = this;
    const iso = YEAR_FIRST.exec(text);
    if (iso && (iso[2] === '-' || locale.date.order[0] !== 'year'))
      return SqlDate.of(Number(iso[1]), Number(iso[3]), Number(iso[4]));
    const other = dayFirstSetting(text, locale);
    if (other) {
      throw new CsvProblem(
        `${shown(text)} is not written as DBDATE=${locale.date.setting} says, so its day may come first. ` +
          `If it does, set DBDATE='${other}', and if not, DBDATE='${other.replace('DM', 'MD')}'.`,
      );
    }
    const date = parseDate(text, locale);
    if (date.day > MONTHS) this.isOrderShown = true;
    else if (date.day !== date.month) this.swappable ??= text;
    return date;
  }
}
