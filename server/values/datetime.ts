import { sqlError } from '../errors/sql-errors';
import type { Qualifier, TimeField } from '../types/sql-type';
import { calendarDay, dayNumber, invalidPart } from './calendar';
import { joinFields, scanFields, textError } from './field-text';
import {
  FIELD_SIZE,
  hasField,
  makeQualifier,
  MAX_SCALE,
  parseQualifier,
  qualifierText,
  RANK,
  resolution,
  TICKS_PER_SECOND,
  TIME_FIELDS,
} from './qualifier';

/** A day number, and the ticks since that day's midnight. */
export interface Moment {
  readonly days: number;
  readonly ticks: number;
}

/** What stands in for a field outside the qualifier: a leap year and a long month, so that any day fits. */
const ABSENT = [2000, 1, 1, 0, 0, 0, 0];

/** The fields that a text starts with, by its shape. One number alone, or `nn:nn`, could be several. */
const SHAPES: readonly (readonly [shape: RegExp, first: TimeField])[] = [
  [/^\d{4}(-|$)/, 'year'],
  [/^\d\d?-\d\d?( |$)/, 'month'],
  [/^\d\d? +\d/, 'day'],
  [/^\d+:\d+:/, 'hour'],
  [/^\d+:\d+\./, 'minute'],
  [/^\d+\./, 'second'],
  [/^\./, 'fraction'],
];

/** The only qualifier that a text can have, if there is just one. */
export function inferQualifier(text: string): Qualifier | undefined {
  const first = SHAPES.find(([shape]) => shape.test(text.trim()))?.[1];
  const numbers = text.match(/\d+/g);
  if (!first || !numbers) return undefined;
  const last = TIME_FIELDS[Math.min(RANK[first] + numbers.length - 1, RANK.fraction)];
  return makeQualifier(first, last, { scale: Math.min(numbers[numbers.length - 1].length, MAX_SCALE) });
}

/**
 * A DATETIME: a run of fields between YEAR and FRACTION, with no time zone. It is immutable. A field outside
 * its qualifier reads as `undefined`.
 *
 * @group Values
 */
export class Datetime {
  /** @internal */
  readonly span: Qualifier;
  /**
   * The day number, as in a DATE.
   * @internal
   */
  readonly days: number;
  /**
   * Hundred-thousandths of a second since midnight.
   * @internal
   */
  readonly ticks: number;

  private constructor(span: Qualifier, days: number, ticks: number) {
    this.span = span;
    this.days = days;
    this.ticks = ticks;
    Object.freeze(this);
  }

  /**
   * Reads `yyyy-mm-dd hh:mm:ss.fffff`, or any run of those fields. A year needs all four digits.
   *
   * @param qualifier - Such as `'year to minute'`. It is needed only where the text leaves a doubt, as `10:30`
   * does.
   * @throws `SqlError` if the text is not such a value.
   */
  static parse(text: string, qualifier?: string): Datetime {
    const span = qualifier === undefined ? inferQualifier(text) : parseQualifier('datetime', qualifier);
    if (!span) {
      throw sqlError('INVALID_QUALIFIER', {
        detail: `'${text}' does not show which fields it has. Give a qualifier, such as 'hour to minute'.`,
      });
    }
    return Datetime.read(text, span, () => 0);
  }

  /**
   * @param fullYear - Gives a year of one or two digits its century.
   * @internal
   */
  static read(
    text: string,
    span: Qualifier,
    fullYear: (year: number, month: number, day: number) => number,
  ): Datetime {
    const type = { kind: 'datetime', qualifier: span } as const;
    const { fields, leadingDigits } = scanFields(text, type);
    if (leadingDigits > span.precision) throw textError('FIRST_FIELD_TOO_LONG', text, type);
    if (span.first === 'year' && leadingDigits <= 2) {
      fields[RANK.year] = fullYear(fields[RANK.year], fields[RANK.month] || 1, fields[RANK.day] || 1);
    }
    const value = Datetime.fromFields(fields, span);
    if (!value) throw textError('INVALID_DATETIME_FIELD', text, type);
    return value;
  }

  /**
   * Takes the fields in `span` from all seven, with the fraction in ticks. `undefined` if one is out of range.
   * @internal
   */
  static fromFields(fields: readonly number[], span: Qualifier): Datetime | undefined {
    const [first, last] = [RANK[span.first], RANK[span.last]];
    const [year, month, day, hour, minute, second, fraction] = ABSENT.map((absent, rank) =>
      rank >= first && rank <= last ? fields[rank] : absent,
    );
    if (invalidPart(year, month, day) || hour > 23 || minute > 59 || second > 59) return undefined;
    const ticks = ((hour * 60 + minute) * 60 + second) * TICKS_PER_SECOND + fraction;
    return new Datetime(span, dayNumber(year, month, day), ticks - (fraction % resolution(span)));
  }

  /**
   * Keeps what `span` has of a moment in the years 1 to 9999.
   * @internal
   */
  static at(days: number, ticks: number, span: Qualifier): Datetime {
    if (span.first === 'year' && RANK[span.last] >= RANK.day) {
      return new Datetime(span, days, ticks - (ticks % resolution(span)));
    }
    return Datetime.fromFields(momentFields(days, ticks), span) as Datetime;
  }

  /** The fields that it has, in lower case: `year to fraction(3)`. */
  get qualifier(): string {
    return qualifierText('datetime', this.span);
  }

  /** From 1 to 9999. */
  get year(): number | undefined {
    return field(this, 'year');
  }

  /** From 1 to 12. */
  get month(): number | undefined {
    return field(this, 'month');
  }

  /** The day of the month, from 1 to 31. */
  get day(): number | undefined {
    return field(this, 'day');
  }

  /** From 0 to 23. */
  get hour(): number | undefined {
    return field(this, 'hour');
  }

  /** From 0 to 59. */
  get minute(): number | undefined {
    return field(this, 'minute');
  }

  /** From 0 to 59. */
  get second(): number | undefined {
    return field(this, 'second');
  }

  /** The part of a second, from 0 to 0.99999. */
  get fraction(): number | undefined {
    const ticks = field(this, 'fraction');
    return ticks === undefined ? undefined : ticks / TICKS_PER_SECOND;
  }

  /**
   * -1, 0 or 1, as this value is before, the same as or after `other`. Trailing fields that one of them lacks
   * count as their lowest values.
   *
   * @throws `SqlError` -1266 if the two start with different fields, since the answer would need a clock.
   */
  compare(other: Datetime): number {
    if (this.span.first !== other.span.first) {
      throw sqlError('INCOMPATIBLE_DATETIMES', {
        detail: `A ${this.qualifier} and a ${other.qualifier} have no fixed order.`,
      });
    }
    return Math.sign(this.days - other.days || this.ticks - other.ticks);
  }

  /** Its fields, as in `yyyy-mm-dd hh:mm:ss.fffff`. */
  toString(): string {
    return joinFields(momentFields(this.days, this.ticks), this.span, this.span.precision);
  }

  /** The same text as `toString`. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Datetime(${this.toString()}) ${this.qualifier}`;
  }
}

/** All seven fields of a moment, indexed by `RANK`, with the fraction in ticks. */
export function momentFields(days: number, ticks: number): number[] {
  const { year, month, day } = calendarDay(days);
  return [
    year,
    month,
    day,
    Math.floor(ticks / FIELD_SIZE.hour),
    Math.floor(ticks / FIELD_SIZE.minute) % 60,
    Math.floor(ticks / FIELD_SIZE.second) % 60,
    ticks % FIELD_SIZE.second,
  ];
}

function field({ days, ticks, span }: Datetime, name: TimeField): number | undefined {
  return hasField(span, name) ? momentFields(days, ticks)[RANK[name]] : undefined;
}
