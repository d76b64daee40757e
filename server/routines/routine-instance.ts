import type { Database } from '../catalog/database';
import type { Routine } from '../catalog/routines';
import type { SqlError } from '../errors/sql-error';
import type { Command } from '../executor/command';
import { MemoryPool, type Duration } from '../memory/memory-pool';
import type { Execution } from '../statements/execution';
import type { Value } from '../values/value';

/**
 * A routine's code, in any language. It leaves the values of OUT parameters in `args`, and gives several
 * return values as an array.
 */
export type RoutineBody = (args: Value[], instance: RoutineInstance) => Value;

/** The step of the iterator protocol that a call is. */
export type IteratorRequest = 'init' | 'next' | 'end';

/** One call site's state for one command: what the API calls the MI_FPARAM. */
export class RoutineInstance {
  args: Value[] = [];
  /** NULL flags that the routine has changed in this call, by argument. */
  argumentFlags: boolean[] | undefined;
  returnsNull = false;
  /** The user state. */
  state: unknown = null;
  /** What the routine's language keeps between calls, such as a suspended generator. */
  continuation: unknown;
  request: IteratorRequest = 'init';
  /** Set by a routine that has no more rows, or none at all. */
  done = false;
  /** The current default duration. */
  duration: Duration = 'PER_ROUTINE';
  /** An error that is ending this call. Catching it does not cancel it. */
  pending: SqlError | undefined;
  /** Whether its command has ended. */
  ended = false;
  private routineMemory: MemoryPool | undefined;

  constructor(
    readonly routine: Routine,
    readonly database: Database,
    readonly execution: Execution,
    private readonly command: Command,
  ) {}

  isNull(position: number): boolean {
    return this.argumentFlags?.[position] ?? this.args[position] === null;
  }

  pool(duration: Duration = this.duration): MemoryPool {
    const { execution } = this;
    switch (duration) {
      case 'PER_ROUTINE':
        return (this.routineMemory ??= new MemoryPool(duration));
      case 'PER_COMMAND':
        return this.command.memory;
      case 'PER_STMT_EXEC':
        return execution.memory;
      case 'PER_STMT_PREP':
        return execution.statement.memory;
      case 'PER_TRANSACTION':
        return execution.connection.transaction.memory;
      case 'PER_SESSION':
        return execution.connection.memory;
      case 'PER_SYSTEM':
        return execution.connection.engine.memory;
    }
  }

  beginCall(args: Value[], duration: Duration): void {
    this.routineMemory?.end('when the next call began');
    this.args = args;
    this.argumentFlags = this.pending = undefined;
    this.returnsNull = false;
    this.duration = duration;
  }

  end(): void {
    this.ended = true;
    this.routineMemory?.end('when its command ended');
  }
}
