import type { Binder } from '../binder/binder';
import type { Column } from '../catalog/relations';
import type { Connection } from '../connection';
import { isCatchable } from '../errors/sql-errors';
import { hasEmbedded, loadEmbedded, mayEmbedObjects } from '../large-objects/embedded-objects';
import { isSmartLargeObject } from '../large-objects/handle';
import { loadObject } from '../large-objects/side-files';
import type { Execution } from '../statements/execution';
import { runInternal } from '../statements/internal';
import type { PreparedStatement } from '../statements/prepared-statement';
import { isCharacter, isScalar, representation, STRING, type SqlType } from '../types/sql-type';
import { scalarConversion } from '../values/conversions';
import type { Value } from '../values/value';
import { doubtFinder } from './field-advice';
import { fieldType, fieldValue } from './field-values';
import { prepareInsert, type FileInsert } from './file-insert';
import { plainName } from './plain-name';
import type { FileRecord } from './records';

/** A field that goes straight to a column, or else into an expression as text. */
interface Parameter {
  readonly field: number;
  readonly column: Column | undefined;
  readonly doubt: ((field: string) => string | undefined) | undefined;
}

export interface BadField {
  readonly column: Column;
  readonly text: string;
}

/** V8 makes a substring a view of its parent, so stored fields would keep the whole file's text alive. */
function detached(field: string): string {
  return ` ${field}`.slice(1);
}

/** Inserts rows of a data file into one table, for LOAD and for dbload. Fields are parameters, and never SQL. */
export class RowInserter {
  readonly columns: readonly Column[];
  private readonly connection: Connection;
  private readonly parameters: readonly Parameter[];
  private readonly types: readonly SqlType[];
  private readonly statement: PreparedStatement;

  constructor(
    binder: Binder,
    insert: FileInsert,
    private readonly file: string,
  ) {
    const { connection, database, locale } = binder;
    const { columns, expressions, fields, statement } = prepareInsert(binder, insert);
    this.connection = connection;
    this.columns = columns;
    this.parameters = fields.map((field, index) => {
      const column = columns.find(
        (_, i) => expressions[i].kind === 'parameter' && expressions[i].index === index,
      );
      return { field, column, doubt: column && doubtFinder(column.name, column.type, locale) };
    });
    this.types = this.parameters.map(({ column }) => (column ? fieldType(database, column.type) : STRING));
    this.statement = statement;
    this.statement.describe({ types: this.types });
  }

  insert({ fields }: FileRecord): Execution {
    const values = this.parameters.map(({ field, column }) => this.value(fields[field], column));
    return this.statement.execute({ types: this.types, values });
  }

  /** The fields that are not values of their columns' types. A user's input function is not called to find out. */
  badFields({ fields }: FileRecord): BadField[] {
    return this.parameters.flatMap(({ field, column }) => {
      const text = fields.at(field);
      return column && text && !this.converts(text, column.type) ? [{ column, text }] : [];
    });
  }

  /** Calls `remark` for each field that converts, but perhaps not to what was meant. */
  findDoubts({ fields }: FileRecord, remark: (text: string) => void): void {
    for (const { field, doubt } of this.parameters) {
      const text = fields[field];
      const found = text === null ? undefined : doubt?.(text);
      if (found) remark(found);
    }
  }

  /** Whether the fields are the names of the columns that they go to. */
  namesColumns({ fields }: FileRecord): boolean {
    const named = this.parameters.flatMap(({ field, column }) =>
      column ? [plainName(fields.at(field) ?? '') === plainName(column.name)] : [],
    );
    return named.length > 0 && named.every(Boolean);
  }

  private value(field: string | null, column: Column | undefined): Value {
    if (field === null) return null;
    if (!column) return detached(field);
    if (isSmartLargeObject(column.type))
      return field.trim() === ''
        ? null
        : this.makingObjects(() => loadObject(this.connection, field, this.file, column.storage));
    return hasEmbedded(field) && mayEmbedObjects(column.type)
      ? this.makingObjects(() => loadEmbedded(this.connection, field, this.file))
      : fieldValue(detached(field), column.type);
  }

  private makingObjects(work: () => Value): Value {
    return runInternal(this.connection, this.connection.temporary, () => work);
  }

  private converts(field: string, columnType: SqlType): boolean {
    const type = representation(columnType);
    if (!isScalar(type) || isCharacter(type)) return true;
    try {
      const value = fieldValue(field, type);
      if (typeof value === 'string') scalarConversion(STRING, type, this.connection.engine.locale)?.(value);
      return true;
    } catch (error) {
      if (isCatchable(error)) return false;
      throw error;
    }
  }
}
