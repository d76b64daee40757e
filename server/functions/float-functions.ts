import { sqlError } from '../errors/sql-errors';
import { FLOAT } from '../types/sql-type';
import type { BuiltIn, BuiltIns } from './built-in';
import { withParams } from './signature';

type Formula = (x: number, y: number) => number;

function root(radicand: number, index: number = 2): number {
  if (index === 0 || radicand < 0) return NaN;
  if (index === 2) return Math.sqrt(radicand);
  // 1 / index is inexact, which would leave the cube root of 64 just short of 4.
  const estimate = radicand ** (1 / index);
  return Math.round(estimate) ** index === radicand ? Math.round(estimate) : estimate;
}

/** The functions that Informix leaves to C's math library, with their least and most arguments. */
const FORMULAS: Record<string, readonly [formula: Formula, least?: number, most?: number]> = {
  pow: [Math.pow, 2],
  power: [Math.pow, 2],
  root: [root, 1, 2],
  sqrt: [Math.sqrt],
  exp: [Math.exp],
  ln: [Math.log],
  logn: [Math.log],
  log10: [Math.log10],
  sin: [Math.sin],
  cos: [Math.cos],
  tan: [Math.tan],
  asin: [Math.asin],
  acos: [Math.acos],
  atan: [Math.atan],
  atan2: [Math.atan2, 2],
  sinh: [Math.sinh],
  cosh: [Math.cosh],
  tanh: [Math.tanh],
  asinh: [Math.asinh],
  acosh: [Math.acosh],
  atanh: [Math.atanh],
};

function floatFunction(name: string, formula: Formula, least: number = 1, most: number = least): BuiltIn {
  function evaluate(x: number, y: number): number {
    const result = formula(x, y);
    // Adding zero turns a negative zero into a plain one.
    if (Number.isFinite(result)) return result + 0;
    const call = `${name}(${y === undefined ? x : `${x}, ${y}`})`;
    throw sqlError('MATH_ERROR', { names: name, detail: `${call} is undefined, or too large for a FLOAT.` });
  }
  return withParams([FLOAT, FLOAT].slice(0, most), least, () => ({ returns: FLOAT, evaluate }));
}

export const FLOAT_FUNCTIONS: BuiltIns = Object.fromEntries(
  Object.entries(FORMULAS).map(([name, row]) => [name, floatFunction(name, ...row)]),
);
