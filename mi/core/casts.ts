import type { Binder } from '../../server/binder/binder';
import type { Connection } from '../../server/connection';
import { singleRow } from '../../server/plan/query-plan';
import { currentRoutine } from '../../server/routines/call-site';
import { queryPlan, type Plan } from '../../server/statements/plan';
import type { PreparedStatement } from '../../server/statements/prepared-statement';
import { isScalar, LVARCHAR, representation, type SqlType } from '../../server/types/sql-type';
import { textForm } from '../../server/values/text-form';
import type { Value } from '../../server/values/value';

/** Casts a value as SQL's `::` would, through a user's cast function if that is what it takes. */
export function castValue(session: Connection, value: Value, from: SqlType, to: SqlType): Value {
  if (value === null || from === to) return value;
  const plan = (binder: Binder): Plan =>
    queryPlan(
      [{ name: '', type: to }],
      singleRow([
        binder.convert(
          { kind: 'parameter', type: binder.parameterTypes[0], args: [], index: 0 },
          to,
          'explicit',
        ),
      ]),
    );
  const database = currentRoutine()?.database;
  const prepare = (): PreparedStatement =>
    session.prepare(
      { kind: 'internal', plan },
      { origin: 'server', database: database === session.database ? undefined : database },
    );
  const statement = !database || database === session.database ? session.cached(to, prepare) : prepare();
  return statement.execute({ values: [value], types: [from] }).rest()[0][0];
}

/** The text of a value that is not NULL. */
export function textOf(session: Connection, value: Value, declared: SqlType): string {
  const type = representation(declared);
  if (typeof value === 'string') return value;
  if (isScalar(type)) return textForm(type, session.engine.locale)(value);
  return (castValue(session, value, declared, LVARCHAR) as string | null) ?? '';
}
