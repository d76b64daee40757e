import type { Specification } from '../../large-objects/characteristics';
import type { AccessMethodStatement, UsingClause } from './access-method-statements';
import type { ExecuteStatement, DeleteStatement, InsertStatement, UpdateStatement } from './data-statements';
import type { Expression } from './expressions';
import type { Identifier, Located, ObjectName, SourceText, TypeReference, Written } from './names';
import type { Query } from './queries';

/** A constraint. One written on a column has that column in `columns`. */
export type ConstraintDeclaration = Located & {
  readonly name?: string;
  readonly enabled: boolean;
  readonly novalidate?: boolean;
} & (
    | { readonly kind: 'not-null' | 'unique' | 'primary-key'; readonly columns: readonly Identifier[] }
    | {
        readonly kind: 'check';
        readonly condition: Written<Expression>;
        /** Empty when it is not written on a column. */
        readonly columns: readonly Identifier[];
      }
    | {
        readonly kind: 'foreign-key';
        readonly columns: readonly Identifier[];
        readonly parent: ObjectName;
        readonly parentColumns?: readonly Identifier[];
        readonly cascade: boolean;
      }
  );

export interface ColumnDeclaration extends Identifier {
  readonly type: TypeReference;
  readonly default?: Written<Expression>;
  readonly constraints: readonly ConstraintDeclaration[];
  /** `BEFORE column`, in ALTER TABLE ADD. */
  readonly before?: Identifier;
}

/** Where and how a column's smart large objects are stored. */
export interface PutClause {
  readonly column: Identifier;
  readonly sbspaces: readonly string[];
  readonly options: Specification;
}

export interface CreateTable {
  readonly kind: 'create-table';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly temporary: boolean;
  /** False for `WITH NO LOG` and RAW. */
  readonly logged: boolean;
  readonly columns: readonly ColumnDeclaration[];
  readonly constraints: readonly ConstraintDeclaration[];
  readonly puts?: readonly PutClause[];
  readonly ofType?: ObjectName;
  readonly under?: ObjectName;
  readonly using?: UsingClause;
  /** `CREATE TABLE t [(names)] AS SELECT ...`. */
  readonly as?: { readonly query: Query; readonly columns?: readonly string[] };
}

/** Changes that are only physical (extents, lock mode) leave no entry. */
export type TableChange =
  | { readonly kind: 'add-column' | 'modify-column'; readonly column: ColumnDeclaration }
  | { readonly kind: 'drop-column'; readonly column: Identifier }
  | { readonly kind: 'add-constraint'; readonly constraint: ConstraintDeclaration }
  | { readonly kind: 'drop-constraint'; readonly name: Identifier }
  | { readonly kind: 'put'; readonly puts: readonly PutClause[] }
  | { readonly kind: 'logging'; readonly logged: boolean };

export interface AlterTable {
  readonly kind: 'alter-table';
  readonly name: ObjectName;
  readonly changes: readonly TableChange[];
}

export interface IndexKeyDeclaration {
  /** A `name` for a column, or a `call` whose arguments are columns. */
  readonly expression: Expression;
  readonly descending: boolean;
  readonly operatorClass?: ObjectName;
}

export interface CreateIndex {
  readonly kind: 'create-index';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly unique: boolean;
  readonly table: ObjectName;
  readonly keys: readonly IndexKeyDeclaration[];
  readonly using?: UsingClause;
  readonly cluster?: true;
  readonly fillFactor?: true;
  readonly enabled: boolean;
}

export interface AlterIndex {
  readonly kind: 'alter-index';
  readonly name: ObjectName;
  readonly cluster: boolean;
}

export interface CreateView {
  readonly kind: 'create-view';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly orReplace: boolean;
  readonly columns?: readonly string[];
  readonly query: Query;
  readonly checkOption: boolean;
  readonly written: SourceText;
}

export interface CreateSynonym {
  readonly kind: 'create-synonym';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly private: boolean;
  readonly target: ObjectName;
}

/** `null` is NOMAXVALUE or NOMINVALUE. CACHE and ORDER change no result and leave no entry. */
export interface SequenceOptions {
  /** START WITH, or RESTART WITH. */
  readonly start?: bigint;
  readonly increment?: bigint;
  readonly min?: bigint | null;
  readonly max?: bigint | null;
  readonly cycle?: boolean;
}

export interface SequenceStatement {
  readonly kind: 'create-sequence' | 'alter-sequence';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly options: SequenceOptions;
}

export interface TriggerAction {
  readonly when?: Expression;
  readonly statements: readonly (InsertStatement | UpdateStatement | DeleteStatement | ExecuteStatement)[];
}

export interface CreateTrigger {
  readonly kind: 'create-trigger';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly orReplace: boolean;
  readonly event: 'insert' | 'update' | 'delete';
  /** `UPDATE OF`. */
  readonly columns?: readonly Identifier[];
  readonly table: ObjectName;
  readonly oldName?: string;
  readonly newName?: string;
  readonly before: readonly TriggerAction[];
  readonly forEachRow: readonly TriggerAction[];
  readonly after: readonly TriggerAction[];
  readonly enabled: boolean;
  readonly written: SourceText;
}

export interface DropObject {
  readonly kind: 'drop';
  readonly object:
    | 'table'
    | 'view'
    | 'synonym'
    | 'sequence'
    | 'index'
    | 'trigger'
    | 'type'
    | 'row type'
    | 'aggregate'
    | 'access_method'
    | 'opclass'
    | 'role';
  readonly name: ObjectName;
  readonly ifExists: boolean;
  readonly restrict: boolean;
}

export interface Rename {
  readonly kind: 'rename';
  readonly object: 'table' | 'column' | 'index' | 'sequence' | 'constraint';
  /** The table, for a column. */
  readonly name: ObjectName;
  readonly column?: Identifier;
  readonly to: string;
}

/** SET CONSTRAINTS, SET INDEXES and SET TRIGGERS. */
export interface SetMode {
  readonly kind: 'set-mode';
  readonly objects: readonly ('constraints' | 'indexes' | 'triggers')[];
  /** With neither `names` nor `table`, it is ALL. */
  readonly names?: readonly ObjectName[];
  readonly table?: ObjectName;
  readonly mode: 'enabled' | 'disabled' | 'deferred' | 'immediate';
  readonly novalidate?: boolean;
}

export interface UpdateStatistics {
  readonly kind: 'update-statistics';
  readonly mode: 'low' | 'medium' | 'high';
  /** Without it, every table. */
  readonly subject?:
    | { readonly table: ObjectName; readonly only: boolean; readonly columns?: readonly Identifier[] }
    | 'routines';
  readonly resolution?: number;
  readonly confidence?: number;
  readonly dropDistributions: boolean;
}

export type TableStatement =
  | AccessMethodStatement
  | UpdateStatistics
  | CreateTable
  | AlterTable
  | CreateIndex
  | AlterIndex
  | CreateView
  | CreateSynonym
  | SequenceStatement
  | CreateTrigger
  | DropObject
  | Rename
  | SetMode
  | { readonly kind: 'truncate'; readonly table: ObjectName };
