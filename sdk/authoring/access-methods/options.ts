import type { SqlValue } from '../../sql-values';
import type { RoutineDefinition } from '../routines';

/**
 * A column of a virtual table.
 *
 * @group Access methods
 */
export interface VirtualColumn {
  /** Its name. For an index's key that a function computes, the function's. */
  readonly name: string;
  /** Its SQL type, such as `varchar(20)`. */
  readonly type: string;
}

/**
 * What a table and an index that use an access method have in common.
 *
 * @group Access methods
 */
export interface VirtualObject {
  /** Its name. */
  readonly name: string;
  /** Its owner's name. */
  readonly owner: string;
  /** Its database's name. */
  readonly database: string;
  /** From `USING method (name = 'value', flag)`. The names are in lower case, and a flag's value is empty. A repeated name is an error. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
}

/**
 * A table that a primary access method keeps.
 *
 * @group Access methods
 */
export interface VirtualTable extends VirtualObject {
  /** Its columns, in order. */
  readonly columns: readonly VirtualColumn[];
}

/**
 * An index that a secondary access method keeps.
 *
 * @group Access methods
 */
export interface VirtualIndex extends VirtualObject {
  /** The name of its table. */
  readonly table: string;
  /** Its keys, in order, each with the name of its operator class. */
  readonly keys: readonly (VirtualColumn & {
    /** The name of its operator class. */
    readonly operatorClass: string;
  })[];
  /** Whether it was created as UNIQUE. */
  readonly unique: boolean;
  /** Whether it was created as CLUSTER. The server moves no rows for it. */
  readonly cluster: boolean;
}

/**
 * The part of a WHERE clause that tests a virtual table's columns against constants.
 *
 * @group Access methods
 */
export type Condition =
  | {
      /** Whether all of the conditions have to hold, or any. */
      readonly kind: 'and' | 'or';
      /** The conditions that it joins. */
      readonly conditions: readonly Condition[];
    }
  | {
      /** One call of a Boolean function or operator. */
      readonly kind: 'test';
      /** The name of the column that it tests. */
      readonly column: string;
      /** An operator has its function's name: `equal`, `notequal`, `lessthan`, `like` and so on. */
      readonly function: string;
      /** The other argument, or `undefined` if the function has only the one. */
      readonly value: SqlValue | undefined;
      /** Whether the value is the function's first argument. It never is in a comparison. */
      readonly commuted: boolean;
      /** Whether the function has to be false. */
      readonly negated: boolean;
    };

/**
 * A primary access method: the rows of a table, from anywhere. The server undoes none of its changes.
 *
 * @typeParam Row - What `scan` yields. It may have properties that are no column's.
 * @group Access methods
 */
export interface PrimaryMethodOptions<Row extends object> {
  /** It is for CREATE TABLE ... USING. */
  readonly kind: 'primary';
  /**
   * Gives the rows, as objects keyed by column name. A column that is left out is NULL, and a string is cast to
   * its column's type. `columns` names those that the statement reads. The inner table of a join is scanned again
   * for each outer row, whose values are then in `where`.
   */
  readonly scan: (request: {
    readonly table: VirtualTable;
    readonly where: Condition | null;
    /** Whether the table has conditions that are not in `where`, by which the server may discard rows. */
    readonly filtered: boolean;
    readonly columns: readonly string[];
  }) => Iterable<Row>;
  /** `false` says that `scan` applies all of `where` itself. By default the rows are tested again. */
  readonly recheck?: boolean;
  /** Adds a row, which has its defaults and has met its constraints. */
  readonly insert?: (change: {
    readonly table: VirtualTable;
    readonly row: Record<string, SqlValue>;
  }) => void;
  /** Replaces `old`, the very object that `scan` yielded. The scan has finished by then. */
  readonly update?: (change: {
    readonly table: VirtualTable;
    readonly old: NoInfer<Row>;
    readonly row: Record<string, SqlValue>;
  }) => void;
  /** Removes `old`, the very object that `scan` yielded. The scan has finished by then. */
  readonly delete?: (change: { readonly table: VirtualTable; readonly old: NoInfer<Row> }) => void;
  /** Is told of CREATE TABLE, which an error fails. */
  readonly create?: (event: { readonly table: VirtualTable }) => void;
  /** Is told of DROP TABLE. */
  readonly drop?: (event: { readonly table: VirtualTable }) => void;
  /** Removes every row, for TRUNCATE. */
  readonly truncate?: (event: { readonly table: VirtualTable }) => void;
}

/**
 * The functions that an index can answer, and those that help it.
 *
 * @group Access methods
 */
export interface OperatorClassOptions {
  /**
   * Boolean functions of a key, and perhaps of a value and an OUT parameter. What {@link udr} made is registered
   * with the method. A name stands for all the functions that have it.
   */
  readonly strategies: readonly RoutineDefinition[] | readonly string[];
  /** The names of support functions, for the catalog. */
  readonly support?: readonly string[];
}

/**
 * One call of a strategy function. AND, OR, NOT and a NULL value are dealt with before it gets here.
 *
 * @group Access methods
 */
export interface IndexCondition<Value = SqlValue> {
  /** The function's name. */
  readonly function: string;
  /** The position among the index's keys of the one that it is asked of. */
  readonly key: number;
  /** The other argument, or `null` if there is none. */
  readonly value: Value;
  /** Whether the value is the function's first argument. */
  readonly commuted: boolean;
  /** Whether the call has a statement-local variable, for each match's `output`. */
  readonly wantsOutput: boolean;
}

/**
 * A row that a search has found: its rowid, or that with a value for the function's OUT parameter.
 *
 * @group Access methods
 */
export type IndexMatch =
  | number
  | {
      /** The rowid that `insert` was given. */
      readonly rowid: number;
      /** The OUT parameter's value for this row, such as a score. */
      readonly output: SqlValue;
    };

/**
 * A secondary access method: an index in ordinary memory. After a rollback or a restore, its state is brought back
 * in step by more calls of `insert` and `delete`, or is made afresh.
 *
 * @typeParam Keys - A row's keys, any of which may be `null`. A CLOB comes as its text, and a BLOB as its bytes.
 * @typeParam Value - The other argument of the strategy functions.
 * @group Access methods
 */
export interface SecondaryMethodOptions<State, Keys extends readonly unknown[], Value, Settings> {
  /** It is for CREATE INDEX ... USING. */
  readonly kind: 'secondary';
  /** By name. The first is the default. */
  readonly operatorClasses: Readonly<Record<string, OperatorClassOptions>>;
  /** Lets CREATE UNIQUE INDEX reach the method. Its `insert` has then to refuse duplicates, or its `configure` the index. */
  readonly unique?: boolean;
  /**
   * Says that an `insert` or a `delete` that throws has left the state as it was. A failed statement then costs only
   * the rows that it had changed, and not a new state.
   */
  readonly atomic?: boolean;
  /**
   * Is called once, by CREATE INDEX, for what must not change afterwards, such as words read from a file. The
   * result is kept with the index, as JSON.
   */
  readonly configure?: (index: VirtualIndex) => Settings;
  /** The state of an empty index. It is called again whenever the state has to be made afresh. */
  readonly create: (index: VirtualIndex, settings: NoInfer<Settings>) => State;
  /** Adds a row. An error fails the statement, and unless `atomic` is set the state is made afresh. */
  readonly insert: (state: NoInfer<State>, rowid: number, keys: Keys) => void;
  /** Removes a row. `keys` are as `insert` got them, even if a large object has changed or gone since. */
  readonly delete: (state: NoInfer<State>, rowid: number, keys: Keys) => void;
  /** The rows for which a call is true, in the order that they are to come in. */
  readonly search: (state: NoInfer<State>, condition: IndexCondition<Value>) => Iterable<IndexMatch>;
  /** Is told of DROP INDEX, and of DROP TABLE. */
  readonly drop?: (index: VirtualIndex) => void;
}
