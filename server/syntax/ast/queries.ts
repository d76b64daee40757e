import type { Call, Expression } from './expressions';
import type { Located, ObjectName } from './names';

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export type SelectItem =
  /** `*`, or `path.*` for a table or a row column. */
  | (Located & { readonly kind: 'all'; readonly path: readonly string[] })
  | { readonly kind: 'expression'; readonly expression: Expression; readonly alias?: string };

export interface Alias {
  readonly alias?: string;
  readonly columns?: readonly string[];
}

export interface TableName {
  readonly kind: 'table';
  readonly name: ObjectName;
  /** `ONLY(table)`. */
  readonly only?: boolean;
  readonly alias?: string;
}

export interface Join extends Located {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'cross';
  readonly left: TableReference;
  readonly right: TableReference;
  readonly on?: Expression;
  readonly using?: readonly string[];
  readonly natural?: boolean;
}

export type TableReference =
  | TableName
  | Join
  | (Alias & { readonly kind: 'derived'; readonly query: Query; readonly lateral: boolean })
  /** `TABLE(x)`: a collection, or the rows of a function. */
  | (Alias & { readonly kind: 'collection'; readonly expression: Expression })
  /** `TABLE(FUNCTION f(...))`. */
  | (Alias & { readonly kind: 'function'; readonly call: Call })
  /** Informix's `OUTER t` and `OUTER (t, ...)`. */
  | { readonly kind: 'outer'; readonly tables: readonly TableReference[] };

export interface Select extends Located {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  /** Empty when there is no FROM. */
  readonly from: readonly TableReference[];
  readonly where?: Expression;
  readonly groupBy: readonly Expression[];
  readonly having?: Expression;
}

export interface SetOperation extends Located {
  readonly kind: 'union' | 'union-all' | 'intersect' | 'except';
  readonly left: QueryBody;
  readonly right: QueryBody;
}

/** A `query` here is one in parentheses. */
export type QueryBody = Select | SetOperation | Query;

export interface CommonTable extends Located {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Query;
}

export interface Query extends Located {
  readonly kind: 'query';
  readonly with: readonly CommonTable[];
  readonly body: QueryBody;
  readonly orderBy: readonly OrderItem[];
  /** SKIP, and FIRST or LIMIT, of the leading SELECT or at the end. They apply to the whole result. */
  readonly skip?: Expression;
  readonly first?: Expression;
}
