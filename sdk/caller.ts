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
  /** Runs work that releases something, even for a routine that an error is ending. */
  cleanUp(work: () => void): void;
  /** Takes charge of a query that may be left unfinished. */
  adopt(execution: Execution): void;
}

/** Runs the work of a public method, so that the stack of a SqlError shows the line that called the method. */
export function showingCaller<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) error.addCallersOf(showingCaller);
    throw error;
  }
}

/** The same, and an error that no handler may swallow ends the running routine, even if that catches it. */
function keepingFaults<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const routine = currentRoutine();
    if (routine && !isCatchable(error)) routine.pending ??= error;
    error.addCallersOf(keepingFaults);
    throw error;
  }
}

export const CLIENT: Caller = {
  options: { origin: 'client', results: 'client' },
  guard: keepingFaults,
  cleanUp: keepingFaults,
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
      const pending = currentRoutine()?.pending;
      if (pending) throw pending;
      return keepingFaults(work);
    },
    cleanUp: keepingFaults,
    adopt: (execution) => {
      const pool = currentRoutine()?.pool('PER_STMT_EXEC');
      if (pool) new OpenQuery(execution, pool);
    },
  };
}
