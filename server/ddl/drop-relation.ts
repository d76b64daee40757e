import { findRelation, followName, missingTable } from '../binder/relations';
import { isAllowed, onRelation } from '../catalog/privileges';
import { BY } from '../catalog/relation-keys';
import type { Placed, Relation } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { TableStore } from '../storage/table-store';
import type { ObjectName } from '../syntax/ast/names';
import type { DropObject } from '../syntax/ast/table-statements';
import { dropConstraints } from './constraints';
import {
  editableTable,
  holdParents,
  localDatabase,
  requireControl,
  takeSupertables,
  takeTable,
  type Context,
} from './definition-context';
import { destroyValues } from './stored-values';
import { dropVirtualParts, truncateVirtualParts } from './virtual-objects';

/** The views, synonyms and subtables that rest directly on a relation. */
export function dependentsOf({ database, relation: { id } }: Placed<Relation>): Relation[] {
  return database.relations.having(BY.foundations, id).sort((a, b) => a.id - b.id);
}

/** Drops a relation with the views, synonyms, subtables and foreign keys that need it. */
export function discard(context: Context, { database, relation }: Placed<Relation>, restrict = false): void {
  const { transaction } = context.binder;
  const dependents = dependentsOf({ database, relation });
  const references =
    relation.kind === 'table'
      ? database.referencesTo(relation).filter(({ child }) => child.id !== relation.id)
      : [];
  if (restrict && (references.length > 0 || dependents.some(({ kind }) => kind !== 'synonym')))
    throw sqlError('TABLE_HAS_DEPENDENTS');
  for (const dependent of dependents)
    if (database.relationById(dependent.id)) discard(context, { database, relation: dependent });
  if (relation.kind === 'table') {
    takeTable(context, { database, relation });
    takeSupertables(context, { database, relation });
    holdParents(context, database, relation.constraints);
    dropVirtualParts(context.binder.connection, { database, relation });
    destroyValues(context.binder.connection, { database, relation });
    dropConstraints(
      context,
      { database },
      references.map(({ key }) => key.id),
    );
    database.replaceStore(relation, undefined, transaction);
  }
  database.relations.set(relation.name, undefined, transaction);
  database.privileges.set(onRelation(relation).key, undefined, transaction);
}

function notFound({ object, name }: DropObject): Error {
  if (object === 'table') return missingTable(name);
  const code =
    object === 'view' ? 'VIEW_NOT_FOUND' : object === 'synonym' ? 'SYNONYM_NOT_FOUND' : 'SEQUENCE_NOT_FOUND';
  return sqlError(code, { names: name.name, at: name.at });
}

export function dropRelation(context: Context, node: DropObject): void {
  localDatabase(context, node.name);
  // A synonym stands for its table or view, but DROP SEQUENCE takes only the sequence's own name.
  const find = node.object === 'table' || node.object === 'view' ? followName : findRelation;
  const found = find(context.binder, node.name);
  if (!found && node.ifExists) return;
  if (!found && node.object === 'view') throw missingTable(node.name);
  if (found?.relation.kind !== node.object) throw notFound(node);
  if (!found.database.isTemporary && found.database !== context.binder.database)
    throw sqlError('OBJECT_IN_OTHER_DATABASE', { at: node.name.at });
  if (!found.database.isTemporary) requireControl(context, found.relation.owner, 'NOT_TABLE_OWNER');
  discard(context, found, node.restrict);
}

/** Empties a table and those under it. No trigger fires, and serials go on from where they were. */
export function truncate(context: Context, { table: name }: { readonly table: ObjectName }): void {
  const { database, relation } = editableTable(context, name, 'delete');
  for (const member of database.hierarchy(relation)) {
    const table = { database, relation: member };
    takeTable(context, table);
    const skipsTrigger = member.triggers.some(
      ({ enabled, definition }) => enabled && definition.event === 'delete',
    );
    if (skipsTrigger && !isAllowed(database, context.binder.authority, 'alter', onRelation(member)))
      throw sqlError('TRUNCATE_SKIPS_TRIGGER');
    for (const { child, key } of database.referencesTo(member)) {
      if (!key.enabled || child.id === member.id) continue;
      const store = database.store(child);
      context.binder.connection.locks.shareAllRows({ name: child.name, store }, 'scan');
      if (store.heap.size > 0) throw sqlError('KEY_STILL_REFERENCED', `${child.owner}.${key.name}`);
    }
    truncateVirtualParts(context, table);
    destroyValues(context.binder.connection, table);
    const store = new TableStore(member.id, member.logged);
    store.serials = new Map(database.store(member).serials);
    database.replaceStore(member, store, context.binder.transaction);
    context.binder.connection.locks.holdTable(store, 'exclusive');
  }
}
