import { bindIndex } from '../binder/index-plans';
import { resolveRoutine, unresolved } from '../binder/resolution';
import { isVirtual, requireMethod, type AccessMethod } from '../catalog/access-methods';
import { BY } from '../catalog/relation-keys';
import type { Index, IndexKey, Placed, Table } from '../catalog/relations';
import { isVariant } from '../catalog/routines';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { compileKeyRules } from '../executor/index-rules';
import { column } from '../plan/expr';
import { runInternal } from '../statements/internal';
import type { Expression } from '../syntax/ast/expressions';
import type {
  AlterIndex,
  CreateIndex,
  DropObject,
  IndexKeyDeclaration,
} from '../syntax/ast/table-statements';
import { columnNamed } from './columns';
import {
  editableTable,
  editHierarchy,
  localDatabase,
  newOwner,
  requireControl,
  tablesHaving,
  takeTable,
  type Context,
} from './definition-context';
import { classOfKey } from './operator-classes';
import {
  createVirtual,
  dropVirtualIndex,
  methodOf,
  methodUse,
  refuseIndexOnVirtualTable,
} from './virtual-objects';

const MAX_KEY_PARTS = 16;

function declareKey(
  context: Context,
  table: Table,
  method: AccessMethod,
  { expression, descending, operatorClass: named }: IndexKeyDeclaration,
): IndexKey {
  const { binder } = context;
  if (descending && method.name !== 'btree') throw sqlError('DIRECTION_NEEDS_BTREE', { at: expression.at });
  const columnOf = (node: Expression): Table['columns'][number] => {
    if (node.kind !== 'name')
      throw sqlError('SYNTAX_ERROR', {
        at: node.at,
        detail: 'An index key is a column, or a function of columns.',
      });
    return columnNamed(table, { name: node.path[node.path.length - 1], at: node.at });
  };
  if (expression.kind !== 'call') {
    const { id, type } = columnOf(expression);
    return { columns: [id], descending, operatorClass: classOfKey(context, method, named, type) };
  }
  const columns = expression.args.map(({ value }) => columnOf(value));
  const args = columns.map(({ type }) => ({ expr: column(type, 0, 0) }));
  const lookup = {
    name: expression.name.name,
    owner: expression.name.owner,
    prefer: 'only-function',
  } as const;
  const routine = resolveRoutine(binder, lookup, args)?.routine;
  if (!routine) throw unresolved(binder, lookup, args);
  if (isVariant(routine))
    throw sqlError('VARIANT_FUNCTION_IN_INDEX', {
      names: routine.name,
      detail: 'Create the function WITH (NOT VARIANT).',
    });
  return {
    columns: columns.map(({ id }) => id),
    function: { name: routine.name, id: routine.id },
    descending,
    operatorClass: classOfKey(context, method, named, routine.returns[0].type),
  };
}

/** Builds an index from its table's rows. */
export function validateIndex(context: Context, table: Placed<Table>, index: Index): void {
  if (index.using)
    return index.enabled && isVirtual(index) ? createVirtual(context, table, index) : undefined;
  const { connection } = context.binder;
  const store = table.database.store(table.relation);
  store.forgetIndex(index.id);
  runInternal(connection, table.database, (binder) => {
    const plan = bindIndex(binder, table, index, binder.slot(table.relation.columns.length + 1));
    return (compilation) => {
      if (!index.enabled) return;
      const tree = store.index(index.id, compileKeyRules(compilation, plan));
      connection.transaction.onUndo(() => store.forgetIndex(index.id));
      if (index.unique && !index.name.startsWith(' ') && tree.hasDuplicates())
        throw sqlError('UNIQUE_INDEX_ON_DUPLICATES', { isam: 'ISAM_DUPLICATE_KEY' });
    };
  });
}

export function findIndex(
  context: Context,
  name: string,
): { table: Placed<Table>; index: Index } | undefined {
  return tablesHaving(context, BY.indexes, name)
    .flatMap((table) =>
      table.relation.indexes.filter((index) => index.name === name).map((index) => ({ table, index })),
    )
    .at(0);
}

function refuseSecondCluster({ indexes }: Table): void {
  const clustered = indexes.find(({ cluster }) => cluster);
  if (clustered) throw sqlError('CLUSTERED_INDEX_EXISTS', { names: clustered.name });
}

export function createIndex(context: Context, node: CreateIndex): void {
  const { name, unique, cluster, enabled } = node;
  localDatabase(context, name);
  const table = editableTable(context, node.table, 'index');
  if (findIndex(context, name.name)) {
    if (node.ifNotExists) return;
    throw sqlError('INDEX_EXISTS', { names: name.name, at: name.at });
  }
  const { database, relation } = table;
  const { binder } = context;
  refuseIndexOnVirtualTable(context, relation);
  const method = node.using
    ? methodOf(context, node.using, 'secondary')
    : requireMethod(binder.database, 'btree', binder.transaction);
  if (unique && !method.flags.includes('am_unique'))
    throw sqlError('METHOD_WITHOUT_UNIQUE_KEYS', { detail: `${method.name} lacks AM_UNIQUE.` });
  const using = node.using && methodUse(node.using);
  if (node.fillFactor && isVirtual({ using }))
    throw sqlError('OPTION_NOT_FOR_VIRTUAL_OBJECT', { names: 'FILLFACTOR' });
  if (cluster) refuseSecondCluster(relation);
  if (isVirtual({ using }) && (relation.under !== undefined || database.hierarchy(relation).length > 1))
    throw new NotEmulatedError('virtual tables and indexes in a table hierarchy');
  const keys = node.keys.map((key) => declareKey(context, relation, method, key));
  if (keys.length > MAX_KEY_PARTS) throw sqlError('INDEX_TOO_LARGE');
  if (database.isTemporary && !enabled) throw sqlError('DISABLING_TEMP_OBJECT');
  const spell = (parts: readonly IndexKey[]): string =>
    JSON.stringify(parts.map((key) => [key.columns, key.function?.id, key.descending, key.operatorClass]));
  if (new Set(keys.map((key) => spell([{ ...key, descending: false }]))).size < keys.length)
    throw sqlError('COLUMN_LISTED_TWICE');
  // Two virtual indexes on the same keys may differ in their parameters.
  if (!isVirtual({ using }) && relation.indexes.some((other) => spell(other.keys) === spell(keys)))
    throw sqlError('COLUMNS_ALREADY_INDEXED');
  const index = {
    id: database.nextId('index'),
    name: name.name,
    owner: newOwner(context, name),
    unique,
    keys,
    using,
    cluster,
    enabled,
  };
  editHierarchy(context, table, (member) => ({ ...member, indexes: [...member.indexes, index] }));
  for (const member of database.hierarchy(relation))
    validateIndex(context, { database, relation: member }, index);
}

export function alterIndex(context: Context, { name, cluster }: AlterIndex): void {
  localDatabase(context, name);
  const found = findIndex(context, name.name);
  if (!found) throw sqlError('INDEX_NOT_FOUND', { isam: 'ISAM_NO_RECORD', at: name.at });
  const { table, index } = found;
  requireControl(context, index.owner, 'NOT_INDEX_OWNER');
  if (table.database.isTemporary) throw sqlError('ALTERING_TEMP_INDEX', { at: name.at });
  if (!cluster && !index.cluster) throw sqlError('INDEX_NOT_CLUSTERED', { names: index.name, at: name.at });
  if (cluster && !index.cluster) {
    const { database, transaction } = context.binder;
    const method = requireMethod(database, index.using?.method ?? 'btree', transaction);
    if (!method.flags.includes('am_cluster'))
      throw sqlError('OPTION_NOT_FOR_VIRTUAL_OBJECT', {
        names: 'CLUSTER',
        detail: `${method.name} lacks AM_CLUSTER.`,
      });
    refuseSecondCluster(table.relation);
  }
  const altered = (each: Index): Index =>
    each.id === index.id ? { ...each, cluster: cluster || undefined } : each;
  editHierarchy(context, table, (member) => ({ ...member, indexes: member.indexes.map(altered) }));
}

/** An index that a constraint uses stays on for it, without its name. */
export function dropIndex(context: Context, { name, ifExists }: DropObject): void {
  localDatabase(context, name);
  const found = findIndex(context, name.name);
  if (!found && ifExists) return;
  if (!found) throw sqlError('INDEX_NOT_FOUND', { isam: 'ISAM_NO_RECORD', at: name.at });
  const { table, index } = found;
  requireControl(context, index.owner, 'NOT_INDEX_OWNER');
  takeTable(context, table);
  dropVirtualIndex(context.binder.connection, table, index);
  editHierarchy(context, table, (member) => {
    const user = member.constraints.find((each) => 'index' in each && each.index === index.id);
    if (!user) table.database.store(member).forgetIndex(index.id);
    const kept = user ? [{ ...index, name: ` ${member.id}_${user.id}`, cluster: undefined }] : [];
    return { ...member, indexes: member.indexes.flatMap((each) => (each.id === index.id ? kept : [each])) };
  });
}
