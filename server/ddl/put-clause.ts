import type { Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { inherit } from '../large-objects/characteristics';
import { mayHoldHandles } from '../large-objects/columns';
import { LargeObjectStore } from '../large-objects/store';
import type { PutClause } from '../syntax/ast/table-statements';
import { columnNamed } from './columns';
import type { Context } from './definition-context';

/** A table's columns after some PUT clauses. Of several sbspaces, objects go to the first. */
export function withStorage(
  { binder }: Context,
  table: Pick<Table, 'columns'>,
  puts: readonly PutClause[],
): Table['columns'] {
  let { columns } = table;
  for (const { column, sbspaces, options } of puts) {
    const target = columnNamed({ columns }, column);
    if (!mayHoldHandles(target))
      throw sqlError('COLUMN_NOT_FOR_SBSPACE', { names: target.name, at: column.at });
    const { spaces } = LargeObjectStore.of(binder.connection.engine);
    const [first] = sbspaces.map((sbspace) => inherit(spaces, { sbspace }).sbspace);
    columns = columns.with(columns.indexOf(target), { ...target, storage: { ...options, sbspace: first } });
  }
  return columns;
}
