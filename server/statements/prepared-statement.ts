import { Binder } from '../binder/binder';
import type { ResultMode } from '../binder/presentation';
import type { Database } from '../catalog/database';
import type { Connection } from '../connection';
import { explainExhaustion } from '../errors/exhaustion';
import { sqlError } from '../errors/sql-errors';
import { Compilation } from '../executor/compilation';
import { MemoryPool } from '../memory/memory-pool';
import { withBundle } from '../registration/bundle';
import type { TableStore } from '../storage/table-store';
import type { ParsedStatement } from '../syntax/ast/statements';
import type { SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Formats } from '../values/locale';
import type { Value } from '../values/value';
import { Execution } from './execution';
import type { Fetch, Plan, Plannable } from './plan';
import { planStatement } from './plan-statement';
import type { Variables } from './variables';

/** Who sends a statement. It decides what the statement may do. */
export type Origin = 'client' | 'external' | 'spl' | 'trigger' | 'server';

export interface PrepareOptions {
  readonly origin: Origin;
  /** Where names are looked up, if not in the connection's database. */
  readonly database?: Database;
  /** The owner of the routine or trigger that holds the statement, whose privileges it has too. */
  readonly owner?: string;
  readonly unrestricted?: boolean;
  /** Those that the routine or trigger was created under, for its literals. */
  readonly formats?: Formats;
  readonly results?: ResultMode;
  /** Whether WHERE CURRENT OF may refer to this query. */
  readonly positioned?: boolean;
  /** The text that errors point into. */
  readonly source?: ParsedStatement;
}

export interface StatementInput {
  readonly values?: readonly Value[];
  /** One for each value. */
  readonly types?: readonly SqlType[];
  readonly variables?: Variables;
}

/** A plan's closures. They hold state, so a statement that re-enters itself needs a second set. */
export interface Program {
  readonly binding: Binding;
  readonly compilation: Compilation;
  readonly start: () => Fetch | undefined;
}

interface Binding {
  readonly plan: Plan;
  readonly binder: Binder;
  readonly tables: ReadonlySet<TableStore>;
  readonly types: readonly SqlType[];
  readonly shape: string | undefined;
  readonly idle: Program[];
}

const MAX_BINDINGS = 16;
const NO_INPUT: StatementInput = {};
const NO_TYPES: readonly SqlType[] = [];

function sameTypes(a: readonly SqlType[], b: readonly SqlType[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && typeName(a[i]) !== typeName(b[i])) return false;
  return true;
}

/** A parsed statement. It is bound for each set of parameter types, and again when the schema changes. */
export class PreparedStatement {
  private bindings: Binding[] = [];
  private version = -1;
  private pool: MemoryPool | undefined;

  constructor(
    readonly connection: Connection,
    readonly node: Plannable,
    readonly options: PrepareOptions,
  ) {}

  get memory(): MemoryPool {
    return (this.pool ??= new MemoryPool('PER_STMT_PREP'));
  }

  /** Runs the statement. A query is only started: its rows come from the execution. */
  execute(input: StatementInput = NO_INPUT): Execution {
    const execution = new Execution(this, input);
    execution.start();
    return execution;
  }

  /** Runs a statement that is not run again. */
  executeOnce(input?: StatementInput): Execution {
    const execution = new Execution(this, input ?? NO_INPUT, true);
    execution.start();
    return execution;
  }

  close(): void {
    this.pool?.end('when its statement was dropped');
  }

  /** Binds the statement without running it. */
  describe({ types = NO_TYPES, variables }: StatementInput): Plan {
    try {
      return this.binding(types, variables).plan;
    } catch (error) {
      throw explainExhaustion(error);
    }
  }

  acquire({ types = NO_TYPES, variables }: StatementInput): Program {
    const expected = this.options.source?.parameterCount ?? types.length;
    if (types.length !== expected) {
      throw sqlError('PARAMETER_COUNT_MISMATCH', {
        detail: `The statement has ${expected} parameters, and ${types.length} were given.`,
      });
    }
    const binding = this.binding(types, variables);
    const idle = binding.idle.pop();
    if (idle) return idle;
    const compilation = new Compilation(this.connection, binding.binder.slotWidths);
    return { binding, compilation, start: binding.plan.compile(compilation) };
  }

  private binding(types: readonly SqlType[], variables: Variables | undefined): Binding {
    const { version } = this.connection.engine.schema;
    if (this.version !== version) {
      this.version = version;
      this.bindings = [];
    }
    const shape = variables?.shape;
    for (const known of this.bindings)
      if (known.shape === shape && sameTypes(known.types, types)) return known;
    return this.bind(types, variables, shape);
  }

  private bind(
    types: readonly SqlType[],
    variables: Variables | undefined,
    shape: string | undefined,
  ): Binding {
    const { connection, options } = this;
    const binding = withBundle(connection, options.database ?? connection.database, this.node, (node) => {
      const binder = new Binder(connection, options, types, variables);
      return { plan: planStatement(binder, node), binder, tables: binder.tables, types, shape, idle: [] };
    });
    if (this.bindings.push(binding) > MAX_BINDINGS) this.bindings.shift();
    return binding;
  }
}
