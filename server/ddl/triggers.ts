import { BY } from '../catalog/relation-keys';
import { columnNames, type Placed, type Table, type Trigger } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import type { CreateTrigger, DropObject } from '../syntax/ast/table-statements';
import { columnNamed } from './columns';
import {
  defined,
  editableTable,
  localDatabase,
  newOwner,
  requireControl,
  save,
  tablesHaving,
  takeTable,
  type Context,
} from './definition-context';
import { checkActions } from './trigger-actions';

export function findTrigger(
  context: Context,
  name: string,
): { table: Placed<Table>; trigger: Trigger } | undefined {
  return tablesHaving(context, BY.triggers, name)
    .flatMap((table) =>
      table.relation.triggers
        .filter((trigger) => trigger.name === name)
        .map((trigger) => ({ table, trigger })),
    )
    .at(0);
}

export function dropTrigger(
  context: Context,
  { name, ifExists }: Pick<DropObject, 'name' | 'ifExists'>,
): void {
  localDatabase(context, name);
  const found = findTrigger(context, name.name);
  if (!found && ifExists) return;
  if (!found)
    throw sqlError('OBJECT_NOT_FOUND', { at: name.at, detail: `There is no trigger named ${name.name}.` });
  const { database, relation } = found.table;
  requireControl(context, found.trigger.owner, 'NOT_OBJECT_OWNER');
  takeTable(context, found.table);
  save(context, {
    database,
    relation: { ...relation, triggers: relation.triggers.filter((each) => each !== found.trigger) },
  });
}

export function createTrigger(context: Context, node: CreateTrigger): void {
  const { name, event, oldName, newName } = node;
  localDatabase(context, name);
  if (node.orReplace) dropTrigger(context, { name, ifExists: true });
  if (findTrigger(context, name.name)) {
    if (node.ifNotExists) return;
    throw sqlError('OBJECT_EXISTS', { names: name.name, at: name.at });
  }
  const { database, relation } = editableTable(context, node.table);
  if (database.isTemporary) throw sqlError('NOT_ALLOWED_ON_TEMP_TABLE', { at: node.table.at });
  if ((event === 'insert' && oldName) || (event === 'delete' && newName))
    throw sqlError('INVALID_CORRELATION_NAME');
  if ((oldName && oldName === newName) || [oldName, newName].includes(node.table.name))
    throw sqlError('CORRELATION_NAME_TAKEN');
  const columns = node.columns?.map((each) => columnNamed(relation, each).id);
  if (columns && new Set(columns).size < columns.length) throw sqlError('COLUMN_LISTED_TWICE');
  const identity = { id: database.nextId('trigger'), name: name.name, owner: newOwner(context, name) };
  const trigger = {
    ...identity,
    enabled: node.enabled,
    columns,
    names: columnNames(relation),
    definition: defined(context, node),
  };
  checkActions(context, { database, relation }, trigger);
  save(context, { database, relation: { ...relation, triggers: [...relation.triggers, trigger] } });
}
