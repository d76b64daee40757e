import type {
  Descriptor,
  DescriptorHandles,
  RowIdDescriptor,
  ScanDescriptor,
  StatisticsDescriptor,
  TableDescriptor,
} from '../../server/access-methods/descriptors';
import type { QualificationDescriptor } from '../../server/access-methods/qualification';
import { isNotNull } from '../../server/catalog/relations';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS } from '../../server/memory/origin';
import { NULL, type SqlType } from '../../server/types/sql-type';
import type { Row, Value } from '../../server/values/value';
import { badArgument } from '../core/arguments';
import { call, requireRoutine } from '../core/context';
import { fatal } from '../core/faults';
import { Handle, live } from '../core/handle';
import { fromDatum, toDatum, type MI_DATUM } from '../datums';
import { Block } from '../memory/block';
import { Pointer } from '../memory/pointer';
import { MI_ROW, MI_ROW_DESC } from '../rows/row';

const FOR_ONE_CALL = 'It describes one call, so do not keep it for the next.';

/** What an access method's descriptors have in common: each stands for one of the server's own. */
export abstract class DescriptorHandle<Described> extends Handle {
  /** @internal */
  static readonly advice: string =
    'It lasts from am_open to am_close, so do not keep it for another statement.';

  /** @internal */
  constructor(
    /** @internal */
    readonly described: Described,
    pool: MemoryPool,
  ) {
    super(pool, LOANS.purposeFunction);
  }
}

/** A virtual table or index, from `am_open` to `am_close`. @group Access methods */
export class MI_AM_TABLE_DESC extends DescriptorHandle<TableDescriptor> {
  declare private readonly tableDescriptor: never;
  #rowDescriptor: MI_ROW_DESC | undefined;
  #keyDescriptor: MI_AM_KEY_DESC | undefined;

  /** @internal */
  get rowDescriptor(): MI_ROW_DESC {
    const { columns, object } = this.described;
    return (this.#rowDescriptor ??= new MI_ROW_DESC(
      columns.map((source) => ({
        ...source,
        source,
        nullable: !isNotNull(object.table.relation, source.id),
      })),
      this.contents,
    ));
  }

  /** @internal */
  get keyDescriptor(): MI_AM_KEY_DESC {
    return (this.#keyDescriptor ??= new MI_AM_KEY_DESC(this.described, this.contents));
  }
}

/** A scan, from `am_beginscan` to `am_endscan`. @group Access methods */
export class MI_AM_SCAN_DESC extends DescriptorHandle<ScanDescriptor> {
  /** @internal */
  static override readonly advice = 'It lasts from am_beginscan to am_endscan.';
  declare private readonly scanDescriptor: never;
}

/** A qualification's constant as a datum, with the memory that it lies in. */
class HeldConstant extends Handle {
  readonly value: Value;
  readonly type: SqlType;
  readonly datum: MI_DATUM;
  /** The datum as C has it, once C has asked. */
  encoded: number | undefined;

  constructor({ constant, simple, table }: QualificationDescriptor, pool: MemoryPool) {
    super(pool);
    this.value = constant;
    this.type = simple?.constant?.type ?? NULL;
    this.datum = toDatum(constant, this.type, { session: table.session, pool: this.contents });
  }
}

/** A scan's conditions, or one part of them. @group Access methods */
export class MI_AM_QUAL_DESC extends DescriptorHandle<QualificationDescriptor> {
  declare private readonly qualificationDescriptor: never;
  #constant: HeldConstant | undefined;

  /**
   * It is made once for each value, however many rows ask for it.
   * @internal
   */
  get constant(): HeldConstant {
    if (this.#constant?.value === this.described.constant) return this.#constant;
    this.#constant?.free('am_rescan');
    return (this.#constant = new HeldConstant(this.described, this.contents));
  }
}

/** The keys of a virtual index, with their operator classes. @group Access methods */
export class MI_AM_KEY_DESC extends DescriptorHandle<TableDescriptor> {
  declare private readonly keyDescriptor: never;
}

/** Says which row an entry of a virtual index is for. @group Access methods */
export class MI_AM_ROWID_DESC extends DescriptorHandle<RowIdDescriptor> {
  /** @internal */
  static override readonly advice = FOR_ONE_CALL;
  declare private readonly rowIdDescriptor: never;
}

/** Takes what `am_stats` finds out about a table. @group Access methods */
export class MI_AM_TSTATS_DESC extends DescriptorHandle<StatisticsDescriptor> {
  /** @internal */
  static override readonly advice = FOR_ONE_CALL;
  declare private readonly tableStatistics: never;
}

/** Takes what `am_stats` finds out about an index. @group Access methods */
export class MI_AM_ISTATS_DESC extends DescriptorHandle<StatisticsDescriptor> {
  /** @internal */
  static override readonly advice = FOR_ONE_CALL;
  declare private readonly indexStatistics: never;
}

function lasting<D extends { readonly memory: MemoryPool; handle: object | undefined }, H extends Handle>(
  described: D,
  Kind: new (described: D, pool: MemoryPool) => H,
): H {
  return (described.handle ??= new Kind(described, described.memory)) as H;
}

export function tableHandle(table: TableDescriptor): MI_AM_TABLE_DESC {
  return lasting(table, MI_AM_TABLE_DESC);
}

export function qualificationHandle(qualification: QualificationDescriptor): MI_AM_QUAL_DESC {
  return lasting(qualification, MI_AM_QUAL_DESC);
}

/** A row for the running purpose function, which lasts until its next call. */
export function rowHandle(table: TableDescriptor, values: Row): MI_ROW {
  const format = { binary: true, session: table.session };
  return new MI_ROW(
    tableHandle(table).rowDescriptor,
    values,
    format,
    requireRoutine().argumentMemory,
    LOANS.purposeFunction,
  );
}

/** A row's values as the table's columns hold them. It throws a TypeError if they do not fit. */
function rowValues(row: unknown, table: TableDescriptor): Row {
  const { rowDescriptor } = tableHandle(table);
  if (row instanceof MI_ROW && row.descriptor === rowDescriptor) return live(row, MI_ROW).values;
  return fromDatum(row, rowDescriptor.type, table.session) as Row;
}

/** The values of a row that an API function was given. */
export function rowArgument(row: MI_ROW, table: TableDescriptor): Row {
  try {
    return rowValues(live(row, MI_ROW), table);
  } catch (error) {
    throw error instanceof TypeError
      ? badArgument('row', 'it does not have the columns of mi_tab_rowdesc().')
      : error;
  }
}

export function tableOf(table: MI_AM_TABLE_DESC | null): TableDescriptor {
  return live(table, MI_AM_TABLE_DESC).described;
}

/** User data, whose memory can then say what it was kept as if it expires too soon. */
export function keepAs(data: unknown, role: string): unknown {
  if (data instanceof Pointer && data.memory instanceof Block) data.memory.keptAs = role;
  return data ?? null;
}

function handleOf(descriptor: Descriptor): object {
  switch (descriptor.kind) {
    case 'table':
      return tableHandle(descriptor);
    case 'scan':
      return lasting(descriptor, MI_AM_SCAN_DESC);
    case 'qualification':
      return qualificationHandle(descriptor);
    case 'row':
      return rowHandle(descriptor.table, descriptor.values);
    case 'rowid':
      return new MI_AM_ROWID_DESC(descriptor, requireRoutine().argumentMemory);
    case 'statistics': {
      const Kind = descriptor.table.object.index ? MI_AM_ISTATS_DESC : MI_AM_TSTATS_DESC;
      return new Kind(descriptor, requireRoutine().argumentMemory);
    }
  }
}

function valuesOf(row: unknown, table: TableDescriptor): Row {
  const outer = call.name;
  call.name = 'return';
  try {
    return rowValues(row, table);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const advice = 'Make it with mi_row_create(), from the descriptor that mi_tab_rowdesc() gives.';
    throw fatal(
      'exception',
      `gave back something that is not a row of ${table.object.table.relation.name}`,
      advice,
    );
  } finally {
    call.name = outer;
  }
}

export const DESCRIPTOR_HANDLES: DescriptorHandles = { handleOf, valuesOf };
