import { bindIndex } from '../binder/index-plans';
import { resolveRoutine, unresolved } from '../binder/resolution';
import type { Index, IndexKey, Placed, Table } from '../catalog/relations';
import { isVariant } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { compileKeyRules } from '../executor/index-rules';
import { column } from '../plan/expr';
import { runInternal } from '../statements/internal';
import type { Expression } from '../syntax/ast/expressions';
import type { CreateIndex, DropObject, IndexKeyDeclaration } from '../syntax/ast/table-statements';
import { columnNamed } from './columns';
import {
  allTables,
  editableTable,
  editHierarchy,
  localDatabase,
  newOwner,
  requireControl,
  type Context,
} from './definition-context';

const MAX_KEY_PARTS = 16;

function declareKey(
  { binder }: Context,
  table: Table,
  { expression, descending }: IndexKeyDeclaration,
): IndexKey {
  const columnOf = (node: Expression): Table['columns'][number] => {
    if (node.kind !== 'name')
      throw sqlError(-201, { at: node.at, detail: 'An index key is a column, or a function of columns.' });
    return columnNamed(table, { name: node.path[node.path.length - 1], at: node.at });
  };
  if (expression.kind !== 'call') return { columns: [columnOf(expression).id], descending };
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
    throw sqlError(-9848, { names: routine.name, detail: 'Create the function WITH (NOT VARIANT).' });
  return {
    columns: columns.map(({ id }) => id),
    function: { name: routine.name, id: routine.id },
    descending,
  };
}

/** Builds an index from its table's rows. */
export function validateIndex({ binder: { connection } }: Context, table: Placed<Table>, index: Index): void {
  const store = table.database.store(table.relation);
  store.forgetIndex(index.id);
  runInternal(connection, table.database, (binder) => {
    const plan = bindIndex(binder, table, index, binder.slot(table.relation.columns.length + 1));
    return (compilation) => {
      if (!index.enabled) return;
      const tree = store.index(index.id, compileKeyRules(compilation, plan));
      connection.transaction.onUndo(() => store.forgetIndex(index.id));
      if (index.unique && !index.name.startsWith(' ') && tree.hasDuplicates())
        throw sqlError(-371, { isam: -100 });
    };
  });
}

export function findIndex(
  context: Context,
  name: string,
): { table: Placed<Table>; index: Index } | undefined {
  return allTables(context)
    .flatMap((table) =>
      table.relation.indexes.filter((index) => index.name === name).map((index) => ({ table, index })),
    )
    .at(0);
}

export function createIndex(context: Context, node: CreateIndex): void {
  const { name, unique, enabled } = node;
  localDatabase(context, name);
  const table = editableTable(context, node.table, 'index');
  if (findIndex(context, name.name)) {
    if (node.ifNotExists) return;
    throw sqlError(-316, { names: name.name, at: name.at });
  }
  const { database, relation } = table;
  const keys = node.keys.map((key) => declareKey(context, relation, key));
  if (keys.length > MAX_KEY_PARTS) throw sqlError(-517);
  if (database.isTemporary && !enabled) throw sqlError(-891);
  const spell = (parts: readonly IndexKey[]): string =>
    JSON.stringify(parts.map((key) => [key.columns, key.function?.id, key.descending]));
  if (new Set(keys.map((key) => spell([{ ...key, descending: false }]))).size < keys.length)
    throw sqlError(-542);
  if (relation.indexes.some((other) => spell(other.keys) === spell(keys))) throw sqlError(-350);
  const index = {
    id: database.nextId('index'),
    name: name.name,
    owner: newOwner(context, name),
    unique,
    keys,
    enabled,
  };
  editHierarchy(context, table, (member) => ({ ...member, indexes: [...member.indexes, index] }));
  for (const member of database.hierarchy(relation))
    validateIndex(context, { database, relation: member }, index);
}

/** An index that a constraint uses stays on for it, without its name. */
export function dropIndex(context: Context, { name, ifExists }: DropObject): void {
  localDatabase(context, name);
  const found = findIndex(context, name.name);
  if (!found && ifExists) return;
  if (!found) throw sqlError(-319, { isam: -111, at: name.at });
  const { table, index } = found;
  requireControl(context, index.owner, -320);
  editHierarchy(context, table, (member) => {
    const user = member.constraints.find((each) => 'index' in each && each.index === index.id);
    if (!user) table.database.store(member).forgetIndex(index.id);
    const kept = user ? [{ ...index, name: ` ${member.id}_${user.id}` }] : [];
    return { ...member, indexes: member.indexes.flatMap((each) => (each.id === index.id ? kept : [each])) };
  });
}
