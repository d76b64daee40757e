import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import { constant, type Expr } from '../plan/expr';
import { isScalar, isSimpleLargeObject, NULL } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { balanced } from './balanced';
import type { Binder } from './binder';
import { isNull, withValue } from './composites';
import { bindComparison, comparable } from './operators';
import { unify, unifyOrText } from './unification';

const NOTHING = constant(NULL, null);

function incompatible(exprs: readonly Expr[]): SqlError {
  const types = new Set(exprs.filter(({ type }) => type.kind !== 'null').map(({ type }) => typeName(type)));
  return sqlError('CASE_TYPE_MISMATCH', { detail: `The values are of types ${[...types].join(', ')}.` });
}

/** The first result whose condition holds. `results` has one more entry, for when none does. */
export function choose(binder: Binder, conditions: readonly Expr[], results: readonly Expr[]): Expr {
  const common = unify(binder, results);
  if (!common) throw incompatible(results);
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
  for (const value of values) {
    const pair = [operand, value];
    if (pair.every(({ type }) => isScalar(type)) && !comparable(binder, pair)) throw incompatible(pair);
  }
  return withValue(binder, operand, (held) =>
    choose(
      binder,
      values.map((value) => bindComparison(binder, '=', held, value)),
      results,
    ),
  );
}

export function decode(binder: Binder, [operand, ...rest]: readonly Expr[]): Expr {
  if ([operand, ...rest].some(({ type }) => isSimpleLargeObject(type)))
    throw sqlError('TEXT_BYTE_IN_EXPRESSION');
  const padded = rest.length % 2 === 0 ? [...rest, NOTHING] : rest;
  const values = padded.filter((_, i) => i % 2 === 0 && i < padded.length - 1);
  if (values.some(({ kind, type }) => kind === 'constant' && type.kind === 'null')) {
    throw sqlError('SYNTAX_ERROR', { detail: 'DECODE cannot look for NULL. Use NVL, or CASE with IS NULL.' });
  }
  const results = padded.filter((_, i) => i % 2 === 1 || i === padded.length - 1);
  return chooseByValue(binder, operand, values, results);
}

export function coalesce(binder: Binder, values: readonly Expr[]): Expr {
  const common = unifyOrText(binder, values);
  if (!common) throw incompatible(values);
  return balanced(common.exprs, (value, otherwise) =>
    withValue(binder, value, (held) => ({
      kind: 'case',
      type: common.type,
      args: [isNull(held), otherwise, held],
    })),
  );
}

/** GREATEST or LEAST of an opaque type, by its own `greaterthan` or `lessthan`. */
export function extreme(binder: Binder, operator: '>' | '<', values: readonly Expr[]): Expr {
  const common = unify(binder, values);
  if (!common) throw incompatible(values);
  return balanced(common.exprs, (first, second) =>
    withValue(binder, first, (best) =>
      withValue(binder, second, (next) =>
        choose(binder, [isNull(next), bindComparison(binder, operator, next, best)], [next, next, best]),
      ),
    ),
  );
}

export function nullIf(binder: Binder, [value, other]: readonly Expr[]): Expr {
  return withValue(binder, value, (held) =>
    choose(binder, [bindComparison(binder, '=', held, other)], [NOTHING, held]),
  );
}
