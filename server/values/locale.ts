import { NotEmulatedError } from '../errors/not-emulated-error';
import { type CodeSet, type Encoding, findCodeSet, findEncoding } from './code-set';
import type { SqlDate } from './sql-date';

export type DatePart = 'month' | 'day' | 'year';

/** The text of a DATE. */
export interface DateFormat {
  /** As DBDATE spells it. */
  readonly setting: string;
  readonly order: readonly DatePart[];
  readonly yearDigits: 2 | 4;
  readonly separator: string;
}

/** The text of a MONEY value. */
export interface MoneyFormat {
  readonly front: string;
  readonly point: '.' | ',';
  readonly back: string;
}

/** How a two-digit year gets its century: the present one, or the past, future or closest such date. */
export type CenturyRule = 'R' | 'P' | 'F' | 'C';

/** The settings that decide how values turn into text and bytes, and what time it is. */
export interface Locale {
  /** The language and territory of DB_LOCALE, in lower case: `en_us`. */
  readonly language: string;
  readonly codeSet: CodeSet;
  /** That of CLIENT_LOCALE, for a user's files and for send and receive functions. By default, the database's. */
  readonly clientCodeSet: Encoding;
  readonly now: () => Date;
  /** Shows an instant in the zone that TZ names. Without it, the process's zone is used. */
  readonly timeZone: Intl.DateTimeFormat | undefined;
  readonly date: DateFormat;
  /** DBTIME: the format that the ESQL/C functions use for a DATETIME when they are given none. */
  readonly timeFormat: string;
  readonly century: CenturyRule;
  /** The day that `century` counts from, where that is not today. */
  readonly centuryDay?: SqlDate;
  readonly money: MoneyFormat;
  /** DBFLTMASK: how many decimal places DB-Access shows of a floating number. Casts do not heed it. */
  readonly floatPlaces: number | undefined;
}

/**
 * The settings that give text such as `'03/04/20'` its meaning. A stored definition keeps those that it was made
 * under, so that it means the same in every later run.
 */
export type Formats = Required<Pick<Locale, 'date' | 'century' | 'centuryDay' | 'money'>>;

type Environment = Readonly<Record<string, string | undefined>>;

const DATE_PARTS: Readonly<Record<string, DatePart>> = { M: 'month', D: 'day', Y: 'year' };
const NOT_EMULATED = ['GL_DATE', 'GL_DATETIME'];

function badSetting(name: string, value: string, expected: string): Error {
  return new Error(`${name} is '${value}', but must be ${expected}.`);
}

function namedLocale<T>(
  name: string,
  setting: string,
  find: (codeSet: string) => T | undefined,
): { language: string; codeSet: T } {
  const match = /^([a-z]{2}_[a-z]{2})\.([\w-]+)(@\w+)?$/i.exec(setting);
  const codeSet = match && find(match[2]);
  if (!codeSet) {
    throw badSetting(name, setting, 'a locale with a known code set, such as en_US.utf8 or en_US.819');
  }
  if (match[3]) throw new NotEmulatedError(`the locale modifier ${match[3]}`);
  return { language: match[1].toLowerCase(), codeSet };
}

export function dateFormat(setting: string): DateFormat {
  if (/[CJ][12]|E/i.test(setting) && /Y[24]/i.test(setting)) throw new NotEmulatedError('eras in DBDATE');
  const match = /^(M|D|Y[24])(M|D|Y[24])(M|D|Y[24])(.?)$/.exec(setting.toUpperCase());
  const order = match?.slice(1, 4).map((part) => DATE_PARTS[part[0]]);
  if (!match || !order || new Set(order).size !== 3) {
    throw badSetting('DBDATE', setting, 'M, D and Y2 or Y4 in some order, then a separator, such as DMY4/');
  }
  // Informix takes a missing or unknown separator for a slash, and 0 for none.
  const separator = match[4] === '0' ? '' : match[4] === '-' || match[4] === '.' ? match[4] : '/';
  return { setting, order, yearDigits: /Y2/i.test(setting) ? 2 : 4, separator };
}

function centuryRule(setting: string): CenturyRule {
  if (setting === 'R' || setting === 'P' || setting === 'F' || setting === 'C') return setting;
  throw badSetting('DBCENTURY', setting, 'R, P, F or C');
}

export function moneyFormat(setting: string): MoneyFormat {
  const match = /^([^\d.,]*)([.,])([^\d.,]*)$/.exec(setting);
  if (!match) throw badSetting('DBMONEY', setting, 'a point or comma, with a currency symbol on either side');
  return { front: match[1], point: match[2] === ',' ? ',' : '.', back: match[3] };
}

function floatPlaces(setting: string): number {
  if (/^\d+$/.test(setting) && Number(setting) <= 16) return Number(setting);
  throw badSetting('DBFLTMASK', setting, 'a number from 0 to 16');
}

function timeZone(setting: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', {
      timeZone: setting.replace(/^:/, '').replace(/^(UTC|GMT)0$/, 'UTC'),
      timeZoneName: 'longOffset',
    });
  } catch {
    throw badSetting('TZ', setting, 'the name of a time zone, such as UTC or Europe/Paris');
  }
}

/** The format of a DATE when DBDATE is not set. */
export const DEFAULT_DATE_FORMAT: DateFormat = dateFormat('MDY4/');

/** Reads the settings from `env` alone. One that is empty counts as not set. */
export function createLocale(env: Environment, now: () => Date): Locale {
  for (const name of NOT_EMULATED) if (env[name]) throw new NotEmulatedError(`the ${name} setting`);
  const databaseLocale = env.DB_LOCALE || 'en_US.utf8';
  const database = namedLocale('DB_LOCALE', databaseLocale, findCodeSet);
  return {
    language: database.language,
    codeSet: database.codeSet,
    clientCodeSet: namedLocale('CLIENT_LOCALE', env.CLIENT_LOCALE || databaseLocale, findEncoding).codeSet,
    now,
    timeZone: env.TZ ? timeZone(env.TZ) : undefined,
    date: env.DBDATE ? dateFormat(env.DBDATE) : DEFAULT_DATE_FORMAT,
    timeFormat: env.DBTIME || '%Y-%m-%d %H:%M:%S',
    century: centuryRule(env.DBCENTURY || 'R'),
    money: moneyFormat(env.DBMONEY || '$.'),
    floatPlaces: env.DBFLTMASK ? floatPlaces(env.DBFLTMASK) : undefined,
  };
}
