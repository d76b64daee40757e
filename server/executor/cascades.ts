import type { Reference, TablePlan } from '../plan/change-plan';
import { rowidOf } from '../storage/table-store';
import type { Expression } from '../syntax/ast/expressions';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';

/** Deletes a parent row's children, or gives their rowids if they are in the parent's own table. */
export type Cascade = (parent: Row) => readonly number[];

/** These are left to the caller's loop, since a chain in one table can be longer than the stack is deep. */
function withinTable(compilation: Compilation, { slot }: TablePlan, { matches }: Reference): Cascade {
  const source = compilation.source(matches);
  return (parent) => {
    const rowids: number[] = [];
    compilation.rows[slot] = parent;
    for (source.open(); source.next();) rowids.push(rowidOf(compilation.rows[matches.slot]));
    return rowids;
  };
}

/** A DELETE statement, so that the child's own triggers and cascades follow. */
function acrossTables(
  { connection }: Compilation,
  { table }: TablePlan,
  { key, child, positions }: Reference,
): Cascade {
  const { database, relation } = table;
  const operands = child.columns.flatMap(({ id, name }): Expression[] => {
    const index = key.columns.indexOf(id);
    if (index < 0) return [];
    const left = { kind: 'name', path: [name], at: 0 } as const;
    return [{ kind: 'comparison', operator: '=', at: 0, left, right: { kind: 'parameter', index, at: 0 } }];
  });
  const name = { database: database.name, name: child.name, at: 0 };
  const statement = connection.prepare(
    {
      kind: 'delete',
      with: [],
      target: { kind: 'table', name, only: true },
      where: { kind: 'and', operands, at: 0 },
    },
    { origin: 'server', database },
  );
  const types = positions.map((position) => relation.columns[position].type);
  return (parent) => {
    statement.execute({ values: positions.map((position) => parent[position]), types });
    return [];
  };
}

export function compileCascade(compilation: Compilation, plan: TablePlan, reference: Reference): Cascade {
  const isOwn = reference.child.id === plan.table.relation.id;
  return (isOwn ? withinTable : acrossTables)(compilation, plan, reference);
}
