import { sqlError } from '../../server/errors/sql-errors';
import { inherit, type Specification } from '../../server/large-objects/characteristics';
import { columnSpecification, mayHoldHandles } from '../../server/large-objects/columns';
import type { MI_CONNECTION } from '../connections/connection';
import { badArgument, textArgument } from '../core/arguments';
import { MI_OK } from '../core/constants';
import { live } from '../core/handle';
import { MI_ROW } from '../rows/row';
import { objectCall } from './calls';
import { MI_LO_SPEC } from './spec';
import type { Connection } from '../../server/connection';

function describeColumn(
  name: string,
  conn: MI_CONNECTION | null,
  spec: MI_LO_SPEC | null,
  storage: (session: Connection) => Specification,
): number {
  return objectCall(name, conn, ({ store, session }) => {
    live(spec, MI_LO_SPEC).specification = inherit(store.spaces, storage(session));
    return MI_OK;
  });
}

/**
 * Fills a specification in from a column's PUT clause, and the rest from the column's sbspace.
 *
 * @param column - `[database[@server]:][owner.]table.column`.
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_colinfo_by_name(
  conn: MI_CONNECTION | null,
  column: string | null,
  spec: MI_LO_SPEC | null,
): number {
  return describeColumn('mi_lo_colinfo_by_name', conn, spec, (session) => {
    const text = textArgument(column, 'column_spec');
    const dot = text.lastIndexOf('.');
    if (dot < 0) throw badArgument('column_spec', 'it has to be of the form table.column.');
    return columnSpecification(session, text.slice(0, dot), text.slice(dot + 1));
  });
}

/**
 * As `mi_lo_colinfo_by_name`, for a column of a table's row, such as the one that `mi_fp_getrow` and `mi_fp_getcolid`
 * give, or of a query's row. A value that is no table's column has the default sbspace's characteristics.
 *
 * @group Large objects
 */
export function mi_lo_colinfo_by_ids(
  conn: MI_CONNECTION | null,
  row: MI_ROW | null,
  position: number,
  spec: MI_LO_SPEC | null,
): number {
  return describeColumn('mi_lo_colinfo_by_ids', conn, spec, () => {
    const column = live(row, MI_ROW).descriptor.column(position);
    if (!mayHoldHandles(column)) throw sqlError('COLUMN_NOT_FOR_SBSPACE', column.name);
    return column.source?.storage ?? {};
  });
}
