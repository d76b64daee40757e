import { requireClass, type OperatorClass } from '../catalog/access-methods';
import { copyWith } from '../copy-with';
import { SqlError } from '../errors/sql-error';
import { sameExpr, strict, varies, type Expr, type Order } from '../plan/expr';
import type { IndexPlan, JoinKeys, RangeBound, Source } from '../plan/query-plan';
import type { ComparisonOperator } from '../syntax/ast/expressions';
import { representation, type SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import { nearestKey } from '../values/nearest-key';
import type { Binder } from './binder';
import { bindIndex, homeOf } from './index-plans';
import { slotsRead, type Unit } from './join-graph';
import { allOf } from './operators';
import { strategyOf } from './qualifications';
import { localsSet, virtualAccess, withFreshLocals } from './virtual-access';

type SimpleUnit = Extract<Unit, { slot: number }>;

/** How to read one table or query, with all the given conditions applied. */
export interface Access {
  readonly source: Source;
  /** Whether an equality picks the rows. */
  readonly keyed: boolean;
  /** Whether it picks one at most. */
  readonly unique?: boolean;
}

/** A condition of the form `own operator other`, where only `own` reads the unit. */
interface Restriction {
  readonly condition: Expr;
  readonly operator: ComparisonOperator | 'in';
  readonly own: Expr;
  readonly others: readonly Expr[];
}

const MIRRORED = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function filtered(input: Source, conditions: readonly Expr[]): Source {
  if (conditions.length === 0) return input;
  return { kind: 'filter', input, condition: allOf(conditions.map(withFreshLocals)) };
}

function operatorOf(condition: Expr): Restriction['operator'] | undefined {
  if (condition.kind === 'in') return 'in';
  if (condition.kind === 'compare') return condition.operator;
  if (condition.kind !== 'routine' || !condition.call.operator) return undefined;
  const [left, right] = condition.args.map(({ type }) => signatureName(type));
  return left === right && representation(condition.args[0].type).kind === 'opaque'
    ? condition.call.operator
    : undefined;
}

function restrictionOf(
  condition: Expr,
  slots: readonly number[],
  operator = operatorOf(condition),
): Restriction[] {
  if (!operator) return [];
  const isOther = (expr: Expr): boolean => !slotsRead(expr).some((slot) => slots.includes(slot));
  const isOwn = (expr: Expr): boolean =>
    !isOther(expr) && slotsRead(expr).every((slot) => slots.includes(slot));
  const [first, ...rest] = condition.args;
  if (isOwn(first) && rest.every(isOther)) return [{ condition, operator, own: first, others: rest }];
  if (operator === 'in' || !isOwn(rest[0]) || !isOther(first)) return [];
  return [{ condition, operator: MIRRORED[operator], own: rest[0], others: [first] }];
}

/** A cast from text is taken to be steady even if its function was not declared NOT VARIANT. */
function isSteady(expr: Expr): boolean {
  const isInputCast =
    expr.kind === 'routine' && representation(expr.type).kind === 'opaque' && expr.args.length === 1;
  return isInputCast ? isSteady(expr.args[0]) : !varies(expr);
}

/** A restriction as one on a key, even where the comparison has widened the key to the other side's type. */
function onKey(restriction: Restriction, key: Expr): Restriction[] {
  const { own, operator, others } = restriction;
  if (!others.every(isSteady)) return [];
  if (sameExpr(own, key)) return [restriction];
  const isWidened = own.kind === 'apply' && own.name === 'cast' && sameExpr(own.args[0], key);
  const nearest = isWidened && nearestKey(own.type, key.type);
  if (!nearest) return [];
  return [
    {
      ...restriction,
      operator: operator === '<' ? '<=' : operator === '>' ? '>=' : operator,
      others: others.map((other) => strict('nearest key', key.type, [other], nearest)),
    },
  ];
}

/** The restrictions that a key's own operator class serves. Its strategies stand for these operators, in order. */
function classRestrictions(
  operatorClass: OperatorClass,
  conditions: readonly Expr[],
  slot: number,
): Restriction[] {
  return conditions.flatMap((condition) => {
    const operator = (['<', '<=', '=', '>=', '>'] as const)[strategyOf(operatorClass, condition)];
    const [left, right] = condition.args.map(({ type }) => signatureName(type));
    return operator && left === right ? restrictionOf(condition, [slot], operator) : [];
  });
}

/** @param restrictionsOn - Gives those that the key at a position can serve. */
function searchOf(
  index: IndexPlan,
  restrictionsOn: (position: number) => readonly Restriction[],
): Pick<Extract<Source, { kind: 'index' }>, 'prefixes' | 'low' | 'high'> {
  let prefixes: Expr[][] = [[]];
  for (const [position, key] of index.keys.entries()) {
    const usable = restrictionsOn(position).flatMap((restriction) => onKey(restriction, key));
    const find = (...operators: Restriction['operator'][]): Restriction | undefined =>
      usable.find(({ operator }) => operators.includes(operator));
    const fixed = find('=') ?? (prefixes.length === 1 ? find('in') : undefined);
    if (!fixed) {
      const bound = (restriction: Restriction | undefined): RangeBound | undefined =>
        restriction && { value: restriction.others[0], inclusive: restriction.operator.endsWith('=') };
      return { prefixes, low: bound(find('>', '>=')), high: bound(find('<', '<=')) };
    }
    prefixes = prefixes.flatMap((prefix) => fixed.others.map((value) => [...prefix, value]));
  }
  return { prefixes };
}

function byIndex(
  binder: Binder,
  unit: Extract<Unit, { kind: 'table' }>,
  restrictions: readonly Restriction[],
  conditions: readonly Expr[],
): Access | undefined {
  const { relation } = unit.table;
  if (relation.derive || conditions.length === 0) return undefined;
  const rowid = restrictions.find(
    ({ own, operator, others }) =>
      operator === '=' &&
      own.kind === 'column' &&
      own.index === relation.columns.length &&
      isSteady(others[0]),
  );
  if (rowid)
    return { source: copyWith(unit, { kind: 'rowid', rowid: rowid.others[0] }), keyed: true, unique: true };

  let best: (Access & { readonly score: number }) | undefined;
  for (const definition of relation.indexes.filter(({ enabled, using }) => enabled && !using)) {
    const index = bindIndex(binder, unit.table, definition, unit.slot);
    const search = searchOf(index, (position) => {
      const { operatorClass: name } = definition.keys[position];
      const operatorClass = name && requireClass(homeOf(binder, unit.table), name, binder.transaction);
      return operatorClass ? classRestrictions(operatorClass, conditions, unit.slot) : restrictions;
    });
    const fixed = search.prefixes[0].length;
    const unique = definition.unique && fixed === index.keys.length && search.prefixes.length === 1;
    const score = unique
      ? Infinity
      : 3 * fixed + Number(search.low !== undefined) + Number(search.high !== undefined);
    if (score > (best?.score ?? 0))
      best = { source: copyWith(unit, { kind: 'index', index, ...search }), keyed: fixed > 0, unique, score };
  }
  return best;
}

/** The order to hash a join key by, unless only equal() can tell its values apart. */
function joinOrder(binder: Binder, condition: Expr, type: SqlType): Order | undefined {
  if (condition.kind === 'compare') return condition.order;
  try {
    return binder.order(type, 'sort');
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** The equalities between `slots` and something else, as keys, and the conditions that these do not settle. */
export function joinKeys(
  binder: Binder,
  conditions: readonly Expr[],
  slots: readonly number[],
): { readonly keys: JoinKeys; readonly rest: readonly Expr[] } {
  const restrictions = conditions.flatMap((condition) => restrictionOf(condition, slots));
  const keys = restrictions.flatMap(({ condition, operator, own, others: [other] }) => {
    const order = operator === '=' && slotsRead(other).length > 0 && joinOrder(binder, condition, own.type);
    return order ? [{ condition, own, other, order }] : [];
  });
  const settled = keys.map(({ condition }) => condition).filter(({ kind }) => kind === 'compare');
  return {
    keys: {
      build: keys.map(({ own }) => own),
      probe: keys.map(({ other }) => other),
      orders: keys.map(({ order }) => order),
    },
    rest: conditions.filter((condition) => !settled.includes(condition)),
  };
}

function byHash(binder: Binder, slot: number, input: Source, conditions: readonly Expr[]): Access {
  const { keys, rest } = joinKeys(binder, conditions, [slot]);
  const isLocal = (condition: Expr): boolean => slotsRead(condition).join() === `${slot}`;
  const hash: Source = { kind: 'hash', slot, input: filtered(input, rest.filter(isLocal)), ...keys };
  const remaining = rest.filter((condition) => !isLocal(condition));
  return { source: filtered(hash, remaining), keyed: keys.build.length > 0 };
}

/**
 * Picks an index, a hash or a scan. A B-tree only narrows the rows down: every condition is still tested.
 *
 * @param repeated - Whether the unit is read again for each row of something else.
 */
export function chooseAccess(
  binder: Binder,
  unit: SimpleUnit,
  conditions: readonly Expr[],
  repeated: boolean,
): Access {
  const virtual = unit.kind === 'table' ? virtualAccess(binder, unit, conditions) : undefined;
  if (virtual)
    return { source: filtered(virtual.source, virtual.rest), keyed: virtual.rest.length < conditions.length };
  const restrictions = conditions.flatMap((condition) => restrictionOf(condition, [unit.slot]));
  const plain: Source =
    unit.kind === 'table' ? { ...unit, kind: 'scan' } : { kind: 'rows', slot: unit.slot, query: unit.query };
  if (unit.kind === 'rows') {
    // A hash would read its rows long before they are used, and lose their statement-local variables.
    const setsLocals = unit.search?.setsLocals === true || conditions.flatMap(localsSet).length > 0;
    if (setsLocals || (unit.search && !repeated))
      return { source: filtered(plain, conditions), keyed: unit.search !== undefined };
  }
  const indexed = unit.kind === 'table' ? byIndex(binder, unit, restrictions, conditions) : undefined;
  const joined = (source: Source): boolean =>
    source.kind === 'index' && source.prefixes[0].some((key) => slotsRead(key).length > 0);
  const viaIndex = indexed && { ...indexed, source: filtered(indexed.source, conditions) };
  if (viaIndex && (viaIndex.unique || joined(indexed.source))) return viaIndex;
  if (repeated && (unit.kind === 'table' || unit.reads.length === 0)) {
    const hashed = byHash(binder, unit.slot, plain, conditions);
    if (hashed.keyed || unit.kind === 'rows' || unit.table.relation.derive) return hashed;
  }
  return (
    viaIndex ?? {
      source: filtered(plain, conditions),
      keyed: restrictions.some(({ operator }) => operator === '='),
    }
  );
}
