import type { Column, Index, Placed, Table } from '../catalog/relations';
import type { SqlType } from '../types/sql-type';
import type { Value } from '../values/value';
import type { ColumnExpr, Expr, Order, RoutineExpr } from './expr';
import type { VirtualSource } from './virtual-plan';

export interface ResultColumn {
  /** An expression with no alias has a name in parentheses, such as `(expression)`. */
  readonly name: string;
  readonly type: SqlType;
  /** The type in SQL, where `type` is only how the value is presented. */
  readonly declared?: SqlType;
  /** For arithmetic on integers, the DECIMAL that Informix computes it in, and whose width dbaccess gives it. */
  readonly computedAs?: SqlType;
  /** False where a constraint rules NULL out. */
  readonly nullable?: boolean;
  /** The table's column that this is. */
  readonly source?: Column;
}

/** An index with its keys bound over the row in `slot`. */
export interface IndexPlan {
  readonly index: Index;
  readonly slot: number;
  readonly keys: readonly Expr[];
  readonly orders: readonly Order[];
}

export interface RangeBound {
  readonly value: Expr;
  readonly inclusive: boolean;
}

export interface TableAccess {
  readonly slot: number;
  readonly table: Placed<Table>;
  /** Rows read in order to change them conflict with others' locks at any isolation level. */
  readonly intent: 'read' | 'write';
}

/** Rows are filed under their values of `build`, and found by the values of `probe`. */
export interface JoinKeys {
  readonly build: readonly Expr[];
  readonly probe: readonly Expr[];
  readonly orders: readonly Order[];
}

export interface JoinSide {
  readonly source: Source;
  /** All the slots that `source` fills. */
  readonly slots: readonly number[];
}

/** Steps through combinations of rows, leaving each in its slots. */
export type Source =
  | ({ readonly kind: 'scan' } & TableAccess)
  | ({ readonly kind: 'rowid'; readonly rowid: Expr } & TableAccess)
  /** One search for each of `prefixes`, which fix the first key parts. The bounds are on the part after them. */
  | ({
      readonly kind: 'index';
      readonly index: IndexPlan;
      readonly prefixes: readonly (readonly Expr[])[];
      readonly low?: RangeBound;
      readonly high?: RangeBound;
    } & TableAccess)
  | VirtualSource
  | { readonly kind: 'rows'; readonly slot: number; readonly query: QueryNode }
  /** Reads `input` once for the whole statement, and then finds its rows by key. */
  | ({ readonly kind: 'hash'; readonly slot: number; readonly input: Source } & JoinKeys)
  | { readonly kind: 'filter'; readonly input: Source; readonly condition: Expr }
  /** Nested loops, outermost first. With no inputs it gives one empty combination. */
  | { readonly kind: 'loops'; readonly inputs: readonly Source[] }
  /** The input's rows or, if it has none, NULLs in `slots`. */
  | { readonly kind: 'optional'; readonly input: Source; readonly slots: readonly number[] }
  /** The pairs that agree in their keys and meet `condition`, and either side's rows that are in no pair. */
  | ({
      readonly kind: 'full';
      readonly left: JoinSide;
      readonly right: JoinSide;
      readonly condition?: Expr;
    } & JoinKeys);

export interface Accumulator {
  add(value: Value): void;
  result(): Value;
}

export interface AggregatePlan {
  readonly type: SqlType;
  readonly argument: Expr;
  readonly distinct?: Order;
  readonly handlesNulls?: boolean;
  readonly method:
    | { readonly kind: 'native'; readonly create: () => Accumulator }
    | { readonly kind: 'extreme'; readonly order: Order; readonly sign: 1 | -1 }
    /** The expressions read the state, the value and the count from `slot`. With no `init`, the first value is the state. */
    | {
        readonly kind: 'fold';
        readonly slot: number;
        readonly init?: Expr;
        readonly step: Expr;
        readonly final: Expr;
        /** Whether `final` may free or change the state, so that no more can be added to it. */
        readonly spendsState?: boolean;
      };
}

/** Each group leaves its aggregates and then its keys in `slot`, and its first row in the source's slots. */
export interface Grouping {
  readonly slot: number;
  readonly keys: readonly Expr[];
  readonly orders: readonly Order[];
  readonly aggregates: readonly AggregatePlan[];
  readonly having?: Expr;
}

export interface SortKey {
  readonly index: number;
  readonly order: Order;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** An end of a window's frame. `edge` gives, for RANGE, the sort key's value there and the row's key in its type. */
export type FrameEdge =
  | { readonly kind: 'unbounded' | 'peers' }
  | { readonly kind: 'rows'; readonly offset: number }
  | { readonly kind: 'range'; readonly edge: number; readonly key: number; readonly order: Order };

/** A window function. It computes `inputs` for every row; the numbers here and in its frame index them. */
export interface WindowPlan {
  readonly name: string;
  readonly inputs: readonly Expr[];
  readonly partitionBy: readonly SortKey[];
  readonly orderBy: readonly SortKey[];
  /** Where the function's arguments start. */
  readonly firstArgument: number;
  readonly start: FrameEdge;
  readonly end: FrameEdge;
  readonly ignoreNulls: boolean;
  readonly aggregate?: AggregatePlan;
}

/** Produces rows. */
export type QueryNode =
  | {
      readonly kind: 'select';
      readonly source: Source;
      /** All the slots that `source` fills. */
      readonly slots: readonly number[];
      readonly grouping?: Grouping;
      readonly windows?: { readonly slot: number; readonly functions: readonly WindowPlan[] };
      readonly outputs: readonly Expr[];
    }
  | { readonly kind: 'distinct'; readonly input: QueryNode; readonly orders: readonly Order[] }
  /** Columns past `width` are only there to sort by. */
  | {
      readonly kind: 'sort';
      readonly input: QueryNode;
      readonly keys: readonly SortKey[];
      readonly width: number;
    }
  | { readonly kind: 'limit'; readonly input: QueryNode; readonly skip?: Expr; readonly first?: Expr }
  | { readonly kind: 'append'; readonly inputs: readonly QueryNode[] }
  | {
      readonly kind: 'intersect' | 'except';
      readonly left: QueryNode;
      readonly right: QueryNode;
      readonly orders: readonly Order[];
    }
  /** `step` finds the last round's rows as the one column of `slot`. `orders` is set for UNION without ALL. */
  | {
      readonly kind: 'recursive';
      readonly seed: QueryNode;
      readonly step: QueryNode;
      readonly slot: number;
      readonly orders?: readonly Order[];
    }
  | { readonly kind: 'call'; readonly call: RoutineExpr }
  /** A row for each element, then its position. With `spread`, the element's fields are the columns. */
  | { readonly kind: 'elements'; readonly collection: Expr; readonly spread?: number };

export interface QueryPlan {
  readonly columns: readonly ResultColumn[];
  readonly node: QueryNode;
  /** The columns of enclosing queries that it reads. */
  readonly outer: readonly ColumnExpr[];
}

export const ONE_ROW: Source = { kind: 'loops', inputs: [] };

/** A query of one row. */
export function singleRow(outputs: readonly Expr[]): QueryNode {
  return { kind: 'select', source: ONE_ROW, slots: [], outputs };
}

/** Computes `outputs` from each row of a query, which they find in `slot`. */
export function project(query: QueryNode, slot: number, outputs: readonly Expr[]): QueryNode {
  return { kind: 'select', source: { kind: 'rows', slot, query }, slots: [slot], outputs };
}
