import { isDecimal, isInteger, isNumeric, representation, type SqlType } from '../types/sql-type';
import type { Locale } from '../values/locale';
import { CSV_COMMAND } from './csv-quotes';

function isDate({ kind }: SqlType): boolean {
  return kind === 'date';
}

/** What other programs write, and what to say when a field that is written so does not convert. */
const CAUSES: readonly (readonly [sign: RegExp, advice: string, applies?: (type: SqlType) => boolean])[] = [
  [/^".*"$/s, `It is quoted as in CSV. Load such a file with: ${CSV_COMMAND}`],
  [/[\u2018-\u201f]/, 'It has a curly quote, which a word processor puts in place of a straight one.'],
  [/^(null|none|nil|nan|#?n\/?a|n|-)$/i, 'NULL is written as an empty field.'],
  [/\d[\u00a0\u202f\u2009]\d/, 'It has a no-break space between its digits. Remove it.', isNumeric],
  [/[\u00a0\u202f\u2009]/, 'It has a no-break space. Use a plain one.'],
  [/[\u200b-\u200f\u2060\ufeff]/, 'It has a character that cannot be seen. Type it again.'],
  [/[\uff10-\uff19]/, 'It has full-width digits. Use plain ones.'],
  [/[\u2010-\u2015\u2212]/, 'It has a typographic dash. Use a plain hyphen.'],
  [/^\(\D*\d.*\)$|\d-$/, 'A negative number is written with a minus sign before it.', isNumeric],
  [
    /\d[ '_]\d{3}|\d([.,])\d{3}[.,]\d|^-?[1-9]\d{0,2},\d{3}$/,
    'Leave out any thousands separators.',
    isNumeric,
  ],
  [
    /^\d{5}(\.\d+)?$/,
    "It may be a spreadsheet's number of a day. Format that column as dates, and save again.",
    isDate,
  ],
  [/\p{L}{3}/u, 'Write the date with numbers only.', isDate],
  [/\p{Sc}/u, 'Only a MONEY column takes a currency symbol, and only the one in DBMONEY.', isNumeric],
];

/** The likely reason why a field is not a value of its column's type. */
export function likelyCause(field: string, columnType: SqlType): string | undefined {
  const type = representation(columnType);
  const text = field.trim();
  return CAUSES.find(([sign, , applies]) => sign.test(text) && (applies?.(type) ?? true))?.[1];
}

function numberDoubt(name: string, scale: number, { money }: Locale): (field: string) => string | undefined {
  const excess = new RegExp(`[${money.point}]\\d{${scale}}\\d*[1-9]`);
  const remark =
    `A number has more decimal places than the column ${name} keeps. ` +
    `If its '${money.point}' separates thousands, remove it, or set the other mark in DBMONEY.`;
  return (field) => (excess.test(field) && !/e/i.test(field) ? remark : undefined);
}

function integerDoubt(name: string, locale: Locale): (field: string) => string | undefined {
  const fraction = numberDoubt(name, 0, locale);
  const remark = `A number for the column ${name} has an exponent, so a spreadsheet may have dropped its last digits.`;
  return (field) => (/e/i.test(field) ? remark : fraction(field));
}

/**
 * Any separator will do in a date, but another one than DBDATE's suggests another order too. For a date that
 * would be read month first in spite of that, this gives the DBDATE that reads its day first.
 */
export function dayFirstSetting(field: string, { date }: Locale): string | undefined {
  const match = /^\s*(0?\d|1[0-2])([.-])(0?\d|1[0-2])\2\d/.exec(field);
  if (!match || date.order[0] !== 'month' || match[2] === date.separator) return undefined;
  return Number(match[1]) === Number(match[3]) ? undefined : `DMY4${match[2]}`;
}

function dateDoubt(name: string, locale: Locale): (field: string) => string | undefined {
  return (field) => {
    const setting = dayFirstSetting(field, locale);
    return (
      setting &&
      `A date for the column ${name} was read month first, as DBDATE=${locale.date.setting} says. ` +
        `If the day comes first, set DBDATE='${setting}' and load it again.`
    );
  };
}

/** Gives the function that remarks on a field that converts, but perhaps not to what was meant. */
export function doubtFinder(
  name: string,
  columnType: SqlType,
  locale: Locale,
): ((field: string) => string | undefined) | undefined {
  const type = representation(columnType);
  if (isInteger(type)) return integerDoubt(name, locale);
  if (isDecimal(type) && type.scale !== null) return numberDoubt(name, type.scale, locale);
  return isDate(type) ? dateDoubt(name, locale) : undefined;
}
