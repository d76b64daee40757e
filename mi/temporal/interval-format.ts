import { sqlError } from '../../server/errors/sql-errors';
import type { Qualifier, TimeField } from '../../server/types/sql-type';
import { joinFields, scanFields, zeroPadded } from '../../server/values/field-text';
import { Interval } from '../../server/values/interval';
import {
  isValidQualifier,
  makeQualifier,
  MAX_INTERVAL_PRECISION,
  MAX_SCALE,
  RANK,
  TIME_FIELDS,
} from '../../server/values/qualifier';
import { requalify } from './values';

interface Directive {
  readonly field: TimeField;
  /** The least number of digits to print, or for FRACTION the exact number. */
  readonly digits: number;
  /** The width to pad to with blanks: on the right, if it is negative. */
  readonly width: number;
}

type IntervalFormat = readonly (Directive | string)[];

const FIELDS: Readonly<Partial<Record<string, readonly [field: TimeField, digits: number]>>> = {
  Y: ['year', 4],
  y: ['year', 2],
  m: ['month', 2],
  d: ['day', 2],
  H: ['hour', 2],
  M: ['minute', 2],
  S: ['second', 2],
};
const SHORTHANDS: Readonly<Partial<Record<string, string>>> = { R: '%H:%M', T: '%H:%M:%S', n: '\n', t: '\t' };

function parseDirective(text: string): IntervalFormat {
  if (text === '%%') return ['%'];
  if (/^%F[1-5]?$/.test(text)) return [{ field: 'fraction', digits: Number(text[2] ?? 2), width: 0 }];
  const shorthand = SHORTHANDS[text.slice(1)];
  if (shorthand) return parseFormat(shorthand);
  const [, flag, width, precision, letter = ''] = /^%([-0]?)(\d{0,2})(?:\.(\d\d?))?(.)$/.exec(text) ?? [];
  const known = FIELDS[letter];
  if (!known) throw sqlError('UNKNOWN_FORMAT_DIRECTIVE');
  const digits = precision ?? (!width ? known[1] : flag === '0' ? width : 1);
  return [{ field: known[0], digits: Number(digits), width: Number(width) * (flag === '-' ? -1 : 1) }];
}

function parseFormat(format: string): IntervalFormat {
  return format
    .split(/(%(?:F\d?|[-\d.]*.?))/s)
    .flatMap((piece, i) => (i % 2 === 0 ? piece : parseDirective(piece)));
}

/** The qualifier that has exactly these fields, which may leave no gap. */
export function spanOfFields(fields: readonly TimeField[]): Qualifier {
  const [first, last] = [fields[0], fields[fields.length - 1]];
  if (!first || RANK[last] - RANK[first] >= fields.length) throw sqlError('INVALID_QUALIFIER');
  return makeQualifier(first, last, { precision: MAX_INTERVAL_PRECISION, scale: MAX_SCALE });
}

function impliedQualifier(format: IntervalFormat): Qualifier {
  const qualifier = spanOfFields(
    TIME_FIELDS.filter((field) => format.some((part) => typeof part !== 'string' && part.field === field)),
  );
  if (!isValidQualifier('interval', qualifier)) throw sqlError('INCOMPATIBLE_DATETIMES');
  return qualifier;
}

/** The format's largest field takes all that is larger still, and the sign. */
export function formatInterval(interval: Interval | null, text: string): string {
  const format = parseFormat(text);
  if (interval === null || text === '') return '';
  const qualifier = impliedQualifier(format);
  const { negative, fields } = scanFields(String(requalify(interval, qualifier)), {
    kind: 'interval',
    qualifier,
  });
  const show = ({ field, digits, width }: Directive): string => {
    const value = fields[RANK[field]];
    const number =
      field === 'fraction' ? zeroPadded(value, MAX_SCALE).slice(0, digits) : zeroPadded(value, digits);
    const signed = negative && field === qualifier.first ? `-${number}` : number;
    return width < 0 ? signed.padEnd(-width) : signed.padStart(width);
  };
  return format.map((part) => (typeof part === 'string' ? part : show(part))).join('');
}

/** Blanks may stand anywhere between the parts, and blank text is NULL. */
export function readInterval(text: string, formatText: string): Interval | null {
  const format = parseFormat(formatText);
  if (text.trim() === '') return null;
  const qualifier = impliedQualifier(format);
  const named = format.filter((part) => typeof part !== 'string');
  // A field that came twice would have two values, and the ways to share the digits out would multiply.
  if (new Set(named.map(({ field }) => field)).size < named.length)
    throw sqlError('UNKNOWN_FORMAT_DIRECTIVE');
  const patterns = format.flatMap((part) => {
    if (typeof part === 'string') return (part.match(/\S/g) ?? []).map((mark) => mark.replace(/\W/, '\\$&'));
    // The first field is lazy, so that in `%H%M` it leaves the next its two digits.
    const sign = part.field === qualifier.first ? '[-+]?' : '';
    return `(${sign}\\d${part.field === 'fraction' ? `{1,${MAX_SCALE}}` : sign ? '+?' : '{1,2}'})`;
  });
  const numbers = new RegExp(`^${patterns.join('\\s*')}$`).exec(text.trim())?.slice(1);
  if (!numbers) throw sqlError('INPUT_DOES_NOT_MATCH_FORMAT');

  const fields = TIME_FIELDS.map(() => 0);
  named.forEach(({ field }, i) => {
    const digits = numbers[i].replace(/^[-+]/, '');
    fields[RANK[field]] = Number(field === 'fraction' ? digits.padEnd(MAX_SCALE, '0') : digits);
  });
  const sign = numbers.some((number) => number[0] === '-') ? '-' : '';
  return Interval.read(sign + joinFields(fields, qualifier, 1), qualifier);
}
