import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { column } from '../plan/expr';
import type { QueryNode, QueryPlan, ResultColumn } from '../plan/query-plan';
import type { ObjectName } from '../syntax/ast/names';
import type { CommonTable, Query, QueryBody, SetOperation, TableName } from '../syntax/ast/queries';
import { INTEGER, isCharacter, LVARCHAR } from '../types/sql-type';
import type { Binder } from './binder';
import { convertColumns } from './projection';
import { Scope, type CommonTableEntry } from './scope';

/** The scope of a query or statement. Each of its common tables sees those before it. */
export function queryScope(definitions: readonly CommonTable[], parent: Scope | undefined): Scope {
  checkLimit('commonTables', definitions.length);
  const outermost = new Scope(parent, true);
  return definitions.reduce((scope, definition, position) => {
    if (definitions.findIndex(({ name }) => name === definition.name) < position)
      throw sqlError('SYNTAX_ERROR', { at: definition.at, detail: `WITH defines ${definition.name} twice.` });
    const next = new Scope(scope, true);
    next.commonTables.set(definition.name, { definition, scope });
    return next;
  }, outermost);
}

export function findCommonTable(
  scope: Scope,
  { name, database, owner }: ObjectName,
): CommonTableEntry | undefined {
  if (database !== undefined || owner !== undefined) return undefined;
  return scope
    .chain()
    .find(({ commonTables }) => commonTables.has(name))
    ?.commonTables.get(name);
}

function named(
  { columns: names, at }: CommonTable,
  columns: readonly ResultColumn[],
): readonly ResultColumn[] {
  if (names && names.length !== columns.length) throw sqlError('DERIVED_COUNT_MISMATCH', { at });
  return columns.map((each, i) => ({ ...each, name: names?.[i] ?? each.name }));
}

/** Whether a piece of syntax names a table, however deep inside. */
function mentions(syntax: unknown, table: string): boolean {
  for (const waiting = [syntax]; waiting.length > 0;) {
    const part = waiting.pop();
    if (typeof part !== 'object' || part === null) continue;
    const node = part as Partial<TableName>;
    if (node.kind === 'table' && node.name?.name === table) return true;
    for (const inner of Object.values(part)) waiting.push(inner);
  }
  return false;
}

function isUnion(body: QueryBody): body is SetOperation {
  return body.kind === 'union' || body.kind === 'union-all';
}

/** Binds a UNION whose last parts read the table being defined; gives `undefined` if they do not. */
function bindRecursive(binder: Binder, { definition, scope }: CommonTableEntry): QueryPlan | undefined {
  const { query } = definition;
  const { body } = query;
  const later: QueryBody[] = [];
  let start = body;
  while (
    isUnion(start) &&
    (mentions(start.right, definition.name) || (isUnion(start.left) && mentions(start.left, definition.name)))
  ) {
    if (start.kind !== body.kind || !mentions(start.right, definition.name))
      throw new NotEmulatedError(
        'a recursive WITH whose recursive parts are not last, or mix UNION and UNION ALL',
      );
    later.push(start.right);
    start = start.left;
  }
  if (later.length === 0) return undefined;
  const part = (half: QueryBody): Query => ({
    kind: 'query',
    at: half.at,
    with: query.with,
    body: half,
    orderBy: [],
  });
  const seed = binder.query(part(start), scope);
  // Text may grow from round to round, and a literal's length is no limit that anyone meant.
  const columns = named(definition, seed.columns).map(({ name, type }) => ({
    name,
    type: isCharacter(type) ? LVARCHAR : type,
  }));
  const working = { slot: binder.slot(1), columns, used: false };
  const inner = new Scope(scope, true);
  inner.commonTables.set(definition.name, { definition, scope: inner, working });
  const steps = later.reverse().map((each) => binder.query(part(each), inner));
  if (!working.used) return undefined;
  if (steps.some((step) => step.columns.length !== columns.length))
    throw sqlError('SET_OPERATION_COUNT_MISMATCH', { at: body.at });
  if (query.orderBy.length > 0)
    throw sqlError('SYNTAX_ERROR', {
      at: query.at,
      detail: 'A recursive WITH cannot have ORDER BY inside it.',
    });
  const types = columns.map(({ type }) => type);
  const rounds: QueryNode = {
    kind: 'recursive',
    slot: working.slot,
    seed: convertColumns(binder, seed, types),
    step: { kind: 'append', inputs: steps.map((step) => convertColumns(binder, step, types)) },
    orders: body.kind === 'union' ? types.map((type) => binder.order(type, 'distinct')) : undefined,
  };
  const [skip, first] = [query.skip, query.first].map(
    (count) => count && binder.convert(binder.expression(count), INTEGER),
  );
  return {
    columns,
    node: skip || first ? { kind: 'limit', input: rounds, skip, first } : rounds,
    outer: [...seed.outer, ...inner.outer],
  };
}

/** A common table is bound anew wherever it is used, as a view is. */
export function bindCommonTable(binder: Binder, entry: CommonTableEntry, scope: Scope): QueryPlan {
  const { working, definition } = entry;
  let plan: QueryPlan;
  if (working) {
    working.used = true;
    const rows = column(LVARCHAR, working.slot, 0);
    plan = {
      columns: working.columns,
      node: { kind: 'elements', collection: rows, spread: working.columns.length },
      outer: [rows],
    };
  } else {
    plan = bindRecursive(binder, entry) ?? binder.query(definition.query, entry.scope);
  }
  scope.noteReads(entry.scope, plan.outer);
  return { ...plan, columns: named(definition, plan.columns) };
}
