import type { Database, NextIds } from '../catalog/database';
import type { Privilege } from '../catalog/privileges';
import type { Cast } from '../catalog/routines';
import type { Sbspace } from '../large-objects/characteristics';
import type { LastingObject } from '../large-objects/store';
import { accessMethod, operatorClass } from './access-methods';
import {
  bigint,
  between,
  count,
  flag,
  id,
  list,
  oneOf,
  optional,
  shape,
  text,
  via,
  type Codec,
  type Fields,
  type JsonObject,
} from './codec';
import { extent, largeObject, largeObjectId, sbspace } from './large-objects';
import { damaged } from './refusal';
import { relation } from './relations';
import { aggregate, cast, privilege, routine, userType } from './routines';
import { piece, rows } from './rows';
import { sqlType, typeDefinition } from './types';

const nextIds = shape<NextIds>({
  table: ['table', id],
  routine: ['routine', id],
  type: ['type', id],
  constraint: ['constraint', id],
  index: ['index', id],
  trigger: ['trigger', id],
  aggregate: ['aggregate', id],
});

interface Counter {
  readonly id: number;
  readonly next: bigint;
}

const counter = shape<Counter>({ id: ['id', id], next: ['next', bigint] });

const jsonText = via(text, String, (json) => {
  try {
    JSON.parse(json);
  } catch {
    throw damaged('a state is not JSON');
  }
  return json;
});

const bladeState = shape<{ name: string; json: string }>({ name: ['name', text], json: ['json', jsonText] });

const rowid = between(0, 2 ** 31 - 1);

/** The numbers that a table has handed out. */
export interface TableCounters {
  readonly table: number;
  readonly lastRowid: number;
  readonly serials: readonly Counter[];
}

const TABLE_COUNTERS: Fields<TableCounters> = {
  table: ['table', id],
  lastRowid: ['lastRowid', rowid],
  serials: ['serials', list(counter)],
};

/** The kinds of catalog entry that are found by a name. */
const NAMED_ENTRIES = [
  'type',
  'routine',
  'aggregate',
  'access-method',
  'operator-class',
  'relation',
  'role',
  'privileges',
  'blade',
] as const;

export type NamedEntry = (typeof NAMED_ENTRIES)[number];

/**
 * Every kind of record, by the name that it has in a store. A new kind of catalog entry is a new row here, which
 * needs no new format: a store that has none is still read by older releases, and one that has is refused.
 */
export const RECORDS = {
  /** The first record of an image. */
  server: shape<{ sbspaces: readonly Sbspace[]; lastLargeObject: number }>({
    sbspaces: ['sbspaces', list(sbspace)],
    lastLargeObject: ['lastLargeObject', largeObjectId],
  }),
  /** What a blade keeps for the whole server, as JSON. */
  'blade-state': bladeState,
  /** Only the blade can apply it, so an image has these too if the blade has not used its state. */
  'blade-state-change': bladeState,
  'named-type': typeDefinition,
  /** The records up to the next of these are its own. */
  database: shape<Pick<Database, 'name' | 'owner' | 'logged' | 'ids'>>({
    name: ['name', text],
    owner: ['owner', text],
    logged: ['logged', flag],
    ids: ['nextIds', nextIds],
  }),
  type: userType,
  cast,
  routine,
  aggregate,
  'access-method': accessMethod,
  'operator-class': operatorClass,
  relation,
  role: shape<{ name: string }>({ name: ['name', text] }),
  privileges: shape<{ on: string; grants: readonly Privilege[] }>({
    on: ['on', text],
    grants: ['grants', list(privilege)],
  }),
  blade: shape<{ name: string; sql: string }>({ name: ['name', text], sql: ['sql', text] }),
  'sequence-value': counter,
  /** Its `rows` and `piece` records follow. */
  'table-data': shape<TableCounters>(TABLE_COUNTERS),
  rows,
  piece,
  /** Its `extent` records follow. */
  'large-object': largeObject,
  extent,

  // The rest are only in the journal, where any of the above adds something too.
  /** The records that follow are this database's. */
  use: shape<{ name: string }>({ name: ['database', text] }),
  /** Without a new name, it is dropped. */
  'rename-database': shape<{ from: string; to?: string }>({
    from: ['from', text],
    to: ['to', optional(text)],
  }),
  'next-ids': nextIds,
  /** An entry that has changed is removed, and then added again. For routines, that is all of one name. */
  remove: shape<{ kind: NamedEntry; key: string }>({
    kind: ['kind', oneOf(...NAMED_ENTRIES)],
    key: ['key', text],
  }),
  'remove-cast': shape<Pick<Cast, 'from' | 'to'>>({ from: ['from', sqlType], to: ['to', sqlType] }),
  'remove-table-data': shape<{ table: number }>({ table: ['table', id] }),
  /** The `rows` that follow are new or changed. */
  'table-changes': shape<TableCounters>(TABLE_COUNTERS),
  'remove-rows': shape<{ rowids: readonly number[] }>({ rowids: ['rowids', list(rowid)] }),
  /** The object keeps its first bytes, up to `kept`. The `extent` records that follow go over them. */
  'large-object-changes': shape<{ object: LastingObject; kept: number }>({
    object: ['object', largeObject],
    kept: ['kept', count],
  }),
  'remove-large-object': shape<{ id: number }>({ id: ['id', largeObjectId] }),
};

export type RecordKind = keyof typeof RECORDS;
export type RecordOf<Kind extends RecordKind> = ReturnType<(typeof RECORDS)[Kind]['decode']>;

export function codecOf<Kind extends RecordKind>(kind: Kind): Codec<RecordOf<Kind>, JsonObject> {
  return RECORDS[kind] as unknown as Codec<RecordOf<Kind>, JsonObject>;
}

/** Adds a record to a store. */
export type Put = <Kind extends RecordKind>(kind: Kind, record: RecordOf<Kind>) => void;
