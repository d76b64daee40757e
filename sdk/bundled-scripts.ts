import { resolveType } from '../server/binder/types';
import type { Database } from '../server/catalog/database';
import { routineSignature, signatureOf, type Routine } from '../server/catalog/routines';
import type { Connection } from '../server/connection';
import { runInternal } from '../server/statements/internal';
import type { CreateRoutine } from '../server/syntax/ast/routine-statements';
import type { ParsedStatement, Statement } from '../server/syntax/ast/statements';
import type { Blade } from './blade';
import { bundledKey } from './blade-registration';
import { inverse, statementsIn } from './blade-update';

type Run = (node: Statement, source: ParsedStatement) => void;

/** Runs statements as the server's administrator, all or none, within whatever the session is doing. */
function administer(connection: Connection, database: Database, work: (run: Run) => void): void {
  const { user } = connection;
  connection.user = 'informix';
  try {
    const run: Run = (node, source) => {
      connection
        .prepareParsed({ ...source, node }, { origin: 'server', database })
        .executeOnce()
        .rest();
    };
    runInternal(connection, database, () => () => connection.transaction.atomically(() => work(run)));
  } finally {
    connection.user = user;
  }
}

/** The routine that has the signature in a CREATE statement. */
export function routineLike(
  connection: Connection,
  database: Database,
  node: CreateRoutine,
): Routine | undefined {
  const { name } = node.name;
  return runInternal(connection, database, (binder) => () => {
    const signature = signatureOf(
      name,
      node.params.map(({ type }) => resolveType(binder, type)),
    );
    return database.routines
      .peek(name)
      ?.find(
        (each) => routineSignature(each) === signature && each.returns.length > 0 === node.returns.length > 0,
      );
  });
}

/** Registers a blade, but for the routines that the user has already defined. */
export function install(connection: Connection, database: Database, blade: Blade): void {
  const script = blade.registrationSql();
  administer(connection, database, (run) => {
    database.blades.set(bundledKey(blade.name), script, connection.transaction);
    for (const source of statementsIn(connection, script)) {
      const { node } = source;
      run(node.kind === 'create-routine' ? { ...node, ifNotExists: true } : node, source);
    }
  });
}

/** Drops what `install` made. It fails if a type is in use, and leaves the routines that are the user's. */
export function remove(connection: Connection, database: Database, name: string): void {
  const key = bundledKey(name);
  const isUsers = (node: Statement): boolean => {
    if (node.kind !== 'create-routine' || node.body.language !== 'c') return false;
    const body = routineLike(connection, database, node)?.body;
    return body?.language !== 'c' || body.externalName !== node.body.externalName;
  };
  administer(connection, database, (run) => {
    for (const source of statementsIn(connection, database.blades.peek(key) ?? '').toReversed()) {
      const { node } = source;
      if (node.kind === 'drop-cast') continue;
      // The blade's tables go, with the rows that it put in them.
      if (
        node.kind === 'insert' &&
        node.target.kind === 'table' &&
        database.relations.peek(node.target.name.name)
      )
        continue;
      const undo: Statement | undefined =
        node.kind === 'create-table'
          ? { kind: 'drop', object: 'table', name: node.name, ifExists: true, restrict: true }
          : inverse(source, database);
      if (undo && !isUsers(node)) run(undo, source);
    }
    database.blades.set(key, undefined, connection.transaction);
  });
}
