import type { Specification } from '../large-objects/characteristics';
import type { Expression } from '../syntax/ast/expressions';
import type { SourceText } from '../syntax/ast/names';
import type { Query } from '../syntax/ast/queries';
import type { CreateTrigger } from '../syntax/ast/table-statements';
import type { RowType, SqlType } from '../types/sql-type';
import type { Formats } from '../values/locale';
import type { SqlDate } from '../values/sql-date';
import type { Row } from '../values/value';
import type { MethodUse } from './access-methods';
import type { Database } from './database';

/** SQL that the catalog holds on to, with the formats that it was written under. */
export type Defined<Node> = Node & { readonly written: SourceText; readonly formats: Formats };

/** A column's id never changes, so what was written with its old name still finds it. */
export interface ColumnName {
  readonly id: number;
  readonly name: string;
}

/** What a type's statcollect() made of a column, at the last UPDATE STATISTICS. */
export interface Distribution {
  readonly constructed: SqlDate;
  readonly mode: 'medium' | 'high';
  readonly resolution: number;
  readonly confidence: number;
  readonly rows: number;
  readonly data: Uint8Array;
}

export interface Column extends ColumnName {
  readonly type: SqlType;
  readonly default?: Defined<Expression>;
  /** From its PUT clause. */
  readonly storage?: Specification;
  readonly distribution?: Distribution;
}

/** `columns` are ids. A check's are those that it reads. */
export type Constraint = {
  readonly id: number;
  readonly name: string;
  readonly enabled: boolean;
  readonly columns: readonly number[];
} & (
  | { readonly kind: 'not-null' }
  | { readonly kind: 'unique' | 'primary-key'; readonly index: number }
  | {
      readonly kind: 'check';
      readonly condition: Defined<Expression>;
      readonly names: readonly ColumnName[];
    }
  | {
      readonly kind: 'foreign-key';
      readonly index: number;
      readonly parent: number;
      readonly parentConstraint: number;
      readonly parentColumns: readonly number[];
      readonly cascade: boolean;
    }
);

export type ForeignKey = Extract<Constraint, { kind: 'foreign-key' }>;

export interface IndexKey {
  /** One column id, or the arguments of `function`. */
  readonly columns: readonly number[];
  readonly function?: { readonly name: string; readonly id: number };
  readonly descending: boolean;
  /** Absent for the B-tree's own class. */
  readonly operatorClass?: string;
}

export interface Index {
  readonly id: number;
  /** It starts with a blank when the index only serves a constraint. */
  readonly name: string;
  readonly owner: string;
  readonly unique: boolean;
  readonly keys: readonly IndexKey[];
  readonly using?: MethodUse;
  /** Only a mark in the catalog: no rows move for it. */
  readonly cluster?: boolean;
  readonly enabled: boolean;
}

export interface Trigger {
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly enabled: boolean;
  /** The ids in `UPDATE OF`. */
  readonly columns?: readonly number[];
  readonly names: readonly ColumnName[];
  readonly definition: Defined<CreateTrigger>;
}

interface Named {
  /** The `tabid`. */
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly created?: SqlDate;
}

export interface Table extends Named {
  readonly kind: 'table';
  readonly columns: readonly Column[];
  readonly constraints: readonly Constraint[];
  readonly indexes: readonly Index[];
  readonly triggers: readonly Trigger[];
  readonly logged: boolean;
  /** The highest id that a column has ever had, once that is no longer their count. */
  readonly lastColumnId?: number;
  readonly rowType?: RowType;
  /** The supertable's id. */
  readonly under?: number;
  /** Set on a virtual table. */
  readonly using?: MethodUse;
  /** Set on the catalog's own tables, which no DDL may touch. */
  readonly system?: boolean;
  /** Makes the rows of a read-only catalog table. */
  readonly derive?: (database: Database) => Row[];
}

/** A table or view that a view reads, as it was when the view was made. */
export interface ViewSource {
  readonly database: string | undefined;
  readonly id: number;
  readonly names: readonly ColumnName[];
}

export interface View extends Named {
  readonly kind: 'view';
  readonly columns: readonly Column[];
  readonly query: Query;
  /** The whole CREATE VIEW. */
  readonly written: SourceText;
  readonly formats: Formats;
  readonly checkOption: boolean;
  /** By the offset of each table's name in `query`. */
  readonly sources: ReadonlyMap<number, ViewSource>;
}

export interface Synonym extends Named {
  readonly kind: 'synonym';
  readonly private: boolean;
  readonly target: { readonly id: number } | { readonly database: string; readonly name: string };
}

export interface Sequence extends Named {
  readonly kind: 'sequence';
  readonly start: bigint;
  readonly increment: bigint;
  readonly min: bigint;
  readonly max: bigint;
  readonly cycle: boolean;
}

export type Relation = Table | View | Synonym | Sequence;

/** A relation with the database that holds it. */
export interface Placed<T extends Relation> {
  readonly database: Database;
  readonly relation: T;
}

/** Where a column stands in its table's rows. */
export function positionOf(table: Table | View, columnId: number): number {
  return table.columns.findIndex((column) => column.id === columnId);
}

export function columnNames(relation: Table | View): ColumnName[] {
  return relation.columns.map(({ id, name }) => ({ id, name }));
}

export function isNotNull(table: Table, columnId: number): boolean {
  return table.constraints.some(
    ({ kind, columns, enabled }) =>
      enabled && (kind === 'not-null' || kind === 'primary-key') && columns.includes(columnId),
  );
}
