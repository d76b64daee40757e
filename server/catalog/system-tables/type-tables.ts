import { NAMED_TYPES } from '../../types/built-in-types';
import { BOOLEAN, INTEGER, LVARCHAR, representation, SMALLINT, type SqlType } from '../../types/sql-type';
import { signatureName } from '../../types/type-name';
import type { Database } from '../database';
import { cannotHash } from '../hashable';
import { extendedId, lengthCode, typeCode } from '../type-codes';
import { define, FLAG, NAME, OWNER, SERIAL, type Definition } from './definition';

const BUILT_IN_TYPES: readonly SqlType[] = [LVARCHAR, BOOLEAN, { kind: 'pointer' }, ...NAMED_TYPES];

function modeOf({ kind }: SqlType): string {
  if (kind === 'distinct') return 'D';
  return kind === 'row' ? 'R' : 'B';
}

function storageOf(
  database: Database,
  type: SqlType,
): Record<'maxlen' | 'length' | 'align', number | null> & Record<'byvalue' | 'cannothash', string> {
  const source = representation(type);
  const opaque = source.kind === 'opaque' ? source : undefined;
  const varying = source.kind === 'lvarchar' || opaque?.length === null;
  return {
    maxlen: varying ? lengthCode(type) : 0,
    length: varying ? 0 : lengthCode(type),
    align: opaque?.alignment ?? null,
    byvalue: (opaque?.byValue ?? (source.kind === 'boolean' || source.kind === 'pointer')) ? 'T' : 'F',
    cannothash: cannotHash(database, type) ? 'T' : 'F',
  };
}

const sysxtdtypes = define({
  id: 30,
  name: 'sysxtdtypes',
  columns: {
    extended_id: SERIAL,
    domain: FLAG,
    mode: FLAG,
    owner: OWNER,
    name: NAME,
    type: SMALLINT,
    source: INTEGER,
    maxlen: INTEGER,
    length: INTEGER,
    byvalue: FLAG,
    cannothash: FLAG,
    align: SMALLINT,
    locator: INTEGER,
  },
  records: (database) =>
    [
      ...BUILT_IN_TYPES.filter((type) => !database.types.peek(signatureName(type))).map((type) => ({
        owner: 'informix',
        type,
      })),
      ...database.types.values(),
    ]
      .map(({ owner, type }) => ({
        extended_id: extendedId(database, type),
        domain: '',
        mode: modeOf(type),
        owner,
        name: signatureName(type),
        type: typeCode(type),
        source: type.kind === 'distinct' ? extendedId(database, type.source) : 0,
        ...storageOf(database, type),
        locator: 0,
      }))
      .sort((a, b) => a.extended_id - b.extended_id),
});

const syscasts = define({
  id: 36,
  name: 'syscasts',
  columns: {
    owner: OWNER,
    argument_type: SMALLINT,
    argument_xid: INTEGER,
    result_type: SMALLINT,
    result_xid: INTEGER,
    routine_name: NAME,
    routine_owner: OWNER,
    class: FLAG,
  },
  records: (database) =>
    database.casts
      .entries()
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, cast]) => ({
        owner: cast.owner,
        argument_type: typeCode(cast.from),
        argument_xid: extendedId(database, cast.from),
        result_type: typeCode(cast.to),
        result_xid: extendedId(database, cast.to),
        routine_name: cast.function,
        routine_owner: cast.function && database.routines.peek(cast.function)?.at(0)?.owner,
        class: cast.implicit ? 'I' : 'E',
      })),
});

/** What describes types and casts. */
export const TYPE_TABLES: readonly Definition[] = [sysxtdtypes, syscasts];
