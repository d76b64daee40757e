import { BY } from '../catalog/relation-keys';
import type { Placed, Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { setTiming } from '../statements/transaction-statements';
import type { SetMode } from '../syntax/ast/table-statements';
import { checkFoundations, validateConstraint } from './constraints';
import {
  allTables,
  editableTable,
  holdParents,
  requireControl,
  save,
  tablesHaving,
  takeTable,
  type Context,
} from './definition-context';
import { validateIndex } from './indexes';
import { dropVirtualIndex } from './virtual-objects';

function checkNames(context: Context, { names = [], objects, mode }: SetMode): void {
  for (const { name, at } of names) {
    const exists = objects.some((kind) => tablesHaving(context, BY[kind], name).length > 0);
    if (!exists)
      throw sqlError(
        mode === 'enabled' || mode === 'disabled' ? 'MODE_OBJECT_NOT_FOUND' : 'CONSTRAINT_NOT_FOUND',
        { names: name, at },
      );
  }
}

/** Refuses to leave something enabled that rests on something disabled. */
function checkDependents({ database, relation }: Placed<Table>): void {
  const index = relation.indexes.find(
    ({ id, enabled }) =>
      !enabled && relation.constraints.some((each) => each.enabled && 'index' in each && each.index === id),
  );
  const key = relation.constraints.find(
    ({ id, enabled }) =>
      !enabled &&
      database.referencesTo(relation).some((child) => child.key.enabled && child.key.parentConstraint === id),
  );
  const needed = index ?? key;
  if (needed) throw sqlError('OBJECT_STILL_NEEDED', needed.name);
}

export function setMode(context: Context, node: SetMode): void {
  checkNames(context, node);
  if (node.mode === 'deferred' || node.mode === 'immediate')
    return setTiming(
      context.binder.connection,
      node.names?.map(({ name }) => name),
      node.mode === 'deferred',
    );
  const enabled = node.mode === 'enabled';
  const tables = node.table ? [editableTable(context, node.table)] : allTables(context);
  const switches = (kind: SetMode['objects'][number], each: { name: string; enabled: boolean }): boolean =>
    node.objects.includes(kind) &&
    each.enabled !== enabled &&
    !each.name.startsWith(' ') &&
    (node.names?.some(({ name }) => name === each.name) ?? true);
  const switched = <T extends { name: string; enabled: boolean }>(
    kind: SetMode['objects'][number],
    all: readonly T[],
  ): T[] => all.map((each) => (switches(kind, each) ? { ...each, enabled } : each));

  const changed = tables
    .filter(({ relation }) =>
      node.objects.some((kind) => relation[kind].some((each) => switches(kind, each))),
    )
    .map((old) => {
      const { constraints, indexes, triggers, owner } = old.relation;
      requireControl(context, owner, 'NOT_TABLE_OWNER');
      if (old.database.isTemporary) throw sqlError('DISABLING_TEMP_OBJECT');
      takeTable(context, old);
      holdParents(context, old.database, constraints);
      const parts = {
        constraints: switched('constraints', constraints),
        indexes: switched('indexes', indexes),
        triggers: switched('triggers', triggers),
      };
      const table = { database: old.database, relation: { ...old.relation, ...parts } };
      save(context, table);
      return { table, old: old.relation };
    });
  for (const { table, old } of changed) {
    const switchedConstraints = table.relation.constraints.filter((each) => !old.constraints.includes(each));
    for (const constraint of switchedConstraints) checkFoundations(table, constraint);
    checkDependents(table);
    for (const index of old.indexes)
      if (!table.relation.indexes.includes(index)) dropVirtualIndex(context.binder.connection, table, index);
    for (const index of table.relation.indexes)
      if (!old.indexes.includes(index)) validateIndex(context, table, index);
    if (node.novalidate) continue;
    for (const constraint of switchedConstraints) validateConstraint(context, table, constraint);
  }
}
