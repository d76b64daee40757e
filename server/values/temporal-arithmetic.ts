import type { Decimal } from 'decimal.js';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Operation } from '../functions/built-in';
import {
  DECIMAL,
  FLOAT,
  isCharacter,
  isNumeric,
  isTemporal,
  type Qualifier,
  type ScalarType,
  type TemporalType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import { calendarDay, dayNumber, FIRST_DAY, invalidPart, LAST_DAY, shiftMonths } from './calendar';
import { extend } from './current-time';
import { Datetime } from './datetime';
import { SqlDecimal } from './decimal';
import { Interval } from './interval';
import type { Locale } from './locale';
import { divisionByZero, type Operator } from './number-arithmetic';
import {
  countsMonths,
  EVERY_FIELD,
  hasField,
  makeQualifier,
  RANK,
  resolution,
  TICKS_PER_DAY,
  YEAR_TO_DAY,
} from './qualifier';

const DAY = BigInt(TICKS_PER_DAY);
/** The precision of the DAY field of a difference. */
const DIFFERENCE_DAY_DIGITS = 8;

/** The INTERVAL that lies between two values of a DATETIME type. */
function differenceType({ qualifier }: TemporalType): TemporalType {
  const { first, last, scale } = qualifier;
  if (countsMonths(qualifier) || RANK[first] > RANK.day) return { kind: 'interval', qualifier };
  return {
    kind: 'interval',
    qualifier: makeQualifier('day', last, { precision: DIFFERENCE_DAY_DIGITS, scale }),
  };
}

function monthNumber({ days }: Datetime): number {
  const { year, month } = calendarDay(days);
  return year * 12 + month;
}

/** Puts a value that has a day but no year into the present year, on which the length of its month depends. */
function anchor(qualifier: Qualifier, locale: Locale): (value: Datetime) => Datetime {
  if (qualifier.first === 'year' || !hasField(qualifier, 'day')) return (value) => value;
  return (value) => extend(value, EVERY_FIELD, locale);
}

function difference(type: TemporalType, locale: Locale): Operation {
  const returns = differenceType(type);
  const dated =
    type.qualifier.first === 'month' ? anchor(type.qualifier, locale) : (value: Datetime) => value;
  const between = countsMonths(type.qualifier)
    ? (a: Datetime, b: Datetime) => BigInt(monthNumber(a) - monthNumber(b))
    : (a: Datetime, b: Datetime) => BigInt(dated(a).days - dated(b).days) * DAY + BigInt(a.ticks - b.ticks);
  return {
    params: [type, type],
    returns,
    evaluate: (a: Datetime, b: Datetime) => Interval.of(between(a, b), returns.qualifier),
  };
}

function monthsLater({ days, ticks }: Datetime, months: bigint, qualifier: Qualifier): Datetime | undefined {
  const { year, month, day } = shiftMonths(calendarDay(days), Number(months));
  return invalidPart(year, month, day)
    ? undefined
    : Datetime.at(dayNumber(year, month, day), ticks, qualifier);
}

function timeLater(start: Datetime, amount: bigint, qualifier: Qualifier): Datetime | undefined {
  const ticks = start.ticks + Number(amount % DAY);
  const carry = Math.floor(ticks / TICKS_PER_DAY);
  // A time of day has no date to overflow, and goes round the clock.
  const days = hasField(qualifier, 'day') ? start.days + Number(amount / DAY) + carry : start.days;
  if (days < FIRST_DAY || days > LAST_DAY) return undefined;
  return Datetime.at(days, ticks - carry * TICKS_PER_DAY, qualifier);
}

function shift(
  operator: '+' | '-',
  { qualifier }: TemporalType,
  by: Qualifier,
  locale: Locale,
): (start: Datetime, interval: Interval) => Datetime {
  if (!hasField(qualifier, by.first) || !hasField(qualifier, by.last)) {
    const types = [typeName({ kind: 'datetime', qualifier }), typeName({ kind: 'interval', qualifier: by })];
    throw sqlError('INCOMPATIBLE_DATETIMES', {
      detail: `${types[0].toUpperCase()} lacks a field of ${types[1].toUpperCase()}. EXTEND can add it.`,
    });
  }
  const later = countsMonths(by) ? monthsLater : timeLater;
  const dated = anchor(qualifier, locale);
  const step = countsMonths(by) ? 1n : BigInt(resolution(qualifier));
  return (start, interval) => {
    // Digits of FRACTION that the DATETIME lacks take no part.
    const amount = interval.amount - (interval.amount % step);
    const result = later(dated(start), operator === '+' ? amount : -amount, qualifier);
    if (result) return result;
    throw sqlError('DATETIME_OUT_OF_RANGE', {
      detail: `${start.toString()} ${operator} ${interval.toString()} (${interval.qualifier}) is not a date.`,
    });
  };
}

function intervalSum(operator: '+' | '-', left: TemporalType, right: TemporalType): Operation {
  const { qualifier } = left;
  const step = BigInt(resolution(qualifier));
  const sign = operator === '+' ? 1n : -1n;
  return {
    params: [left, right],
    returns: left,
    // What is finer than the left side's last field takes no part.
    evaluate: (a: Interval, b: Interval) =>
      Interval.of(a.amount + sign * (b.amount - (b.amount % step)), qualifier),
  };
}

function scaled(interval: Interval, operator: '*' | '/', factor: Decimal): Interval {
  if (operator === '/' && factor.isZero()) throw divisionByZero();
  const amount = new SqlDecimal(interval.amount.toString());
  const result = operator === '*' ? amount.times(factor) : amount.dividedBy(factor);
  return Interval.of(BigInt(result.trunc().toFixed()), interval.span);
}

function ratio(a: Interval, b: Interval): number {
  if (b.amount === 0n) throw divisionByZero();
  return Number(a.amount) / Number(b.amount) + 0;
}

function additive(
  operator: '+' | '-',
  left: TemporalType,
  right: TemporalType,
  locale: Locale,
): Operation | undefined {
  const params = [left, right];
  if (left.kind === 'datetime') {
    if (right.kind === 'datetime') return operator === '-' ? difference(left, locale) : undefined;
    return { params, returns: left, evaluate: shift(operator, left, right.qualifier, locale) };
  }
  if (right.kind === 'interval')
    return sameClass(left, right) ? intervalSum(operator, left, right) : undefined;
  if (operator === '-') return undefined;
  const add = shift(operator, right, left.qualifier, locale);
  return { params, returns: right, evaluate: (interval: Interval, start: Datetime) => add(start, interval) };
}

function multiplicative(operator: '*' | '/', left: ScalarType, right: ScalarType): Operation | undefined {
  if (left.kind === 'interval' && isNumeric(right)) {
    const evaluate = (interval: Interval, factor: Decimal): Interval => scaled(interval, operator, factor);
    return { params: [left, DECIMAL], returns: left, evaluate };
  }
  if (right.kind !== 'interval') return undefined;
  if (operator === '*' && isNumeric(left)) {
    const evaluate = (factor: Decimal, interval: Interval): Interval => scaled(interval, operator, factor);
    return { params: [DECIMAL, right], returns: right, evaluate };
  }
  if (operator === '/' && left.kind === 'interval' && sameClass(left, right)) {
    return { params: [left, right], returns: FLOAT, evaluate: ratio };
  }
  return undefined;
}

function sameClass(a: TemporalType, b: TemporalType): boolean {
  return countsMonths(a.qualifier) === countsMonths(b.qualifier);
}

/** What an operand is taken for: a DATE is a DATETIME, and text or NULL whatever makes sense beside `other`. */
function operandType(type: ScalarType, operator: Operator, other: ScalarType): ScalarType {
  if (type.kind === 'date') return { kind: 'datetime', qualifier: YEAR_TO_DAY };
  if (!isCharacter(type) && type.kind !== 'null') return type;
  if (operator === '*' || operator === '/') return DECIMAL;
  return other.kind === 'datetime' && operator === '+' ? differenceType(other) : other;
}

function incompatible(operator: Operator, left: ScalarType, right: ScalarType): SqlError {
  const hint = isNumeric(left) || isNumeric(right) ? ' UNITS makes an INTERVAL of a number.' : '';
  const operation = `${typeName(left)} ${operator} ${typeName(right)}`.toUpperCase();
  return sqlError('INCOMPATIBLE_DATETIMES', { detail: `${operation} has no meaning.${hint}` });
}

/** For operands of which at least one is a DATETIME or INTERVAL. Raises -1266 if they do not go together. */
export function temporalArithmetic(
  operator: Operator,
  left: ScalarType,
  right: ScalarType,
  locale: Locale,
): Operation {
  const [a, b] = [operandType(left, operator, right), operandType(right, operator, left)];
  let operation: Operation | undefined;
  if (operator === '*' || operator === '/') operation = multiplicative(operator, a, b);
  else if (isTemporal(a) && isTemporal(b)) operation = additive(operator, a, b, locale);
  if (!operation) throw incompatible(operator, left, right);
  return operation;
}
