import { sqlError } from '../errors/sql-errors';
import { retype, type Expr } from '../plan/expr';
import { IMPEXP } from '../types/built-in-types';
import { isCollection, isScalar, LVARCHAR, representation, type SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Binder } from './binder';
import { mapElements, mapFields, rowOf } from './composites';
import { mapColumns } from './projection';
import type { Rows } from './select';

/**
 * How a statement's results leave the server. Built-in scalars always go as they are.
 *
 * - `internal`: so does everything else.
 * - `client`: opaque values go as the text of their output function, inside rows and collections too.
 * - `text`: rows and collections go as text as well.
 * - `export`: as `text`, but by the export function where there is one.
 */
export type ResultMode = 'internal' | 'client' | 'text' | 'export';

function hasOpaquePart(type: SqlType): boolean {
  const source = representation(type);
  if (source.kind === 'row') return source.fields.some((field) => hasOpaquePart(field.type));
  return isCollection(source) ? hasOpaquePart(source.element) : source.kind === 'opaque';
}

function asText(binder: Binder, expr: Expr, mode: ResultMode): Expr {
  const exported = mode === 'export' ? binder.tryConvert(expr, IMPEXP, 'explicit') : undefined;
  const text = exported ?? binder.tryConvert(expr, LVARCHAR, 'explicit');
  if (!text) throw sqlError(-9645, { detail: `There is no cast from ${typeName(expr.type)} to lvarchar.` });
  return retype(text, LVARCHAR);
}

function present(binder: Binder, expr: Expr, mode: ResultMode): Expr {
  const type = representation(expr.type);
  if (isScalar(type) || (mode === 'client' && !hasOpaquePart(type))) return retype(expr, type);
  if (mode !== 'client' || type.kind === 'opaque')
    return asText(binder, type.kind === 'opaque' ? expr : retype(expr, type), mode);
  const each = (part: Expr): Expr => present(binder, part, mode);
  if (isCollection(type)) return mapElements(binder, expr, type.element, each) ?? expr;
  const rebuild = (parts: Expr[]): Expr => {
    const fields = parts.map(each);
    return rowOf(
      { kind: 'row', fields: fields.map((field, i) => ({ name: type.fields[i].name, type: field.type })) },
      fields,
    );
  };
  return mapFields(binder, expr, type, rebuild) ?? expr;
}

export function presentRows(
  binder: Binder,
  rows: Rows,
  mode: ResultMode = binder.options.results ?? 'internal',
): Rows {
  if (mode === 'internal') return rows;
  const { node, types } = mapColumns(binder, rows, (values) =>
    values.map((value) => present(binder, value, mode)),
  );
  return { node, columns: rows.columns.map((each, i) => ({ ...each, type: types[i], declared: each.type })) };
}
