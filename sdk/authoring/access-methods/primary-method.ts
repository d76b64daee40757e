import { rowHandle } from '../../../mi/access-methods/handles';
import { castValue } from '../../../mi/core/casts';
import type { Ref } from '../../../mi/core/ref';
import type { MI_ROW } from '../../../mi/rows/row';
import { MI_NO_MORE_RESULTS, MI_ROWS } from '../../../mi/statements/constants';
import type { ScanDescriptor, TableDescriptor } from '../../../server/access-methods/descriptors';
import type { QualificationDescriptor } from '../../../server/access-methods/qualification';
import type { Column } from '../../../server/catalog/relations';
import type { Connection } from '../../../server/connection';
import { currentRoutine } from '../../../server/routines/call-site';
import { isScalar, LVARCHAR, representation } from '../../../server/types/sql-type';
import type { Row, Value } from '../../../server/values/value';
import { describeValue } from '../../describe-value';
import { fromHost } from '../../from-host';
import type { SqlValue } from '../../sql-values';
import { objectMaker, rowToHost, toHost } from '../../to-host';
import type { Condition, PrimaryMethodOptions, VirtualTable } from './options';
import { describeColumns, describeObject, iteratorOver, type Given, type MethodParts } from './purposes';

/** A row that a scan has yielded. Its id is made up, and serves only to find it again. */
interface Found {
  readonly rowid: number;
  readonly yielded: object;
  readonly values: Row;
}

interface OpenTable {
  readonly table: VirtualTable;
  readonly toObject: (values: Row) => Record<string, SqlValue>;
  /** The rows that the statement may change. */
  readonly found: Map<number, object>;
}

interface OpenScan {
  readonly rows: Iterator<Found>;
  current?: Found;
}

/** A session's scans, in which WHERE CURRENT OF finds its row. */
interface SessionScans {
  readonly open: Set<ScanDescriptor>;
  lastRowid: number;
}

const MAX_ROWID = 2 ** 31 - 1;

const MIRRORED: Readonly<Partial<Record<string, string>>> = {
  equal: 'equal',
  notequal: 'notequal',
  lessthan: 'greaterthan',
  lessthanorequal: 'greaterthanorequal',
  greaterthan: 'lessthan',
  greaterthanorequal: 'lessthanorequal',
};

const SESSIONS = new WeakMap<Connection, SessionScans>();

function scansOf(session: Connection): SessionScans {
  const scans = SESSIONS.get(session) ?? { open: new Set(), lastRowid: 0 };
  SESSIONS.set(session, scans);
  return scans;
}

function opened(descriptor: TableDescriptor): OpenTable {
  if (descriptor.userData) return descriptor.userData as OpenTable;
  const { columns, session } = descriptor;
  const convert = rowToHost(
    columns.map(({ type }) => type),
    session.engine.hostTypes,
  );
  const make = objectMaker(columns.map(({ name }) => name));
  const table = { ...describeObject(descriptor), columns: describeColumns(descriptor) };
  const open: OpenTable = { table, toObject: (values) => make(convert(values)), found: new Map() };
  return (descriptor.userData = open);
}

function conditionOf({ compiled, parts, constant, table }: QualificationDescriptor): Condition {
  if (compiled.kind !== 'simple') return { kind: compiled.kind, conditions: parts.map(conditionOf) };
  const { name, column, commuted, negated, constant: expr } = compiled.plan;
  const mirrored = commuted && Object.hasOwn(MIRRORED, name) ? MIRRORED[name] : undefined;
  return {
    kind: 'test',
    column: table.columns[column].name,
    function: mirrored ?? name,
    value: expr && toHost(expr.type, table.session.engine.hostTypes)(constant),
    commuted: commuted && !mirrored,
    negated,
  };
}

function columnValue(value: unknown, { name, type }: Column, session: Connection): Value {
  if (value === undefined) return null;
  const source = representation(type);
  const takesText =
    isScalar(source) || (source.kind === 'opaque' && session.engine.hostTypes.has(source.name));
  if (typeof value === 'string' && !takesText) return castValue(session, value, LVARCHAR, type);
  try {
    return fromHost(value, type, session.engine);
  } catch (cause) {
    throw cause instanceof TypeError
      ? new TypeError(`In the column ${name}: ${cause.message}`, { cause })
      : cause;
  }
}

/** SQL has put the column's name in lower case, where its author may have written `firstName` in both places. */
function fieldOf(row: object, name: string): unknown {
  const fields = row as Record<string, unknown>;
  if (name in Object.prototype ? Object.hasOwn(fields, name) : name in fields) return fields[name];
  const key = Object.keys(fields).find((each) => each.toLowerCase() === name);
  return key === undefined ? undefined : fields[key];
}

function rowValues(yielded: object, { columns, session }: TableDescriptor): Row {
  if (typeof yielded !== 'object' || yielded === null || Array.isArray(yielded))
    throw new TypeError(`scan yielded ${describeValue(yielded)}. A row is an object, keyed by column name.`);
  return columns.map((each) => columnValue(fieldOf(yielded, each.name), each, session));
}

/** The purpose functions of a typed primary access method. */
export function primaryParts(options: PrimaryMethodOptions<object>): MethodParts {
  const { scan, recheck = true, insert, update, delete: remove } = options;
  const changesRows = update !== undefined || remove !== undefined;

  function* qualifying({
    table: descriptor,
    qualification,
    projection,
    filtered,
  }: ScanDescriptor): Generator<Found> {
    const { table } = opened(descriptor);
    const scans = scansOf(descriptor.session);
    const where = qualification ? conditionOf(qualification) : null;
    const columns = projection.map((position) => table.columns[position].name);
    const rows = iteratorOver(scan({ table, where, columns, filtered }), 'scan');
    for (const yielded of { [Symbol.iterator]: () => rows }) {
      // A call that fails gets no am_endscan, so the author's generator has to be closed by leaving this loop.
      const pending = currentRoutine()?.pending;
      if (pending) throw pending;
      const values = rowValues(yielded, descriptor);
      if (recheck && qualification && !qualification.holdsFor(values)) continue;
      yield { rowid: (scans.lastRowid = (scans.lastRowid % MAX_ROWID) + 1), yielded, values };
    }
  }

  const onTable = (tell: PrimaryMethodOptions<object>['create']): MethodParts['bodies']['am_create'] =>
    tell && (({ described }: Given<TableDescriptor>): void => void tell({ table: opened(described).table }));
  const old = ({ found }: OpenTable, rowid: number): object => {
    const row = found.get(rowid);
    if (!row) throw new TypeError('A row that has only just been inserted cannot be changed by its trigger.');
    return row;
  };

  const bodies: MethodParts['bodies'] = {
    am_create: onTable(options.create),
    am_drop: onTable(options.drop),
    am_truncate: onTable(options.truncate),
    am_beginscan({ described }: Given<ScanDescriptor>) {
      // An author's own array would be upset by changes in the middle of a loop over it.
      const rows =
        changesRows && described.forUpdate ? [...qualifying(described)].values() : qualifying(described);
      described.userData = { rows } satisfies OpenScan;
      scansOf(described.table.session).open.add(described);
    },
    am_getnext({ described: { table, userData } }: Given<ScanDescriptor>) {
      const open = userData as OpenScan;
      const next = open.rows.next();
      const found = (open.current = next.done ? undefined : next.value);
      if (!found) return MI_NO_MORE_RESULTS;
      if (table.mode !== 'read') opened(table).found.set(found.rowid, found.yielded);
      table.batch.push(found);
      return MI_ROWS;
    },
    am_endscan({ described }: Given<ScanDescriptor>) {
      scansOf(described.table.session).open.delete(described);
      (described.userData as OpenScan).rows.return?.();
    },
    am_getbyid({ described }: Given<TableDescriptor>, row: Ref<MI_ROW | null>, rowid: number) {
      const found = [...scansOf(described.session).open]
        .filter(({ table }) => table.object.table.relation === described.object.table.relation)
        .map(({ userData }) => (userData as OpenScan).current)
        .find((current) => current?.rowid === rowid);
      if (!found) return;
      opened(described).found.set(rowid, found.yielded);
      row.value = rowHandle(described, found.values);
    },
    am_insert:
      insert &&
      (({ described }: Given<TableDescriptor>, { values }: MI_ROW): void => {
        const { table, toObject } = opened(described);
        insert({ table, row: toObject(values) });
      }),
    am_update:
      update &&
      (({ described }: Given<TableDescriptor>, { values }: MI_ROW, rowid: number): void => {
        const open = opened(described);
        update({ table: open.table, old: old(open, rowid), row: open.toObject(values) });
      }),
    am_delete:
      remove &&
      (({ described }: Given<TableDescriptor>, rowid: number): void => {
        const open = opened(described);
        remove({ table: open.table, old: old(open, rowid) });
      }),
  };
  return {
    bodies: changesRows ? bodies : { ...bodies, am_getbyid: undefined },
    flags: [...(changesRows ? ['am_rowids'] : []), ...(changesRows || insert ? ['am_readwrite'] : [])],
  };
}
