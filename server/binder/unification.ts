import { typeWidth, varyingResult } from '../functions/string-result';
import type { Expr } from '../plan/expr';
import { isCharacter, isCollection, isNumeric, isScalar, NULL, type SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { commonType } from '../values/common-type';
import type { Binder } from './binder';
import { withoutSerial } from './types';

function merge(a: SqlType, b: SqlType): SqlType | undefined {
  if (a.kind === 'null') return b;
  if (b.kind === 'null' || typeName(a) === typeName(b)) return a;
  if (isScalar(a) && isScalar(b)) return commonType(a, b);
  if (isCollection(a) && isCollection(b) && a.kind === b.kind) {
    const element = merge(a.element, b.element);
    return element && { kind: a.kind, element };
  }
  if (a.kind === 'row' && b.kind === 'row' && !a.name && !b.name && a.fields.length === b.fields.length) {
    const types = a.fields.map(({ type }, i) => merge(type, b.fields[i].type));
    if (!types.every((type) => type !== undefined)) return undefined;
    return { ...a, fields: a.fields.map(({ name }, i) => ({ name, type: types[i] })) };
  }
  return undefined;
}

/** The one type that holds values of all these types, if there is such a type. */
export function mergeTypes(types: readonly SqlType[]): SqlType | undefined {
  return types.reduce<SqlType | undefined>(
    (merged, type) => merged && merge(merged, withoutSerial(type)),
    NULL,
  );
}

/** Brings the branches of a CASE or UNION, or the elements of a collection, to one type. */
export function unify(binder: Binder, exprs: readonly Expr[]): { type: SqlType; exprs: Expr[] } | undefined {
  const types = exprs.map(({ type }) => type);
  const merged = mergeTypes(types);
  for (const type of merged ? [merged] : new Set(types.filter((each) => !isScalar(each)))) {
    const converted = exprs.map((expr) => binder.tryConvert(expr, type));
    if (converted.every((expr) => expr !== undefined)) return { type, exprs: converted };
  }
  return undefined;
}

/** As `unify`, but numbers may stand beside text, and become text. UNION and NVL allow that; CASE does not. */
export function unifyOrText(binder: Binder, exprs: readonly Expr[]): ReturnType<typeof unify> {
  const common = unify(binder, exprs);
  const types = exprs.map(({ type }) => type).filter(({ kind }) => kind !== 'null');
  if (common || !types.every((type) => isCharacter(type) || isNumeric(type))) return common;
  const type = varyingResult(types, Math.max(...new Set(types.map(typeWidth))));
  return { type, exprs: exprs.map((expr) => binder.convert(expr, type)) };
}
