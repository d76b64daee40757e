import type { Database } from '../../server/catalog/database';
import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { PrepareOptions } from '../../server/statements/prepared-statement';
import type { MI_CALLBACK_HANDLE } from '../callbacks/callback';
import { Handle } from '../core/handle';
import type { Results } from '../statements/results';

/**
 * A way to send statements to the server. It has one current statement at a time.
 *
 * @group Connections
 */
export class MI_CONNECTION extends Handle {
  /** @internal */
  static readonly advice =
    'A connection from mi_open() ends with the statement that called the routine. Open another.';
  /** @internal */
  readonly callbacks = new Set<MI_CALLBACK_HANDLE>();
  /** @internal */
  userData: unknown = null;
  #results: Results | undefined;

  /** @internal */
  constructor(
    /** @internal */
    public session: Connection,
    /**
     * The routine's database. A client's connection follows its session's.
     * @internal
     */
    readonly database: Database | undefined,
    pool: MemoryPool,
  ) {
    super(pool);
    this.connection = this;
  }

  /** @internal */
  get options(): PrepareOptions {
    return { origin: this.database ? 'external' : 'client', database: this.database };
  }

  /**
   * Those of the current statement.
   * @internal
   */
  get results(): Results | undefined {
    return this.#results;
  }

  /**
   * Makes way for a new statement, which may not come while the current one has rows to be read.
   * @internal
   */
  send(start: () => Results): void {
    if (this.#results?.hasUnreadRows()) {
      throw sqlError('COMMAND_NOT_COMPLETE', {
        detail: "The connection's last query has rows left. Read them, or call mi_query_finish().",
      });
    }
    this.#results?.finish();
    this.#results?.discard("when the connection's next statement began");
    this.#results = undefined;
    this.#results = start();
  }

  /** @internal */
  protected override dispose(): void {
    try {
      this.#results?.discard('when its connection closed');
    } finally {
      super.dispose();
      if (!this.database) this.session.close();
    }
  }
}
