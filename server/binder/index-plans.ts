import { positionOf, type Index, type Placed, type Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { column } from '../plan/expr';
import type { IndexPlan } from '../plan/query-plan';
import type { Binder } from './binder';
import { callOf } from './routine-calls';

/** Binds an index's keys over the row in `slot`. */
export function bindIndex(
  binder: Binder,
  { database, relation }: Placed<Table>,
  index: Index,
  slot: number,
): IndexPlan {
  const keys = index.keys.map(({ columns, function: named }) => {
    const args = columns
      .map((id) => positionOf(relation, id))
      .map((at) => column(relation.columns[at].type, slot, at));
    if (!named) return args[0];
    const home = database.isTemporary ? binder.database : database;
    const routine = home.routines.peek(named.name)?.find(({ id }) => id === named.id);
    if (!routine) throw sqlError(-674, { names: named.name, detail: `The index ${index.name} needs it.` });
    return callOf(binder, { routine, args }, home);
  });
  return { index, slot, keys, orders: keys.map(({ type }) => binder.order(type, 'index')) };
}
