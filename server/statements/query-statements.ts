import type { Binder } from '../binder/binder';
import { bindFullCall } from '../binder/calls';
import { rowOf } from '../binder/composites';
import { presentRows } from '../binder/presentation';
import { mapColumns } from '../binder/projection';
import { withDeepCopy } from '../binder/routine-calls';
import { callRows } from '../binder/routine-rows';
import { Scope } from '../binder/scope';
import type { Rows } from '../binder/select';
import { withSequences } from '../binder/sequences';
import type { Placed, Table } from '../catalog/relations';
import { createTableFrom } from '../ddl/create-table';
import { sqlError } from '../errors/sql-errors';
import type { Compilation } from '../executor/compilation';
import { allRows } from '../executor/subqueries';
import { column, type Expr } from '../plan/expr';
import { singleRow, type QueryNode, type Source } from '../plan/query-plan';
import type { ExecuteStatement, SelectStatement } from '../syntax/ast/data-statements';
import type { Name } from '../syntax/ast/expressions';
import { INTEGER, isCollection, isScalar, representation } from '../types/sql-type';
import { queryPlan, type Plan } from './plan';

/** Converts values for the variables that they are to be assigned to. */
export function forTargets(binder: Binder, values: readonly Expr[], targets: readonly Name[]): Expr[] {
  return targets.map(({ path, at }, i) => {
    const variable = binder.setting.variables?.find(path[0]);
    if (!variable) throw sqlError('VARIABLE_NOT_DECLARED', { names: path[0], at });
    // NULL and quoted literals bring no row or collection type, so the variable keeps the one that it has.
    const bringsType = !isScalar(values[i].type) || variable.type.kind === 'null';
    if (variable.untyped && path.length === 1 && bringsType) return values[i];
    return binder.convert(values[i], binder.expression({ kind: 'name', path, at }).type);
  });
}

/** `SELECT * INTO element FROM TABLE(rows)` puts each whole row in the one variable. */
function withWholeElements(binder: Binder, rows: Rows, into: readonly Name[] | undefined): Rows {
  const { node } = rows;
  const variable = into?.length === 1 ? binder.setting.variables?.find(into[0].path[0]) : undefined;
  if (!variable || into?.[0].path.length !== 1 || node.kind !== 'select') return rows;
  const sole = soleSource(node.source);
  if (sole?.kind !== 'rows' || sole.query.kind !== 'elements' || sole.query.spread !== node.outputs.length)
    return rows;
  const collection = representation(sole.query.collection.type);
  if (!isCollection(collection) || collection.element.kind !== 'row') return rows;
  const { element } = collection;
  const wantsRow = variable.untyped === true || variable.type.kind === 'row';
  const [only] = rows.columns;
  if (!wantsRow || (rows.columns.length === 1 && !isScalar(only.type))) return rows;
  return {
    columns: [{ name: only.name, type: element }],
    node: { ...node, outputs: [rowOf(element, node.outputs)] },
  };
}

function deliver(binder: Binder, rows: Rows, into: readonly Name[] | undefined): Rows {
  if (!into) return presentRows(binder, rows);
  if (into.length !== rows.columns.length) throw sqlError('VARIABLE_COUNT_MISMATCH');
  const { node, types } = mapColumns(binder, rows, (values) => forTargets(binder, values, into));
  return { node, columns: rows.columns.map(({ name }, i) => ({ name, type: types[i] })) };
}

/** The one table or collection that a source reads, if it is that simple. */
function soleSource(source: Source): Extract<Source, { slot: number }> | undefined {
  if (source.kind === 'filter') return soleSource(source.input);
  if (source.kind !== 'loops') return 'slot' in source && source.kind !== 'hash' ? source : undefined;
  const inputs = source.inputs.filter((input) => input.kind !== 'filter' || input.input.kind !== 'loops');
  return inputs.length === 1 ? soleSource(inputs[0]) : undefined;
}

/** Has a simple query give each row's rowid, or an element's position, after its columns. */
function withRowid(binder: Binder, node: QueryNode): { node: QueryNode; table?: Placed<Table> } | undefined {
  if (node.kind === 'limit') {
    const inner = withRowid(binder, node.input);
    return inner && { ...inner, node: { ...node, input: inner.node } };
  }
  const sole =
    node.kind === 'select' && !node.grouping && !node.windows ? soleSource(node.source) : undefined;
  if (node.kind !== 'select' || !sole || (sole.kind === 'rows' && sole.query.kind !== 'elements'))
    return undefined;
  const rowid = column(INTEGER, sole.slot, binder.slotWidths[sole.slot] - 1);
  return {
    node: { ...node, outputs: [...node.outputs, rowid] },
    table: 'table' in sole ? sole.table : undefined,
  };
}

/** An update cursor locks the row that it has fetched until it fetches another, unless reads have to be repeatable. */
function updateLock(
  compilation: Compilation,
  { database, relation }: Placed<Table>,
): (rowid: number) => void {
  const { connection } = compilation;
  const table = { name: relation.name, store: database.store(relation) };
  const cursorGrant = compilation.grant(table);
  return (rowid) => {
    const grant = connection.isolationNow === 'repeatable read' ? undefined : cursorGrant();
    grant?.rows.clear();
    connection.locks.lockForUpdate(table, rowid, grant);
  };
}

function planCursor(binder: Binder, rows: Rows, { into, forUpdate }: SelectStatement): Plan | undefined {
  const positioned = withRowid(binder, rows.node);
  if (!positioned && forUpdate) throw sqlError('FOR_UPDATE_NOT_SIMPLE');
  if (!positioned) return undefined;
  const extended = { node: positioned.node, columns: [...rows.columns, { name: 'rowid', type: INTEGER }] };
  if (into && into.length !== rows.columns.length) throw sqlError('VARIABLE_COUNT_MISMATCH');
  const { node, types } = mapColumns(binder, extended, (values) =>
    into ? [...forTargets(binder, values, into), ...values.slice(-1)] : values,
  );
  const shown = presentRows(binder, {
    node,
    columns: extended.columns.map((each, i) => ({ ...each, type: types[i] })),
  });
  const { table } = positioned;
  return {
    columns: shown.columns.slice(0, -1),
    queries: [shown.node],
    cursorTable: table?.relation.id,
    compile: (compilation) => {
      const open = compilation.query(shown.node);
      const lock = forUpdate && table ? updateLock(compilation, table) : undefined;
      return () => {
        const fetch = open();
        return () => {
          const row = fetch();
          const rowid = (compilation.execution.rowid = row?.at(-1) as number | undefined);
          if (rowid !== undefined) lock?.(rowid);
          return row?.slice(0, -1);
        };
      };
    },
  };
}

export function planSelect(binder: Binder, node: SelectStatement): Plan {
  const { intoTable } = node;
  const rows = withWholeElements(binder, binder.query(node.query), node.into);
  if (intoTable) {
    return {
      queries: [rows.node],
      compile: (compilation) => {
        const open = compilation.query(rows.node);
        return () =>
          void createTableFrom({ binder, execution: compilation.execution }, intoTable, rows.columns, open());
      },
    };
  }
  const cursor = node.forUpdate || binder.options.positioned ? planCursor(binder, rows, node) : undefined;
  if (cursor) return cursor;
  const { columns, node: query } = deliver(binder, rows, node.into);
  return queryPlan(columns, query);
}

export function planExecute(binder: Binder, { keyword, call: node, into }: ExecuteStatement): Plan {
  const scope = new Scope();
  scope.clause = 'execute';
  let call!: Expr;
  const prefer =
    keyword === 'function'
      ? 'only-function'
      : into || (keyword === 'call' && !binder.setting.variables)
        ? 'function'
        : 'procedure';
  const [{ expr: advancing }] = withSequences(binder, scope, () => {
    call = bindFullCall(binder, node, scope, prefer);
    return [{ expr: call.args.at(0) ?? call }];
  });
  if (call.args.length > 0) call = { ...call, args: call.args.with(0, advancing) };

  const rows = callRows(call, () => '(expression)');
  const count = rows.columns.length;
  if (into && into.length !== count)
    throw sqlError(count > into.length ? 'TOO_MANY_VALUES' : 'TOO_FEW_VALUES', node.name.name);
  if (count === 0) {
    return {
      compile: (compilation) => {
        const open = compilation.query(rows.node);
        return () => void allRows(open());
      },
    };
  }
  const iterates = call.kind === 'routine' && call.call.routine.modifiers.iterator === true;
  const copied = call.kind === 'routine' && !iterates && withDeepCopy(binder, call);
  const { columns, node: query } = deliver(
    binder,
    copied && copied !== call ? { ...rows, node: singleRow([copied]) } : rows,
    into,
  );
  return { ...queryPlan(columns, query), iterates };
}
