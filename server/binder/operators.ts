import { sqlError } from '../errors/sql-errors';
import type { Operation } from '../functions/built-in';
import { concatenation, patternMatch } from '../functions/operators';
import { isSmartLargeObject } from '../large-objects/handle';
import { constant, lenient, retype, strict, type Expr } from '../plan/expr';
import type { ArithmeticOperator, ComparisonOperator } from '../syntax/ast/expressions';
import {
  BOOLEAN,
  isCharacter,
  isNumeric,
  isScalar,
  isSimpleLargeObject,
  representation,
  type ScalarType,
} from '../types/sql-type';
import { signatureName } from '../types/type-name';
import { arithmetic, negation } from '../values/arithmetic';
import { comparisonType } from '../values/common-type';
import type { Binder } from './binder';
import { asScalar, isLiteral } from './conversions';
import { hasOwn } from './orders';
import { localeForText } from './quoted-text';
import { unresolved } from './resolution';
import { findCall, withDeepCopy } from './routine-calls';
import { unify } from './unification';

type Builder = (binder: Binder, args: readonly Expr[]) => Expr | undefined;

export const COMPARISON_FUNCTIONS: Readonly<Record<ComparisonOperator, string>> = {
  '=': 'equal',
  '<>': 'notequal',
  '<': 'lessthan',
  '<=': 'lessthanorequal',
  '>': 'greaterthan',
  '>=': 'greaterthanorequal',
};

export const ARITHMETIC_FUNCTIONS: Readonly<Record<ArithmeticOperator, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'divide',
};

/** Applies a built-in operation, once the arguments are of the types that it asks for. */
export function applyOperation(
  binder: Binder,
  name: string,
  args: readonly Expr[],
  choose: (types: ScalarType[], scalars: readonly Expr[]) => Operation | undefined,
): Expr | undefined {
  const scalars = args.map((arg) => asScalar(binder, arg));
  if (!scalars.every((arg) => arg !== undefined)) return undefined;
  const operation = choose(
    scalars.map(({ type }) => type as ScalarType),
    scalars,
  );
  const converted = operation?.params
    .slice(0, args.length)
    .map((type, i) => binder.tryConvert(scalars[i], type));
  if (!operation || !converted?.every((arg) => arg !== undefined)) return undefined;
  return (operation.handlesNulls ? lenient : strict)(name, operation.returns, converted, operation.evaluate);
}

/** A distinct type meets only itself and literals: that is what it is for. */
function mayMeet([left, right]: readonly Expr[]): boolean {
  if (left.type.kind !== 'distinct' && right.type.kind !== 'distinct') return true;
  return signatureName(left.type) === signatureName(right.type) || isLiteral(left) || isLiteral(right);
}

/** Brings the sides to one of their user-defined types, or else casts each implicitly to its source. */
function meet(binder: Binder, args: readonly Expr[]): Expr[] | undefined {
  const common = unify(binder, args);
  if (common) return common.exprs;
  const sources = args.map((arg) => binder.tryConvert(arg, representation(arg.type)));
  return sources.every((arg): arg is Expr => arg !== undefined && isScalar(arg.type)) ? sources : undefined;
}

/** Both sides in the one type that they are compared in. */
export function comparable(binder: Binder, args: readonly Expr[]): Expr[] | undefined {
  const [left, right] = args.map((arg) => asScalar(binder, arg));
  if (!mayMeet(args) || !left || !right) {
    const sides = meet(binder, args);
    if (!sides) return undefined;
    const source = representation(sides[0].type);
    if (isScalar(source)) return comparable(binder, sides);
    return source.kind === 'opaque' && !isSmartLargeObject(source)
      ? undefined
      : sides.map((expr) => retype(expr, source));
  }
  if (isSimpleLargeObject(left.type) || isSimpleLargeObject(right.type))
    throw sqlError('TEXT_BYTE_IN_EXPRESSION');
  const type = comparisonType(left.type as ScalarType, right.type as ScalarType);
  return type && [binder.convert(left, type), binder.convert(right, type)];
}

function comparison(operator: ComparisonOperator): Builder {
  return (binder, args) => {
    if (args.some(({ type }) => type.kind === 'null')) return constant(BOOLEAN, null);
    const sides = comparable(binder, args);
    const equality = operator === '=' || operator === '<>';
    if (!sides || (!equality && !isScalar(sides[0].type))) return undefined;
    return {
      kind: 'compare',
      type: BOOLEAN,
      operator,
      args: sides,
      order: binder.order(sides[0].type, 'match'),
    };
  };
}

/** Arithmetic on a distinct type stays in that type. */
function keepDistinct(binder: Binder, result: Expr | undefined, args: readonly Expr[]): Expr | undefined {
  const type = args.find((arg) => arg.type.kind === 'distinct')?.type;
  if (!result || !type || representation(type).kind !== result.type.kind) return result;
  return retype(binder.convert(result, representation(type)), type);
}

function calculation(operator: ArithmeticOperator): Builder {
  return (binder, args) => {
    if (!mayMeet(args)) {
      const sides = meet(binder, args);
      return sides && calculation(operator)(binder, sides);
    }
    const result = applyOperation(binder, operator, args, ([a, b]) =>
      arithmetic(operator, a, b, localeForText(binder, args)),
    );
    return keepDistinct(binder, result, args);
  };
}

function pattern(kind: 'like' | 'matches'): Builder {
  return (binder, args) =>
    applyOperation(binder, kind, args, ([operand]) => {
      if (!isCharacter(operand) && operand.kind !== 'null') throw sqlError('PATTERN_NEEDS_TEXT');
      return patternMatch(kind, args.length > 2);
    });
}

/** What each operator function does for built-in types. */
const BUILT_IN: ReadonlyMap<string, { readonly arity: readonly number[]; readonly build: Builder }> = new Map(
  [
    ...Object.entries(COMPARISON_FUNCTIONS).map(
      ([operator, name]) =>
        [name, { arity: [2], build: comparison(operator as ComparisonOperator) }] as const,
    ),
    ...Object.entries(ARITHMETIC_FUNCTIONS).map(
      ([operator, name]) =>
        [name, { arity: [2], build: calculation(operator as ArithmeticOperator) }] as const,
    ),
    ['like', { arity: [2, 3], build: pattern('like') }],
    ['matches', { arity: [2, 3], build: pattern('matches') }],
    [
      'concat',
      { arity: [2], build: (b, args) => applyOperation(b, '||', args, ([x, y]) => concatenation(x, y)) },
    ],
    [
      'negate',
      {
        arity: [1],
        build: (b, args) =>
          keepDistinct(
            b,
            applyOperation(b, '-', args, ([x]) => negation(x)),
            args,
          ),
      },
    ],
    [
      'positive',
      {
        arity: [1],
        build: (_, [x]) => (isNumeric(representation(x.type)) || x.type.kind === 'interval' ? x : undefined),
      },
    ],
  ] as [string, { arity: readonly number[]; build: Builder }][],
);

/** An operator function, such as `plus`, on built-in types. */
export function builtInOperator(binder: Binder, name: string, args: readonly Expr[]): Expr | undefined {
  const entry = BUILT_IN.get(name);
  return entry?.arity.includes(args.length) ? entry.build(binder, args) : undefined;
}

/** An operator, by the name of its function. A user's routine serves the types that the built-in one does not. */
export function bindOperator(binder: Binder, name: string, args: readonly Expr[]): Expr {
  const overloaded = (reach?: 'widened'): Expr | undefined => {
    const call = findCall(binder, { name, reach, prefer: 'only-function' }, args);
    if (!call) return undefined;
    const operator = (Object.keys(COMPARISON_FUNCTIONS) as ComparisonOperator[]).find(
      (key) => COMPARISON_FUNCTIONS[key] === name,
    );
    return withDeepCopy(binder, { ...call, call: { ...call.call, operator } });
  };
  const builtIn = (): Expr | undefined => builtInOperator(binder, name, args);
  // A literal takes the type of the other side, so a distinct type's own operator serves it.
  const prefersOwn = (): boolean =>
    args.some(isLiteral) && args.some(({ type }) => type.kind === 'distinct' && hasOwn(binder, type, name));
  const bound = args.every(({ type }) => isScalar(type))
    ? (builtIn() ?? overloaded('widened'))
    : args.some(({ type }) => representation(type).kind === 'opaque' && !isSmartLargeObject(type)) ||
        prefersOwn()
      ? (overloaded() ?? builtIn())
      : (overloaded('widened') ?? builtIn() ?? overloaded());
  if (bound) return bound;
  if (args.some(({ type }) => isSimpleLargeObject(type))) throw sqlError('TEXT_BYTE_IN_EXPRESSION');
  throw unresolved(
    binder,
    { name },
    args.map((expr) => ({ expr })),
  );
}

export function bindComparison(binder: Binder, operator: ComparisonOperator, left: Expr, right: Expr): Expr {
  return binder.convert(bindOperator(binder, COMPARISON_FUNCTIONS[operator], [left, right]), BOOLEAN);
}

export function not(operand: Expr): Expr {
  return strict('not', BOOLEAN, [operand], (value: boolean) => !value);
}

export function allOf(conditions: readonly Expr[]): Expr {
  return conditions.length === 1 ? conditions[0] : { kind: 'and', type: BOOLEAN, args: conditions };
}

/** The conditions that a condition is the AND of. */
export function conjuncts(condition: Expr): Expr[] {
  return condition.kind === 'and' ? condition.args.flatMap(conjuncts) : [condition];
}
