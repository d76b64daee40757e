import type { Binder } from '../binder/binder';
import { databaseOf, findRelation, resolveTable } from '../binder/relations';
import type { Database } from '../catalog/database';
import type { KeysOf, LookupKey } from '../catalog/lookup';
import { controls, isAllowed, onRelation } from '../catalog/privileges';
import type { Constraint, Defined, Placed, Relation, Table } from '../catalog/relations';
import { copyWith } from '../copy-with';
import { sqlError, type ErrorName } from '../errors/sql-errors';
import type { Execution } from '../statements/execution';
import { checkTableChange } from '../statements/restrictions';
import type { ObjectName, Written } from '../syntax/ast/names';
import { currentFormats } from '../values/century';
import { dateAt } from '../values/current-time';

/** A DDL statement as it runs. */
export interface Context {
  readonly binder: Binder;
  readonly execution: Execution;
}

/** DDL works on the current database alone. */
export function localDatabase({ binder }: Context, name: ObjectName): Database {
  if (databaseOf(binder, name) !== binder.database)
    throw sqlError('OBJECT_IN_OTHER_DATABASE', { at: name.at });
  return binder.database;
}

/** Who is to own a new object. */
export function newOwner({ binder }: Context, name?: ObjectName): string {
  return name?.owner ?? binder.connection.user;
}

export function requireControl({ binder }: Context, owner: string, code: ErrorName): void {
  if (!controls(binder.database, binder.authority, owner)) throw sqlError(code);
}

export function save({ binder, execution }: Context, { database, relation }: Placed<Relation>): void {
  const created = relation.created ?? dateAt(execution.now, binder.locale);
  database.relations.set(relation.name, copyWith(relation, { created }), binder.transaction);
}

/** Says whether a new table, view, synonym or sequence may have a name. With IF NOT EXISTS, a clash is no error. */
export function claimName(
  context: Context,
  name: ObjectName,
  ifNotExists: boolean,
  code: ErrorName = 'TABLE_EXISTS',
): boolean {
  localDatabase(context, name);
  const taken = findRelation(context.binder, { ...name, owner: undefined });
  if (!taken || ifNotExists) return !taken;
  const shown = taken.database.isTemporary ? name.name : `${taken.relation.owner}.${name.name}`;
  throw sqlError(taken.database.isTemporary ? 'TEMP_TABLE_EXISTS' : code, { names: shown, at: name.at });
}

/** Adds to a definition the formats that it is being made under. Inside a routine, they are the routine's. */
export function defined<Node extends Written<unknown>>({ binder }: Context, node: Node): Defined<Node> {
  return { ...node, formats: binder.options.formats ?? currentFormats(binder.locale) };
}

/** Makes sure that no one else is using a table whose definition is about to change. */
export function takeTable({ binder, execution }: Context, table: Placed<Table>): void {
  const { database, relation } = table;
  if (relation.system) throw sqlError('CATALOG_READ_ONLY', relation.name);
  checkTableChange(execution, table, 'schema');
  const store = database.store(relation);
  const { connection } = binder;
  const reader = [...connection.engine.connections].find(({ cursors }) =>
    cursors.some((cursor) => !cursor.lapsed && cursor.uses(store)),
  );
  connection.locks.alterTable({ name: relation.name, store }, reader?.transaction);
}

/** Locks the definitions of the tables that one is under, since their rows include its own. */
export function takeSupertables(context: Context, { database, relation }: Placed<Table>): void {
  const parent = relation.under === undefined ? undefined : database.relationById(relation.under);
  if (parent?.kind !== 'table') return;
  takeTable(context, { database, relation: parent });
  database.relations.set(parent.name, parent, context.binder.transaction);
  takeSupertables(context, { database, relation: parent });
}

/** Keeps others from changing the parents of foreign keys that are being lifted, which a rollback brings back. */
export function holdParents(
  { binder }: Context,
  database: Database,
  constraints: readonly Constraint[],
): void {
  for (const key of constraints) {
    const parent = key.kind === 'foreign-key' ? database.relationById(key.parent) : undefined;
    if (parent?.kind === 'table') binder.connection.locks.holdTable(database.store(parent), 'share');
  }
}

/** A table whose definition the user may change, with the given privilege or as its owner. */
export function editableTable(
  context: Context,
  name: ObjectName,
  privilege?: 'alter' | 'index' | 'delete',
): Placed<Table> {
  const { binder } = context;
  const table = resolveTable(binder, name);
  const { database, relation } = table;
  if (!database.isTemporary && database !== binder.database)
    throw sqlError('OBJECT_IN_OTHER_DATABASE', { at: name.at });
  if (!privilege) requireControl(context, relation.owner, 'NOT_TABLE_OWNER');
  else if (!database.isTemporary && !isAllowed(database, binder.authority, privilege, onRelation(relation))) {
    throw sqlError(
      ({ alter: 'NO_ALTER_PRIVILEGE', index: 'NO_INDEX_PRIVILEGE', delete: 'NO_DELETE_PRIVILEGE' } as const)[
        privilege
      ],
      relation.name,
    );
  }
  takeTable(context, table);
  return table;
}

/** Changes a table's definition and those of its subtables, each as it is now. */
export function editHierarchy(
  context: Context,
  { database, relation }: Placed<Table>,
  edit: (table: Table) => Table,
): void {
  const current = database.relationById(relation.id);
  if (current?.kind !== 'table') return;
  for (const member of database.hierarchy(current)) {
    takeTable(context, { database, relation: member });
    save(context, { database, relation: edit(member) });
  }
}

/** Every table that DDL can reach, temporary ones first. */
export function allTables({ binder }: Context): Placed<Table>[] {
  return [binder.connection.temporary, binder.database].flatMap((database) =>
    database.tables().map((relation) => ({ database, relation })),
  );
}

/** Those of them that have a key. */
export function tablesHaving({ binder }: Context, keysOf: KeysOf<Relation>, key: LookupKey): Placed<Table>[] {
  return [binder.connection.temporary, binder.database].flatMap((database) =>
    database.tablesHaving(keysOf, key).map((relation) => ({ database, relation })),
  );
}
