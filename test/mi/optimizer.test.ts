import {
  funcarg,
  MI_ERROR,
  MI_FALSE,
  MI_FUNCARG_COLUMN,
  MI_FUNCARG_CONSTANT,
  mi_funcarg_get_argtype,
  mi_funcarg_get_colno,
  mi_funcarg_get_constant,
  mi_funcarg_get_datalen,
  mi_funcarg_get_datatype,
  mi_funcarg_get_distrib,
  mi_funcarg_get_routine_id,
  mi_funcarg_get_routine_name,
  mi_funcarg_get_tabid,
  mi_funcarg_isnull,
  MI_FUNCARG_PARAM,
  mi_get_vardata,
  mi_lvarchar_to_string,
  mi_close,
  mi_open,
  MI_TRUE,
  type ColumnArgument,
  type MI_FUNCARG,
  type mi_lvarchar,
  type ValueArgument,
} from 'datablade-sdk/mi';
import { connect, failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const SCHEMA = `
  CREATE TABLE shops (gone INT, name VARCHAR(30), miles INT);
  ALTER TABLE shops DROP gone;
  CREATE FUNCTION near(a INT, b INT) RETURNING BOOLEAN; RETURN a < b; END FUNCTION;
  CREATE FUNCTION alike(a INT) RETURNING INT; RETURN 1; END FUNCTION;
  CREATE FUNCTION alike(a DATE) RETURNING INT; RETURN 2; END FUNCTION;
`;
const MILES = { table: 'shops', column: 'miles' };

function ask<T>(argument: ColumnArgument | ValueArgument, question: (arg: MI_FUNCARG) => T): T {
  return inRoutine((conn) => question(funcarg(conn, 'near', argument)), SCHEMA);
}

test('an argument is a column, a constant or a parameter', () => {
  const kinds = [MILES, { type: 'integer', constant: 5 }, { type: 'integer' }].map((argument) =>
    ask(argument, mi_funcarg_get_argtype),
  );
  expect(kinds).toEqual([MI_FUNCARG_COLUMN, MI_FUNCARG_CONSTANT, MI_FUNCARG_PARAM]);
});

test("a column's and a routine's numbers are those of the catalog", () => {
  const { db, run } = routineHost(SCHEMA);
  const facts = run((conn) => {
    const arg = funcarg(conn, 'near', MILES);
    return [
      mi_funcarg_get_tabid,
      mi_funcarg_get_colno,
      mi_funcarg_get_routine_id,
      mi_funcarg_get_routine_name,
    ].map((get) => get(arg));
  });
  expect([facts]).toEqual(
    db.rows(
      "SELECT tabid, colno, procid, procname FROM syscolumns, sysprocedures WHERE colname = 'miles' AND procname = 'near'",
    ),
  );
});

test('an overloaded routine is chosen by its signature', () => {
  inRoutine((conn) => {
    const id = (signature: string) => mi_funcarg_get_routine_id(funcarg(conn, signature, MILES));
    expect(id('alike(DATE)')).toBe(id('alike(integer)') + 1);
  }, SCHEMA);
});

test('a column has the type that it was declared with', () => {
  inRoutine((conn) => {
    const typeOf = (argument: ColumnArgument | ValueArgument) =>
      mi_funcarg_get_datatype(funcarg(conn, 'near', argument));
    expect(typeOf(MILES)).toBe(typeOf({ type: 'integer' }));
    expect(typeOf(MILES)).not.toBe(typeOf({ type: 'date' }));
  }, SCHEMA);
});

test("the length is a constant's own, and otherwise the type's", () => {
  const lengths = [MILES, { table: 'shops', column: 'name' }, { type: 'varchar(30)', constant: 'café' }].map(
    (argument) => ask(argument, mi_funcarg_get_datalen),
  );
  expect(lengths).toEqual([4, 30, 5]);
});

test('a constant is given as a datum or as text, and comes back as a datum', () => {
  expect(ask({ type: 'integer', constant: 5 }, mi_funcarg_get_constant)).toBe(5);
  expect(ask({ type: 'date', constant: '01/02/1900' }, mi_funcarg_get_constant)).toBe(2);
  expect(
    ask({ type: 'lvarchar', constant: 'tea' }, (arg) =>
      mi_lvarchar_to_string(mi_funcarg_get_constant(arg) as mi_lvarchar),
    ),
  ).toBe('tea');
});

test('only a constant can be known to be NULL or not', () => {
  const answers = [{ type: 'integer', constant: null }, { type: 'integer', constant: 0 }, MILES].map(
    (argument) => ask(argument, mi_funcarg_isnull),
  );
  expect(answers).toEqual([MI_TRUE, MI_FALSE, MI_ERROR]);
});

test('a column has the distribution that it was given, or none', () => {
  const distribution = Uint8Array.of(3, 1, 4);
  expect(
    ask({ ...MILES, distribution }, (arg) => [...mi_get_vardata(mi_funcarg_get_distrib(arg)).getBytes()]),
  ).toEqual([3, 1, 4]);
  expect(ask(MILES, mi_funcarg_get_distrib)).toBeNull();
});

test('a parameter has no table, column, distribution or value', () => {
  const answers = ask({ type: 'integer' }, (arg) =>
    [mi_funcarg_get_tabid, mi_funcarg_get_colno, mi_funcarg_get_distrib, mi_funcarg_get_constant].map((get) =>
      get(arg),
    ),
  );
  expect(answers).toEqual([MI_ERROR, MI_ERROR, null, null]);
});

test.each<[string, ColumnArgument | ValueArgument, number]>([
  ['far', MILES, -674],
  ['alike', MILES, -7420],
  ['near', { table: 'stalls', column: 'miles' }, -206],
  ['near', { table: 'shops', column: 'gone' }, -217],
  ['near', { type: 'nothing' }, -9628],
  ['near', { type: 'integer', constant: {} }, -7420],
])('funcarg refuses %s with %j', (routine, argument, code) => {
  expect(failureInRoutine((conn) => funcarg(conn, routine, argument), SCHEMA).sqlcode).toBe(code);
});

test.each([
  mi_funcarg_get_argtype,
  mi_funcarg_get_colno,
  mi_funcarg_get_constant,
  mi_funcarg_get_datalen,
  mi_funcarg_get_datatype,
  mi_funcarg_get_distrib,
  mi_funcarg_get_routine_id,
  mi_funcarg_get_routine_name,
  mi_funcarg_get_tabid,
  mi_funcarg_isnull,
])('an accessor needs an MI_FUNCARG that is alive (%#)', (get) => {
  const { run } = routineHost(SCHEMA);
  const old = run((conn) => funcarg(conn, 'near', MILES));
  expect(failure(() => run<unknown>(() => get(null))).sqlcode).toBe(-7520);
  expect(failure(() => run<unknown>(() => get(old)))).toMatchObject({ kind: 'stale-handle' });
});

test('a selectivity function can be tested outside a routine', () => {
  const selectivity = (limit: MI_FUNCARG) =>
    mi_funcarg_get_argtype(limit) === MI_FUNCARG_CONSTANT
      ? Number(mi_funcarg_get_constant(limit)) / 100
      : 0.5;
  connect(SCHEMA);
  const conn = mi_open('test', null, null);
  expect(selectivity(funcarg(conn, 'near', { type: 'integer', constant: 20 }))).toBe(0.2);
  expect(selectivity(funcarg(conn, 'near', { type: 'integer' }))).toBe(0.5);
  mi_close(conn);
});
