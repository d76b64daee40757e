import { findRelation, missingTable } from '../binder/relations';
import { BY } from '../catalog/relation-keys';
import type { Placed, Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import type { Rename } from '../syntax/ast/table-statements';
import { checkColumns, columnNamed } from './columns';
import {
  claimName,
  editableTable,
  editHierarchy,
  localDatabase,
  requireControl,
  save,
  tablesHaving,
  takeTable,
  type Context,
} from './definition-context';

function renameRelation(context: Context, { object, name, to }: Rename): void {
  const found = findRelation(context.binder, name);
  if (!found) throw object === 'table' ? missingTable(name) : sqlError('SEQUENCE_NOT_FOUND', name.name);
  const { database, relation } = found;
  if (relation.kind !== object)
    throw sqlError(object === 'table' ? 'NOT_ALLOWED_ON_VIEW' : 'SEQUENCE_NOT_FOUND', name.name);
  if (database.isTemporary) throw sqlError('RENAMING_TEMP_TABLE');
  requireControl(context, relation.owner, 'NOT_TABLE_OWNER');
  if (relation.kind === 'table') takeTable(context, { database, relation });
  claimName(context, { name: to, at: name.at }, false);
  database.relations.set(relation.name, undefined, context.binder.transaction);
  save(context, { database, relation: { ...relation, name: to } });
}

function renameColumn(context: Context, { name, column, to }: Rename): void {
  const { database, relation } = editableTable(context, name, 'alter');
  if (relation.rowType) throw sqlError('ALTERING_TYPED_TABLE', relation.name);
  const old = columnNamed(relation, column ?? name);
  const columns = relation.columns.map((each) => (each === old ? { ...each, name: to } : each));
  checkColumns(columns);
  save(context, { database, relation: { ...relation, columns } });
}

function renamePart(
  context: Context,
  { name: { name, at }, to }: Rename,
  kind: 'indexes' | 'constraints',
): void {
  const holderOf = (wanted: string): Placed<Table> | undefined =>
    tablesHaving(context, BY[kind], wanted).at(0);
  const table = holderOf(name);
  if (!table)
    throw sqlError(kind === 'indexes' ? 'INDEX_NOT_FOUND' : 'CONSTRAINT_NOT_FOUND', { names: name, at });
  if (holderOf(to)) throw sqlError(kind === 'indexes' ? 'INDEX_EXISTS' : 'CONSTRAINT_EXISTS', to);
  requireControl(context, table.relation.owner, 'NOT_TABLE_OWNER');
  editHierarchy(context, table, (member) => ({
    ...member,
    [kind]: member[kind].map((each) => (each.name === name ? { ...each, name: to } : each)),
  }));
}

/** Views, checks and triggers hold on to tables and columns by id, so they follow a new name. */
export function rename(context: Context, node: Rename): void {
  localDatabase(context, node.name);
  if (node.object === 'column') renameColumn(context, node);
  else if (node.object === 'index' || node.object === 'constraint')
    renamePart(context, node, node.object === 'index' ? 'indexes' : 'constraints');
  else renameRelation(context, node);
}
