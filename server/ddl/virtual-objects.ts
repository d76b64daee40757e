import { Driver } from '../access-methods/driver';
import { bindVirtualObject } from '../binder/virtual-objects';
import { isVirtual, requireMethod, type AccessMethod, type MethodUse } from '../catalog/access-methods';
import type { Index, Placed, Table } from '../catalog/relations';
import type { Connection } from '../connection';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { runInternal } from '../statements/internal';
import type { UsingClause } from '../syntax/ast/access-method-statements';
import { editHierarchy, save, type Context } from './definition-context';

/** The method that a USING clause names. */
export function methodOf(
  { binder }: Context,
  { method: name }: UsingClause,
  kind: AccessMethod['kind'],
): AccessMethod {
  const method = requireMethod(binder.database, name.name, binder.transaction);
  if (method.kind === kind) return method;
  const detail = `${method.name} is a ${method.kind} access method, and ${kind === 'primary' ? 'a table' : 'an index'} needs a ${kind} one.`;
  throw sqlError('WRONG_KIND_OF_ACCESS_METHOD', { at: name.at, detail });
}

export function methodUse({ method, parameters, space }: UsingClause): MethodUse {
  return { method: method.name, parameters, space };
}

/** Runs purpose functions of a virtual table, or of one of a table's virtual indexes, as a statement of their own. */
export function drive<T>(
  connection: Connection,
  table: Placed<Table>,
  index: Index | undefined,
  work: (driver: Driver) => T,
): T {
  return runInternal(connection, table.database, (binder) => {
    const object = bindVirtualObject(binder, table, index);
    return (compilation) => work(new Driver(compilation, object));
  });
}

/** A table if it is virtual, as `undefined`, and its virtual indexes that are enabled. */
function virtualParts(table: Table): (Index | undefined)[] {
  const indexes = table.indexes.filter((index) => index.enabled && isVirtual(index));
  return table.using ? [undefined, ...indexes] : indexes;
}

export function hasVirtualParts(table: Table): boolean {
  return [table, ...table.indexes].some(isVirtual);
}

/** Tells the access method of a new table or index. An index gets every row. */
export function createVirtual(context: Context, table: Placed<Table>, index?: Index): void {
  const settings = drive(context.binder.connection, table, index, (driver) => driver.create().settings);
  if (settings === undefined) return;
  const withSettings = (each: Index): Index =>
    each.id === index?.id && each.using ? { ...each, using: { ...each.using, settings } } : each;
  editHierarchy(context, table, (member) => ({ ...member, indexes: member.indexes.map(withSettings) }));
}

/** Does nothing for an index that no access method is keeping. */
export function dropVirtualIndex(connection: Connection, table: Placed<Table>, index: Index): void {
  if (index.enabled && isVirtual(index)) drive(connection, table, index, (driver) => driver.drop());
}

export function dropVirtualParts(connection: Connection, table: Placed<Table>): void {
  for (const index of virtualParts(table.relation))
    drive(connection, table, index, (driver) => driver.drop());
}

/** Checks every part first, since what one has emptied may be beyond a rollback's reach. */
export function truncateVirtualParts({ binder }: Context, table: Placed<Table>): void {
  const parts = virtualParts(table.relation);
  for (const index of parts) {
    const { method } = bindVirtualObject(binder, table, index);
    if (!method.functions.am_truncate)
      throw sqlError('NO_AM_TRUNCATE', { detail: `${method.name} has none.` });
  }
  for (const index of parts) drive(binder.connection, table, index, (driver) => driver.truncate());
}

/** Records what `am_stats` says of each part, and gives the table as it is then. */
export function updateVirtualStatistics(
  context: Context,
  table: Placed<Table>,
  mode: 'low' | 'medium' | 'high',
): Placed<Table> {
  const { database, relation } = table;
  const parts = virtualParts(relation);
  if (parts.length === 0) return table;
  const measured = <T extends Table | Index>(object: T, index?: Index): T => {
    if (!object.using || !parts.includes(index)) return object;
    const statistics = drive(context.binder.connection, table, index, (driver) => driver.statistics(mode));
    return { ...object, using: { ...object.using, statistics } };
  };
  const updated = { ...measured(relation), indexes: relation.indexes.map((index) => measured(index, index)) };
  save(context, { database, relation: updated });
  return { database, relation: database.relations.peek(relation.name) as Table };
}

/** Refuses an index, which a key needs too, on a virtual table. */
export function refuseIndexOnVirtualTable({ binder }: Context, { using }: Table): void {
  if (!using) return;
  const { name, flags } = requireMethod(binder.database, using.method, binder.transaction);
  if (!flags.includes('am_rowids'))
    throw sqlError('INDEX_NEEDS_ROWIDS', { detail: `${name} lacks AM_ROWIDS.` });
  throw new NotEmulatedError('indexes and keys on a virtual table');
}
