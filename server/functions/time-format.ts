import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { TimeField } from '../types/sql-type';
import { calendarDay, dayNumber, weekdayOf } from '../values/calendar';
import { fullYear } from '../values/century';
import { currentFields } from '../values/current-time';
import { Datetime, type Moment, momentFields } from '../values/datetime';
import { zeroPadded } from '../values/field-text';
import type { Locale } from '../values/locale';
import { EVERY_FIELD, MAX_SCALE, RANK, TIME_FIELDS } from '../values/qualifier';

export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
const ABBREVIATION = 3;
const DEFAULT_FRACTION_DIGITS = 2;

/** A field, or something that follows from the fields. */
type Quantity =
  TimeField | 'weekday' | 'isoWeekday' | 'yearDay' | 'century' | 'shortYear' | 'clockHour' | 'half';
type Quantities = Partial<Record<Quantity, number>>;

/** What may stand between a `%` and its letter: `[-|0][width][.precision]`. */
interface FieldSpecification {
  readonly flag?: string;
  /** The fewest characters to write, or the most digits to read. */
  readonly width?: number;
  /** The fewest digits, or the most characters of a name to write. */
  readonly precision?: number;
}

type Directive = FieldSpecification &
  (
    | { readonly quantity: Quantity; readonly digits: number; readonly pad?: string }
    | {
        readonly quantity: Quantity;
        readonly names: readonly string[];
        readonly from: number;
        readonly length?: number;
      }
  );

/** A format, split into directives and the text between them. */
export type TimeFormat = readonly (Directive | string)[];

const DIRECTIVES: Readonly<Partial<Record<string, Directive>>> = {
  a: { quantity: 'weekday', names: WEEKDAY_NAMES, from: 0, length: ABBREVIATION },
  A: { quantity: 'weekday', names: WEEKDAY_NAMES, from: 0 },
  b: { quantity: 'month', names: MONTH_NAMES, from: 1, length: ABBREVIATION },
  B: { quantity: 'month', names: MONTH_NAMES, from: 1 },
  C: { quantity: 'century', digits: 2 },
  d: { quantity: 'day', digits: 2 },
  e: { quantity: 'day', digits: 2, pad: ' ' },
  H: { quantity: 'hour', digits: 2 },
  I: { quantity: 'clockHour', digits: 2 },
  j: { quantity: 'yearDay', digits: 3 },
  m: { quantity: 'month', digits: 2 },
  M: { quantity: 'minute', digits: 2 },
  p: { quantity: 'half', names: ['AM', 'PM'], from: 0 },
  S: { quantity: 'second', digits: 2 },
  u: { quantity: 'isoWeekday', digits: 1 },
  w: { quantity: 'weekday', digits: 1 },
  y: { quantity: 'shortYear', digits: 2 },
  Y: { quantity: 'year', digits: 4 },
};

const SHORTHANDS: Readonly<Partial<Record<string, string>>> = {
  D: '%m/%d/%y',
  h: '%b',
  iy: '%y',
  iY: '%Y',
  n: '\n',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  t: '\t',
  T: '%H:%M:%S',
};

const STAND_INS: Readonly<Partial<Record<Quantity, TimeField[]>>> = {
  shortYear: ['year'],
  yearDay: ['month', 'day'],
  clockHour: ['hour'],
};

/** Directives that the locale's files define, eras, and other digits. */
const NOT_EMULATED = /^([cxX]$|[EO@])/;
const SPECIFIED = /^%([-0]?)(\d{1,3})?(?:\.(\d{0,3}))?(.*)$/s;

/** Splits a format of the kind that TO_CHAR and TO_DATE take. */
export function parseTimeFormat(format: string, locale: Locale): TimeFormat {
  return format.split(/(%[-\d.]*(?:F\d?|i[yY]|[EO]?.?))/s).flatMap((piece, i): TimeFormat => {
    if (i % 2 === 0) return piece === '' ? [] : [piece];
    const [, flag, ...sizes] = SPECIFIED.exec(piece) ?? [];
    const code = sizes.pop() ?? '';
    const [width, precision] = sizes.map((digits) => (digits ? Number(digits) : undefined));
    if (code === '%') return ['%'];
    const shorthand = SHORTHANDS[code];
    if (shorthand) return parseTimeFormat(shorthand.replaceAll('%', piece.slice(0, -code.length)), locale);
    if (/^F[0-5]?$/.test(code)) {
      const digits = Number(code[1] ?? Math.min(precision ?? DEFAULT_FRACTION_DIGITS, MAX_SCALE));
      return [{ quantity: 'fraction', digits, flag, width }];
    }
    const directive = DIRECTIVES[code];
    if (!directive) {
      if (NOT_EMULATED.test(code)) throw new NotEmulatedError(`the date format directive ${piece}`);
      throw sqlError('UNKNOWN_FORMAT_DIRECTIVE', {
        detail: `The format '${format}' has the unknown directive ${piece}.`,
      });
    }
    if ('names' in directive) requireEnglish(locale);
    return [{ ...directive, flag, width, precision }];
  });
}

/** The fields that a format gives a value for, from the largest to the smallest. */
export function formatFields(format: TimeFormat): TimeField[] {
  const given = format.flatMap((part): Quantity[] =>
    typeof part === 'string' ? [] : (STAND_INS[part.quantity] ?? [part.quantity]),
  );
  return TIME_FIELDS.filter((field) => given.includes(field));
}

export function requireEnglish({ language }: Locale): void {
  if (!language.startsWith('en_')) throw new NotEmulatedError(`the names of days and months in ${language}`);
}

function fieldText(value: number, directive: Directive): string {
  const { precision, quantity } = directive;
  if ('names' in directive)
    return directive.names[value - directive.from].slice(0, directive.length).slice(0, precision);
  if (quantity === 'fraction') return zeroPadded(value, MAX_SCALE).slice(0, directive.digits);
  if (precision !== undefined) return zeroPadded(value, precision);
  // The blank before a single digit would spoil a field that is aligned to the left, or filled with zeros.
  return String(value).padStart(directive.pad && directive.flag ? 0 : directive.digits, directive.pad ?? '0');
}

function aligned(text: string, { flag, width = 0 }: FieldSpecification): string {
  return flag === '-' ? text.padEnd(width) : text.padStart(width, flag || ' ');
}

export function formatTime({ days, ticks }: Moment, format: TimeFormat): string {
  const [year, month, day, hour, minute, second, fraction] = momentFields(days, ticks);
  const quantities: Required<Quantities> = {
    year,
    month,
    day,
    hour,
    minute,
    second,
    fraction,
    weekday: weekdayOf(days),
    isoWeekday: weekdayOf(days) || 7,
    yearDay: days - dayNumber(year, 1, 1) + 1,
    century: Math.floor(year / 100),
    shortYear: year % 100,
    clockHour: hour % 12 || 12,
    half: hour < 12 ? 0 : 1,
  };
  let text = '';
  for (const part of format)
    text += typeof part === 'string' ? part : aligned(fieldText(quantities[part.quantity], part), part);
  return text;
}

/** Reads one directive from the start of `text`, and says how many characters that took: 0 if it cannot. */
function readDirective(text: string, directive: Directive, found: Quantities): number {
  if ('names' in directive) {
    const lower = text.toLowerCase();
    const index = directive.names.findIndex((name) =>
      lower.startsWith(name.slice(0, ABBREVIATION).toLowerCase()),
    );
    if (index < 0) return 0;
    found[directive.quantity] = index + directive.from;
    const name = directive.names[index].toLowerCase();
    return lower.startsWith(name) ? name.length : ABBREVIATION;
  }
  const { quantity, width, precision = 0 } = directive;
  const most = quantity === 'fraction' ? MAX_SCALE : (width ?? Math.max(directive.digits, precision));
  const digits = /^\d*/.exec(text.slice(0, most))?.[0] ?? '';
  if (digits.length < precision) return 0;
  const value = Number(quantity === 'fraction' ? digits.padEnd(MAX_SCALE, '0') : digits);
  found[quantity === 'year' && digits.length <= 2 ? 'shortYear' : quantity] = value;
  return digits.length;
}

/** Blanks may stand anywhere between the parts. `undefined` if the text does not follow the format. */
function readQuantities(text: string, format: TimeFormat): Quantities | undefined {
  const found: Quantities = {};
  let rest = text.trim();
  for (const part of format.flatMap<Directive | string>((p) =>
    typeof p === 'string' ? (p.match(/\S/gu) ?? []) : p,
  )) {
    const length =
      typeof part === 'string' ? (rest.startsWith(part) ? part.length : 0) : readDirective(rest, part, found);
    if (length === 0) return undefined;
    rest = rest.slice(length).trimStart();
  }
  return rest === '' ? found : undefined;
}

/** Reads a DATETIME YEAR TO FRACTION(5). Fields that the format lacks are filled in as by EXTEND. */
export function readTime(text: string, format: TimeFormat, locale: Locale): Datetime | undefined {
  const found = readQuantities(text, format);
  if (!found) return undefined;
  const { shortYear, century, yearDay, clockHour, half = 0 } = found;
  if (shortYear !== undefined) {
    found.year =
      century === undefined
        ? fullYear(shortYear, found.month ?? 1, found.day ?? 1, locale)
        : century * 100 + shortYear;
  }
  if (yearDay !== undefined) {
    const year = found.year ?? currentFields(locale)[0];
    const date = calendarDay(dayNumber(year, 1, 1) + yearDay - 1);
    // A day outside the year gets a month that is out of range.
    [found.month, found.day] = [date.year === year ? date.month : 0, date.day];
  }
  if (clockHour !== undefined) found.hour = (clockHour % 12) + 12 * half;

  const first = TIME_FIELDS.findIndex((field) => found[field] !== undefined);
  if (first < 0) return undefined;
  const leading = first === RANK.year ? [] : currentFields(locale).slice(0, first);
  const fields = TIME_FIELDS.map(
    (field, rank) => leading[rank] ?? found[field] ?? (rank <= RANK.day ? 1 : 0),
  );
  const value = Datetime.fromFields(fields, EVERY_FIELD);
  if (value && (clockHour === undefined || (clockHour >= 1 && clockHour <= 12))) return value;
  throw sqlError('INVALID_DATETIME_FIELD', { detail: `'${text.trim()}' has a field that is out of range.` });
}
