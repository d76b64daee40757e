import type { Binder } from '../binder/binder';
import type { Database } from '../catalog/database';
import type { Connection } from '../connection';
import type { Compilation } from '../executor/compilation';
import { actionPlan, type Plan } from './plan';

/** Runs work of the server's own as a statement, so that it can bind expressions and call routines. */
export function runInternal<T>(
  connection: Connection,
  database: Database,
  bind: (binder: Binder) => (compilation: Compilation) => T,
): T {
  const results: T[] = [];
  const plan = (binder: Binder): Plan => {
    const run = bind(binder);
    return actionPlan((compilation) => results.push(run(compilation)));
  };
  connection
    .prepare(
      { kind: 'internal', plan },
      { origin: 'server', database: database.isTemporary ? undefined : database },
    )
    .execute();
  return results[0];
}
