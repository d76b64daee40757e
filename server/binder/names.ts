import { copyWith } from '../copy-with';
import { BSON_TYPE } from '../documents/types';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { freeColumns, retype, type Expr } from '../plan/expr';
import type { Name } from '../syntax/ast/expressions';
import { representation } from '../types/sql-type';
import type { Binder } from './binder';
import { fieldOf } from './composites';
import type { Range, RangeColumn, Scope } from './scope';
import { bindSequenceValue } from './sequences';
import { sessionValue } from './session-values';

/** The value that the start of a dotted name stands for, and the field names after it. */
interface Head {
  readonly expr: Expr;
  readonly rest: readonly string[];
}

export function selectField(row: Expr, name: string): Expr {
  const type = representation(row.type);
  if (type === BSON_TYPE) throw new NotEmulatedError('dot notation on a BSON value (use bson_get)');
  const position = type.kind === 'row' ? type.fields.findIndex((field) => field.name === name) : -1;
  if (type.kind !== 'row' || position < 0) throw sqlError('COLUMN_NOT_FOUND', name);
  return fieldOf(retype(row, type), type, position);
}

/** A range's column, once the user is known to be allowed to read it. */
export function readColumn(range: Range, { name, expr }: RangeColumn, at?: number): Expr {
  range.authorize?.(name);
  return expr.kind === 'column' ? copyWith(expr, { label: name, at }) : expr;
}

function inRange(range: Range, name: string, at: number, qualified: boolean): Expr[] {
  const found = range.columns.filter((column) => column.name === name && (qualified || !column.merged));
  if (found.length > 0) return found.map((column) => readColumn(range, column, at));
  return name === 'rowid' && range.rowid ? [range.rowid] : [];
}

function only(found: readonly Expr[], name: string): Expr | undefined {
  if (found.length > 1) throw sqlError('AMBIGUOUS_COLUMN', name);
  return found.at(0);
}

function inScope(scope: Scope, { path, at }: Name): Head | undefined {
  // The table's name may follow its owner's.
  for (const start of [0, 1]) {
    const range = path.length > start + 1 ? scope.ranges.find(({ name }) => name === path[start]) : undefined;
    const expr = range && only(inRange(range, path[start + 1], at, true), path[start + 1]);
    if (expr) return { expr, rest: path.slice(start + 2) };
    if (range && start === 0) throw sqlError('COLUMN_NOT_FOUND', path[1]);
  }
  const [name, ...rest] = path;
  const expr =
    only(
      scope.ranges.flatMap((range) => inRange(range, name, at, false)),
      name,
    ) ??
    scope.locals.get(name) ??
    scope.ranges.find((range) => range.name === name)?.whole?.() ??
    scope.aliases.get(name);
  const type = expr && representation(expr.type);
  return expr && (rest.length === 0 || type?.kind === 'row' || type === BSON_TYPE)
    ? { expr, rest }
    : undefined;
}

function asColumn(node: Name, scope: Scope): Head | undefined {
  for (const owner of scope.chain()) {
    const head = inScope(owner, node);
    if (!head) continue;
    scope.noteReads(owner, freeColumns(head.expr));
    return head;
  }
  return undefined;
}

function asVariable(binder: Binder, { path: [name, ...rest] }: Name): Head | undefined {
  const variable = binder.setting.variables?.find(name);
  return variable && { expr: { kind: 'variable', type: variable.type, args: [], name }, rest };
}

/** In SPL a variable hides a column of its name, unless the table's name is given. A trigger's row hides none. */
export function bindName(binder: Binder, node: Name, scope: Scope): Expr {
  const { path } = node;
  const head =
    path.length === 1 && binder.options.origin !== 'trigger'
      ? (asVariable(binder, node) ?? asColumn(node, scope))
      : (asColumn(node, scope) ?? asVariable(binder, node));
  if (head) return head.rest.reduce(selectField, head.expr);
  const last = path[path.length - 1];
  if (path.length > 1 && (last === 'nextval' || last === 'currval'))
    return bindSequenceValue(binder, node, scope);
  const value = path.length === 1 ? sessionValue(binder, last) : undefined;
  if (value) return value;
  if (path.length > 1) throw sqlError('TABLE_NOT_IN_QUERY', path[path.length - 2]);
  const hasTables = scope.chain().some(({ ranges }) => ranges.length > 0);
  throw sqlError(
    binder.options.origin === 'spl' && !hasTables ? 'VARIABLE_NOT_DECLARED' : 'COLUMN_NOT_FOUND',
    last,
  );
}
