import type { SqlType } from '../types/sql-type';
import type { Value } from '../values/value';

export interface Variable {
  type: SqlType;
  /** `undefined` until it is first assigned. */
  value: Value | undefined;
  /** Set on an untyped ROW or COLLECTION, which takes the type of each value that it is given. */
  readonly untyped?: boolean;
}

/** The row that a named cursor stands on. */
export interface CursorPosition {
  /** The table's id. Absent for a cursor that cannot update a table. */
  readonly table?: number;
  readonly rowid: number | undefined;
}

/** What a statement inside a routine or trigger can name besides columns. */
export interface Variables {
  find(name: string): Variable | undefined;
  cursor(name: string): CursorPosition | undefined;
  /** Differs whenever a variable's type does, as an untyped ROW's or COLLECTION's can. */
  readonly shape: string;
  /** SPL's SQLCODE. */
  readonly sqlcode: number;
  /** The event that fired the trigger, inside a trigger routine. */
  readonly event?: 'insert' | 'update' | 'delete';
}
