import type { Transaction } from './transaction';

/** Keeps a server's committed state outside the process. A server has one only if it has a data directory. */
export interface Journal {
  /** Stores a transaction's changes before it commits. If this throws, the transaction must not commit. */
  commit(transaction: Transaction): void;
  /** Stores what a rollback left in place, such as the rows of an unlogged table. It does not throw. */
  rolledBack(transaction: Transaction): void;
  /** Hears of a change that belongs to no transaction. The next transaction to end stores it. */
  noteChange(): void;
  /** Stores such changes now. */
  flush(): void;
  /** Stores the whole state, after a snapshot has replaced it. */
  rewrite(): void;
}
