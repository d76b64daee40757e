import type { Binder } from '../binder/binder';
import { collectionOf, fieldOf, rowOf } from '../binder/composites';
import { Scope } from '../binder/scope';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { constant, lenient, strict, type Expr } from '../plan/expr';
import type {
  CollectionTarget,
  DeleteStatement,
  InsertStatement,
  UpdateStatement,
} from '../syntax/ast/data-statements';
import { INTEGER, isCollection, NULL, type SqlType } from '../types/sql-type';
import type { Row, Value } from '../values/value';
import type { Frame } from './frame';
import { assign } from './statement-runner';

type Change = InsertStatement | UpdateStatement | DeleteStatement;

function insertedElement(binder: Binder, { source }: InsertStatement, type: SqlType): Expr {
  if (source.kind !== 'values') throw new NotEmulatedError('INSERT ... SELECT into a collection variable');
  const values = source.values.map((value) => binder.expression(value));
  if (values.length === 1 && (type.kind !== 'row' || values[0].type.kind === 'row'))
    return binder.convert(values[0], type);
  if (type.kind !== 'row' || values.length !== type.fields.length) throw sqlError('INSERT_COUNT_MISMATCH');
  return rowOf(
    type,
    values.map((value, i) => binder.convert(value, type.fields[i].type)),
  );
}

/** An element, or a row variable, after SET. Its parts go by the target's column names, or else by their own. */
function updatedValue(
  binder: Binder,
  { assignments }: UpdateStatement,
  target: CollectionTarget,
  current: Expr,
): Expr {
  const { type } = current;
  const byField =
    type.kind === 'row' && (target.columns?.length ?? type.fields.length) === type.fields.length;
  const parts = byField
    ? type.fields.map(({ name }, i) => ({ name, expr: fieldOf(current, type, i) }))
    : [{ name: '', expr: current }];
  const columns = parts.map((part, i) => ({ ...part, name: target.columns?.[i] ?? part.name }));
  const scope = Scope.over([{ name: target.alias, columns }]);
  const values = columns.map(({ expr }) => expr);
  for (const assignment of assignments) {
    const names = assignment.columns === 'all' ? columns : assignment.columns;
    if (names.length !== assignment.values.length) throw sqlError('UPDATE_COUNT_MISMATCH');
    names.forEach(({ name }, i) => {
      const position = columns.findIndex((each) => each.name === name);
      if (position < 0) throw sqlError('COLUMN_NOT_FOUND', name);
      values[position] = binder.convert(
        binder.expression(assignment.values[i], scope),
        values[position].type,
      );
    });
  }
  return byField ? rowOf(type, values) : values[0];
}

/** The variable's new value. Parameter 0 is the position of the cursor's element, counted from 0. */
function bindChange(binder: Binder, node: Change, target: CollectionTarget): Expr {
  const whole = binder.expression(target.variable);
  const { type } = whole;
  if (node.kind !== 'insert' && node.where) throw sqlError('CLAUSE_ON_COLLECTION');
  if (type.kind === 'row' && node.kind === 'update') return updatedValue(binder, node, target, whole);
  if (!isCollection(type))
    throw sqlError('IN_NEEDS_COLLECTION', {
      detail: `${target.variable.path.join('.')} holds no collection.`,
    });
  if (node.kind === 'insert') {
    if (node.position && type.kind !== 'list') throw sqlError('POSITION_NEEDS_LIST');
    const position = node.position
      ? binder.convert(binder.expression(node.position), INTEGER)
      : constant(NULL, null);
    const insert = (all: Row | null, element: Value, at: number | null): Row =>
      (all ?? []).toSpliced(at === null ? Infinity : Math.max(at - 1, 0), 0, element);
    return collectionOf(
      binder,
      type,
      lenient('insert', type, [whole, insertedElement(binder, node, type.element), position], insert),
    );
  }
  if (!node.currentOf)
    throw sqlError('SYNTAX_ERROR', {
      detail: 'An element of a collection is changed WHERE CURRENT OF a cursor.',
    });
  const position: Expr = { kind: 'parameter', type: INTEGER, args: [], index: 0 };
  if (node.kind === 'delete')
    return lenient('delete', type, [whole, position], (all: Row | null, at: number) =>
      holding(all, at).toSpliced(at, 1),
    );
  const current = strict(
    'element',
    type.element,
    [whole, position],
    (all: Row, at: number) => holding(all, at)[at],
  );
  const replace = (all: Row | null, at: number, element: Value): Row => {
    const elements = holding(all, at);
    if (element === null) throw sqlError('ELEMENT_UPDATED_TO_NULL');
    return elements.with(at, element);
  };
  return collectionOf(
    binder,
    type,
    lenient('update', type, [whole, position, updatedValue(binder, node, target, current)], replace),
  );
}

/** The loop's body may have given the variable another value since the cursor was opened. */
function holding(all: Row | null, position: number): Row {
  if (all && position < all.length) return all;
  throw sqlError('NO_CURRENT_ROW', { detail: "The collection no longer has the cursor's element." });
}

/** INSERT, UPDATE or DELETE on `TABLE(variable)`. */
export function changeCollection(node: Change, target: CollectionTarget, frame: Frame): void {
  const name = node.kind === 'insert' ? undefined : node.currentOf?.name;
  const cursor = name === undefined ? undefined : frame.activation.cursors.get(name);
  if (name !== undefined && !cursor) throw sqlError('CURSOR_NOT_FOUND', name);
  const ordinal = cursor?.execution?.rowid;
  if (cursor && (ordinal === undefined || cursor.removedAt === ordinal)) throw sqlError('NO_CURRENT_ROW');

  // A collection that was never assigned starts out empty.
  const variable = frame.find(target.variable.path[0]);
  if (variable && variable.value === undefined && !variable.untyped) variable.value = null;
  const input = { variables: frame, types: [INTEGER], values: [(ordinal ?? 0) - 1 - (cursor?.removed ?? 0)] };
  assign(
    frame,
    [target.variable],
    frame.runner.compute(node, input, (binder) => [bindChange(binder, node, target)]),
  );
  if (cursor && node.kind === 'delete') [cursor.removed, cursor.removedAt] = [cursor.removed + 1, ordinal];
}
