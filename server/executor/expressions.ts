import { sqlError } from '../errors/sql-errors';
import { isInvariant, type Evaluate, type Expr } from '../plan/expr';
import type { ComparisonOperator } from '../syntax/ast/expressions';
import type { Row, Value } from '../values/value';
import { compileCall } from './calls';
import type { Compilation, Evaluator } from './compilation';
import { compileQuantified, compileSubquery } from './subqueries';
import { membershipTest } from './value-map';

type Of<Kind extends Expr['kind']> = Expr & { readonly kind: Kind };

const OUTCOMES: Readonly<Record<ComparisonOperator, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

function compileApply(
  compilation: Compilation,
  operands: readonly Expr[],
  evaluate: Evaluate,
  strict: boolean,
): Evaluator {
  const apply = evaluate as (...args: Value[]) => Value;
  if (strict && operands.length === 1) {
    const operand = compilation.expression(operands[0]);
    return () => {
      const value = operand();
      return value === null ? null : apply(value);
    };
  }
  if (strict && operands.length === 2) {
    const [left, right] = operands.map((operand) => compilation.expression(operand));
    return () => {
      const a = left();
      const b = right();
      return a === null || b === null ? null : apply(a, b);
    };
  }
  const args = compilation.row(operands);
  return () => {
    const values = args();
    return strict && values.includes(null) ? null : apply(...values);
  };
}

function compileCompare(compilation: Compilation, { args, operator, order }: Of<'compare'>): Evaluator {
  const { compare } = order.kind === 'scalar' ? order : compilation.comparator(order);
  const outcome = OUTCOMES[operator];
  const [left, right] = args.map((arg) => compilation.expression(arg));
  return () => {
    const a = left();
    const b = right();
    return a === null || b === null ? null : outcome(compare(a, b));
  };
}

function compileIn(compilation: Compilation, { args, order }: Of<'in'>): Evaluator {
  const operand = compilation.expression(args[0]);
  const items = args.slice(1);
  const values = compilation.row(items);
  const comparator = compilation.comparator(order);
  const build = (): ((value: Value) => Value) => membershipTest(comparator, values());
  const test = items.every(isInvariant) ? compilation.once(build) : build;
  return () => test()(operand());
}

/** AND stops at false and OR at true. Failing that, a NULL makes the result NULL. */
function compileLogic(operands: readonly Evaluator[], decisive: boolean): Evaluator {
  return () => {
    let result: Value = !decisive;
    for (let i = 0; i < operands.length; i++) {
      const value = operands[i]();
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  };
}

function compileCase(parts: readonly Evaluator[]): Evaluator {
  const last = parts.length - 1;
  return () => {
    for (let i = 0; i < last; i += 2) if (parts[i]() === true) return parts[i + 1]();
    return parts[last]();
  };
}

function compileScoped(compilation: Compilation, { kind, args, slot }: Of<'let' | 'each'>): Evaluator {
  const { rows } = compilation;
  const [subject, body] = args.map((arg) => compilation.expression(arg));
  const evaluateWith = (value: Value): Value => {
    rows[slot] = [value];
    return body();
  };
  if (kind === 'let') return () => evaluateWith(subject());
  return () => (subject() as Row | null)?.map(evaluateWith) ?? null;
}

/** A query keeps the values that its variables had when it was opened. */
function compileVariable(compilation: Compilation, name: string): Evaluator {
  let value: Value | undefined;
  compilation.atStart(({ variables }) => (value = variables?.find(name)?.value));
  return () => {
    if (value === undefined) throw sqlError('VARIABLE_UNDEFINED', name);
    return value;
  };
}

export function compileExpression(compilation: Compilation, expr: Expr): Evaluator {
  const operands = (): Evaluator[] => expr.args.map((arg) => compilation.expression(arg));
  switch (expr.kind) {
    case 'constant': {
      const { value } = expr;
      return () => value;
    }
    case 'column': {
      const { rows } = compilation;
      const { slot, index } = expr;
      return () => rows[slot][index];
    }
    case 'parameter':
      return () => compilation.execution.parameters[expr.index];
    case 'variable':
      return compileVariable(compilation, expr.name);
    case 'apply': {
      const evaluate = compileApply(compilation, expr.args, expr.evaluate, expr.strict);
      return expr.args.every(({ kind }) => kind === 'constant') ? compilation.once(evaluate) : evaluate;
    }
    case 'context':
      return compileApply(compilation, expr.args, expr.make(compilation), false);
    case 'compare':
      return compileCompare(compilation, expr);
    case 'in':
      return compileIn(compilation, expr);
    case 'and':
    case 'or':
      return compileLogic(operands(), expr.kind === 'or');
    case 'case':
      return compileCase(operands());
    case 'let':
    case 'each':
      return compileScoped(compilation, expr);
    case 'routine':
      return compileCall(compilation, expr);
    case 'subquery':
      return compileSubquery(compilation, expr);
    case 'quantified':
      return compileQuantified(compilation, expr);
  }
}
