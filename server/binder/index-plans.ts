import { requireClass } from '../catalog/access-methods';
import type { Database } from '../catalog/database';
import { positionOf, type Index, type Placed, type Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { column, type Expr, type Order } from '../plan/expr';
import type { IndexPlan } from '../plan/query-plan';
import { INTEGER, type SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Binder } from './binder';
import { callOf, findCall } from './routine-calls';

/** The database that has the routines and access methods for a table. */
export function homeOf(binder: Binder, { database }: Placed<Table>): Database {
  return database.isTemporary ? binder.database : database;
}

/** An index's keys over the row in `slot`. */
export function bindKeys(binder: Binder, table: Placed<Table>, index: Index, slot: number): Expr[] {
  const { relation } = table;
  return index.keys.map(({ columns, function: named }) => {
    const args = columns
      .map((id) => positionOf(relation, id))
      .map((at) => column(relation.columns[at].type, slot, at));
    if (!named) return args[0];
    const home = homeOf(binder, table);
    const routine = home.routines.peek(named.name)?.find(({ id }) => id === named.id);
    if (!routine)
      throw sqlError('ROUTINE_NOT_RESOLVED', {
        names: named.name,
        detail: `The index ${index.name} needs it.`,
      });
    return callOf(binder, { routine, args }, home);
  });
}

/** The order that a B-tree's operator class gives, by its support function. */
function classOrder(binder: Binder, database: Database, operatorClass: string, type: SqlType): Order {
  const [{ name }] = requireClass(database, operatorClass, binder.transaction).support;
  const slot = binder.slot(2);
  const lookup = { name, database, reach: 'widened', prefer: 'only-function' } as const;
  const call = findCall(binder, lookup, [column(type, slot, 0), column(type, slot, 1)]);
  if (call) return { kind: 'compare', slot, test: binder.convert(call, INTEGER) };
  if (name === 'compare') return binder.order(type, 'index');
  const detail = `${operatorClass} needs ${name}(${signatureName(type)}, ${signatureName(type)}).`;
  throw sqlError('COMPARE_NOT_FOUND', { names: name, detail });
}

/** Binds a B-tree over the row in `slot`. */
export function bindIndex(binder: Binder, table: Placed<Table>, index: Index, slot: number): IndexPlan {
  const keys = bindKeys(binder, table, index, slot);
  const orders = index.keys.map(({ operatorClass }, i) =>
    operatorClass
      ? classOrder(binder, homeOf(binder, table), operatorClass, keys[i].type)
      : binder.order(keys[i].type, 'index'),
  );
  return { index, slot, keys, orders };
}
