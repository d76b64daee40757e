import { sqlError } from '../errors/sql-errors';
import type { Qualifier } from '../types/sql-type';
import { joinFields, scanFields, textError } from './field-text';
import {
  countsMonths,
  FIELD_SIZE,
  parseQualifier,
  qualifierText,
  RANK,
  resolution,
  TICKS_PER_SECOND,
  TIME_FIELDS,
} from './qualifier';

const SIZES = TIME_FIELDS.map((field) => BigInt(FIELD_SIZE[field]));

/** The least amount that is too large for a qualifier. */
export function intervalLimit({ first, precision }: Qualifier): bigint {
  return first === 'fraction' ? BigInt(TICKS_PER_SECOND) : SIZES[RANK[first]] * BigInt(10 ** precision);
}

/**
 * An INTERVAL: a signed span, either of years and months or of days and time. It is immutable.
 *
 * @group Values
 */
export class Interval {
  /** @internal */
  readonly span: Qualifier;
  /**
   * Months, or hundred-thousandths of a second.
   * @internal
   */
  readonly amount: bigint;

  private constructor(span: Qualifier, amount: bigint) {
    this.span = span;
    this.amount = amount;
    Object.freeze(this);
  }

  /**
   * Reads `yyyy-mm` or `dd hh:mm:ss.fffff`, or any run of those fields, after an optional sign.
   *
   * @param qualifier - Such as `'day(3) to minute'`. As in SQL, the first field holds two digits (four for
   * YEAR) unless it says otherwise.
   * @throws `SqlError` if the text is not such a value.
   */
  static parse(text: string, qualifier: string): Interval {
    return Interval.read(text, parseQualifier('interval', qualifier));
  }

  /** @internal */
  static read(text: string, span: Qualifier): Interval {
    const type = { kind: 'interval', qualifier: span } as const;
    const { negative, fields } = scanFields(text, type);
    const first = RANK[span.first];
    if (span.first !== 'fraction' && fields[first] >= 10 ** span.precision)
      throw textError('FIRST_FIELD_TOO_LONG', text, type);
    let amount = 0n;
    for (let rank: number = first; rank <= RANK[span.last]; rank++) {
      const part = BigInt(fields[rank]) * SIZES[rank];
      if (rank > first && part >= SIZES[rank - 1]) throw textError('INVALID_DATETIME_FIELD', text, type);
      amount += part;
    }
    return new Interval(span, negative ? -amount : amount);
  }

  /**
   * Drops what is finer than the last field, and raises -1265 if the first field overflows.
   * @internal
   */
  static of(amount: bigint, span: Qualifier): Interval {
    const value = new Interval(span, amount - (amount % BigInt(resolution(span))));
    if ((amount < 0n ? -amount : amount) >= intervalLimit(span)) {
      const shown = span.first === 'fraction' ? 'A second or more' : value.toString();
      throw sqlError('DATETIME_OVERFLOW', {
        detail: `${shown} does not fit in INTERVAL ${value.qualifier.toUpperCase()}.`,
      });
    }
    return value;
  }

  /** The fields that it has, in lower case and with every number spelled out: `day(2) to fraction(3)`. */
  get qualifier(): string {
    return qualifierText('interval', this.span);
  }

  /**
   * -1, 0 or 1, as this interval is less than, equal to or greater than `other`.
   *
   * @throws `SqlError` -1266 if one counts months and the other time.
   */
  compare(other: Interval): number {
    if (countsMonths(this.span) !== countsMonths(other.span)) {
      throw sqlError('INCOMPATIBLE_DATETIMES', {
        detail: `A ${this.qualifier} and a ${other.qualifier} have no fixed order.`,
      });
    }
    return this.amount < other.amount ? -1 : this.amount > other.amount ? 1 : 0;
  }

  /** Its fields, as in `yyyy-mm` or `dd hh:mm:ss.fffff`, with no padding before the first. */
  toString(): string {
    const fields = [0, 0, 0, 0, 0, 0, 0];
    let rest = this.amount < 0n ? -this.amount : this.amount;
    for (let rank: number = RANK[this.span.first]; rank <= RANK[this.span.last]; rank++) {
      fields[rank] = Number(rest / SIZES[rank]);
      rest %= SIZES[rank];
    }
    return (this.amount < 0n ? '-' : '') + joinFields(fields, this.span, 1);
  }

  /** The same text as `toString`. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Interval(${this.toString()}) ${this.qualifier}`;
  }
}
