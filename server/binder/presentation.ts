import { copyWith } from '../copy-with';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { fieldWriter } from '../files/field-values';
import { isSmartLargeObject } from '../large-objects/handle';
import { retype, strict, type Expr } from '../plan/expr';
import type { QueryNode } from '../plan/query-plan';
import { IMPEXP } from '../types/built-in-types';
import {
  isCollection,
  isScalar,
  LVARCHAR,
  representation,
  type Field,
  type RowType,
  type SqlType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Row } from '../values/value';
import type { Binder, Variant } from './binder';
import { mapElements, mapFields, rowOf } from './composites';
import { mapColumns } from './projection';
import type { Rows } from './select';

/**
 * How a statement's results leave the server. Built-in scalars always go as they are.
 *
 * - `internal`: so does everything else.
 * - `client`: opaque values go as the text of their output function, inside rows and collections too. A BLOB
 *   or CLOB goes as its handle, and a host type as it is.
 * - `text`: rows and collections go as text as well.
 * - `export`: as `text`, but by the export function where there is one.
 */
export type ResultMode = 'internal' | 'client' | 'text' | 'export';

function needsOutput(binder: Binder, type: SqlType): boolean {
  const source = representation(type);
  if (source.kind === 'row') return source.fields.some((field) => needsOutput(binder, field.type));
  return isCollection(source)
    ? needsOutput(binder, source.element)
    : source.kind === 'opaque' &&
        !isSmartLargeObject(source) &&
        !binder.connection.engine.hostTypes.has(source.name);
}

function holdsDate(type: SqlType): boolean {
  const source = representation(type);
  if (source.kind === 'row') return source.fields.some((field) => holdsDate(field.type));
  return isCollection(source) ? holdsDate(source.element) : source.kind === 'date';
}

/** Puts the text that UNLOAD gives a date in place of each date in a row or collection, so that none loses its century. */
function withUnloadedDates(binder: Binder, expr: Expr): Expr {
  const type = representation(expr.type);
  const each = (part: Expr): Expr => withUnloadedDates(binder, part);
  if (binder.locale.date.yearDigits === 4 || !holdsDate(type)) return expr;
  if (isCollection(type)) {
    const list = mapElements(binder, retype(expr, type), type.element, each);
    return list && isCollection(list.type) ? retype(list, { ...list.type, kind: type.kind }) : expr;
  }
  if (type.kind !== 'row') return strict('unloaded date', LVARCHAR, [expr], fieldWriter(type, binder.locale));
  return mapRow(binder, expr, type, each);
}

function mapRow(binder: Binder, expr: Expr, type: RowType, each: (field: Expr) => Expr): Expr {
  const rebuild = (parts: Expr[]): Expr => {
    const fields = parts.map(each);
    return rowOf(
      { kind: 'row', fields: fields.map((field, i) => ({ name: type.fields[i].name, type: field.type })) },
      fields,
    );
  };
  return mapFields(binder, expr, type, rebuild) ?? expr;
}

function asText(binder: Binder, expr: Expr, mode: ResultMode): Expr {
  const exported = mode === 'export' ? binder.tryConvert(expr, IMPEXP, 'explicit') : undefined;
  const text =
    exported ??
    binder.tryConvert(mode === 'export' ? withUnloadedDates(binder, expr) : expr, LVARCHAR, 'explicit');
  if (!text)
    throw sqlError('NO_CAST_TO_TEXT', {
      detail: `There is no cast from ${typeName(expr.type)} to lvarchar.`,
    });
  return retype(text, LVARCHAR);
}

function present(binder: Binder, expr: Expr, mode: ResultMode): Expr {
  const type = representation(expr.type);
  if (isScalar(type) || (mode === 'client' && !needsOutput(binder, type))) return retype(expr, type);
  if (mode !== 'client' || type.kind === 'opaque')
    return asText(
      binder,
      type.kind === 'opaque' && !isSmartLargeObject(type) ? expr : retype(expr, type),
      mode,
    );
  const each = (part: Expr): Expr => present(binder, part, mode);
  if (isCollection(type)) return mapElements(binder, expr, type.element, each) ?? expr;
  return mapRow(binder, expr, type, each);
}

/** One row of a table hierarchy, with the fields of the table that it is in. */
function presentJagged(binder: Binder, whole: Expr, variants: readonly Variant[], mode: ResultMode): Expr {
  let forms = [...variants.map(({ value }) => value), whole].map((value) => present(binder, value, mode));
  if (mode === 'client') {
    const fieldsOf = ({ type }: Expr): readonly Field[] => (type.kind === 'row' ? type.fields : []);
    const identity = ({ name, type }: Field): string => `${name} ${typeName(type)}`;
    const all = new Map(forms.flatMap(fieldsOf).map((field) => [identity(field), field]));
    const identities = [...all.keys()];
    const shapes = forms.map((form) => fieldsOf(form).map((field) => identities.indexOf(identity(field))));
    const type: RowType = { kind: 'row', fields: [...all.values()], shapes };
    forms = forms.map((form, which) => {
      const sources = identities.map((_, position) => shapes[which].indexOf(position));
      return strict(`shape ${which}`, type, [form], (row: Row) => [
        ...sources.map((source) => (source < 0 ? null : row[source])),
        which,
      ]);
    });
  }
  const branches = variants.flatMap(({ when }, i) => [when, forms[i]]);
  return { kind: 'case', type: forms[0].type, args: [...branches, ...forms.slice(-1)] };
}

/** Presents, where the query still knows each row's table, the columns that are whole rows of a hierarchy. */
function withJaggedRows(
  binder: Binder,
  node: QueryNode,
  mode: ResultMode,
  shown: Map<number, SqlType>,
): QueryNode {
  if (node.kind === 'limit' || node.kind === 'sort') {
    const input = withJaggedRows(binder, node.input, mode, shown);
    if (node.kind === 'sort' && node.keys.some(({ index }) => shown.has(index)))
      throw new NotEmulatedError('ORDER BY on selected whole rows of a table hierarchy');
    return shown.size > 0 ? { ...node, input } : node;
  }
  if (node.kind !== 'select') return node;
  const outputs = node.outputs.map((output, i) => {
    const variants = binder.variants.get(output);
    if (!variants) return output;
    const jagged = presentJagged(binder, output, variants, mode);
    shown.set(i, jagged.type);
    return jagged;
  });
  return shown.size > 0 ? { ...node, outputs } : node;
}

export function presentRows(
  binder: Binder,
  rows: Rows,
  mode: ResultMode = binder.options.results ?? 'internal',
): Rows {
  if (mode === 'internal') return rows;
  const shown = new Map<number, SqlType>();
  const input = { ...rows, node: withJaggedRows(binder, rows.node, mode, shown) };
  const { node, types } = mapColumns(binder, input, (values) =>
    values.map((value, i) => {
      const jagged = shown.get(i);
      return jagged ? retype(value, jagged) : present(binder, value, mode);
    }),
  );
  return {
    node,
    columns: rows.columns.map((each, i) => copyWith(each, { type: types[i], declared: each.type })),
  };
}
