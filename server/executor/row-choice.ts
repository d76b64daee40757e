import { CODES } from '../errors/messages';
import { SqlError } from '../errors/sql-error';
import type { Change } from '../plan/change-plan';
import type { Fetch } from '../statements/plan';
import type { Compilation } from './compilation';
import type { TableWriter } from './table-writer';

/** Running out of memory and an interrupt stop a statement at once. */
const URGENT = [CODES.OUT_OF_MEMORY, CODES.INTERRUPTED];

/**
 * A statement chooses all its rows before it changes any, where Informix changes each in turn. This hides the
 * difference from other sessions, and from a table whose changes a failure does not undo.
 */
export class RowChoice {
  private readonly isLogged: boolean;
  private failure: Error | undefined;

  constructor(
    private readonly compilation: Compilation,
    changes: readonly Change[],
    private readonly writers: readonly TableWriter[],
  ) {
    this.isLogged =
      compilation.connection.database?.logged !== false &&
      changes.every(({ target }) => target.table.relation.logged);
  }

  begin(): void {
    this.failure = undefined;
  }

  /** @param change - The change that the rows are for. Each is locked as soon as it has been chosen. */
  rows(fetch: Fetch, change?: number): Fetch {
    const isShared = change !== undefined && this.compilation.connection.engine.connections.size > 1;
    if (this.isLogged && !isShared) return fetch;
    return () => {
      try {
        const row = this.failure ? undefined : fetch();
        if (row && isShared) this.writers[change].reserve(row[0] as number);
        return row;
      } catch (error) {
        if (this.isLogged || !(error instanceof SqlError) || URGENT.includes(error.sqlcode)) throw error;
        this.failure = error;
        return undefined;
      }
    };
  }

  /** Throws a failure that was put off until the rows before it had been changed. */
  end(): void {
    if (this.failure) throw this.failure;
  }
}
