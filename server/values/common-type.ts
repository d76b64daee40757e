import {
  BIGINT,
  type CharacterType,
  DATE,
  DECIMAL,
  type DecimalType,
  FLOAT,
  INT8,
  INTEGER,
  type IntegerType,
  isCharacter,
  isDecimal,
  isFloat,
  isInteger,
  isNumeric,
  isSimpleLargeObject,
  isTemporal,
  isWideInteger,
  LVARCHAR,
  type Qualifier,
  type ScalarType,
  type TemporalType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import { MAX_PRECISION } from './decimal';
import { FLOAT_DIGITS } from './floats';
import { integerAsDecimal } from './integer-range';
import { intervalLimit } from './interval';
import type { NumericType } from './number-conversions';
import { countsMonths, makeQualifier, MAX_INTERVAL_PRECISION, RANK, YEAR_TO_DAY } from './qualifier';

/** Decimals of this many digits stay apart, and in order, as FLOATs. */
const DIGITS_SAFE_IN_FLOAT = 15;
const LONGEST_VARCHAR = 255;
const FLOATING_MONEY: DecimalType = { ...DECIMAL, kind: 'money' };

/** The DECIMAL that a numeric type counts as beside another DECIMAL. */
export function asDecimal(type: NumericType): DecimalType {
  if (isFloat(type)) return { kind: 'decimal', precision: FLOAT_DIGITS[type.kind], scale: null };
  return isInteger(type) ? integerAsDecimal(type) : type;
}

/** The type in which two integer types are computed and compared. */
export function widerInteger(a: IntegerType, b: IntegerType): IntegerType {
  const wide = [a, b].find(isWideInteger);
  if (!wide) return INTEGER;
  return wide.kind === 'int8' || wide.kind === 'serial8' ? INT8 : BIGINT;
}

function everyFieldOf(a: Qualifier, b: Qualifier): Qualifier {
  const first = RANK[a.first] <= RANK[b.first] ? a.first : b.first;
  const last = RANK[a.last] >= RANK[b.last] ? a.last : b.last;
  return makeQualifier(first, last, { scale: Math.max(a.scale, b.scale) });
}

function commonInterval(a: Qualifier, b: Qualifier): TemporalType | undefined {
  if (countsMonths(a) !== countsMonths(b)) return undefined;
  const { first, last, scale } = everyFieldOf(a, b);
  for (let precision = 1; ; precision++) {
    const qualifier = makeQualifier(first, last, { precision, scale });
    const holdsBoth = [a, b].every((each) => intervalLimit(each) <= intervalLimit(qualifier));
    if (holdsBoth || precision === MAX_INTERVAL_PRECISION) return { kind: 'interval', qualifier };
  }
}

/** For two types that are not both numbers, nor both text. */
function commonOther(a: ScalarType, b: ScalarType): ScalarType | undefined {
  if (isCharacter(a) || isCharacter(b)) {
    const other = isCharacter(a) ? b : a;
    return isTemporal(other) || other.kind === 'date' || other.kind === 'boolean' ? other : undefined;
  }
  if (a.kind === 'interval' && b.kind === 'interval') return commonInterval(a.qualifier, b.qualifier);
  if (a.kind === b.kind && !isTemporal(a)) return a;
  const [left, right] = [a, b].map((type) =>
    type.kind === 'datetime' ? type.qualifier : type.kind === 'date' ? YEAR_TO_DAY : undefined,
  );
  return left && right && { kind: 'datetime', qualifier: everyFieldOf(left, right) };
}

function numberComparison(a: NumericType, b: NumericType): NumericType {
  if (isInteger(a) && isInteger(b)) return widerInteger(a, b);
  const safeInFloat = (type: NumericType): boolean =>
    isFloat(type) || asDecimal(type).precision <= DIGITS_SAFE_IN_FLOAT;
  return (isFloat(a) || isFloat(b)) && safeInFloat(a) && safeInFloat(b) ? FLOAT : DECIMAL;
}

/** What text and dates are compared as, beside a number. */
function besideNumber(number: NumericType, other: ScalarType): ScalarType | undefined {
  if (other.kind === 'date') return numberComparison(number, INTEGER);
  if (!isCharacter(other)) return undefined;
  return isFloat(number) ? number : number.kind === 'money' ? FLOATING_MONEY : DECIMAL;
}

/** The type that both sides of a comparison are converted to. It loses nothing of either. */
export function comparisonType(a: ScalarType, b: ScalarType): ScalarType | undefined {
  if ([a, b].some((type) => isSimpleLargeObject(type) || type.kind === 'pointer')) return undefined;
  if (a.kind === 'null' || b.kind === 'null') return a.kind === 'null' ? b : a;
  if (isCharacter(a) && isCharacter(b)) return LVARCHAR;
  if (isNumeric(a)) return isNumeric(b) ? numberComparison(a, b) : besideNumber(a, b);
  if (isNumeric(b)) return besideNumber(b, a);

  const common = commonOther(a, b);
  if (common?.kind !== 'interval' || (a.kind === 'interval' && b.kind === 'interval')) return common;
  // Text may well name a longer interval than the other side can hold.
  const { first, last, scale } = common.qualifier;
  return {
    kind: 'interval',
    qualifier: makeQualifier(first, last, { precision: MAX_INTERVAL_PRECISION, scale }),
  };
}

function commonCharacter(a: CharacterType, b: CharacterType): CharacterType {
  const length = a.length === null || b.length === null ? null : Math.max(a.length, b.length);
  if (a.kind === 'lvarchar' && b.kind === 'lvarchar') return { kind: 'lvarchar', length };
  const either = (...kinds: CharacterType['kind'][]): boolean =>
    kinds.includes(a.kind) || kinds.includes(b.kind);
  const varying = either('varchar', 'nvarchar') && (length ?? 0) <= LONGEST_VARCHAR;
  if (either('nchar', 'nvarchar')) return { kind: varying ? 'nvarchar' : 'nchar', length };
  return { kind: varying ? 'varchar' : 'char', length };
}

function commonNumber(a: NumericType, b: NumericType): NumericType {
  if (isInteger(a) && isInteger(b)) return widerInteger(a, b);
  if (!isDecimal(a) && !isDecimal(b)) return isWideInteger(a) || isWideInteger(b) ? DECIMAL : FLOAT;
  const kind = a.kind === 'money' || b.kind === 'money' ? 'money' : 'decimal';
  const [left, right] = [asDecimal(a), asDecimal(b)];
  if (left.scale === null || right.scale === null) {
    return { kind, precision: Math.max(left.precision, right.precision), scale: null };
  }
  const scale = Math.max(left.scale, right.scale);
  const precision = Math.max(left.precision - left.scale, right.precision - right.scale) + scale;
  if (precision > MAX_PRECISION) return { kind, precision: MAX_PRECISION, scale: null };
  // A count stays a count beside a whole number, as in NVL(n, 0).
  const tally = [a, b].every((type) => (isDecimal(type) ? type.tally : !isWideInteger(type)));
  return tally ? { kind, precision, scale, tally } : { kind, precision, scale };
}

/** The type of a result that may come from either of two expressions, as in CASE and UNION. */
export function commonType(a: ScalarType, b: ScalarType): ScalarType | undefined {
  if (a.kind === 'null') return b;
  if (b.kind === 'null') return a;
  if (typeName(a) === typeName(b)) return isDecimal(a) && a.tally ? b : a;
  if (isCharacter(a) && isCharacter(b)) return commonCharacter(a, b);
  if (isNumeric(a) && isNumeric(b)) return commonNumber(a, b);
  if ((a.kind === 'date' && isInteger(b)) || (isInteger(a) && b.kind === 'date')) return DATE;
  return commonOther(a, b);
}
