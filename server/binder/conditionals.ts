import { sqlError } from '../errors/sql-errors';
import { constant, type Expr } from '../plan/expr';
import { isSimpleLargeObject, NULL } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Binder } from './binder';
import { isNull, withValue } from './composites';
import { bindComparison, not } from './operators';
import { unify } from './unification';

const NOTHING = constant(NULL, null);

/** The first result whose condition holds. `results` has one more entry, for when none does. */
export function choose(binder: Binder, conditions: readonly Expr[], results: readonly Expr[]): Expr {
  const common = unify(binder, results);
  if (!common) {
    const types = new Set(
      results.filter(({ type }) => type.kind !== 'null').map(({ type }) => typeName(type)),
    );
    throw sqlError(-800, { detail: `The results are of types ${[...types].join(', ')}.` });
  }
  const pairs = conditions.flatMap((condition, i) => [condition, common.exprs[i]]);
  return { kind: 'case', type: common.type, args: [...pairs, common.exprs[conditions.length]] };
}

/** `CASE operand WHEN ...`, which evaluates its operand once. */
export function chooseByValue(
  binder: Binder,
  operand: Expr,
  values: readonly Expr[],
  results: readonly Expr[],
): Expr {
  return withValue(binder, operand, (held) =>
    choose(
      binder,
      values.map((value) => bindComparison(binder, '=', held, value)),
      results,
    ),
  );
}

export function decode(binder: Binder, [operand, ...rest]: readonly Expr[]): Expr {
  if ([operand, ...rest].some(({ type }) => isSimpleLargeObject(type))) throw sqlError(-615);
  const padded = rest.length % 2 === 0 ? [...rest, NOTHING] : rest;
  const values = padded.filter((_, i) => i % 2 === 0 && i < padded.length - 1);
  if (values.some(({ kind, type }) => kind === 'constant' && type.kind === 'null')) {
    throw sqlError(-201, { detail: 'DECODE cannot look for NULL. Use NVL, or CASE with IS NULL.' });
  }
  if (!unify(binder, [operand, ...values])) throw sqlError(-800);
  const results = padded.filter((_, i) => i % 2 === 1 || i === padded.length - 1);
  return chooseByValue(binder, operand, values, results);
}

export function coalesce(binder: Binder, [first, ...rest]: readonly Expr[]): Expr {
  if (rest.length === 0) return first;
  return withValue(binder, first, (held) =>
    choose(binder, [not(isNull(held))], [held, coalesce(binder, rest)]),
  );
}

export function nullIf(binder: Binder, [value, other]: readonly Expr[]): Expr {
  return withValue(binder, value, (held) =>
    choose(binder, [bindComparison(binder, '=', held, other)], [NOTHING, held]),
  );
}
