import { castsBetween } from '../catalog/casts';
import type { Cast } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { retype, strict, type Expr } from '../plan/expr';
import { STAT, SUPPORT_TYPES } from '../types/built-in-types';
import { PRECEDENCE } from '../types/precedence';
import { isCharacter, isNumeric, isScalar, LVARCHAR, representation, type SqlType } from '../types/sql-type';
import { signatureName, typeName } from '../types/type-name';
import { IDENTITY, scalarConversion } from '../values/conversions';
import { reinterpretation } from '../values/reinterpretation';
import type { Binder } from './binder';
import { convertComposite } from './composites';
import { convertDocument } from './documents';
import { convertHostObject } from './host-objects';
import { convertLargeObject } from './large-objects';
import { hasOwn } from './orders';
import { localeForText } from './quoted-text';
import { findCall, withDeepCopy } from './routine-calls';

export type CastMode = 'implicit' | 'explicit';

/** A literal or a host value, which takes the type that its place asks for more readily than a column does. */
export function isLiteral({ kind }: Expr): boolean {
  return kind === 'constant' || kind === 'parameter';
}

function convertScalar(binder: Binder, expr: Expr, to: SqlType): Expr | undefined {
  if (!isScalar(expr.type) || !isScalar(to)) return undefined;
  const conversion = scalarConversion(expr.type, to, localeForText(binder, [expr]));
  if (!conversion) return undefined;
  return conversion === IDENTITY ? retype(expr, to) : strict('cast', to, [expr], conversion);
}

function applyCast(binder: Binder, expr: Expr, cast: Cast): Expr | undefined {
  if (cast.function === undefined) return reinterpretAs(binder, expr, cast.to);
  const call = findCall(binder, { name: cast.function, reach: 'widened', prefer: 'only-function' }, [expr]);
  if (!call) {
    const wanted = `${cast.function}(${signatureName(cast.from)})`;
    throw sqlError('CAST_FUNCTION_NOT_FOUND', {
      names: cast.function,
      detail: `The cast to ${typeName(cast.to)} needs ${wanted}.`,
    });
  }
  return reinterpretAs(binder, withDeepCopy(binder, call), cast.to);
}

/**
 * The same value under a type that holds it alike. Where the two are ordered differently it is a new expression,
 * so that no index or sort takes the one for the other.
 */
function relabel(binder: Binder, expr: Expr, to: SqlType): Expr {
  const hasOrder = (type: SqlType): boolean =>
    type.kind === 'distinct' &&
    (hasOwn(binder, type, 'compare') || hasOwn(binder, type, 'equal') || hasOrder(type.source));
  return hasOrder(expr.type) || hasOrder(to) ? strict('cast', to, [expr], IDENTITY) : retype(expr, to);
}

/** Takes a value's bytes for another type's, as a cast with no function does. */
function reinterpretAs(binder: Binder, expr: Expr, to: SqlType): Expr | undefined {
  const [source, target] = [representation(expr.type), representation(to)];
  if (typeName(source) === typeName(target)) return relabel(binder, expr, to);
  if (source.kind === 'opaque' || target.kind === 'opaque') {
    const conversion = reinterpretation(source, target, binder.locale);
    return conversion && strict('cast', to, [expr], conversion);
  }
  const plain = relabel(binder, expr, source);
  const converted =
    convertScalar(binder, plain, target) ?? convertComposite(binder, plain, target, 'explicit');
  return converted && relabel(binder, converted, to);
}

/** 0 for the same type, 1 for a built-in type of the same family, which a built-in cast then bridges. */
function gap(a: SqlType, b: SqlType): number {
  if (signatureName(a) === signatureName(b)) return 0;
  return (isCharacter(a) && isCharacter(b)) || (isNumeric(a) && isNumeric(b)) ? 1 : Infinity;
}

/** A cast also takes an unnamed row whose fields differ in that way from its own. */
function inputGap(given: SqlType, wanted: SqlType): number {
  if (given.kind !== 'row' || wanted.kind !== 'row' || given.name || wanted.name) return gap(given, wanted);
  if (given.fields.length !== wanted.fields.length) return Infinity;
  return Math.max(...given.fields.map(({ type }, i) => gap(type, wanted.fields[i].type)));
}

/** Of several casts that a built-in one could bridge to, the precedence list picks the one that loses least. */
function closeness(type: SqlType, other: SqlType): number {
  const list = PRECEDENCE[type.kind] ?? [];
  return list.includes(other.kind) ? list.indexOf(other.kind) : list.length;
}

function convertByCast(binder: Binder, expr: Expr, to: SqlType, mode: CastMode): Expr | undefined {
  const gapOf = (cast: Cast): number => inputGap(expr.type, cast.from) + gap(cast.to, to);
  const rank = (cast: Cast): number => closeness(expr.type, cast.from) + closeness(to, cast.to);
  const cast = castsBetween(binder.database, expr.type, to)
    .filter((each) => (each.implicit || mode === 'explicit') && gapOf(each) < 2)
    .sort((a, b) => gapOf(a) - gapOf(b) || rank(a) - rank(b))
    .at(0);
  if (!cast) return undefined;
  const input =
    gap(expr.type, cast.from) === 0
      ? expr
      : (convertScalar(binder, expr, cast.from) ?? convertComposite(binder, expr, cast.from, 'explicit'));
  const output = input && applyCast(binder, input, cast);
  return output && (convertScalar(binder, output, to) ?? retype(output, to));
}

/** A distinct type has its source's casts, apart from the two between itself and that source. */
function convertDistinct(binder: Binder, expr: Expr, to: SqlType, mode: CastMode): Expr | undefined {
  const from = expr.type;
  const inherits = (type: SqlType, other: SqlType): boolean =>
    SUPPORT_TYPES.some((support) => support === type)
      ? isScalar(other) || (other.kind === 'opaque' && SUPPORT_TYPES.includes(other))
      : other.kind !== 'distinct' &&
        signatureName(representation(type)) !== signatureName(other) &&
        (mode === 'explicit' || representation(type).kind === 'opaque');
  if (to.kind === 'distinct' && (isLiteral(expr) || inherits(to, from))) {
    const converted = tryConvert(binder, expr, to.source, mode);
    if (converted) return retype(converted, to);
  }
  if (from.kind === 'distinct' && inherits(from, to))
    return tryConvert(binder, relabel(binder, expr, from.source), to, mode);
  return undefined;
}

/** STAT is shown in hexadecimal, so that `sysdistrib` can be read. */
function convertStatistics(binder: Binder, expr: Expr, to: SqlType, mode: CastMode): Expr | undefined {
  if (expr.type !== STAT || !isCharacter(to) || mode !== 'explicit') return undefined;
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
  return convertScalar(binder, strict('cast', LVARCHAR, [expr], hex), to);
}

/** The expression in another type, or `undefined` if no cast of that mode leads there. */
export function tryConvert(binder: Binder, expr: Expr, to: SqlType, mode: CastMode): Expr | undefined {
  const from = expr.type;
  if (from.kind === 'null' || from === to) return retype(expr, to);
  if ('name' in from && from.name === typeName(to)) return retype(expr, to);
  return (
    convertScalar(binder, expr, to) ??
    convertByCast(binder, expr, to, mode) ??
    convertLargeObject(binder, expr, to, mode) ??
    convertStatistics(binder, expr, to, mode) ??
    convertDocument(binder, expr, to, mode) ??
    convertComposite(binder, expr, to, mode) ??
    convertDistinct(binder, expr, to, mode) ??
    convertHostObject(binder, expr, to)
  );
}

/** A value as built-in functions and operators take it: a distinct type's source, or what it casts to implicitly. */
export function asScalar(binder: Binder, expr: Expr): Expr | undefined {
  const source = representation(expr.type);
  if (isScalar(source)) return relabel(binder, expr, source);
  const casts = castsBetween(binder.database, expr.type, undefined);
  const cast = casts.find(({ from, to, implicit }) => implicit && isScalar(to) && gap(from, expr.type) === 0);
  return cast && applyCast(binder, expr, cast);
}
