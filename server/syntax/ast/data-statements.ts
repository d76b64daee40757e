import type { Call, Expression, Name } from './expressions';
import type { Identifier, ObjectName } from './names';
import type { CommonTable, Query, TableName, TableReference } from './queries';

export interface SelectStatement {
  readonly kind: 'select';
  readonly query: Query;
  /** SPL's `INTO variable, ...`. */
  readonly into?: readonly Name[];
  /** `INTO TEMP t`, or `INTO [RAW | STANDARD] t`. */
  readonly intoTable?: { readonly name: ObjectName; readonly temporary: boolean; readonly logged: boolean };
  readonly forUpdate?: boolean;
}

/** EXECUTE FUNCTION, EXECUTE PROCEDURE and SPL's CALL. */
export interface ExecuteStatement {
  readonly kind: 'execute';
  readonly keyword: 'function' | 'procedure' | 'call';
  readonly call: Call;
  /** `INTO` or `RETURNING`. */
  readonly into?: readonly Name[];
  /** `WITH TRIGGER REFERENCES`. */
  readonly triggerReferences?: boolean;
}

/** `TABLE(variable) [alias[(columns)]]`: an SPL collection variable as the target of a change. */
export interface CollectionTarget {
  readonly kind: 'collection-variable';
  readonly variable: Name;
  readonly alias?: string;
  readonly columns?: readonly string[];
}

export interface InsertStatement {
  readonly kind: 'insert';
  readonly target: TableName | CollectionTarget;
  /** `INSERT AT n`, for a LIST. */
  readonly position?: Expression;
  readonly columns?: readonly Identifier[];
  readonly source:
    { readonly kind: 'values'; readonly values: readonly Expression[] } | Query | ExecuteStatement;
}

/** `SET a = x` has one column; `SET (a, b) = (x, y)` has several; `SET * = (...)` has `'all'`. */
export interface Assignment {
  readonly columns: readonly Identifier[] | 'all';
  /** A subquery or a function among these may fill several columns. */
  readonly values: readonly Expression[];
}

export interface RowFilter {
  readonly with: readonly CommonTable[];
  readonly target: TableName | CollectionTarget;
  readonly where?: Expression;
  readonly currentOf?: Identifier;
}

export interface UpdateStatement extends RowFilter {
  readonly kind: 'update';
  readonly assignments: readonly Assignment[];
}

export interface DeleteStatement extends RowFilter {
  readonly kind: 'delete';
}

export interface MergeStatement {
  readonly kind: 'merge';
  readonly target: TableName;
  readonly source: TableReference;
  readonly on: Expression;
  readonly matched?: readonly Assignment[] | 'delete';
  readonly notMatched?: { readonly columns?: readonly Identifier[]; readonly values: readonly Expression[] };
}

export interface LoadStatement {
  readonly kind: 'load';
  readonly file: string;
  readonly delimiter?: string;
  readonly table: ObjectName;
  readonly columns?: readonly Identifier[];
}

export interface UnloadStatement {
  readonly kind: 'unload';
  readonly file: string;
  readonly delimiter?: string;
  readonly query: Query;
}

export type DataStatement =
  | SelectStatement
  | ExecuteStatement
  | InsertStatement
  | UpdateStatement
  | DeleteStatement
  | MergeStatement
  | LoadStatement
  | UnloadStatement;
