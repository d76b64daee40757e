import type { Connection } from '../connection';
import type { Grant } from '../locks/grant';
import type { LockedTable } from '../locks/lock-manager';
import type { Expr, Order } from '../plan/expr';
import type { QueryNode, Source } from '../plan/query-plan';
import type { Execution } from '../statements/execution';
import type { Fetch } from '../statements/plan';
import type { Row, Value } from '../values/value';
import { Command } from './command';
import { compileComparator, type Comparator } from './comparator';
import { compileExpression } from './expressions';
import { compileQuery } from './queries';
import { compileSource } from './sources';
import type { TableReader } from './table-reader';

export type Evaluator = () => Value;

/** Starts a query from its first row. */
export type RowSource = () => Fetch;

/** A compiled `Source`. After `next` has said true, the source's slots hold a row each. */
export interface Stepper {
  open(): void;
  next(): boolean;
}

/** Turns a plan into closures, and holds the state that they share while they run. */
export class Compilation {
  /** The current row of each slot. */
  readonly rows: Row[];
  /** The run in progress. It is set before any closure is called. */
  execution!: Execution;
  /** The command that call sites being compiled belong to. */
  command = new Command();
  /** The readers of the tables that have been compiled so far, for the locks of CURSOR STABILITY. */
  readonly readers: TableReader[] = [];
  private readonly starters: ((execution: Execution) => void)[] = [];
  private readonly cleanups: (() => void)[] = [];

  constructor(
    readonly connection: Connection,
    private readonly slotWidths: readonly number[],
  ) {
    this.rows = slotWidths.map((_, slot) => this.nullRow(slot));
  }

  nullRow(slot: number): Row {
    return new Array<Value>(this.slotWidths[slot]).fill(null);
  }

  expression(expr: Expr): Evaluator {
    return compileExpression(this, expr);
  }

  /** Computes an expression that was bound while its statement was already running. */
  evaluate(expr: Expr): Value {
    const evaluator = this.expression(expr);
    this.begin(this.execution);
    return evaluator();
  }

  /** Evaluates expressions in order, into a new row. */
  row(exprs: readonly Expr[]): () => Value[] {
    const evaluators = exprs.map((expr) => this.expression(expr));
    const { length } = evaluators;
    if (length === 1) {
      const [only] = evaluators;
      return () => [only()];
    }
    return () => {
      const row = new Array<Value>(length);
      for (let i = 0; i < length; i++) row[i] = evaluators[i]();
      return row;
    };
  }

  /**
   * The same into one row that is used again, for a key to look up. Once V8 has seen a few new rows being kept, it
   * makes the rest in the old generation, where the many that are not kept cost far more.
   */
  probe(exprs: readonly Expr[]): () => Row {
    const evaluators = exprs.map((expr) => this.expression(expr));
    const row: Value[] = evaluators.map(() => null);
    return () => {
      for (let i = 0; i < row.length; i++) row[i] = evaluators[i]();
      return row;
    };
  }

  query(node: QueryNode): RowSource {
    return compileQuery(this, node);
  }

  source(source: Source): Stepper {
    return compileSource(this, source);
  }

  comparator(order: Order): Comparator {
    return compileComparator(this, order);
  }

  /** Compiles a subquery as a command of its own, which the caller ends after each run. */
  subquery(node: QueryNode): { readonly open: RowSource; readonly command: Command } {
    const outer = this.command;
    const command = (this.command = new Command());
    const open = this.query(node);
    this.command = outer;
    // If a run fails, its command ends with the statement.
    this.cleanups.push(() => command.end());
    return { open, command };
  }

  /** Computes something at its first use in each run. */
  once<T>(compute: () => T): () => T {
    let known: { readonly value: T } | undefined;
    this.cleanups.push(() => (known = undefined));
    return () => (known ??= { value: compute() }).value;
  }

  atStart(action: (execution: Execution) => void): void {
    this.starters.push(action);
  }

  /** Makes a grant for locks that last no longer than a run. */
  grant(table: LockedTable): () => Grant {
    const { locks } = this.connection;
    let grant: Grant | undefined;
    this.cleanups.push(() => grant?.release());
    return () => locks.activate((grant ??= locks.statementGrant(table)));
  }

  begin(execution: Execution): void {
    this.execution = execution;
    for (const starter of this.starters) starter(execution);
  }

  end(): void {
    try {
      for (const cleanup of this.cleanups) cleanup();
    } finally {
      this.command.end();
    }
  }
}
