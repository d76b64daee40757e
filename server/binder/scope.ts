import type { Column, Placed, Table } from '../catalog/relations';
import type { ColumnExpr, Expr } from '../plan/expr';
import type { AggregatePlan, ResultColumn, WindowPlan } from '../plan/query-plan';
import type { CommonTable } from '../syntax/ast/queries';

export interface RangeColumn {
  readonly name: string;
  readonly expr: Expr;
  readonly nullable?: boolean;
  readonly source?: Column;
  /** Set when USING has merged it with another, so that only a qualified name reaches it. */
  merged?: boolean;
}

/** What one item of a FROM clause offers to the rest of its query. */
export interface Range {
  readonly name: string | undefined;
  readonly columns: readonly RangeColumn[];
  readonly rowid?: Expr;
  /** What the range's bare name stands for. */
  readonly whole?: () => Expr;
  readonly table?: Placed<Table>;
  /** Throws if the user may not read a column. */
  readonly authorize?: (column: string) => void;
}

/** The aggregates or window functions of one SELECT, whose values will be in `slot`. */
export interface Collector<T> {
  readonly slot: number;
  readonly items: T[];
}

export interface CommonTableEntry {
  readonly definition: CommonTable;
  readonly scope: Scope;
  /** Set while the recursive part of its own query is bound. */
  readonly working?: { readonly slot: number; readonly columns: readonly ResultColumn[]; used: boolean };
}

/** The names that are visible in one query block. */
export class Scope {
  ranges: Range[] = [];
  /** The columns of enclosing scopes that have been read from here. */
  readonly outer: ColumnExpr[] = [];
  readonly commonTables = new Map<string, CommonTableEntry>();
  /** Statement-local variables. */
  readonly locals = new Map<string, ColumnExpr>();
  /** The select list's aliases, for the clauses that may use them. */
  readonly aliases = new Map<string, Expr>();
  clause: 'where' | 'execute' | 'aggregate' | 'other' = 'other';
  /** Each is set only while a clause that allows such a thing is bound. */
  aggregates: Collector<AggregatePlan> | undefined;
  windows: Collector<WindowPlan> | undefined;
  /** The sequences that NEXTVAL advances for each row. */
  advances: Map<string, Expr> | undefined;

  /** @param isQuery - Set on the scope of a whole query, which holds its WITH and none of its tables. */
  constructor(
    readonly parent?: Scope,
    readonly isQuery = false,
  ) {}

  static over(ranges: Range[], parent?: Scope): Scope {
    const scope = new Scope(parent);
    scope.ranges = ranges;
    return scope;
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    const scopes: Scope[] = [this];
    for (let scope = this.parent; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }

  /** Records that columns of `owner` are read from here, which makes the queries between correlated. */
  noteReads(owner: Scope, columns: readonly ColumnExpr[]): void {
    for (const scope of this.chain()) {
      if (scope === owner) return;
      for (const column of columns) scope.outer.push(column);
    }
  }
}
