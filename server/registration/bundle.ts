import type { Database } from '../catalog/database';
import type { Routine } from '../catalog/routines';
import type { Connection } from '../connection';
import { SqlError } from '../errors/sql-error';
import type { Plannable } from '../statements/plan';

/** The modules that come with a server. They need no folder, and register themselves when they are first named. */
export interface Bundle {
  /** As BladeManager knows them, such as `shapes.1.0`. */
  readonly modules: readonly string[];
  registered(database: Database): string[];
  register(connection: Connection, database: Database, module: string): void;
  unregister(connection: Connection, database: Database, module: string): void;
  /** Whether a routine is a module's, and so gives way to a user's. */
  owns(routine: Routine): boolean;
  /** Registers the module that a failed statement lacks, or removes what is in its way. Gives what to try next. */
  mend(connection: Connection, database: Database, node: Plannable, error: SqlError): Plannable | undefined;
}

/** Binds or runs a statement, and does so again for as long as the server's bundle can mend what it fails on. */
export function withBundle<Node extends Plannable, T>(
  connection: Connection,
  database: Database | undefined,
  node: Node,
  attempt: (node: Node) => T,
): T {
  const { transaction, engine } = connection;
  const { bundle } = engine.options;
  if (!bundle || !database) return attempt(node);
  const met: string[] = [];
  for (let next = node; ;) {
    const { mark } = transaction;
    try {
      return attempt(next);
    } catch (error) {
      // A routine's statement has had its own chance.
      if (!(error instanceof SqlError) || error.routines.length > 0 || met.includes(error.text)) throw error;
      met.push(error.text);
      transaction.undoTo(mark, 'everything');
      const mended = bundle.mend(connection, database, next, error);
      if (!mended) throw error;
      next = mended as Node;
    }
  }
}
