import { isNotNull, type Table } from '../../server/catalog/relations';
import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import type { ResultColumn } from '../../server/plan/query-plan';
import type { RowType } from '../../server/types/sql-type';
import type { Row } from '../../server/values/value';
import { call } from '../core/context';
import { Handle } from '../core/handle';

/**
 * Describes the columns of a row.
 *
 * @group Rows
 */
export class MI_ROW_DESC extends Handle {
  /** @internal */
  static readonly advice = "A query's row descriptor lasts until the connection's next statement.";
  declare private readonly rowDescriptor: never;
  /**
   * The live rows that were made from it. Only one from `mi_row_desc_create` has this.
   * @internal
   */
  created: Set<MI_ROW> | undefined;
  #type: RowType | undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly columns: readonly ResultColumn[],
    pool: MemoryPool,
    /**
     * Set when it describes a row type, and not a query's result.
     * @internal
     */
    readonly rowType?: RowType,
  ) {
    super(pool);
  }

  /** @internal */
  static of(type: RowType, pool: MemoryPool): MI_ROW_DESC {
    return new MI_ROW_DESC(
      type.fields.map((field) => ({ ...field, nullable: !field.notNull })),
      pool,
      type,
    );
  }

  /** @internal */
  static ofTable(table: Table, pool: MemoryPool): MI_ROW_DESC {
    return new MI_ROW_DESC(
      table.columns.map((source) => ({ ...source, source, nullable: !isNotNull(table, source.id) })),
      pool,
      table.rowType,
    );
  }

  /**
   * Its row type, or the unnamed one that its columns make up.
   * @internal
   */
  get type(): RowType {
    return (this.#type ??= this.rowType ?? {
      kind: 'row',
      fields: this.columns.map(({ name, type }) => ({ name, type })),
    });
  }

  /** @internal */
  column(position: number): ResultColumn {
    const column = Number.isInteger(position)
      ? (this.columns[position] as ResultColumn | undefined)
      : undefined;
    if (column) return column;
    throw sqlError('INVALID_COLUMN_POSITION', {
      detail: `${call.name}() was given column ${String(position)}. They go from 0 to ${this.columns.length - 1}.`,
    });
  }

  /** @internal */
  positionOf(name: string): number {
    return this.columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase());
  }
}

/** How a row gives its values: as text, or in their own form. */
export interface RowFormat {
  readonly binary: boolean;
  /** Whose casts make the text of user-defined types. */
  readonly session: Connection;
}

/**
 * A row of a query, or a value of a row type.
 *
 * @group Rows
 */
export class MI_ROW extends Handle {
  /** @internal */
  static readonly advice =
    "A query's row lasts until the next fetch: copy its values first, or keep it in a save set. A row in a save set ends with that set.";
  declare private readonly row: never;
  /**
   * Set if `mi_row_create` made it.
   * @internal
   */
  userAllocated = false;

  /** @internal */
  constructor(
    /** @internal */
    readonly descriptor: MI_ROW_DESC,
    /** @internal */
    readonly values: Row,
    /** @internal */
    readonly format: RowFormat,
    pool: MemoryPool,
    origin?: Origin,
  ) {
    super(pool, origin);
    this.connection = descriptor.connection;
  }

  /**
   * A stored row of a table, in binary form.
   * @internal
   */
  static ofTable(table: Table, stored: Row, session: Connection, pool: MemoryPool): MI_ROW {
    const values = stored.slice(0, table.columns.length);
    return new MI_ROW(MI_ROW_DESC.ofTable(table, pool), values, { binary: true, session }, pool);
  }

  /** @internal */
  protected override dispose(): void {
    this.descriptor.created?.delete(this);
    super.dispose();
  }
}
