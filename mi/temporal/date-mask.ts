import { sqlError } from '../../server/errors/sql-errors';
import { formatTime, MONTH_NAMES, parseTimeFormat, requireEnglish } from '../../server/functions/time-format';
import { parseDate } from '../../server/values/date-text';
import type { DatePart, Locale } from '../../server/values/locale';
import { INVALID_DATE_PART, type SqlDate } from '../../server/values/sql-date';

/** Each piece of a mask: the directive that prints it, and the part of a date that it reads. */
const PIECES: Readonly<Record<string, readonly [directive: string, part?: DatePart]>> = {
  yyyy: ['%Y', 'year'],
  yy: ['%y', 'year'],
  mmm: ['%b', 'month'],
  mm: ['%m', 'month'],
  ddd: ['%a'],
  dd: ['%d', 'day'],
  ww: ['%a'],
};
const PIECE = new RegExp(Object.keys(PIECES).join('|'), 'gi');

/** A NULL is as many blanks as the mask has characters. */
export function formatMaskedDate(date: SqlDate | null, mask: string, locale: Locale): string {
  if (!mask.match(PIECE)) throw sqlError('INCOMPLETE_DATE_FORMAT');
  if (date === null) return ' '.repeat(mask.length);
  return mask.replace(PIECE, (piece) =>
    formatTime({ days: date.days, ticks: 0 }, parseTimeFormat(PIECES[piece.toLowerCase()][0], locale)),
  );
}

/** From 1 to 12, or 0 if the word is neither a month's name nor its first three letters. */
function monthNamed(word: string): number {
  const spellings = (name: string): string[] => [name.toLowerCase(), name.slice(0, 3).toLowerCase()];
  return MONTH_NAMES.findIndex((name) => spellings(name).includes(word.toLowerCase())) + 1;
}

/** The mask gives only the order of the parts. In the text, all but numbers and month names is skipped. */
export function readMaskedDate(text: string, mask: string, locale: Locale): SqlDate | null {
  const order = (mask.match(PIECE) ?? []).flatMap((piece) => PIECES[piece.toLowerCase()][1] ?? []);
  if (order.length !== 3 || new Set(order).size !== 3) throw sqlError('INCOMPLETE_DATE_FORMAT');
  if (text.trim() === '') return null;
  if (/\p{L}/u.test(text)) requireEnglish(locale);

  const words = (text.match(/\d+|\p{L}+/gu) ?? []).filter((word) => /\d/.test(word) || monthNamed(word) > 0);
  const numbers = words.map((word, i) => {
    if (/\d/.test(word)) return word;
    if (order[i] !== 'month') throw sqlError(i < order.length ? INVALID_DATE_PART[order[i]] : 'NOT_A_DATE');
    return monthNamed(word);
  });
  return parseDate(numbers.join('/'), { ...locale, date: { ...locale.date, order } });
}
