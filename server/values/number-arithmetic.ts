import type { Decimal } from 'decimal.js';
import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Operation } from '../functions/built-in';
import {
  DECIMAL,
  type DecimalType,
  FLOAT,
  type IntegerType,
  isDecimal,
  isFloat,
  isInteger,
  isWideInteger,
} from '../types/sql-type';
import { asDecimal, widerInteger } from './common-type';
import { fitDecimal, MAX_PRECISION, SqlDecimal } from './decimal';
import { fitFloat, FLOAT_DIGITS } from './floats';
import { narrowCheck, wideCheck } from './integer-range';
import type { NumericType } from './number-conversions';

export type Operator = '+' | '-' | '*' | '/';

export function divisionByZero(): SqlError {
  return sqlError('DIVISION_BY_ZERO');
}

const FLOAT_OPERATORS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => fitFloat(a + b),
  '-': (a, b) => fitFloat(a - b),
  '*': (a, b) => fitFloat(a * b),
  '/': (a, b) => {
    if (b === 0) throw divisionByZero();
    return fitFloat(a / b);
  },
};

const DECIMAL_OPERATORS: Readonly<Record<Operator, (a: Decimal, b: Decimal) => Decimal>> = {
  '+': (a, b) => SqlDecimal.add(a, b),
  '-': (a, b) => SqlDecimal.sub(a, b),
  '*': (a, b) => SqlDecimal.mul(a, b),
  '/': (a, b) => {
    if (b.isZero()) throw divisionByZero();
    return SqlDecimal.div(a, b);
  },
};

function integerOperator(operator: Exclude<Operator, '/'>, type: IntegerType): Operation['evaluate'] {
  if (isWideInteger(type)) {
    const check = wideCheck(type);
    if (operator === '*') return (a: bigint, b: bigint) => check(a * b);
    return operator === '+' ? (a: bigint, b: bigint) => check(a + b) : (a: bigint, b: bigint) => check(a - b);
  }
  // A product too large to be exact in a double is far out of range anyway.
  const check = narrowCheck(type);
  if (operator === '*') return (a: number, b: number) => check(a * b);
  return operator === '+' ? (a: number, b: number) => check(a + b) : (a: number, b: number) => check(a - b);
}

export function decimalResult(operator: Operator, left: NumericType, right: NumericType): DecimalType {
  const amounts = [left, right].filter((type) => type.kind === 'money').length;
  const kind = amounts === 0 || (amounts === 2 && operator === '/') ? 'decimal' : 'money';
  const [a, b] = [asDecimal(left), asDecimal(right)];
  if (isFloat(left) || isFloat(right)) {
    return { kind, precision: Math.max(a.precision, b.precision, FLOAT_DIGITS.float), scale: null };
  }
  if (operator === '/' || a.scale === null || b.scale === null) return { ...DECIMAL, kind };

  const scale = operator === '*' ? a.scale + b.scale : Math.max(a.scale, b.scale);
  const digits =
    operator === '*'
      ? a.precision + b.precision
      : Math.max(a.precision - a.scale, b.precision - b.scale) + scale + 1;
  const precision = Math.min(digits, MAX_PRECISION);
  return { kind, precision, scale: scale > precision ? null : scale };
}

export function numberArithmetic(operator: Operator, left: NumericType, right: NumericType): Operation {
  if (isInteger(left) && isInteger(right) && operator !== '/') {
    const type = widerInteger(left, right);
    return { params: [type, type], returns: type, evaluate: integerOperator(operator, type) };
  }
  if ((isFloat(left) || isFloat(right)) && !isDecimal(left) && !isDecimal(right)) {
    return { params: [FLOAT, FLOAT], returns: FLOAT, evaluate: FLOAT_OPERATORS[operator] };
  }
  const returns = decimalResult(operator, left, right);
  // A fixed result needs no rounding, and where its precision was capped only storing it can overflow.
  const bounds = returns.scale === null ? returns : DECIMAL;
  const compute = DECIMAL_OPERATORS[operator];
  return {
    params: [asDecimal(left), asDecimal(right)],
    returns,
    evaluate: (a: Decimal, b: Decimal) => fitDecimal(compute(a, b), bounds),
  };
}
