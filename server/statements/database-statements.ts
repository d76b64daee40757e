import type { Binder } from '../binder/binder';
import { refuseMissingDatabase } from '../binder/relations';
import type { Database } from '../catalog/database';
import { controls } from '../catalog/privileges';
import type { Connection } from '../connection';
import { destroyDatabaseValues } from '../ddl/stored-values';
import { hasVirtualParts } from '../ddl/virtual-objects';
import { sqlError } from '../errors/sql-errors';
import type { DatabaseStatement } from '../syntax/ast/statements';

function requireUnused({ connection, authority }: Binder, database: Database): void {
  if (database.name === 'sysmaster' || !controls(database, authority, database.owner))
    throw sqlError('NO_DBA_PRIVILEGE');
  if (connection.database === database) throw sqlError('DATABASE_IS_CURRENT');
  const tables = database
    .allRelations()
    .flatMap((table) => (table.kind === 'table' ? { name: table.name, store: database.store(table) } : []));
  const user = [...connection.engine.connections].find(
    (other) =>
      other.database === database ||
      other.cursors.some((cursor) => !cursor.lapsed && tables.some(({ store }) => cursor.uses(store))),
  );
  connection.locks.alterDatabase(
    database.name,
    tables,
    user?.transaction ?? database.otherDefiner(connection.transaction),
  );
}

/** Renames a database, or with `undefined` drops it. That is undone if the statement cannot commit. */
function setName({ engine, transaction }: Connection, database: Database, name: string | undefined): void {
  const list = (as: string | undefined): void => {
    engine.databases.delete(database.name);
    if (as !== undefined) engine.databases.set((database.name = as), database);
    engine.schema.version++;
  };
  const before = database.name;
  transaction.onUndo(() => list(before));
  list(name);
}

/** These stand outside transactions: none may be open, and no rollback undoes them. */
export function runDatabaseStatement(binder: Binder, node: DatabaseStatement): void {
  const { connection } = binder;
  const { engine } = connection;
  if (connection.transaction.explicit) throw sqlError('TRANSACTION_STILL_OPEN');
  switch (node.kind) {
    case 'database':
      refuseMissingDatabase(binder, node.name);
      return connection.use(engine.database(node.name, node.server));
    case 'close-database':
      if (!connection.database) throw sqlError('NO_DATABASE_SELECTED');
      return connection.use(undefined);
    case 'create-database':
      if (engine.findDatabase(node.name, node.server) && node.ifNotExists) return;
      return connection.use(engine.createDatabase(node.name, connection.user, node.logged));
    case 'drop-database':
      if (node.ifExists && !engine.findDatabase(node.name, node.server)) return;
      requireUnused(binder, engine.database(node.name, node.server));
      destroyDatabaseValues(connection, engine.database(node.name));
      return setName(connection, engine.database(node.name), undefined);
    case 'rename-database': {
      const database = engine.database(node.name);
      requireUnused(binder, database);
      if (database.tables().some(hasVirtualParts)) throw sqlError('RENAMING_DATABASE_WITH_VIRTUAL_OBJECT');
      if (engine.findDatabase(node.to))
        throw sqlError('CANNOT_CREATE_DATABASE', { isam: 'ISAM_DUPLICATE_KEY' });
      setName(connection, database, node.to);
    }
  }
}
