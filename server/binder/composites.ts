import { sqlError } from '../errors/sql-errors';
import { firstTimeTest } from '../executor/value-map';
import { column, constant, lenient, retype, strict, type Expr } from '../plan/expr';
import {
  BOOLEAN,
  isCharacter,
  isCollection,
  LVARCHAR,
  type CollectionType,
  type RowType,
  type SqlType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import { compositeText, elementText, literalShape, parseComposite } from '../values/composite-text';
import type { Row, Value } from '../values/value';
import type { Binder } from './binder';
import type { CastMode } from './conversions';
import { sourceOfField, standIn } from './quoted-text';

/** Evaluates `value` once, and gives `body` a stand-in for it that may be used many times. */
export function withValue(binder: Binder, value: Expr, body: (held: Expr) => Expr): Expr {
  const computes = value.kind === 'routine' || value.kind === 'context' || value.kind === 'subquery';
  if (value.args.length === 0 && !computes) return body(value);
  const slot = binder.slot(1);
  const result = body(standIn(binder, column(value.type, slot, 0), value));
  return { kind: 'let', type: result.type, slot, args: [value, result] };
}

export function isNull(operand: Expr): Expr {
  return lenient('is null', BOOLEAN, [operand], (value: Value) => value === null);
}

export function fieldOf(row: Expr, type: RowType, position: number): Expr {
  return strict(`field ${position}`, type.fields[position].type, [row], (fields: Row) => fields[position]);
}

export function rowOf(type: RowType, fields: readonly Expr[]): Expr {
  return lenient('row', type, fields, (...values: Value[]) => {
    const missing = type.fields.find(({ notNull }, i) => notNull && values[i] === null);
    if (missing) throw sqlError('NULL_NOT_ALLOWED', `${type.name ?? 'row'}.${missing.name}`);
    return values;
  });
}

/** Makes a collection of an array: it may hold no NULL, and a SET drops repeats. */
export function collectionOf(binder: Binder, type: CollectionType, elements: Expr): Expr {
  const checked = strict('collection', type, [elements], (values: Row) => {
    if (values.includes(null)) throw sqlError('NULL_INSERTED_IN_COLLECTION');
    return values;
  });
  if (type.kind !== 'set' || type.element.kind === 'null') return checked;
  const order = binder.order(type.element, 'match');
  return {
    kind: 'context',
    name: 'set',
    type,
    args: [checked],
    varies: false,
    make: (compilation) => {
      const comparator = compilation.comparator(order);
      return (values: Row | null) => values?.filter(firstTimeTest(comparator)) ?? null;
    },
  };
}

/** Applies `change` to each element of an array. */
export function mapElements(
  binder: Binder,
  array: Expr,
  element: SqlType,
  change: (element: Expr) => Expr | undefined,
): Expr | undefined {
  const slot = binder.slot(1);
  const body = change(standIn(binder, column(element, slot, 0), array));
  return body && { kind: 'each', type: { kind: 'list', element: body.type }, slot, args: [array, body] };
}

/** Rebuilds a row from its changed fields. A NULL row stays NULL. */
export function mapFields(
  binder: Binder,
  row: Expr,
  type: RowType,
  change: (fields: Expr[]) => Expr | undefined,
): Expr | undefined {
  const slot = binder.slot(1);
  const held = column(type, slot, 0);
  const body = change(
    type.fields.map((_, i) => standIn(binder, fieldOf(held, type, i), sourceOfField(binder, row, i))),
  );
  if (!body) return undefined;
  const guarded: Expr = {
    kind: 'case',
    type: body.type,
    args: [isNull(held), constant(body.type, null), body],
  };
  return { kind: 'let', type: body.type, slot, args: [row, guarded] };
}

export function isSubtype(type: RowType, ancestor: RowType): boolean {
  return type.under !== undefined && (type.under.name === ancestor.name || isSubtype(type.under, ancestor));
}

function convertRow(
  binder: Binder,
  expr: Expr,
  from: RowType,
  to: RowType,
  mode: CastMode,
): Expr | undefined {
  if (typeName(from) === typeName(to) && !to.fields.some(({ notNull }) => notNull)) return retype(expr, to);
  const related = isSubtype(from, to);
  if (!related && (from.fields.length !== to.fields.length || (to.name && mode === 'implicit')))
    return undefined;
  // An object from JavaScript has its fields in any order.
  const byName = to.fields.map(({ name }) => from.fields.findIndex((field) => field.name === name));
  const reorder = from.byName === true && !byName.includes(-1);
  return mapFields(binder, expr, from, (fields) => {
    const converted = to.fields.map(({ type }, i) =>
      binder.tryConvert(fields[reorder ? byName[i] : i], type, mode),
    );
    return converted.every((field) => field !== undefined) ? rowOf(to, converted) : undefined;
  });
}

function convertCollection(
  binder: Binder,
  expr: Expr,
  from: CollectionType,
  to: CollectionType,
  mode: CastMode,
): Expr | undefined {
  if (typeName(from) === typeName(to)) return retype(expr, to);
  if (from.kind !== to.kind && mode === 'implicit') return undefined;
  const elements = mapElements(binder, expr, from.element, (element) =>
    binder.tryConvert(element, to.element, mode),
  );
  return elements && collectionOf(binder, to, elements);
}

function toText(binder: Binder, expr: Expr): Expr | undefined {
  const { type } = expr;
  const textOf = (part: Expr): Expr | undefined => {
    const text = binder.tryConvert(part, LVARCHAR, 'explicit');
    return text && lenient('element text', LVARCHAR, [text], elementText(part.type));
  };
  const join = (parts: Expr): Expr =>
    strict('text', LVARCHAR, [parts], (texts: string[]) => compositeText(type, texts));
  if (isCollection(type)) {
    const parts = mapElements(binder, expr, type.element, textOf);
    return parts && join(parts);
  }
  if (type.kind !== 'row') return undefined;
  return mapFields(binder, expr, type, (fields) => {
    const parts = fields.map(textOf);
    if (!parts.every((part) => part !== undefined)) return undefined;
    return join(lenient('row', LVARCHAR, parts, (...texts: Value[]) => texts));
  });
}

/** Casts to, from and between rows and collections. */
export function convertComposite(
  binder: Binder,
  expr: Expr,
  to: SqlType,
  requested: CastMode,
): Expr | undefined {
  const from = expr.type;
  // JavaScript has only arrays and objects to give, and no way to write a cast on them.
  const mode = expr.kind === 'parameter' && !isCharacter(to) ? 'explicit' : requested;
  if (from.kind === 'row' && to.kind === 'row') return convertRow(binder, expr, from, to, mode);
  if (isCollection(from) && isCollection(to)) return convertCollection(binder, expr, from, to, mode);
  if (isCharacter(from) && (to.kind === 'row' || isCollection(to))) {
    const parsed = strict('parse', literalShape(to), [expr], (text: string) => parseComposite(text, to));
    return binder.tryConvert(parsed, to, 'explicit');
  }
  const text = isCharacter(to) && mode === 'explicit' ? toText(binder, expr) : undefined;
  return text && binder.tryConvert(text, to);
}
