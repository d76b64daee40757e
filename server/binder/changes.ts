import { sqlError } from '../errors/sql-errors';
import type { Change } from '../plan/change-plan';
import { column, type Expr } from '../plan/expr';
import { singleRow, type QueryNode } from '../plan/query-plan';
import type {
  Assignment,
  DeleteStatement,
  InsertStatement,
  MergeStatement,
  UpdateStatement,
} from '../syntax/ast/data-statements';
import type { Identifier } from '../syntax/ast/names';
import type { TableName } from '../syntax/ast/queries';
import { INTEGER, isSerial } from '../types/sql-type';
import type { Binder } from './binder';
import { bindFullCall } from './calls';
import { queryScope } from './common-tables';
import { isNull } from './composites';
import { bindReference } from './from';
import { slotsOf, type Group } from './join-graph';
import { planGroup } from './join-order';
import { bindComparison, conjuncts } from './operators';
import { mapColumns } from './projection';
import { callRows } from './routine-rows';
import { Scope } from './scope';
import { bindWhere } from './select';
import { refuseSelfReads } from './self-reads';
import { fromSession } from './session-values';
import { bindTablePlan } from './table-plans';
import { defaultOf, resolveTargets, targetPositions, toColumn, type Target } from './targets';
import { bindValues } from './values';

function changeOf(
  binder: Binder,
  event: Change['event'],
  target: Target,
  given: readonly number[],
  rows: QueryNode,
): Change {
  return { event, given, rows, target: bindTablePlan(binder, target.table, target.slot, target.checks) };
}

function selectFrom(binder: Binder, group: Group, outputs: readonly Expr[]): QueryNode {
  return { kind: 'select', source: planGroup(binder, group), slots: slotsOf(group), outputs };
}

function groupOf({ table, slot, conditions }: Target): Group {
  return { units: [{ kind: 'table', slot, table, intent: 'write' }], conditions: [...conditions] };
}

function rowidOf({ table, slot }: Target): Expr {
  return column(INTEGER, slot, table.relation.columns.length);
}

/** Whole rows for a table, from rows that have the `given` columns. */
function wholeRows(
  binder: Binder,
  { table }: Target,
  given: readonly number[],
  values: readonly Expr[],
): Expr[] {
  if (values.length !== given.length) throw sqlError('INSERT_COUNT_MISMATCH');
  return table.relation.columns.map((each, position) =>
    given.includes(position)
      ? toColumn(binder, values[given.indexOf(position)], each)
      : defaultOf(binder, each),
  );
}

/** Values have to be evaluated in the order written, which a column list may make differ from the table's. */
function insertValues(
  binder: Binder,
  target: Target,
  given: readonly number[],
  values: readonly Expr[],
  rowsOf: (outputs: readonly Expr[]) => QueryNode,
): QueryNode {
  if (given.every((position, i) => i === 0 || position > given[i - 1]))
    return rowsOf(wholeRows(binder, target, given, values));
  const rows = { columns: values.map(({ type }) => ({ name: '', type })), node: rowsOf(values) };
  const standIn = (held: Expr, i: number): Expr =>
    values[i].kind === 'constant' || values[i].kind === 'parameter' ? values[i] : held;
  return mapColumns(binder, rows, (held) => wholeRows(binder, target, given, held.map(standIn))).node;
}

export function bindInsert(
  binder: Binder,
  { columns, source, position }: InsertStatement,
  table: TableName,
): Change[] {
  if (position)
    throw sqlError('SYNTAX_ERROR', {
      at: position.at,
      detail: 'INSERT AT is for a LIST variable, not a table.',
    });
  const [target] = resolveTargets(binder, table, 'insert');
  const given = targetPositions(target, columns);
  if (source.kind === 'values') {
    const values = bindValues(binder, source.values, new Scope(), source.values.length);
    return [
      changeOf(binder, 'insert', target, given, insertValues(binder, target, given, values, singleRow)),
    ];
  }
  const rows =
    source.kind === 'query'
      ? binder.query(source)
      : callRows(bindFullCall(binder, source.call, new Scope(), 'only-function'), () => '');
  const { node } = mapColumns(binder, rows, (values) => wholeRows(binder, target, given, values));
  return [changeOf(binder, 'insert', target, given, node)];
}

function bindAssignments(
  binder: Binder,
  target: Target,
  assignments: readonly Assignment[],
  scope: Scope,
): { given: number[]; values: Expr[] } {
  const named = assignments.flatMap(({ columns }) => (columns === 'all' ? [] : columns));
  const given = targetPositions(target, named.length > 0 ? named : undefined);
  const values = assignments.flatMap(({ columns, values: nodes }) => {
    const count = columns === 'all' ? given.length : columns.length;
    const bound = bindValues(binder, nodes, scope, count);
    if (bound.length !== count) throw sqlError('UPDATE_COUNT_MISMATCH');
    return bound;
  });
  const columns = given.map((position) => target.table.relation.columns[position]);
  const serial = columns.find(({ type }) => isSerial(type));
  if (serial) throw sqlError('SERIAL_UPDATED', serial.name);
  return { given, values: values.map((value, i) => toColumn(binder, value, columns[i])) };
}

function currentOf(binder: Binder, target: Target, { name, at }: Identifier): Expr {
  const cursor = binder.setting.variables?.cursor(name);
  if (!cursor) throw sqlError('CURSOR_NOT_FOUND', { names: name, at });
  if (cursor.table === undefined) throw sqlError('FOR_UPDATE_NOT_SIMPLE', { at });
  if (cursor.table !== target.table.relation.id)
    throw sqlError('NOT_THE_CURSOR_TABLE', { names: target.table.relation.name, at });
  const store = target.table.database.store(target.table.relation);
  const rowid = fromSession(`current of ${name}`, INTEGER, ({ variables }) => {
    const current = variables?.cursor(name)?.rowid;
    if (current === undefined || !(target.table.relation.using ?? store.heap.get(current)))
      throw sqlError('NO_CURRENT_ROW');
    return current;
  });
  return bindComparison(binder, '=', rowidOf(target), rowid);
}

export function bindUpdateOrDelete(
  binder: Binder,
  node: UpdateStatement | DeleteStatement,
  table: TableName,
): Change[] {
  return resolveTargets(binder, node.currentOf ? { ...table, only: true } : table, node.kind).map(
    (target) => {
      const scope = Scope.over([target.range], queryScope(node.with, undefined));
      const group = groupOf(target);
      bindWhere(binder, node.where, group, scope);
      if (node.currentOf) group.conditions.push(currentOf(binder, target, node.currentOf));
      const { given, values } =
        node.kind === 'update'
          ? bindAssignments(binder, target, node.assignments, scope)
          : { given: [], values: [] };
      refuseSelfReads(
        target.table.relation,
        group.conditions.filter((each) => !target.conditions.includes(each)),
        values,
      );
      return changeOf(
        binder,
        node.kind,
        target,
        given,
        selectFrom(binder, group, [rowidOf(target), ...values]),
      );
    },
  );
}

/** `joined` says of each source row whether it is unmatched, and leaves it in the slots for the changes to read. */
export function bindMerge(
  binder: Binder,
  { target: table, source, on, matched, notMatched }: MergeStatement,
): { readonly joined: QueryNode; readonly changes: Change[] } {
  const event = matched === 'delete' ? 'delete' : matched ? 'update' : 'insert';
  const [target, ...others] = resolveTargets(binder, table, event);
  if (others.length > 0) throw sqlError('INVALID_MERGE_TARGET', table.name.name);
  if (notMatched) resolveTargets(binder, table, 'insert');
  const from = bindReference(binder, source, new Scope(queryScope([], undefined)));
  const scope = Scope.over([target.range, ...from.ranges]);
  const optional = groupOf(target);
  optional.conditions.push(...conjuncts(binder.condition(on, scope)));
  const group: Group = {
    units: [...from.group.units, { kind: 'optional', group: optional }],
    conditions: from.group.conditions,
  };

  const changes: Change[] = [];
  const rowid = rowidOf(target);
  if (matched) {
    const { given, values } =
      matched === 'delete' ? { given: [], values: [] } : bindAssignments(binder, target, matched, scope);
    changes.push({ ...changeOf(binder, event, target, given, singleRow([rowid, ...values])), once: true });
  }
  if (notMatched) {
    const given = targetPositions(target, notMatched.columns);
    const values = bindValues(
      binder,
      notMatched.values,
      Scope.over(from.ranges, scope),
      notMatched.values.length,
    );
    changes.push(
      changeOf(binder, 'insert', target, given, insertValues(binder, target, given, values, singleRow)),
    );
  }
  return { joined: selectFrom(binder, group, [isNull(rowid)]), changes };
}
