import { copyWith } from '../copy-with';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { findBuiltIn, missingBuiltIn } from '../functions';
import { checkLimit } from '../limits';
import { column, constant, strict, type Expr, type RoutineExpr } from '../plan/expr';
import type { Call, Expression } from '../syntax/ast/expressions';
import { INTEGER, isCollection, representation } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Row } from '../values/value';
import type { Binder } from './binder';
import { isNull, withValue } from './composites';
import { choose, coalesce, decode, extreme, nullIf } from './conditionals';
import { bindGenBson } from './genbson';
import { applyOperation, bindComparison, builtInOperator } from './operators';
import { localeForText } from './quoted-text';
import { databaseOf } from './relations';
import { resolveRoutine, routinesNamed, unresolved, type BoundArgument, type Lookup } from './resolution';
import { callOf, withDeepCopy } from './routine-calls';
import type { Scope } from './scope';
import { bindDbinfo } from './session-values';
import { resolveType } from './types';

interface SpecialForm {
  readonly arity: readonly [least: number, most: number];
  readonly bind: (binder: Binder, args: readonly Expr[]) => Expr | undefined;
}

function compare(binder: Binder, [a, b]: readonly Expr[]): Expr {
  const results = [-1, 0, 1, null].map((value) => constant(INTEGER, value));
  return withValue(binder, a, (left) =>
    withValue(binder, b, (right) =>
      choose(
        binder,
        (['<', '=', '>'] as const).map((operator) => bindComparison(binder, operator, left, right)),
        results,
      ),
    ),
  );
}

function genBson(binder: Binder, args: readonly Expr[]): Expr | undefined {
  return bindGenBson(binder, args);
}

/** Built-in functions that do not evaluate all their arguments, or that take more than scalars. */
const SPECIAL_FORMS: ReadonlyMap<string, SpecialForm> = new Map<string, SpecialForm>([
  ['decode', { arity: [3, Infinity], bind: decode }],
  ['nvl', { arity: [2, 2], bind: coalesce }],
  ['coalesce', { arity: [1, Infinity], bind: coalesce }],
  [
    'nvl2',
    {
      arity: [3, 3],
      bind: (binder, [test, present, absent]) => choose(binder, [isNull(test)], [absent, present]),
    },
  ],
  ['nullif', { arity: [2, 2], bind: nullIf }],
  ['genbson', { arity: [1, 3], bind: genBson }],
  ['dbinfo', { arity: [1, 2], bind: bindDbinfo }],
  [
    'compare',
    {
      arity: [2, 2],
      bind: (binder, args) => builtInOperator(binder, 'lessthan', args) && compare(binder, args),
    },
  ],
  [
    'cardinality',
    {
      arity: [1, 1],
      bind: (_, args) =>
        isCollection(representation(args[0].type))
          ? strict('cardinality', INTEGER, args, (all: Row) => all.length)
          : undefined,
    },
  ],
]);

function isBuiltIn(name: string): boolean {
  return SPECIAL_FORMS.has(name) || findBuiltIn(name) !== undefined;
}

function takesCount(name: string, count: number): boolean {
  const [least, most] = (SPECIAL_FORMS.get(name) ?? findBuiltIn(name))?.arity ?? [0, Infinity];
  return count >= least && count <= most;
}

function bindBuiltIn(binder: Binder, name: string, args: readonly Expr[]): Expr | undefined {
  const special = SPECIAL_FORMS.get(name);
  const scalar = findBuiltIn(name);
  if (!takesCount(name, args.length)) return undefined;
  if (special) return special.bind(binder, args);
  if (!scalar) return builtInOperator(binder, name, args);
  if (
    (name === 'greatest' || name === 'least') &&
    args.some(({ type }) => representation(type).kind === 'opaque')
  )
    return extreme(binder, name === 'greatest' ? '>' : '<', args);
  return applyOperation(binder, name, args, (types, scalars) =>
    scalar.bind(
      scalars.map((arg, i) =>
        arg.kind === 'constant' ? { type: types[i], constant: arg.value } : { type: types[i] },
      ),
      localeForText(binder, scalars),
    ),
  );
}

function declareLocal(
  binder: Binder,
  node: Extract<Expression, { kind: 'local-variable' }>,
  scope: Scope,
): Expr {
  if (scope.clause !== 'where')
    throw sqlError(
      scope.clause === 'execute' ? 'LOCAL_VARIABLE_IN_EXECUTE' : 'LOCAL_VARIABLE_OUTSIDE_WHERE',
      { at: node.at },
    );
  if (scope.locals.has(node.name)) throw sqlError('LOCAL_VARIABLE_REDEFINED', { at: node.at });
  const local = column(resolveType(binder, node.type), binder.slot(1), 0);
  scope.locals.set(node.name, { ...local, label: node.name });
  return { ...local, label: '#' };
}

/** `name = value` is a named argument if a routine has such a parameter, and otherwise a comparison. */
function bindArguments(binder: Binder, node: Call, lookup: Lookup, scope: Scope): BoundArgument[] {
  checkLimit('arguments', node.args.length);
  const routines = routinesNamed(binder, lookup);
  const params = routines.flatMap((routine) => routine.params);
  const mayCompare = routines.length === 0 || params.some(({ type }) => type.kind === 'boolean');
  const args = node.args.map(({ name, value }): BoundArgument => {
    if (value.kind === 'local-variable') return { name, expr: declareLocal(binder, value, scope) };
    if (name === undefined || params.some((param) => param.name === name))
      return { name, expr: binder.expression(value, scope) };
    if (!mayCompare && !isBuiltIn(lookup.name))
      throw sqlError('UNKNOWN_PARAMETER', {
        names: lookup.name,
        detail: `It has no parameter named ${name}.`,
      });
    const left: Expression = { kind: 'name', path: [name], at: value.at };
    return {
      expr: binder.expression({ kind: 'comparison', operator: '=', left, right: value, at: value.at }, scope),
    };
  });
  const names = args.flatMap(({ name }) => name ?? []);
  if (names.length > 0 && names.length < args.length) throw sqlError('MIXED_ARGUMENT_STYLES', lookup.name);
  if (new Set(names).size < names.length) throw sqlError('DUPLICATE_ARGUMENT_NAME', lookup.name);
  return args;
}

/**
 * A call of a user's routine or a built-in function. The user's wins where it takes the arguments as they are,
 * or widened; one that needs other casts is the last resort.
 */
export function bindNamedCall(binder: Binder, lookup: Lookup, args: readonly BoundArgument[]): Expr {
  const values = args.map(({ expr }) => expr);
  const { name } = lookup;
  const mayBeBuiltIn =
    args.every((arg) => arg.name === undefined) && (lookup.owner ?? 'informix') === 'informix';
  const close = resolveRoutine(binder, copyWith(lookup, { reach: 'widened' }), args);
  const builtIn = close || !mayBeBuiltIn ? undefined : bindBuiltIn(binder, name, values);
  if (builtIn) return builtIn;
  const match = resolveRoutine(binder, lookup, args);
  if (match) return callOf(binder, match, lookup.database);
  if (routinesNamed(binder, lookup).length === 0) {
    if (missingBuiltIn(name)) throw new NotEmulatedError(`the ${name.toUpperCase()} function`);
    if (mayBeBuiltIn && !takesCount(name, args.length)) throw sqlError('BUILT_IN_ARGUMENT_COUNT', name);
  }
  throw unresolved(binder, lookup, args);
}

function lookupOf(binder: Binder, { name }: Call, prefer: Lookup['prefer']): Lookup {
  return { name: name.name, owner: name.owner, database: databaseOf(binder, name), prefer, written: true };
}

/** A call that may give any number of values and rows. */
export function bindFullCall(binder: Binder, node: Call, scope: Scope, prefer: Lookup['prefer']): Expr {
  const lookup = lookupOf(binder, node, prefer);
  return bindNamedCall(binder, lookup, bindArguments(binder, node, lookup, scope));
}

export function isCallOf(
  expr: Expr,
  test: (routine: RoutineExpr['call']['routine']) => boolean,
): expr is RoutineExpr {
  return expr.kind === 'routine' && test(expr.call.routine);
}

/** A call inside an expression. Given a row of a table hierarchy, it goes to the overload for the row's own type. */
export function bindScalarCall(binder: Binder, node: Call, scope: Scope): Expr {
  const lookup = lookupOf(binder, node, 'only-function');
  const bind = (args: readonly BoundArgument[]): Expr => {
    const call = bindNamedCall(binder, lookup, args);
    if (call.kind !== 'routine' || call.call.routine.name !== lookup.name) return call;
    if (call.call.routine.returns.length > 1) throw sqlError('TOO_MANY_VALUES', lookup.name);
    return withDeepCopy(binder, call);
  };
  const dispatch = (args: readonly BoundArgument[], from: number): Expr => {
    const position = args.findIndex(({ expr }, i) => i >= from && binder.variants.has(expr));
    const variants = position < 0 ? undefined : binder.variants.get(args[position].expr);
    if (!variants) return bind(args);
    const calls = [...variants.map(({ value }) => value), args[position].expr].map((expr) =>
      dispatch(args.with(position, { ...args[position], expr }), position + 1),
    );
    if (new Set(calls.map(({ type }) => signatureName(type))).size > 1)
      throw sqlError('LATE_BOUND_TYPE_MISMATCH');
    return choose(
      binder,
      variants.map(({ when }) => when),
      calls,
    );
  };
  return dispatch(bindArguments(binder, node, lookup, scope), 0);
}
