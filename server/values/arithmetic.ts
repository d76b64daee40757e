import type { Decimal } from 'decimal.js';
import type { Operation } from '../functions/built-in';
import {
  DATE,
  DECIMAL,
  INTEGER,
  isCharacter,
  isDecimal,
  isInteger,
  isNumeric,
  isSerial,
  isTemporal,
  isWideInteger,
  type ScalarType,
  type TimeField,
} from '../types/sql-type';
import { widerInteger } from './common-type';
import { Interval } from './interval';
import type { Locale } from './locale';
import { numberArithmetic, type Operator } from './number-arithmetic';
import type { NumericType } from './number-conversions';
import { makeQualifier, MAX_INTERVAL_PRECISION, resolution } from './qualifier';
import { SqlDate } from './sql-date';
import { temporalArithmetic } from './temporal-arithmetic';

/** The number that an operand counts as, if it can be one. */
function asNumber(type: ScalarType): NumericType | undefined {
  if (isNumeric(type)) return type;
  if (isCharacter(type)) return DECIMAL;
  return type.kind === 'date' || type.kind === 'null' ? INTEGER : undefined;
}

/** Sums and differences that keep a DATE's meaning. In any other, it is just its day number. */
function dateArithmetic(operator: Operator, left: ScalarType, right: ScalarType): Operation | undefined {
  const [leftIsDate, rightIsDate] = [left.kind === 'date', right.kind === 'date'];
  if (operator === '-' && (leftIsDate || isCharacter(left)) && (rightIsDate || isCharacter(right))) {
    return { params: [DATE, DATE], returns: INTEGER, evaluate: (a: SqlDate, b: SqlDate) => a.days - b.days };
  }
  if (leftIsDate && !rightIsDate && (operator === '+' || operator === '-')) {
    const sign = operator === '+' ? 1 : -1;
    const evaluate = (date: SqlDate, days: number): SqlDate => SqlDate.fromDays(date.days + sign * days);
    return { params: [DATE, INTEGER], returns: DATE, evaluate };
  }
  if (!leftIsDate && operator === '+') {
    const evaluate = (days: number, date: SqlDate): SqlDate => SqlDate.fromDays(date.days + days);
    return { params: [INTEGER, DATE], returns: DATE, evaluate };
  }
  return undefined;
}

/**
 * `undefined` if an operand is of a type that has no arithmetic. A DATETIME or INTERVAL with an operand that
 * does not suit it raises -1266 instead.
 */
export function arithmetic(
  operator: Operator,
  left: ScalarType,
  right: ScalarType,
  locale: Locale,
): Operation | undefined {
  if (![left, right].every((type) => isTemporal(type) || asNumber(type))) return undefined;
  const a = asNumber(left.kind === 'null' ? right : left);
  const b = asNumber(right.kind === 'null' ? left : right);
  if (!a || !b) return temporalArithmetic(operator, left, right, locale);
  const dated =
    left.kind === 'date' || right.kind === 'date' ? dateArithmetic(operator, left, right) : undefined;
  return dated ?? numberArithmetic(operator, a, b);
}

/** Unary minus. It cannot overflow, because every range is symmetric. */
export function negation(operand: ScalarType): Operation | undefined {
  if (operand.kind === 'interval') {
    const evaluate = (value: Interval): Interval => Interval.of(-value.amount, value.span);
    return { params: [operand], returns: operand, evaluate };
  }
  const number = asNumber(operand);
  if (!number) return undefined;
  const type = isInteger(number) && isSerial(number) ? widerInteger(number, number) : number;
  const signature = { params: [type], returns: type };
  if (isDecimal(type))
    return { ...signature, evaluate: (value: Decimal) => (value.isZero() ? value : value.neg()) };
  return {
    ...signature,
    evaluate: isWideInteger(type) ? (value: bigint) => -value : (value: number) => 0 - value,
  };
}

/** `n UNITS field`, which drops any fraction of `n`. The unit of FRACTION is that of its default scale. */
export function units(field: TimeField): Operation {
  const first = field === 'fraction' ? 'second' : field;
  const qualifier = makeQualifier(first, field, { precision: MAX_INTERVAL_PRECISION });
  const size = BigInt(resolution(qualifier));
  return {
    params: [INTEGER],
    returns: { kind: 'interval', qualifier },
    evaluate: (count: number) => Interval.of(BigInt(count) * size, qualifier),
  };
}
