import { SqlError } from '../server/errors/sql-error';
import { isCatchable } from '../server/errors/sql-errors';
import { Resource } from '../server/memory/resource';
import { currentRoutine } from '../server/routines/call-site';
import type { Execution } from '../server/statements/execution';
import type { PrepareOptions } from '../server/statements/prepared-statement';

/** Who uses a session: a client, or a routine. */
export interface Caller {
  readonly options: PrepareOptions;
  /** Runs work that sends statements. */
  guard<T>(work: () => T): T;
  /** Takes charge of a query that may be left unfinished. */
  adopt(execution: Execution): void;
}

export const CLIENT: Caller = {
  options: { origin: 'client', results: 'client' },
  guard: (work) => work(),
  adopt: () => undefined,
};

class OpenQuery extends Resource {
  constructor(
    private readonly execution: Execution,
    pool: Resource['pool'],
  ) {
    super(pool, 'iterate()');
  }

  protected override dispose(): void {
    this.execution.close();
  }
}

/** A routine may catch its statements' errors, but for those that no handler may swallow. */
export function routineCaller(database: PrepareOptions['database']): Caller {
  return {
    options: { origin: 'external', results: 'client', database },
    guard: (work) => {
      const routine = currentRoutine();
      if (routine?.pending) throw routine.pending;
      try {
        return work();
      } catch (error) {
        if (routine && error instanceof SqlError && !isCatchable(error)) routine.pending = error;
        throw error;
      }
    },
    adopt: (execution) => {
      const pool = currentRoutine()?.pool('PER_STMT_EXEC');
      if (pool) new OpenQuery(execution, pool);
    },
  };
}
