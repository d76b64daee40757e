import type { Database } from '../catalog/database';
import { isAllowed, onRelation } from '../catalog/privileges';
import {
  columnNames,
  type ColumnName,
  type Placed,
  type Relation,
  type Sequence,
  type Table,
  type View,
} from '../catalog/relations';
import { isMissingSystemTable, MISSING_DATABASES } from '../catalog/system-tables/missing-tables';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { ObjectName } from '../syntax/ast/names';
import type { Binder } from './binder';

const MAX_SYNONYM_CHAIN = 16;
const DENIALS = {
  select: 'NO_SELECT_PRIVILEGE',
  update: 'NO_UPDATE_PRIVILEGE',
  delete: 'NO_DELETE_PRIVILEGE',
  insert: 'NO_INSERT_PRIVILEGE',
  index: 'NO_INDEX_PRIVILEGE',
  alter: 'NO_ALTER_PRIVILEGE',
} as const;

export function refuseMissingDatabase({ connection }: Binder, name: string): void {
  if (MISSING_DATABASES.has(name) && !connection.engine.findDatabase(name))
    throw new NotEmulatedError(`the ${name} database`);
}

/** The database that a name lies in. */
export function databaseOf(binder: Binder, name: Pick<ObjectName, 'database' | 'server'>): Database {
  const current = binder.database;
  if (name.database === undefined) return current;
  refuseMissingDatabase(binder, name.database);
  const other = binder.connection.engine.database(name.database, name.server);
  if (other.logged !== current.logged && other.name !== 'sysmaster' && current.name !== 'sysmaster')
    throw sqlError(other.logged ? 'OTHER_DATABASE_LOGGED' : 'OTHER_DATABASE_UNLOGGED');
  return other;
}

export function ownerMatches(name: ObjectName, owner: string): boolean {
  return name.owner === undefined || name.owner.toLowerCase() === owner.toLowerCase();
}

export function missingTable({ database, owner, name, at }: ObjectName, within = database): Error {
  if (isMissingSystemTable(within, name) && (owner ?? 'informix').toLowerCase() === 'informix')
    return new NotEmulatedError(`the system table ${within === 'sysmaster' ? 'sysmaster:' : ''}${name}`).at(
      at,
    );
  const names = `${database ? `${database}:` : ''}${owner ? `${owner}.` : ''}${name}`;
  return sqlError('TABLE_NOT_FOUND', { names, isam: 'ISAM_NO_RECORD', at });
}

/** A relation by its own name: a synonym is not followed. Temporary tables come first. */
export function findRelation(binder: Binder, name: ObjectName): Placed<Relation> | undefined {
  const { temporary } = binder.connection;
  const permanent = databaseOf(binder, name);
  const database = name.database === undefined && temporary.relations.peek(name.name) ? temporary : permanent;
  const relation = database.relation(name.name, binder.transaction);
  return relation && ownerMatches(name, relation.owner) ? { database, relation } : undefined;
}

/** The table, view or sequence that a name stands for. */
export function followName(binder: Binder, name: ObjectName): Placed<Table | View | Sequence> | undefined {
  let found = findRelation(binder, name);
  for (let hops = 0; found; hops++) {
    const { database, relation } = found;
    // Only CREATE VIEW watches its sources, and a view may not use a sequence.
    if (relation.kind === 'sequence' && binder.sourcesSeen)
      throw sqlError('MISPLACED_SEQUENCE', { at: name.at });
    if (relation.kind !== 'synonym') return { database, relation };
    if (hops === MAX_SYNONYM_CHAIN) throw sqlError('SYNONYM_CHAIN_TOO_LONG', { at: name.at });
    if (relation.private && name.owner === undefined && !binder.authority.names.includes(relation.owner))
      break;
    const { target } = relation;
    const home = 'id' in target ? database : databaseOf(binder, target);
    const nextName = 'id' in target ? home.relationById(target.id)?.name : target.name;
    const next = nextName === undefined ? undefined : home.relation(nextName, binder.transaction);
    found = next && { database: home, relation: next };
  }
  return undefined;
}

/** A table or view, with the names that its columns go by here. */
export interface NamedRows extends Placed<Table | View> {
  readonly names: readonly ColumnName[];
}

export function resolveRows(binder: Binder, name: ObjectName): NamedRows {
  const remembered = binder.setting.viewSources?.get(name.at);
  if (remembered) {
    const database = databaseOf(binder, remembered);
    const current = database.relationById(remembered.id);
    const relation = current && database.relation(current.name, binder.transaction);
    if (relation?.kind !== 'table' && relation?.kind !== 'view') throw missingTable(name);
    return { database, relation, names: remembered.names };
  }
  const found = followName(binder, name);
  if (!found) throw missingTable(name, databaseOf(binder, name).name);
  const { database, relation } = found;
  if (relation.kind === 'sequence') throw sqlError('SEQUENCE_IN_FROM', { at: name.at });
  const names = columnNames(relation);
  if (binder.sourcesSeen) {
    if (database.isTemporary) throw sqlError('VIEW_ON_TEMP_TABLE', { names: relation.name, at: name.at });
    const elsewhere = database === binder.database ? undefined : database.name;
    binder.sourcesSeen.set(name.at, { database: elsewhere, id: relation.id, names });
  }
  return { database, relation, names };
}

/** A table that is not a view. */
export function resolveTable(binder: Binder, name: ObjectName): Placed<Table> {
  const { database, relation } = resolveRows(binder, name);
  if (relation.kind === 'view') throw sqlError('NOT_ALLOWED_ON_VIEW', { names: relation.name, at: name.at });
  return { database, relation };
}

export function authorize(
  { authority }: Pick<Binder, 'authority'>,
  { database, relation }: Placed<Relation>,
  privilege: keyof typeof DENIALS,
  column?: string,
): void {
  if (database.isTemporary || isAllowed(database, authority, privilege, onRelation(relation), column)) return;
  throw sqlError(DENIALS[privilege], column ? `${relation.name}.${column}` : relation.name);
}
