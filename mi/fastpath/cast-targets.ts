import { qualifierCode } from '../../server/catalog/type-codes';
import { sqlError } from '../../server/errors/sql-errors';
import {
  DECIMAL,
  isCharacter,
  isDecimal,
  isTemporal,
  type DecimalType,
  type Qualifier,
  type SqlType,
  type TemporalType,
} from '../../server/types/sql-type';
import {
  countsMonths,
  makeQualifier,
  MAX_INTERVAL_PRECISION,
  MAX_SCALE,
  RANK,
  TIME_FIELDS,
} from '../../server/values/qualifier';
import { describeType, type TypeDescription } from '../types/measures';

const FLOATING_SCALE = 255;
/** A precision that is this large has the scale, or a qualifier's fields, in its low byte. */
const PACKED = 256;

function upTo(most: number): number[] {
  return Array.from({ length: most }, (_, i) => i + 1);
}

function qualifiersOf(kind: TemporalType['kind']): Qualifier[] {
  const precisions = kind === 'interval' ? upTo(MAX_INTERVAL_PRECISION) : [undefined];
  return TIME_FIELDS.flatMap((first) =>
    TIME_FIELDS.slice(RANK[first]).flatMap((last) =>
      upTo(last === 'fraction' ? MAX_SCALE : 1).flatMap((scale) =>
        precisions.map((precision) => makeQualifier(first, last, { precision, scale })),
      ),
    ),
  ).filter((each) => kind === 'datetime' || countsMonths(each) === RANK[each.first] <= RANK.month);
}

/** Digits and a last field leave an INTERVAL's first field open, so it keeps the one that it has. */
function temporalTarget(type: TemporalType, precision: number, scale: number): SqlType | undefined {
  const qualifier = qualifiersOf(type.kind).find((each) => {
    const code = qualifierCode(each);
    if (precision >= PACKED) return code === precision;
    return (
      code >> 8 === precision &&
      (code & 15) === scale &&
      (type.kind === 'datetime' || each.first === type.qualifier.first)
    );
  });
  return qualifier && { kind: type.kind, qualifier };
}

function decimalTarget({ kind }: DecimalType, given: number, givenScale: number): SqlType | undefined {
  const [precision, scale] = given >= PACKED ? [given >> 8, given & 255] : [given, givenScale];
  if (precision < 1 || precision > DECIMAL.precision) return undefined;
  if (scale === FLOATING_SCALE && kind === 'decimal') return { kind, precision, scale: null };
  return scale >= 0 && scale <= precision ? { kind, precision, scale } : undefined;
}

/**
 * The type that one call of a system cast gives. A length or precision that is NULL, which is 0 in C, is taken from
 * the MI_FPARAM.
 */
export function castTarget(
  type: SqlType,
  length: number | null,
  precision: number | null,
  described: TypeDescription = describeType(type),
): SqlType {
  const declared = describeType(type);
  const choose = (given: number | null, part: 'length' | 'precision'): number =>
    given !== null && given > 0 ? given : described[part];
  if (isCharacter(type)) {
    const size = choose(length, 'length');
    return size > 0 && size !== declared.length ? { kind: type.kind, length: size } : type;
  }
  if (!isDecimal(type) && !isTemporal(type)) return type;
  const [digits, { scale }] = [choose(precision, 'precision'), described];
  if (digits === declared.precision && scale === declared.scale) return type;
  const target = isDecimal(type) ? decimalTarget(type, digits, scale) : temporalTarget(type, digits, scale);
  if (target) return target;
  throw sqlError('INVALID_ARGUMENT', {
    names: 'precision',
    detail: `No ${type.kind.toUpperCase()} has precision ${digits} and scale ${scale}.`,
  });
}
