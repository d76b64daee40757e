import { sqlError } from '../errors/sql-errors';
import {
  BIGINT,
  type DecimalType,
  INT8,
  INTEGER,
  isInteger,
  isWideInteger,
  type ScalarType,
  SMALLINT,
} from '../types/sql-type';
import { SqlDecimal } from '../values/decimal';
import type { BuiltIn, BuiltIns, Operation } from './built-in';

const WHOLE: DecimalType = { kind: 'decimal', precision: 32, scale: 0 };

// The pattern with only the sign bit set is how Informix stores NULL, so it is not a value of its type.
const NULL_SMALLINT = -0x8000;
const NULL_INTEGER = -0x8000_0000;
const NULL_INT8 = -0x8000_0000_0000_0000n;

function resultType(types: readonly ScalarType[]): ScalarType {
  if (!types.every((type) => isInteger(type) || type.kind === 'null')) return WHOLE;
  if (types.some(({ kind }) => kind === 'int8' || kind === 'serial8')) return INT8;
  if (types.some(isWideInteger)) return BIGINT;
  return types.every(({ kind }) => kind === 'smallint') ? SMALLINT : INTEGER;
}

function checked(bits: number, type: ScalarType): number {
  if (bits === NULL_INTEGER) throw sqlError('INTEGER_OVERFLOW');
  if (bits === NULL_SMALLINT && type === SMALLINT) throw sqlError('SMALLINT_OVERFLOW');
  return bits;
}

function logicalFunction(
  count: number,
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
): BuiltIn {
  return {
    arity: [count, count],
    bind(args) {
      const returns = resultType(args.map(({ type }) => type));
      if (returns === SMALLINT || returns === INTEGER) {
        const evaluate = (a: number, b: number): number => checked(narrow(a, b), returns);
        return { params: args.map(() => returns), returns, evaluate };
      }
      return {
        params: args.map(() => INT8),
        returns,
        evaluate(a: bigint, b: bigint) {
          const bits = wide(a, b);
          if (bits === NULL_INT8) throw sqlError('BIGINT_OVERFLOW');
          return returns === WHOLE ? new SqlDecimal(bits.toString()) : bits;
        },
      };
    },
  };
}

/** The distance is taken modulo the operand's number of bits. */
function shiftFunction(
  narrow: (bits: number, by: number) => number,
  wide: (bits: bigint, by: bigint) => bigint,
): BuiltIn {
  const shortShift: Operation = {
    params: [INTEGER, INTEGER],
    returns: INTEGER,
    evaluate: (bits: number, by: number) => checked(narrow(bits, by), INTEGER),
  };
  const longShift: Operation = {
    params: [BIGINT, INTEGER],
    returns: BIGINT,
    evaluate(bits: bigint, by: number) {
      const shifted = BigInt.asIntN(64, wide(bits, BigInt(by & 63)));
      return shifted === NULL_INT8 ? null : shifted;
    },
  };
  return { arity: [2, 2], bind: ([{ type }]) => (isWideInteger(type) ? longShift : shortShift) };
}

function hex(type: ScalarType): Operation {
  const [param, digits] = isWideInteger(type) ? [INT8, 16] : [INTEGER, 8];
  return {
    params: [param],
    returns: { kind: 'char', length: digits + 2 },
    evaluate(n: number | bigint) {
      const unsigned = typeof n === 'number' ? n >>> 0 : BigInt.asUintN(64, n);
      return `0x${unsigned.toString(16).toUpperCase().padStart(digits, '0')}`;
    },
  };
}

// prettier-ignore
export const BIT_FUNCTIONS: BuiltIns = {
  bitand: logicalFunction(2, (a, b) => a & b, (a, b) => a & b),
  bitor: logicalFunction(2, (a, b) => a | b, (a, b) => a | b),
  bitxor: logicalFunction(2, (a, b) => a ^ b, (a, b) => a ^ b),
  bitandnot: logicalFunction(2, (a, b) => a & ~b, (a, b) => a & ~b),
  bitnot: logicalFunction(1, (a) => ~a, (a) => ~a),
  ifx_bit_leftshift: shiftFunction((bits, by) => bits << by, (bits, by) => bits << by),
  ifx_bit_rightshift: shiftFunction((bits, by) => bits >> by, (bits, by) => bits >> by),
  hex: { arity: [1, 1], bind: ([{ type }]) => hex(type) },
};
