import type { Decimal } from 'decimal.js';
import { qualifierCode } from '../../server/catalog/type-codes';
import { sqlError } from '../../server/errors/sql-errors';
import type { Qualifier, TemporalType } from '../../server/types/sql-type';
import { Datetime } from '../../server/values/datetime';
import { SqlDecimal } from '../../server/values/decimal';
import { joinFields, scanFields } from '../../server/values/field-text';
import { Interval } from '../../server/values/interval';
import { qualifierOf, RANK, resolution, TICKS_PER_SECOND } from '../../server/values/qualifier';
import { DECIMAL_LAYOUT, type Layout } from '../numbers/layouts';
import { decodeQualifier } from './qualified-ref';

/** What one of each field is worth in the digits `yyyymmddhhmmssfffff`. */
const PLACES = [15, 13, 11, 9, 7, 5, 0].map((zeros) => 10n ** BigInt(zeros));
const DECIMAL_OFFSET = 2;

function pack(value: Datetime | Interval, kind: TemporalType['kind']): Decimal {
  const { negative, fields } = scanFields(value.toString(), { kind, qualifier: qualifierOf(value) });
  const digits = fields.reduce((sum, field, rank) => sum + BigInt(field) * PLACES[rank], 0n);
  return SqlDecimal.div(String(negative ? -digits : digits), TICKS_PER_SECOND);
}

/** The text of the fields. An interval's first field takes every digit above it. */
function unpack(decimal: Decimal, kind: TemporalType['kind'], qualifier: Qualifier): string {
  const digits = BigInt(decimal.abs().times(TICKS_PER_SECOND).trunc().toFixed());
  const whole = kind === 'interval' ? RANK[qualifier.first] : RANK.year;
  const fields = PLACES.map((place, rank) =>
    Number((rank > whole ? digits % PLACES[rank - 1] : digits) / place),
  );
  if (qualifier.last === 'fraction') fields[RANK.fraction] -= fields[RANK.fraction] % resolution(qualifier);
  return (decimal.isNegative() ? '-' : '') + joinFields(fields, qualifier, qualifier.precision);
}

/** An encoded qualifier, then a `dec_t` that reads `yyyymmddhhmmss.fffff`. Writing a NULL keeps the qualifier. */
function temporalLayout<T extends Datetime | Interval>(
  kind: TemporalType['kind'],
  parse: (text: string, qualifier: Qualifier) => T,
): Layout<T | null> {
  return {
    size: DECIMAL_OFFSET + DECIMAL_LAYOUT.size,
    words: [
      [0, 2],
      ...DECIMAL_LAYOUT.words.map(([offset, size]) => [DECIMAL_OFFSET + offset, size] as const),
    ],
    read: (at) => {
      const decimal = DECIMAL_LAYOUT.read(at.add(DECIMAL_OFFSET));
      if (decimal === null) return null;
      const qualifier = decodeQualifier(kind, at.getInt16());
      if (!qualifier)
        throw sqlError('INVALID_QUALIFIER', {
          detail: `${at.getInt16()} cannot qualify ${kind.toUpperCase()}.`,
        });
      if (decimal.e > 20)
        throw sqlError('FIRST_FIELD_TOO_LONG', { detail: `The fields read ${decimal.toExponential()}.` });
      return parse(unpack(decimal, kind, qualifier), qualifier);
    },
    write: (at, value) => {
      if (value) at.setInt16(0, qualifierCode(qualifierOf(value)));
      DECIMAL_LAYOUT.write(at.add(DECIMAL_OFFSET), value && pack(value, kind));
    },
  };
}

/** `dtime_t`. */
export const DATETIME_LAYOUT = temporalLayout('datetime', (text, span) =>
  Datetime.read(text, span, (year) => year),
);
/** `intrvl_t`. */
export const INTERVAL_LAYOUT = temporalLayout('interval', (text, span) => Interval.read(text, span));
