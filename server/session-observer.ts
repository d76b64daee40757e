import type { Execution } from './statements/execution';

/** A transaction that is ending. */
export interface TransactionEnd {
  readonly committed: boolean;
  /** Whether BEGIN WORK started it. */
  readonly explicit: boolean;
  /** Whether it changed anything, even if that has since been undone. */
  readonly worked: boolean;
}

/** Is told of the turning points in a session. The API's callbacks hang on this. */
export interface SessionObserver {
  /** It is told before the statement's memory ends, and can fail the statement by throwing. */
  statementEnding(execution: Execution, succeeded: boolean): void;
  transactionBegan(): void;
  /** It can veto a commit by throwing, and is then told again, of the rollback. */
  transactionEnding(end: TransactionEnd): void;
  transactionEnded(end: TransactionEnd): void;
  sessionEnding(): void;
}
