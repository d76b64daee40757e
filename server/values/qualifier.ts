import { sqlError } from '../errors/sql-errors';
import type { Qualifier, TemporalType, TimeField } from '../types/sql-type';
import { typeName } from '../types/type-name';

type Kind = TemporalType['kind'];

export const TIME_FIELDS: readonly TimeField[] = [
  'year',
  'month',
  'day',
  'hour',
  'minute',
  'second',
  'fraction',
];

/** Each field's place in `TIME_FIELDS`. */
export const RANK = { year: 0, month: 1, day: 2, hour: 3, minute: 4, second: 5, fraction: 6 } as const;

export const MAX_SCALE = 5;
export const MAX_INTERVAL_PRECISION = 9;
const DEFAULT_SCALE = 3;

/** A tick is the last digit of FRACTION(5), the shortest time that Informix holds. */
export const TICKS_PER_SECOND = 100_000;
export const TICKS_PER_DAY = 86_400 * TICKS_PER_SECOND;

/** One of each field: in months for YEAR and MONTH, and otherwise in ticks. */
export const FIELD_SIZE: Readonly<Record<TimeField, number>> = {
  year: 12,
  month: 1,
  day: TICKS_PER_DAY,
  hour: 3600 * TICKS_PER_SECOND,
  minute: 60 * TICKS_PER_SECOND,
  second: TICKS_PER_SECOND,
  fraction: 1,
};

/** `scale` counts only if the last field is FRACTION, and `precision` only if the first is not. */
export function makeQualifier(
  first: TimeField,
  last: TimeField,
  {
    precision = first === 'year' ? 4 : 2,
    scale = DEFAULT_SCALE,
  }: { precision?: number; scale?: number } = {},
): Qualifier {
  return {
    first,
    last,
    precision: first === 'fraction' ? 0 : precision,
    scale: last === 'fraction' ? scale : 0,
  };
}

export const YEAR_TO_DAY = makeQualifier('year', 'day');
/** YEAR TO FRACTION(5), which holds any DATETIME. */
export const EVERY_FIELD = makeQualifier('year', 'fraction', { scale: MAX_SCALE });

/** The qualifier that a `Datetime` or an `Interval` carries. */
export function qualifierOf(value: { readonly span: Qualifier }): Qualifier {
  return value.span;
}

export function sameQualifier(a: Qualifier, b: Qualifier): boolean {
  return a.first === b.first && a.last === b.last && a.precision === b.precision && a.scale === b.scale;
}

export function hasField({ first, last }: Qualifier, field: TimeField): boolean {
  return RANK[first] <= RANK[field] && RANK[field] <= RANK[last];
}

/** Whether it stops short of DAY. Such intervals count months, and do not mix with those that count time. */
export function countsMonths({ last }: Qualifier): boolean {
  return last === 'year' || last === 'month';
}

/** The least step between two values, in the unit of `FIELD_SIZE`. */
export function resolution({ last, scale }: Qualifier): number {
  return last === 'fraction' ? 10 ** (MAX_SCALE - scale) : FIELD_SIZE[last];
}

/** In lower case, with every number spelled out: `day(2) to fraction(3)`. */
export function qualifierText(kind: Kind, qualifier: Qualifier): string {
  return typeName({ kind, qualifier }).slice(kind.length + 1);
}

export function isValidQualifier(kind: Kind, qualifier: Qualifier): boolean {
  const { first, last, precision, scale } = qualifier;
  if (RANK[first] > RANK[last] || (last === 'fraction' && (scale < 1 || scale > MAX_SCALE))) return false;
  if (kind === 'datetime' || first === 'fraction') return true;
  const oneClass = countsMonths(qualifier) || RANK[first] >= RANK.day;
  return oneClass && precision >= 1 && precision <= MAX_INTERVAL_PRECISION;
}

export function parseQualifier(kind: Kind, text: string): Qualifier {
  const match = /^([a-z]+)\s*(?:\(\s*(\d+)\s*\)\s*)?\bto\s+([a-z]+)\s*(?:\(\s*(\d+)\s*\))?$/.exec(
    String(text).trim().toLowerCase(),
  );
  const first = TIME_FIELDS.find((field) => field === match?.[1]);
  const last = TIME_FIELDS.find((field) => field === match?.[3]);
  const [precision, scale] = [match?.[2], match?.[4]].map((digits) => (digits ? Number(digits) : undefined));
  const takesPrecision = kind === 'interval' && first !== 'fraction';
  if (first && last && (precision === undefined || takesPrecision)) {
    const qualifier = makeQualifier(first, last, { precision, scale });
    if ((scale === undefined || last === 'fraction') && isValidQualifier(kind, qualifier)) return qualifier;
  }
  throw sqlError('INVALID_QUALIFIER', { detail: `'${text}' cannot qualify ${kind.toUpperCase()}.` });
}
