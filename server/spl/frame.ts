import type { Routine } from '../catalog/routines';
import type { Execution } from '../statements/execution';
import type { PreparedStatement } from '../statements/prepared-statement';
import type { CursorPosition, Variable, Variables } from '../statements/variables';
import type { ExceptionHandler } from '../syntax/ast/spl';
import { typeName } from '../types/type-name';
import type { StatementRunner } from './statement-runner';

export interface Cursor {
  execution: Execution | undefined;
  /** What DECLARE made it for. A FOREACH's cursor has none. */
  readonly statement?: PreparedStatement;
  readonly hold?: boolean;
  /** For a cursor over a collection variable: how many elements it has deleted, and whether the current one. */
  removed: number;
  removedAt?: number;
}

/** One call of an SPL routine. */
export class Activation {
  sqlcode = 0;
  tracing = false;
  readonly statements = new Map<string, PreparedStatement>();
  readonly cursors = new Map<string, Cursor>();
  /** Errors that every handler in reach has already been offered. */
  readonly unhandled = new WeakSet<object>();

  constructor(
    readonly routine: Routine,
    readonly runner: StatementRunner,
    readonly event: Variables['event'],
  ) {}

  end(): void {
    for (const { execution } of this.cursors.values()) execution?.close();
    for (const statement of this.statements.values()) statement.close();
  }
}

/** The variables and handlers of one block that is running. */
export class Frame implements Variables {
  readonly variables = new Map<string, Variable>();
  handlers: readonly ExceptionHandler[] = [];
  /** Set on the frame of a BEGIN ... END. */
  explicit = false;
  private untyped: readonly Variable[];

  constructor(
    readonly activation: Activation,
    private readonly parent?: Frame,
    /** Whose handlers come after this frame's. For a handler's own body, they skip the block that declared it. */
    readonly guard: Frame | undefined = parent,
  ) {
    this.untyped = parent?.untyped ?? [];
  }

  get shape(): string {
    return this.untyped.length === 0 ? '' : this.untyped.map(({ type }) => typeName(type)).join(';');
  }

  get sqlcode(): number {
    return this.activation.sqlcode;
  }

  get event(): Variables['event'] {
    return this.activation.event;
  }

  get runner(): StatementRunner {
    return this.activation.runner;
  }

  /** The outermost BEGIN ... END that lies between this frame and one around it. */
  outermostBlockWithin(outer: Frame): Frame | undefined {
    if (this === outer) return undefined;
    return this.parent?.outermostBlockWithin(outer) ?? (this.explicit ? this : undefined);
  }

  define(name: string, variable: Variable): void {
    this.variables.set(name, variable);
    if (variable.untyped) this.untyped = [...this.untyped, variable];
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  cursor(name: string): CursorPosition | undefined {
    const cursor = this.activation.cursors.get(name);
    return cursor && { table: cursor.execution?.plan?.cursorTable, rowid: cursor.execution?.rowid };
  }
}
