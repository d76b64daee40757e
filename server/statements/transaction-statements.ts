import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import type { Execution } from './execution';

export function requireTransaction({ database, transaction }: Connection): void {
  if (!database) throw sqlError('NO_DATABASE_SELECTED');
  if (!database.logged) throw sqlError('NO_TRANSACTIONS');
  if (!transaction.explicit) throw sqlError('NOT_IN_TRANSACTION');
}

export function begin(connection: Connection): void {
  const { database, transaction } = connection;
  if (!database) throw sqlError('NO_DATABASE_SELECTED');
  if (!database.logged) throw sqlError('NO_TRANSACTIONS');
  if (transaction.explicit) throw sqlError('ALREADY_IN_TRANSACTION');
  // What a procedure did before its BEGIN WORK is not part of the transaction.
  connection.endTransaction('commit');
  transaction.explicit = true;
  connection.observer?.transactionBegan();
}

/** Makes the checks that were put off, of the constraints that are no longer deferred. */
function runDeferredChecks(connection: Connection): void {
  for (const check of connection.deferredChecks.values()) check();
}

/** SET CONSTRAINTS, for the names or for all. If one that is made immediate is broken, no timing changes. */
export function setTiming(
  connection: Connection,
  names: readonly string[] | undefined,
  defer: boolean,
): void {
  requireTransaction(connection);
  const { deferred } = connection;
  const before = [...deferred];
  if (!names) deferred.clear();
  for (const name of names ?? ['*']) deferred.set(name, defer);
  try {
    runDeferredChecks(connection);
  } catch (error) {
    deferred.clear();
    for (const [name, was] of before) deferred.set(name, was);
    throw error;
  }
}

/** A deferred constraint that is still broken turns COMMIT into ROLLBACK. */
function checkBeforeCommit(connection: Connection): void {
  try {
    connection.deferred.clear();
    runDeferredChecks(connection);
  } catch (error) {
    connection.endTransaction('rollback');
    throw error;
  }
}

export function finish(connection: Connection, how: 'commit' | 'rollback'): void {
  requireTransaction(connection);
  if (how === 'commit') checkBeforeCommit(connection);
  connection.endTransaction(how);
}

export function setSavepoint(connection: Connection, name: string, unique: boolean): void {
  requireTransaction(connection);
  const { savepoints, mark } = connection.transaction;
  if (savepoints.named(name)?.unique) throw sqlError('CANNOT_SET_SAVEPOINT', name);
  savepoints.add({ name, mark, unique });
}

export function releaseSavepoint(connection: Connection, name: string): void {
  requireTransaction(connection);
  const { savepoints } = connection.transaction;
  const savepoint = savepoints.named(name);
  if (!savepoint) throw sqlError('CANNOT_RELEASE_SAVEPOINT', name);
  savepoints.dropAfter(savepoint);
  savepoints.dropLatest();
}

/** Without a name, it is the latest savepoint. */
export function rollBackToSavepoint(execution: Execution, name: string | undefined): void {
  requireTransaction(execution.connection);
  const { transaction } = execution.connection;
  const { savepoints } = transaction;
  const savepoint = name === undefined ? savepoints.latest : savepoints.named(name);
  if (!savepoint) throw sqlError('CANNOT_ROLL_BACK_TO_SAVEPOINT', name ?? '');
  const { mark } = savepoint;
  savepoints.dropAfter(savepoint);
  transaction.undoTo(mark, 'logged');
  for (let running: Execution | undefined = execution; running; running = running.parent)
    running.mark = Math.min(running.mark, mark);
}
