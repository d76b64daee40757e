import type { Aggregate } from '../catalog/routines';
import { CODES } from '../errors/messages';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import { counter, decimalSum, integerSum, mean, spread } from '../functions/aggregates';
import { column, constant, freeColumns, lenient, type Expr } from '../plan/expr';
import type { Accumulator, AggregatePlan } from '../plan/query-plan';
import type { Call } from '../syntax/ast/expressions';
import {
  BOOLEAN,
  DECIMAL,
  FLOAT,
  INTEGER,
  isCharacter,
  isCollection,
  isDecimal,
  isFloat,
  isInteger,
  isScalar,
  representation,
  type SqlType,
} from '../types/sql-type';
import { signatureName } from '../types/type-name';
import { fitDecimal } from '../values/decimal';
import type { Value } from '../values/value';
import type { Binder } from './binder';
import { bindNamedCall } from './calls';
import { asScalar } from './conversions';
import { bindOperator } from './operators';
import { hasOwn, requireHashable } from './orders';
import { routinesNamed } from './resolution';
import type { Scope } from './scope';
import { withoutSerial } from './types';

type Method = Omit<AggregatePlan, 'distinct'>;
/** `combine` merges the states in the first two columns of the fold's slot. */
type UserMethod = Method & { readonly method: { readonly kind: 'fold' }; readonly combine: Expr };
type Builder = (binder: Binder, argument: Expr) => Method;

const TALLY: SqlType = { kind: 'decimal', precision: 15, scale: 0, tally: true };

function native(type: SqlType, argument: Expr, create: () => Accumulator): Method {
  return { type, argument, method: { kind: 'native', create } };
}

/** Whether a value is all there, with nothing opaque in it that might point to memory. */
function isPlain(given: SqlType): boolean {
  const type = representation(given);
  if (type.kind === 'row') return type.fields.every((field) => isPlain(field.type));
  return isCollection(type) ? isPlain(type.element) : isScalar(type);
}

/** Adds values with their type's own plus(), and for a mean divides with its divide(). */
function folded(binder: Binder, argument: Expr, average: boolean): Method {
  const slot = binder.slot(3);
  const { type } = argument;
  const step = binder.convert(
    bindOperator(binder, 'plus', [column(type, slot, 0), column(type, slot, 1)]),
    type,
    'explicit',
  );
  const sum = column(type, slot, 0);
  const final = average ? bindOperator(binder, 'divide', [sum, column(INTEGER, slot, 2)]) : sum;
  const spendsState = average && !isPlain(type);
  return { type: final.type, argument, method: { kind: 'fold', slot, step, final, spendsState } };
}

function total(average: boolean): Builder {
  return (binder, given) => {
    if (given.type.kind === 'distinct' && hasOwn(binder, given.type, 'plus'))
      return folded(binder, given, average);
    const argument = isScalar(representation(given.type)) ? (asScalar(binder, given) ?? given) : given;
    const { type } = argument;
    if (isCharacter(type)) throw sqlError('SUM_OF_TEXT');
    if (type.kind === 'date' || type.kind === 'datetime') throw sqlError('SUM_OF_DATETIME');
    if (isFloat(type)) return folded(binder, binder.convert(argument, FLOAT), average);
    if (type.kind === 'interval' && type.qualifier.first !== 'fraction') {
      return folded(
        binder,
        binder.convert(argument, { ...type, qualifier: { ...type.qualifier, precision: 9 } }),
        average,
      );
    }
    if (!isInteger(type) && !isDecimal(type) && type.kind !== 'null')
      return folded(binder, argument, average);
    const sum = isDecimal(type) ? decimalSum : integerSum;
    const scale = isDecimal(type) ? type.scale : 0;
    const result =
      type.kind === 'money' ? { ...type, precision: 32 } : average ? DECIMAL : { ...DECIMAL, scale };
    return native(result, argument, average ? () => mean(sum(), (value) => fitDecimal(value, result)) : sum);
  };
}

/** A user's type is asked through its lessthanorequal() or greaterthanorequal(), and failing that its compare(). */
function extreme(sign: 1 | -1): Builder {
  const operator = sign < 0 ? 'lessthanorequal' : 'greaterthanorequal';
  return (binder, argument) => {
    const type = withoutSerial(argument.type);
    if (
      isScalar(type) ||
      ![type, representation(type)].some((each) => !isScalar(each) && hasOwn(binder, each, operator))
    )
      return { type, argument, method: { kind: 'extreme', sign, order: binder.order(type, 'sort') } };
    const slot = binder.slot(3);
    const [best, next] = [column(type, slot, 0), column(type, slot, 1)];
    const stays = binder.convert(bindOperator(binder, operator, [best, next]), BOOLEAN);
    const step: Expr = { kind: 'case', type, args: [stays, best, next] };
    return { type, argument, method: { kind: 'fold', slot, step, final: best } };
  };
}

function deviation(root: boolean): Builder {
  return (binder, argument) => {
    const scalar = asScalar(binder, argument);
    if (!scalar) throw new NotEmulatedError('VARIANCE and STDEV over a user-defined type');
    return native(DECIMAL, binder.convert(scalar, DECIMAL), () => spread(root));
  };
}

const BUILT_IN: ReadonlyMap<string, Builder> = new Map<string, Builder>([
  ['count', (_, argument) => native(TALLY, argument, counter)],
  ['sum', total(false)],
  ['avg', total(true)],
  ['min', extreme(-1)],
  ['max', extreme(1)],
  ['variance', deviation(false)],
  ['stdev', deviation(true)],
]);

export function isBuiltInAggregate(name: string): boolean {
  return BUILT_IN.has(name) || name === 'range';
}

/** A routine may have a built-in aggregate's name. An owner's name or another number of arguments then selects it. */
export function isAggregate(binder: Binder, { name: { name, owner }, args, star }: Call): boolean {
  if (!isBuiltInAggregate(name))
    return binder.database.aggregates.get(name, binder.transaction) !== undefined;
  const fits = owner === undefined && (star === true || args.length === 1);
  return fits || routinesNamed(binder, { name, owner }).length === 0;
}

/** INIT fixes the state's type; without INIT it is the argument's. COMBINE has to exist, though one thread never calls it. */
export function bindUserAggregate(
  binder: Binder,
  aggregate: Aggregate,
  [argument, setup, ...extra]: readonly (Expr | undefined)[],
): UserMethod {
  const { name, handlesNulls } = aggregate;
  if (!argument) throw sqlError('AGGREGATE_WITHOUT_ARGUMENTS', name);
  if (extra.length > 0) throw sqlError('AGGREGATE_TOO_MANY_ARGUMENTS', name);
  if (setup && !aggregate.init) throw sqlError('AGGREGATE_SETUP_WITHOUT_INIT', name);
  const support = (routine: string, args: readonly Expr[]): Expr => {
    try {
      return bindNamedCall(
        binder,
        { name: routine, prefer: 'only-function' },
        args.map((expr) => ({ expr })),
      );
    } catch (error) {
      throw error instanceof SqlError && error.sqlcode === CODES.ROUTINE_NOT_RESOLVED
        ? sqlError('AGGREGATE_SUPPORT_NOT_RESOLVED', { names: name, detail: error.detail })
        : error;
    }
  };
  const seesNulls = (call: Expr): boolean =>
    call.kind === 'routine' && call.call.routine.modifiers.handlesnulls === true;

  const init =
    aggregate.init === undefined
      ? undefined
      : support(aggregate.init, [constant(argument.type, null), ...(setup ? [setup] : [])]);
  if (init && !seesNulls(init)) throw sqlError('AGGREGATE_SUPPORT_REFUSES_NULLS', aggregate.init ?? '');
  const slot = binder.slot(3);
  const state = column(init?.type ?? withoutSerial(argument.type), slot, 0);
  const iter = support(aggregate.iter, [state, column(argument.type, slot, 1)]);
  if (iter.kind === 'routine' && (!init || handlesNulls) && !seesNulls(iter))
    throw sqlError('AGGREGATE_SUPPORT_REFUSES_NULLS', aggregate.iter);
  const combine = support(aggregate.combine, [state, column(state.type, slot, 1)]);
  for (const [routine, { type }] of [
    [aggregate.iter, iter],
    [aggregate.combine, combine],
  ] as const) {
    const fits = isScalar(type) ? isScalar(state.type) : signatureName(type) === signatureName(state.type);
    if (!fits) throw sqlError('AGGREGATE_STATE_MISMATCH', routine);
  }
  const final = aggregate.final === undefined ? state : support(aggregate.final, [state]);
  // A built-in operator function cannot start from NULL, so the first value starts it.
  const start = init ?? (iter.kind === 'routine' ? constant(state.type, null) : undefined);
  const step = binder.convert(iter, state.type);
  // To C and TypeScript even a number may stand for something that FINAL frees.
  const isSpl = final.kind === 'routine' && final.call.routine.body.language === 'spl';
  const spendsState = final !== state && !(isSpl && isPlain(state.type));
  return {
    type: final.type,
    argument,
    handlesNulls,
    method: { kind: 'fold', slot, init: start, step, final, spendsState },
    combine: binder.tryConvert(combine, state.type) ?? combine,
  };
}

/** Builds an aggregate's value from the plans that it needs, which `collect` turns into columns. */
export function buildAggregate(
  binder: Binder,
  node: Call,
  args: readonly Expr[],
  collect: (plan: AggregatePlan) => Expr,
): Expr {
  const { name } = node.name;
  if (node.distinct && name === 'count') for (const { type } of args) requireHashable(binder, type);
  const add = (method: Method): Expr =>
    collect({
      ...method,
      distinct: node.distinct ? binder.order(method.argument.type, 'distinct') : undefined,
    });
  const own = binder.database.aggregates.get(name, binder.transaction);
  if (own) {
    const value = add(bindUserAggregate(binder, own, args));
    const setUpReads = args.slice(1).flatMap(freeColumns);
    if (setUpReads.length === 0) return value;
    if (node.over) throw sqlError('AGGREGATE_SETUP_NOT_GROUPED', name);
    // As operands of the result, these columns are held to the GROUP BY list like any others.
    return lenient('set-up', value.type, [value, ...setUpReads], (result: Value) => result);
  }
  if (node.star ? name !== 'count' : args.length !== 1)
    throw sqlError('SYNTAX_ERROR', { detail: `${name.toUpperCase()} takes one value.` });
  const argument = args.at(0) ?? constant(INTEGER, 1);
  const builder = BUILT_IN.get(name);
  if (builder) return add(builder(binder, argument));
  return bindOperator(binder, 'minus', [
    add(extreme(1)(binder, argument)),
    add(extreme(-1)(binder, argument)),
  ]);
}

function ownsSlot({ ranges }: Scope, slot: number): boolean {
  return ranges.some(({ columns }) =>
    columns.some(({ expr }) => freeColumns(expr).some((read) => read.slot === slot)),
  );
}

/** An aggregate belongs to the innermost query whose columns it reads. */
export function bindAggregateCall(binder: Binder, node: Call, scope: Scope): Expr {
  const { clause, windows } = scope;
  if (clause === 'aggregate') throw sqlError('NESTED_AGGREGATE');
  const chain = scope.chain();
  const readsBefore = chain.map(({ outer }) => outer.length);
  [scope.clause, scope.windows] = ['aggregate', undefined];
  const args = node.args.map(({ value }) => binder.expression(value, scope));
  [scope.clause, scope.windows] = [clause, windows];

  const reads = args.flatMap(freeColumns);
  const owner = chain.find((each) => reads.some(({ slot }) => ownsSlot(each, slot))) ?? scope;
  const collector = owner.aggregates;
  if (!collector)
    throw sqlError('MISPLACED_AGGREGATE', {
      detail: 'An aggregate belongs in a select list, HAVING or ORDER BY.',
    });
  chain.slice(0, chain.indexOf(owner)).forEach(({ outer }, i) => (outer.length = readsBefore[i]));
  return buildAggregate(binder, node, args, (plan) => {
    const value = column(plan.type, collector.slot, collector.items.push(plan) - 1);
    scope.noteReads(owner, [value]);
    return value;
  });
}
