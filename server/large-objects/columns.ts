import { resolveRows } from '../binder/relations';
import type { Column } from '../catalog/relations';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import { currentRoutine } from '../routines/call-site';
import { runInternal } from '../statements/internal';
import type { ObjectName } from '../syntax/ast/names';
import { isScalar, representation } from '../types/sql-type';
import type { Specification } from './characteristics';

const TABLE_NAME = /^(?:([^@:]+)(?:@([^:]+))?:)?(?:["']?([^."']+)["']?\.)?([^.]+)$/;

/** Whether a column is of a type that can hold a handle. */
export function mayHoldHandles({ type }: Pick<Column, 'type'>): boolean {
  return !isScalar(representation(type));
}

function tableName(text: string): ObjectName {
  const parts = TABLE_NAME.exec(text.trim().toLowerCase());
  if (!parts) throw sqlError('TABLE_NOT_FOUND', { names: text, isam: 'ISAM_NO_RECORD' });
  const [, database, server, owner, name] = parts;
  return { database, server, owner, name, at: 0 };
}

/**
 * What a column's PUT clause says.
 *
 * @param table - `[database[@server]:][owner.]table`. The default database is the running routine's.
 */
export function columnSpecification(session: Connection, table: string, column: string): Specification {
  const routine = currentRoutine();
  const database = routine?.execution.connection === session ? routine.database : session.database;
  if (!database) throw sqlError('NO_DATABASE_SELECTED');
  return runInternal(session, database, (binder) => {
    const name = column.trim().toLowerCase();
    const found = resolveRows(binder, tableName(table)).relation.columns.find((each) => each.name === name);
    if (!found) throw sqlError('COLUMN_NOT_FOUND', name);
    if (!mayHoldHandles(found)) throw sqlError('COLUMN_NOT_FOR_SBSPACE', name);
    return () => found.storage ?? {};
  });
}
