import type { OperatorClass } from '../catalog/access-methods';
import type { Routine } from '../catalog/routines';
import { copyWith } from '../copy-with';
import { column, retype, sameExpr, type Expr } from '../plan/expr';
import type { Qualification, SimpleQualification } from '../plan/virtual-plan';
import {
  isCharacter,
  isDecimal,
  isInteger,
  isWideInteger,
  representation,
  type SqlType,
} from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Binder } from './binder';
import { COMPARISON_FUNCTIONS } from './operators';

/** A condition as a function of one or two operands. */
interface Test {
  readonly name: string;
  readonly routine?: Routine;
  readonly operands: readonly Expr[];
}

/** What an access method is asked about: a column of its table, or a key of its index. */
export interface Subject {
  readonly expr: Expr;
  /** For a key, which only the class's strategy functions may be asked of. */
  readonly operatorClass?: OperatorClass;
}

function testOf(condition: Expr): Test | undefined {
  const { args } = condition;
  if (condition.kind === 'compare') return { name: COMPARISON_FUNCTIONS[condition.operator], operands: args };
  if (condition.kind === 'apply' && ['like', 'matches'].includes(condition.name) && args.length === 2)
    return { name: condition.name, operands: args };
  if (condition.kind !== 'routine' || condition.type.kind !== 'boolean') return undefined;
  const { routine, outputs } = condition.call;
  const operands = args.filter((_, i) => routine.params[i].mode !== 'out');
  const fits = operands.length <= 2 && outputs.length <= 1 && outputs.every(({ target }) => 'slot' in target);
  return fits && !routine.modifiers.iterator ? { name: routine.name, routine, operands } : undefined;
}

/** The position of a function among a class's strategies, or -1. The key's own type was checked with the index. */
function strategyNumber({ strategies }: OperatorClass, name: string, routine?: Routine): number {
  const own = routine?.params.filter(({ mode }) => mode !== 'out').map(({ type }) => signatureName(type));
  const all = routine?.params.map(({ type }) => signatureName(type));
  const withTypes = (wanted: readonly string[] | undefined, from: number): number =>
    strategies.findIndex(
      ({ name: listed, types }) =>
        listed === name && (!types || !wanted || types.slice(from).join() === wanted.slice(from).join()),
    );
  return (
    [withTypes(all, 0), withTypes(own, 0), withTypes(all, 1), withTypes(own, 1)].find((n) => n >= 0) ?? -1
  );
}

/** The position among a class's strategies of the function of two arguments that a condition calls, or -1. */
export function strategyOf(operatorClass: OperatorClass, condition: Expr): number {
  const test = condition.args.length === 2 ? testOf(condition) : undefined;
  return test?.operands.length === 2 ? strategyNumber(operatorClass, test.name, test.routine) : -1;
}

/** Whether the values of two types look alike to C, as a comparison's constant and its column have to. */
function sameDatum(a: SqlType, b: SqlType): boolean {
  const [x, y] = [representation(a), representation(b)];
  if (isInteger(x) && isInteger(y)) return isWideInteger(x) === isWideInteger(y);
  return x.kind === y.kind || (isCharacter(x) && isCharacter(y)) || (isDecimal(x) && isDecimal(y));
}

/** A function's argument may have been cast to its parameter's type. */
function isSubject(operand: Expr, { expr }: Subject, { routine }: Test): boolean {
  if (sameExpr(operand, expr)) return routine !== undefined || sameDatum(operand.type, expr.type);
  return (
    routine !== undefined &&
    operand.kind === 'apply' &&
    operand.name === 'cast' &&
    sameExpr(operand.args[0], expr)
  );
}

/** @param isConstant - Says what may be the other operand. */
export function simpleQualification(
  binder: Binder,
  condition: Expr,
  subjects: readonly Subject[],
  isConstant: (operand: Expr) => boolean,
): SimpleQualification | undefined {
  const test = testOf(condition);
  if (!test) return undefined;
  const { name, routine, operands } = test;
  for (const [side, operand] of operands.entries()) {
    const position = subjects.findIndex((subject) => isSubject(operand, subject, test));
    const other = operands.at(1 - side);
    if (position < 0 || (other && !isConstant(other))) continue;
    const { expr, operatorClass } = subjects[position];
    // A class lists a generic ROW or collection parameter as it was declared, and not as this call has it.
    const declared = binder.database.routines.peek(name)?.find(({ id }) => id === routine?.id) ?? routine;
    const strategy = operatorClass ? strategyNumber(operatorClass, name, declared) : -1;
    if (operatorClass && strategy < 0) continue;

    const slot = binder.slot(1);
    const standIn = (part: Expr): Expr =>
      sameExpr(part, expr) ? column(part.type, slot, 0) : { ...part, args: part.args.map(standIn) };
    return {
      kind: 'simple',
      name,
      routine,
      column: position,
      strategy,
      constant: other && !routine && isWideInteger(expr.type) ? retype(other, expr.type) : other,
      commuted: side === 1,
      negated: false,
      output: condition.kind === 'routine' ? condition.call.outputs.at(0) : undefined,
      test: { ...condition, args: condition.args.map((arg) => (arg === operand ? standIn(arg) : arg)) },
      slot,
    };
  }
  return undefined;
}

/** Joins qualifications, without a level for one alone or for the same operator again. */
export function joined(kind: 'and' | 'or', parts: readonly Qualification[]): Qualification {
  if (parts.length === 1) return parts[0];
  return { kind, parts: parts.flatMap((part) => (part.kind === kind ? part.parts : [part])) };
}

/** A whole condition as a qualification, if `simple` takes each of its tests. */
export function qualificationOf(
  condition: Expr,
  simple: (test: Expr) => SimpleQualification | undefined,
  negated = false,
): Qualification | undefined {
  const combine = (kind: 'and' | 'or', conditions: readonly Expr[]): Qualification | undefined => {
    const parts = conditions.map((part) => qualificationOf(part, simple, negated));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return joined((kind === 'and') === negated ? 'or' : 'and', parts);
  };
  const { args, type } = condition;
  if (condition.kind === 'and' || condition.kind === 'or') return combine(condition.kind, args);
  if (condition.kind === 'apply' && condition.name === 'not')
    return qualificationOf(args[0], simple, !negated);
  if (condition.kind === 'in') {
    const { order } = condition;
    const equals = (item: Expr): Expr => ({
      kind: 'compare',
      type,
      operator: '=',
      order,
      args: [args[0], item],
    });
    return combine('or', args.slice(1).map(equals));
  }
  const found = simple(condition);
  return found && copyWith(found, { negated });
}
