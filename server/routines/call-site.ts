import { outOfStack } from '../errors/exhaustion';
import { thrownFault } from '../errors/routine-fault';
import { SqlError } from '../errors/sql-error';
import { isStackOverflow, sqlError } from '../errors/sql-errors';
import type { Command } from '../executor/command';
import { LIMITS, pastLimit } from '../limits';
import type { RoutineCall } from '../plan/expr';
import type { Execution } from '../statements/execution';
import type { Row, Value } from '../values/value';
import { RoutineInstance, type IteratorRequest, type RoutineBody } from './routine-instance';

const MAX_DEPTH = LIMITS.routineDepth.most;

let current: RoutineInstance | undefined;
let depth = 0;

/** The routine that is running, for the API functions that it calls. */
export function currentRoutine(): RoutineInstance | undefined {
  return current;
}

/** What a call site is part of: a compiled statement, or a Fastpath descriptor. */
export interface CallHost {
  readonly command: Command;
  /** It is read at the site's first call in each command. */
  readonly execution: Execution;
}

/**
 * Runs a routine's code outside its call, as a callback runs, on the error path of a call. With no routine, the work
 * is a client's, even in the middle of a routine.
 */
export function runAs<T>(instance: RoutineInstance | undefined, work: () => T): T {
  const caller = current;
  const pending = instance?.pending;
  current = instance;
  if (instance) instance.pending = undefined;
  try {
    const result = work();
    if (instance?.pending) throw instance.pending;
    return result;
  } catch (thrown) {
    throw instance ? (instance.pending ?? asSqlError(thrown, instance)) : thrown;
  } finally {
    current = caller;
    if (instance) instance.pending = pending;
  }
}

function asSqlError(thrown: unknown, { routine }: RoutineInstance): SqlError {
  if (thrown instanceof SqlError) return thrown;
  // Deep in nested calls, whichever routine meets the end of the stack is not the one to blame.
  if ((routine.body.language === 'spl' || depth > MAX_DEPTH / 4) && isStackOverflow(thrown))
    return outOfStack();
  return thrownFault(`${routine.name}()`, thrown);
}

/**
 * The routine manager: one place in a statement that calls a routine. Every call, in every language, goes
 * through here, and gets the NULL rule, its MI_FPARAM, its memory and the error path.
 */
export class CallSite {
  private instance: RoutineInstance | undefined;
  private body: RoutineBody | undefined;
  /** The arguments of an iterator that has yet to see SET_END. */
  private iterating: Value[] | undefined;
  private readonly command: Command;
  /** The positions at which a NULL keeps the routine from being called. */
  private readonly guarded: readonly number[];

  constructor(
    private readonly target: RoutineCall,
    private readonly host: CallHost,
  ) {
    const { params, modifiers } = target.routine;
    this.command = host.command;
    this.guarded = modifiers.handlesnulls ? [] : params.flatMap(({ mode }, i) => (mode === 'out' ? [] : [i]));
  }

  /** Calls a routine for its one result, which is an array if it returns several values. */
  call(args: Value[]): Value {
    if (this.target.routine.modifiers.iterator) return this.onlyResult(args);
    return this.skips(args) ? null : this.invoke(args, 'init');
  }

  /** Starts a call for its rows, which `next` gives. */
  open(args: Value[]): () => Row | undefined {
    const { routine } = this.target;
    const toRow = (result: Value): Row =>
      routine.returns.length === 1 ? [result] : ((result as Row | null) ?? routine.returns.map(() => null));
    if (routine.modifiers.iterator && !this.skips(args)) {
      this.begin(args);
      return () => {
        const result = this.step();
        return result === undefined ? undefined : toRow(result);
      };
    }
    let called = false;
    return () => {
      if (called) return undefined;
      called = true;
      if (this.skips(args)) return toRow(null);
      const result = this.invoke(args, 'init');
      return routine.body.language === 'spl' && this.instance?.done ? undefined : toRow(result);
    };
  }

  /** Calls a routine that collects: to begin, for each value, and for its result. `args` are all but the first. */
  collect(values: Iterable<Value>, args: readonly Value[]): Value {
    this.invoke([null, ...args], 'init');
    for (const value of values) this.invoke([value, ...args], 'next');
    return this.invoke([null, ...args], 'end');
  }

  /** Gives an unfinished iterator its SET_END. */
  close(): void {
    const args = this.iterating;
    this.iterating = undefined;
    if (args) this.invoke(args, 'end');
  }

  /** Ends this site's part in its command. */
  end(): void {
    try {
      this.close();
    } finally {
      this.instance?.end();
      this.instance = undefined;
    }
  }

  private skips(args: Value[]): boolean {
    for (const position of this.guarded) if (args[position] === null) return true;
    return false;
  }

  private begin(args: Value[]): void {
    this.close();
    if (this.instance) this.instance.state = null;
    this.invoke(args, 'init');
    this.iterating = args;
  }

  private step(): Value | undefined {
    if (!this.iterating) return undefined;
    const result = this.instance?.done ? null : this.invoke(this.iterating, 'next');
    if (!this.instance?.done) return result;
    this.close();
    return undefined;
  }

  private onlyResult(args: Value[]): Value {
    if (this.skips(args)) return null;
    this.begin(args);
    const first = this.step();
    if (this.step() !== undefined) throw sqlError('FUNCTION_RETURNED_MANY_ROWS', this.target.routine.name);
    return first ?? null;
  }

  /** The state that the next call will have. */
  get state(): RoutineInstance {
    return this.instance ?? this.start();
  }

  private start(): RoutineInstance {
    this.command.enlist(this);
    return (this.instance = new RoutineInstance(this.target, this.host.execution, this.command));
  }

  private invoke(args: Value[], request: IteratorRequest): Value {
    const instance = this.state;
    const body = (this.body ??= instance.execution.connection.engine.link(instance.routine));
    if (depth >= MAX_DEPTH) throw pastLimit('routineDepth');
    const caller = current;
    current = instance;
    depth++;
    try {
      instance.beginCall(args, request, this.target.duration ?? 'PER_ROUTINE');
      const result = body(args, instance);
      if (instance.pending) throw instance.pending;
      return instance.returnsNull ? null : result;
    } catch (thrown) {
      const error = instance.pending ?? asSqlError(thrown, instance);
      error.routines.push(instance.routine.name);
      // An iterator that failed is in no state to be called again.
      this.iterating = undefined;
      instance.failed();
      throw error;
    } finally {
      depth--;
      current = caller;
    }
  }
}
