import type {
  Column,
  ColumnName,
  Constraint,
  Distribution,
  Index,
  IndexKey,
  Relation,
  Sequence,
  Synonym,
  Table,
  Trigger,
  View,
  ViewSource,
} from '../catalog/relations';
import { methodUse } from './access-methods';
import {
  bigint,
  byKind,
  bytes,
  count,
  flag,
  float,
  id,
  list,
  NOT_STORED,
  objectIn,
  oneOf,
  optional,
  shape,
  text,
  via,
  type Codec,
  type Fields,
  type OfKind,
} from './codec';
import { specification } from './large-objects';
import { expression, source, sourceOf, statementIn, type Source } from './source';
import { rowType, sqlType } from './types';
import { date } from './values';

const ids = list(id);
const columnNames = list(shape<ColumnName>({ id: ['id', id], name: ['name', text] }));

const distribution = shape<Distribution>({
  constructed: ['constructed', date],
  mode: ['mode', oneOf('medium', 'high')],
  resolution: ['resolution', float],
  confidence: ['confidence', float],
  rows: ['rows', count],
  data: ['data', bytes],
});

const column = shape<Column>({
  id: ['id', id],
  name: ['name', text],
  type: ['type', sqlType],
  default: ['default', optional(expression)],
  storage: ['storage', optional(specification)],
  distribution: ['distribution', optional(distribution)],
});

const CONSTRAINT: Fields<Pick<Constraint, 'id' | 'name' | 'enabled' | 'columns'>> = {
  id: ['id', id],
  name: ['name', text],
  enabled: ['enabled', flag],
  columns: ['columns', ids],
};

const key = shape<OfKind<Constraint, 'unique'>>({
  kind: ['kind', oneOf('unique', 'primary-key')],
  ...CONSTRAINT,
  index: ['index', id],
});

const constraint = byKind<Constraint>({
  'not-null': shape<OfKind<Constraint, 'not-null'>>({ kind: ['kind', oneOf('not-null')], ...CONSTRAINT }),
  unique: key,
  'primary-key': key,
  check: shape<OfKind<Constraint, 'check'>>({
    kind: ['kind', oneOf('check')],
    ...CONSTRAINT,
    condition: ['condition', expression],
    names: ['names', columnNames],
  }),
  'foreign-key': shape<OfKind<Constraint, 'foreign-key'>>({
    kind: ['kind', oneOf('foreign-key')],
    ...CONSTRAINT,
    index: ['index', id],
    parent: ['parent', id],
    parentConstraint: ['parentConstraint', id],
    parentColumns: ['parentColumns', ids],
    cascade: ['cascade', flag],
  }),
});

const indexKey = shape<IndexKey>({
  columns: ['columns', ids],
  function: [
    'function',
    optional(shape<NonNullable<IndexKey['function']>>({ name: ['name', text], id: ['id', id] })),
  ],
  descending: ['descending', flag],
  operatorClass: ['operatorClass', optional(text)],
});

const index = shape<Index>({
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  unique: ['unique', flag],
  keys: ['keys', list(indexKey)],
  using: ['using', optional(methodUse)],
  cluster: ['cluster', optional(flag)],
  enabled: ['enabled', flag],
});

const trigger = shape<Trigger>({
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  enabled: ['enabled', flag],
  columns: ['columns', optional(ids)],
  names: ['names', columnNames],
  definition: [
    'source',
    via(
      source,
      (definition: Trigger['definition']) => sourceOf(definition),
      (stored) => statementIn(stored, 'create-trigger'),
    ),
  ],
});

const RELATION: Fields<Pick<Relation, 'id' | 'name' | 'owner' | 'created'>> = {
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  created: ['created', optional(date)],
};

const table = shape<Table>({
  kind: ['kind', oneOf('table')],
  ...RELATION,
  logged: ['logged', flag],
  columns: ['columns', list(column)],
  lastColumnId: ['lastColumnId', optional(id)],
  constraints: ['constraints', list(constraint)],
  indexes: ['indexes', list(index)],
  triggers: ['triggers', list(trigger)],
  rowType: ['rowType', optional(rowType)],
  under: ['under', optional(id)],
  using: ['using', optional(methodUse)],
  system: NOT_STORED,
  derive: NOT_STORED,
});

/** `at` is where the table's name starts in the view's SQL, in UTF-16 units. */
type PlacedSource = ViewSource & { readonly at: number };

const viewSource = shape<PlacedSource>({
  at: ['at', count],
  database: ['database', optional(text)],
  id: ['id', id],
  names: ['names', columnNames],
});

const view = via(
  shape<
    Omit<View, 'query' | 'written' | 'formats' | 'sources'> & {
      written: Source;
      sources: readonly PlacedSource[];
    }
  >({
    kind: ['kind', oneOf('view')],
    ...RELATION,
    columns: ['columns', list(column)],
    written: ['source', source],
    checkOption: ['checkOption', flag],
    sources: ['reads', list(viewSource)],
  }),
  (each: View) => ({
    ...each,
    written: sourceOf(each),
    sources: [...each.sources].map(([at, read]) => ({ ...read, at: at - each.written.start })),
  }),
  (stored): View => {
    const { query, written, formats } = statementIn(stored.written, 'create-view');
    return {
      ...stored,
      query,
      written,
      formats,
      sources: new Map(stored.sources.map(({ at, ...read }) => [at, read])),
    };
  },
);

const localTarget = shape<Extract<Synonym['target'], { id: number }>>({ id: ['id', id] });
const remoteTarget = shape<Exclude<Synonym['target'], { id: number }>>({
  database: ['database', text],
  name: ['name', text],
});

const target: Codec<Synonym['target']> = {
  encode: (each, output) =>
    'id' in each ? localTarget.encode(each, output) : remoteTarget.encode(each, output),
  decode: (json, input) => ('id' in objectIn(json) ? localTarget : remoteTarget).decode(json, input),
};

const synonym = shape<Synonym>({
  kind: ['kind', oneOf('synonym')],
  ...RELATION,
  private: ['private', flag],
  target: ['target', target],
});

const sequence = shape<Sequence>({
  kind: ['kind', oneOf('sequence')],
  ...RELATION,
  start: ['start', bigint],
  increment: ['increment', bigint],
  min: ['min', bigint],
  max: ['max', bigint],
  cycle: ['cycle', flag],
});

export const relation = byKind<Relation>({ table, view, synonym, sequence });
