import { appendFileSync, writeFileSync } from 'node:fs';
import type { Binder } from '../binder/binder';
import { resolveTable } from '../binder/relations';
import { controls, grantsHeld, onRole } from '../catalog/privileges';
import { sqlError } from '../errors/sql-errors';
import type { Compilation } from '../executor/compilation';
import type { SessionStatement } from '../syntax/ast/statements';
import { LVARCHAR } from '../types/sql-type';
import {
  begin,
  finish,
  releaseSavepoint,
  requireTransaction,
  rollBackToSavepoint,
  setSavepoint,
} from './transaction-statements';

type Of<Kind extends SessionStatement['kind']> = SessionStatement & { readonly kind: Kind };

function lockTable(binder: Binder, { table, mode }: Of<'lock-table'>): void {
  const { database, relation } = resolveTable(binder, table);
  if (database.logged && !binder.transaction.explicit) throw sqlError('LOCK_OUTSIDE_TRANSACTION');
  const locked = { name: relation.name, store: database.store(relation) };
  binder.connection.locks.lockTable(locked, mode, database.logged ? 'transaction' : 'session');
}

function unlockTable(binder: Binder, { table }: Of<'unlock-table'>): void {
  const { database, relation } = resolveTable(binder, table);
  const { name } = relation;
  if (database.logged && binder.transaction.explicit) throw sqlError('UNLOCK_IN_TRANSACTION', name);
  if (!binder.connection.locks.unlockTable({ name, store: database.store(relation) }))
    throw sqlError('TABLE_NOT_LOCKED', name);
}

function setRole(binder: Binder, node: Of<'set-role'>): void {
  const { connection, database } = binder;
  const role = node.default ? connection.defaultRole() : (node.role ?? undefined);
  if (role !== undefined) {
    const held = (name: string): boolean =>
      grantsHeld(database, binder.authority, name, onRole(database, role)).length > 0;
    if (!database.roles.get(role, binder.transaction) || !(held('member') || held('default')))
      throw sqlError('ROLE_NOT_GRANTED');
  }
  connection.role = role;
  connection.engine.schema.version++;
}

function setDebugFile(
  binder: Binder,
  compilation: Compilation,
  { file, append }: Of<'set-debug-file'>,
): void {
  const path = compilation.evaluate(binder.convert(binder.expression(file), LVARCHAR));
  try {
    binder.connection.debugFile = (path as string).trim();
    (append ? appendFileSync : writeFileSync)(binder.connection.debugFile, '');
  } catch (error) {
    binder.connection.debugFile = undefined;
    throw sqlError('CANNOT_OPEN_DEBUG_FILE', { detail: (error as Error).message });
  }
}

export function runSessionStatement(binder: Binder, compilation: Compilation, node: SessionStatement): void {
  const { connection } = binder;
  switch (node.kind) {
    case 'begin':
      return begin(connection);
    case 'commit':
    case 'rollback':
      return finish(connection, node.kind);
    case 'savepoint':
      return setSavepoint(connection, node.name, node.unique);
    case 'release-savepoint':
      return releaseSavepoint(connection, node.name);
    case 'rollback-to-savepoint':
      return rollBackToSavepoint(compilation.execution, node.name);
    case 'set-isolation':
      if (node.transaction) requireTransaction(connection);
      else if (!binder.database.logged && node.level !== 'dirty read') throw sqlError('NO_TRANSACTIONS');
      connection[node.transaction ? 'transactionIsolation' : 'isolation'] = node.level;
      return;
    case 'lock-table':
      return lockTable(binder, node);
    case 'unlock-table':
      return unlockTable(binder, node);
    case 'set-explain':
      connection.explain = {
        on: node.on,
        avoidExecute: node.avoidExecute,
        file: node.file ?? connection.explain.file,
      };
      return;
    case 'set-role':
      return setRole(binder, node);
    case 'set-authorization':
      if (
        !controls(
          binder.database,
          { ...binder.authority, names: [connection.login], unrestricted: false },
          binder.database.owner,
        )
      )
        throw sqlError('NO_DBA_PRIVILEGE');
      connection.user = node.user;
      connection.role = connection.defaultRole();
      connection.engine.schema.version++;
      return;
    case 'set-debug-file':
      return setDebugFile(binder, compilation, node);
    case 'physical':
      if (node.table) resolveTable(binder, node.table);
  }
}
