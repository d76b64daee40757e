import type { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import {
  BIGINT,
  DECIMAL,
  FLOAT,
  INT8,
  INTEGER,
  isDecimal,
  isFloat,
  isInteger,
  isWideInteger,
  type ScalarType,
} from '../types/sql-type';
import { fitDecimal } from '../values/decimal';
import type { BuiltIn, BuiltIns, Operation } from './built-in';
import { withParams } from './signature';

const PI = '3.1415926535897932384626433832795028842';

const UNSERIAL: Partial<Record<ScalarType['kind'], ScalarType>> = {
  serial: INTEGER,
  serial8: INT8,
  bigserial: BIGINT,
};

function isNarrowInteger(type: ScalarType): boolean {
  return isInteger(type) && !isWideInteger(type);
}

function absolute(argument: ScalarType): Operation {
  const unary = (type: ScalarType, evaluate: Operation['evaluate']): Operation => ({
    params: [type],
    returns: type,
    evaluate,
  });
  const type = UNSERIAL[argument.kind] ?? argument;
  if (isWideInteger(type)) return unary(type, (n: bigint) => (n < 0n ? -n : n));
  if (isInteger(type) || isFloat(type)) return unary(type, Math.abs);
  return unary(isDecimal(type) ? type : DECIMAL, (n: Decimal) => n.abs());
}

function sign(type: ScalarType): Operation {
  if (isNarrowInteger(type) || isFloat(type)) {
    return { params: [FLOAT], returns: INTEGER, evaluate: (n: number) => Math.sign(n) + 0 };
  }
  return { params: [DECIMAL], returns: INTEGER, evaluate: (n: Decimal) => n.comparedTo(0) };
}

function fitsInteger(type: ScalarType): boolean {
  return (
    isNarrowInteger(type) || (isDecimal(type) && type.scale !== null && type.precision - type.scale <= 9)
  );
}

/** MOD divides the whole parts of its arguments. The remainder is no larger than either. */
function remainder(dividend: ScalarType, divisor: ScalarType): Operation {
  if (isNarrowInteger(dividend) && isNarrowInteger(divisor)) {
    return {
      params: [INTEGER, INTEGER],
      returns: INTEGER,
      evaluate(a: number, b: number) {
        if (b === 0) throw sqlError('DIVISION_BY_ZERO');
        return (a % b) + 0;
      },
    };
  }
  const isSmall = fitsInteger(dividend) || fitsInteger(divisor);
  return {
    params: [INT8, INT8],
    returns: isSmall ? INTEGER : INT8,
    evaluate(a: bigint, b: bigint) {
      if (b === 0n) throw sqlError('DIVISION_BY_ZERO');
      return isSmall ? Number(a % b) : a % b;
    },
  };
}

function angleFunction(convert: (angle: Decimal) => Decimal): BuiltIn {
  return withParams([DECIMAL], 1, () => ({
    returns: DECIMAL,
    evaluate: (angle: Decimal) => fitDecimal(convert(angle), DECIMAL),
  }));
}

export const NUMBER_FUNCTIONS: BuiltIns = {
  abs: { arity: [1, 1], bind: ([{ type }]) => absolute(type) },
  sign: { arity: [1, 1], bind: ([{ type }]) => sign(type) },
  mod: { arity: [2, 2], bind: ([dividend, divisor]) => remainder(dividend.type, divisor.type) },
  degrees: angleFunction((radians) => radians.times(180).dividedBy(PI)),
  radians: angleFunction((degrees) => degrees.dividedBy(180).times(PI)),
};
