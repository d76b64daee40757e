import type { Binder } from '../binder/binder';
import { Scope } from '../binder/scope';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import type { Expr } from '../plan/expr';
import { singleRow } from '../plan/query-plan';
import type { Execution } from '../statements/execution';
import { queryPlan, type Plan } from '../statements/plan';
import type { PrepareOptions, StatementInput } from '../statements/prepared-statement';
import type { Variables } from '../statements/variables';
import type { Expression, Name } from '../syntax/ast/expressions';
import type { Statement } from '../syntax/ast/statements';
import { representation, type SqlType } from '../types/sql-type';
import type { Row, Value } from '../values/value';

/** Values with their types. */
export interface Typed {
  readonly values: Row;
  readonly types: readonly SqlType[];
}

function withField(
  row: Value | undefined,
  type: SqlType,
  [name, ...rest]: readonly string[],
  value: Value,
): Value {
  if (name === undefined) return value;
  const source = representation(type);
  const fields = source.kind === 'row' ? source.fields : [];
  const position = fields.findIndex((field) => field.name === name);
  const current = (row as Row | null | undefined) ?? fields.map(() => null);
  return current.with(position, withField(current[position], fields[position].type, rest, value));
}

/** Stores values, already converted, in variables or their fields. */
export function assign(variables: Variables, targets: readonly Name[], { values, types }: Typed): void {
  targets.forEach(({ path: [name, ...fields] }, i) => {
    const variable = variables.find(name);
    if (!variable) throw sqlError('VARIABLE_NOT_DECLARED', name);
    if (fields.length > 0 && variable.value === undefined)
      throw sqlError('VARIABLE_UNDEFINED', {
        names: name,
        detail: 'Assign the whole row before any one field.',
      });
    if (variable.untyped && fields.length === 0) variable.type = types[i];
    variable.value = withField(variable.value, variable.type, fields, values[i]);
  });
}

export function typesOf({ columns = [] }: Execution): SqlType[] {
  return columns.map(({ type }) => type);
}

/** Runs the SQL and evaluates the expressions of a routine or trigger. Each is prepared once for a session. */
export class StatementRunner {
  constructor(
    readonly connection: Connection,
    private readonly definition: object,
    readonly options: PrepareOptions,
  ) {}

  /** @param key - The syntax node that the expressions belong to. */
  compute(key: object, input: StatementInput, bind: (binder: Binder) => readonly Expr[]): Typed {
    const plan = (binder: Binder): Plan => {
      const exprs = bind(binder);
      return queryPlan(
        exprs.map(({ type }) => ({ name: '', type })),
        singleRow(exprs),
      );
    };
    const execution = this.connection
      .cached(key, () => this.connection.prepare({ kind: 'internal', plan }, this.options), this.definition)
      .execute(input);
    return { values: execution.rest()[0], types: typesOf(execution) };
  }

  evaluate(node: Expression, variables: Variables, type: SqlType): Value {
    return this.compute(node, { variables }, (binder) => [binder.convert(binder.expression(node), type)])
      .values[0];
  }

  /** A condition that is NULL does not hold. */
  test(node: Expression, variables: Variables): boolean {
    return (
      this.compute(node, { variables }, (binder) => [binder.condition(node, new Scope())]).values[0] === true
    );
  }

  open(node: Statement, variables: Variables, key: object = node, positioned = false): Execution {
    return this.connection
      .cached(key, () => this.connection.prepare(node, { ...this.options, positioned }), this.definition)
      .execute({ variables });
  }

  /** Runs a statement, assigning its one row if it has INTO. Says whether it found a row, where it looked for one. */
  run(node: Statement, variables: Variables, key: object = node): boolean {
    const into = node.kind === 'select' || node.kind === 'execute' ? node.into : undefined;
    if (node.kind === 'select' && !into && !node.intoTable) throw sqlError('SELECT_NEEDS_INTO');
    const execution = this.open(node, variables, key);
    if (!execution.columns) return true;
    const name = node.kind === 'execute' ? node.call.name.name : undefined;
    try {
      if (!into) throw sqlError('TOO_MANY_VALUES', name ?? '');
      const row = execution.next();
      if (row && execution.next())
        throw name === undefined
          ? sqlError('SUBQUERY_NOT_ONE_ROW')
          : sqlError('FUNCTION_RETURNED_MANY_ROWS', name);
      assign(variables, into, { values: row ?? into.map(() => null), types: typesOf(execution) });
      return row !== undefined;
    } finally {
      execution.close();
    }
  }
}
