import { type Column, type Placed, type Table } from '../catalog/relations';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { constant, type Expr } from '../plan/expr';
import type { Identifier } from '../syntax/ast/names';
import type { TableName } from '../syntax/ast/queries';
import { INTEGER, isCharacter, isSerial, representation } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Value } from '../values/value';
import type { Binder } from './binder';
import { conjuncts } from './operators';
import { authorize, resolveRows, type NamedRows } from './relations';
import { Scope, type Range } from './scope';
import { bindSelectList } from './select-list';
import { tableRange, viewRange } from './table-ranges';

type Event = 'insert' | 'update' | 'delete';

/** One stored table that a statement changes, as the statement sees it: directly, or through views. */
export interface Target {
  readonly table: Placed<Table>;
  readonly slot: number;
  readonly range: Range;
  /** Which of the table's rows the views show. */
  readonly conditions: readonly Expr[];
  /** Those of the conditions that a new row has to meet. */
  readonly checks: readonly Expr[];
  /** Throws if the user may not set a column. */
  readonly authorize: (column: string) => void;
}

function viewTargets(
  binder: Binder,
  rows: NamedRows,
  alias: string,
  event: Event,
): Omit<Target, 'authorize'>[] {
  const { database, relation: view } = rows;
  if (view.kind !== 'view') return [];
  const { body, first, skip } = view.query;
  const from = body.kind === 'select' && body.from.length === 1 ? body.from[0] : undefined;
  if (
    body.kind !== 'select' ||
    from?.kind !== 'table' ||
    body.distinct ||
    body.groupBy.length > 0 ||
    body.having ||
    first ||
    skip ||
    view.query.with.length > 0
  ) {
    throw sqlError('VIEW_NOT_UPDATABLE');
  }
  const inner = binder.inView(view, database, () =>
    resolveTargets(binder, from, event).map((target) => {
      const scope = Scope.over([target.range]);
      const own = body.where ? conjuncts(binder.condition(body.where, scope)) : [];
      const aggregates = (scope.aggregates = { slot: binder.slot(0), items: [] });
      const windows = (scope.windows = { slot: binder.slot(0), items: [] });
      const values = bindSelectList(binder, body.items, scope).map(({ expr }) => expr);
      if (aggregates.items.length + windows.items.length > 0) throw sqlError('VIEW_NOT_UPDATABLE');
      return { ...target, values, conditions: [...target.conditions, ...own] };
    }),
  );
  return inner.map(({ values, ...target }) => ({
    ...target,
    range: viewRange(binder, rows, alias, values),
    checks: view.checkOption ? target.conditions : target.checks,
  }));
}

/** The tables that a statement changes: one, unless it updates or deletes from a supertable. */
export function resolveTargets(binder: Binder, node: TableName, event: Event): Target[] {
  const rows = resolveRows(binder, node.name);
  const { database, relation, names } = rows;
  const { authority } = binder;
  const alias = node.alias ?? node.name.name;
  authorize(binder, rows, event);
  const check = (name: string): void => authorize({ authority }, rows, event, name);
  if (relation.kind === 'view')
    return viewTargets(binder, rows, alias, event).map((target) => ({ ...target, authorize: check }));
  // Informix lets this one user edit the catalog, whose rows we only derive.
  if (relation.derive && binder.connection.user === 'informix')
    throw new NotEmulatedError(`changing the system table ${relation.name}`).at(node.name.at);
  if (relation.derive) throw sqlError('CATALOG_READ_ONLY', { names: relation.name, at: node.name.at });
  const members = event === 'insert' || node.only ? [relation] : database.hierarchy(relation);
  return members.map((member) => {
    const table = { database, relation: member };
    const slot = binder.slot(member.columns.length + 1);
    return {
      table,
      slot,
      range: tableRange(binder, table, names, alias, slot),
      conditions: [],
      checks: [],
      authorize: check,
    };
  });
}

/** Where the named columns of a target, or all of them, are in its table. */
export function targetPositions(
  { range, slot, authorize: check }: Target,
  names: readonly Identifier[] | undefined,
): number[] {
  const wanted: readonly { name: string; at?: number }[] = names ?? range.columns;
  const positions = wanted.map(({ name, at }) => {
    const found = range.columns.find((each) => each.name === name);
    if (!found) throw sqlError('COLUMN_NOT_FOUND', { names: name, at });
    if (found.expr.kind !== 'column' || found.expr.slot !== slot)
      throw sqlError('INSERT_INTO_VIRTUAL_COLUMN', { names: name, at });
    check(name);
    return found.expr.index;
  });
  if (new Set(positions).size < positions.length) throw sqlError('INSERT_COLUMN_LISTED_TWICE');
  return positions;
}

/** Converts a value for a column. Text that is too long is cut, as Informix cuts it, and a warning says so. */
export function toColumn(binder: Binder, value: Expr, { name, type }: Pick<Column, 'name' | 'type'>): Expr {
  const converted = binder.tryConvert(value, type);
  if (!converted) {
    const detail = `The value is of type ${typeName(value.type)}, and the column of type ${typeName(type)}.`;
    throw binder.tryConvert(value, type, 'explicit')
      ? sqlError('VALUE_DOES_NOT_MATCH_COLUMN', { names: name, detail: `${detail} Cast it.` })
      : sqlError('NO_CAST', { names: [typeName(value.type), typeName(type)] });
  }
  const from = value.type;
  if (
    converted.kind !== 'apply' ||
    converted.args[0] !== value ||
    !isCharacter(from) ||
    !isCharacter(representation(type))
  )
    return converted;
  const fit = converted.evaluate as (text: string) => string;
  return {
    kind: 'context',
    name: 'store',
    type,
    args: [value],
    varies: false,
    make:
      ({ connection }) =>
      (text: string | null): Value => {
        if (text === null) return null;
        const stored = fit(text);
        if (stored !== text && !stored.startsWith(text) && !stored.startsWith(text.trimEnd())) {
          connection.warn('01004', `A value was cut to fit the column ${name}.`);
        }
        return stored;
      },
  };
}

export function defaultOf(binder: Binder, { type, default: expression }: Column): Expr {
  if (isSerial(type)) return binder.convert(constant(INTEGER, 0), type);
  return binder.defaultValue(expression, type);
}
