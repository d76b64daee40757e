import type { SqlError } from '../errors/sql-error';
import { type ErrorName, sqlError } from '../errors/sql-errors';
import { calendarDay, invalidPart } from './calendar';
import { fullYear } from './century';
import { zeroPadded } from './field-text';
import type { DateFormat, DatePart, Locale } from './locale';
import { INVALID_DATE_PART, SqlDate } from './sql-date';

const THREE_NUMBERS = /^(\d+)[^\da-z]+(\d+)[^\da-z]+(\d+)$/i;
const USUAL_ORDERS = ['MDY', 'DMY', 'YMD'];

export function formatDate(date: SqlDate, { order, yearDigits, separator }: DateFormat): string {
  const { year, month, day } = calendarDay(date.days);
  const parts = {
    year: zeroPadded(yearDigits === 2 ? year % 100 : year, yearDigits),
    month: zeroPadded(month, 2),
    day: zeroPadded(day, 2),
  };
  return parts[order[0]] + separator + parts[order[1]] + separator + parts[order[2]];
}

/** The DBDATE under which the text is a date, if a usual one is. */
function fittingSetting(text: string): string | undefined {
  const numbers = (THREE_NUMBERS.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))?.slice(1).map(Number);
  if (!numbers) return undefined;
  const order = USUAL_ORDERS.find((letters) => {
    const [year, month, day] = [...'YMD'].map((letter) => numbers[letters.indexOf(letter)]);
    return (letters[0] !== 'Y' || year > 31) && !invalidPart(year, month, day);
  });
  return order && order.replace('Y', 'Y4') + (/[-./]/.exec(text)?.[0] ?? '/');
}

function dateError(
  code: ErrorName,
  text: string,
  { setting, order, yearDigits, separator }: DateFormat,
): SqlError {
  const pattern = order.map((part) => part[0].repeat(part === 'year' ? yearDigits : 2)).join(separator);
  const fitting = fittingSetting(text);
  const usual = order[0] === 'year' ? "'MDY4/' reads mm/dd/yyyy" : "'Y4MD-' reads yyyy-mm-dd";
  return sqlError(code, {
    detail:
      `'${text}' is not a date of the form ${pattern}, which DBDATE=${setting} asks for.\n` +
      `For another form, set DBDATE in the server's env: ${fitting ? `'${fitting}' reads this one` : usual}.`,
  });
}

/** The digits of each part, in the order that they were written. */
function splitDate(text: string, format: DateFormat): string[] {
  const delimited = THREE_NUMBERS.exec(text);
  if (delimited) return delimited.slice(1);
  if (!/^\d+$/.test(text)) throw dateError('NOT_A_DATE', text, format);
  if (text.length !== 6 && text.length !== 8) throw dateError('INVALID_UNDELIMITED_DATE', text, format);
  let end = 0;
  return format.order.map((part) => text.slice(end, (end += part === 'year' ? text.length - 4 : 2)));
}

/** Reads a date in DBDATE's order. Any delimiter will do, and the year may be short or long. */
export function parseDate(written: string, locale: Locale): SqlDate {
  const text = written.trim();
  const numbers = splitDate(text, locale.date);
  const digits = (part: DatePart): string => numbers[locale.date.order.indexOf(part)];
  const month = Number(digits('month'));
  const day = Number(digits('day'));
  let year = Number(digits('year'));
  if (digits('year').length <= 2) year = fullYear(year, month, day, locale);

  const invalid = invalidPart(year, month, day);
  if (invalid) throw dateError(INVALID_DATE_PART[invalid], text, locale.date);
  return SqlDate.of(year, month, day);
}
