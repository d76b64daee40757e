import type { Statistics } from '../catalog/access-methods';
import type { Column } from '../catalog/relations';
import type { Connection } from '../connection';
import { MemoryPool } from '../memory/memory-pool';
import type { VirtualObject } from '../plan/virtual-plan';
import type { TableStore } from '../storage/table-store';
import type { Isolation } from '../syntax/ast/statements';
import type { Row, Value } from '../values/value';
import type { QualificationDescriptor } from './qualification';

// What purpose functions are told, as plain objects. The API wraps each in a handle.

/** One row that a scan has found, or that an index is to take. */
export interface Entry {
  readonly rowid: number;
  /** The table's columns, or the index's keys. A scan of an index need not give them. */
  readonly values?: Row;
  /** The values for statement-local variables, by the qualifications that set them. */
  readonly outputs?: ReadonlyMap<QualificationDescriptor, Value>;
}

export type OpenMode = 'read' | 'write' | 'both';

/** A virtual table or index, for one command. */
export class TableDescriptor {
  readonly kind = 'table';
  /** Its handles end with this. */
  readonly memory = new MemoryPool('PER_COMMAND');
  /** The API's handle on it, once it has made one. */
  handle: object | undefined;
  userData: unknown = null;
  /** How many rows one call may pass, or 0 if the method has not asked for more than one. */
  batchSize = 0;
  /** The rows that `am_getnext` has put by, or that `am_insert` is to take. */
  batch: Entry[] = [];
  /** How many of them `am_insert` has taken. */
  taken = 0;
  /** The scan that `am_getnext` was last called for. */
  scan: ScanDescriptor | undefined;
  /** What `am_create` has left for the catalog to keep with an index. */
  settings: string | undefined;
  /** Set during UPDATE STATISTICS. */
  statisticsMode: 'low' | 'medium' | 'high' | undefined;

  constructor(
    readonly object: VirtualObject,
    readonly session: Connection,
    readonly mode: OpenMode,
    /** The table's columns, or the index's keys. */
    readonly columns: readonly Column[],
    /** An index's keys for a stored row. */
    readonly keysOf: (row: Row) => Row,
  ) {}

  /** The rows that an index is of. */
  get store(): TableStore {
    const { database, relation } = this.object.table;
    return database.store(relation);
  }

  /** `undefined` in a database without transactions. */
  get isolation(): Isolation | undefined {
    const { session, object } = this;
    return object.table.database.logged ? session.isolationNow : undefined;
  }
}

export class ScanDescriptor {
  readonly kind = 'scan';
  readonly memory = new MemoryPool('PER_COMMAND');
  handle: object | undefined;
  userData: unknown = null;
  /** Whether the constants differ from those of the scan before. */
  hasNewConstants = true;

  constructor(
    readonly table: TableDescriptor,
    readonly qualification: QualificationDescriptor | undefined,
    /** The positions of the columns that the statement reads. */
    readonly projection: readonly number[],
    readonly forUpdate: boolean,
    /** Whether the server has conditions of its own for the rows. */
    readonly filtered: boolean,
  ) {}
}

export interface RowIdDescriptor {
  readonly kind: 'rowid';
  rowid: number;
  fragment: number;
}

export interface StatisticsDescriptor {
  readonly kind: 'statistics';
  readonly table: TableDescriptor;
  readonly values: Statistics;
}

/** A row that is passed to a purpose function. */
export interface RowDescriptor {
  readonly kind: 'row';
  readonly table: TableDescriptor;
  readonly values: Row;
}

export type Descriptor =
  | TableDescriptor
  | ScanDescriptor
  | QualificationDescriptor
  | RowIdDescriptor
  | StatisticsDescriptor
  | RowDescriptor;

/** How descriptors reach the routines, which know them by the API's types. Both run as the purpose function. */
export interface DescriptorHandles {
  handleOf(descriptor: Descriptor): object;
  /** The values of the row that a purpose function has given back. */
  valuesOf(row: unknown, table: TableDescriptor): Row;
}
