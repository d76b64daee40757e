import { FLOAT, INTEGER, SMALLFLOAT, SMALLINT, type SqlType } from '../../types/sql-type';
import {
  allClasses,
  allMethods,
  parameterText,
  PURPOSE_FLAGS,
  purposeRoutine,
  PURPOSES,
  type ClassFunction,
  type MethodUse,
} from '../access-methods';
import type { Database } from '../database';
import type { Index, Table } from '../relations';
import { char, define, FLAG, NAME, OWNER, SERIAL, type Definition } from './definition';

const LIST: SqlType = { kind: 'lvarchar', length: 2048 };
const BTREE_ID = 1;

/** The `am_id` of a table's or an index's access method. */
export function methodId(database: Database, using: MethodUse | undefined): number | undefined {
  return using && allMethods(database).find(({ name }) => name === using.method)?.id;
}

/** The columns that `sysindexes` and `sysindices` share. */
export function indexFacts(
  { id: tabid, constraints }: Table,
  { id, name, owner, unique, using, cluster }: Index,
): Record<string, string | number | undefined> {
  const servesKey = constraints.some(
    (each) => 'index' in each && each.index === id && each.kind !== 'foreign-key',
  );
  const { levels, leaves, uniqueKeys, clustering } = using?.statistics ?? {};
  return {
    idxname: name,
    owner,
    tabid,
    idxtype: (unique && !name.startsWith(' ')) || servesKey ? 'U' : 'D',
    clustered: cluster ? 'C' : '',
    levels,
    leaves,
    nunique: uniqueKeys,
    clust: clustering,
  };
}

function integers(names: readonly string[]): Record<string, SqlType> {
  return Object.fromEntries(names.map((name) => [name, INTEGER]));
}

function listed(functions: readonly ClassFunction[]): string {
  return functions.map(({ name, types }) => `${name}${types ? `(${types.join(',')})` : ''};`).join('');
}

const sysindices = define<string>({
  id: 3,
  name: 'sysindices',
  columns: {
    idxname: NAME,
    owner: OWNER,
    tabid: INTEGER,
    idxtype: FLAG,
    clustered: FLAG,
    levels: SMALLINT,
    leaves: FLOAT,
    nunique: FLOAT,
    clust: FLOAT,
    amid: INTEGER,
    amparam: LIST,
  },
  records: (database) =>
    database.allRelations().flatMap((table) =>
      table.kind === 'table'
        ? table.indexes.map((index) => ({
            ...indexFacts(table, index),
            amid: methodId(database, index.using) ?? BTREE_ID,
            amparam: (index.using && parameterText(index.using)) || null,
          }))
        : [],
    ),
});

const sysams = define<string>({
  id: 40,
  name: 'sysams',
  columns: {
    am_name: NAME,
    am_owner: OWNER,
    am_id: INTEGER,
    am_type: FLAG,
    am_sptype: char(3),
    am_defopclass: INTEGER,
    ...integers(PURPOSE_FLAGS),
    am_costfactor: SMALLFLOAT,
    ...integers(PURPOSES),
  },
  records: (database) =>
    allMethods(database).map(({ functions, flags, ...method }) => ({
      am_name: method.name,
      am_owner: method.owner,
      am_id: method.id,
      am_type: method.kind === 'primary' ? 'P' : 'S',
      am_sptype: method.spaceType,
      am_defopclass: allClasses(database).find(({ name }) => name === method.defaultClass)?.id ?? 0,
      ...Object.fromEntries(PURPOSE_FLAGS.map((flag) => [flag, Number(flags.includes(flag))])),
      am_costfactor: Math.fround(method.costFactor),
      ...Object.fromEntries(
        PURPOSES.map((purpose) => [purpose, purposeRoutine(database, functions[purpose])?.id ?? 0]),
      ),
    })),
});

const systabamdata = define({
  id: 41,
  name: 'systabamdata',
  columns: { tabid: INTEGER, am_param: { kind: 'lvarchar', length: 8192 }, am_space: NAME },
  records: (database) =>
    database
      .tables()
      .flatMap(({ id, using }) =>
        using ? { tabid: id, am_param: parameterText(using) || null, am_space: using.space } : [],
      ),
});

const sysopclasses = define({
  id: 42,
  name: 'sysopclasses',
  columns: { opclassname: NAME, owner: OWNER, amid: INTEGER, opclassid: SERIAL, ops: LIST, support: LIST },
  records: (database) =>
    allClasses(database).map(({ id, name, owner, method, strategies, support }) => ({
      opclassname: name,
      owner,
      amid: methodId(database, { method, parameters: [] }),
      opclassid: id,
      ops: listed(strategies),
      support: listed(support),
    })),
});

/** What describes access methods, and the tables and indexes that use them. */
export const ACCESS_METHOD_TABLES: readonly Definition[] = [sysindices, sysams, systabamdata, sysopclasses];
