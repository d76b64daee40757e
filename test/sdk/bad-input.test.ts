import { resolve } from 'node:path';
import { currentSession, defineBlade, RoutineFault, udr, type Session, type SqlError } from 'datablade-sdk';
import { connect, failure } from '../support';

const INTEGER = { params: ['integer'], returns: 'integer' } as const;
let thrown: unknown;

const blade = defineBlade({
  name: 'test',
  routines: [
    udr('pick', INTEGER, (i) => i),
    udr('pick', { params: ['date', 'boolean'], returns: 'integer' }, () => 0),
    udr('explode', INTEGER, () => {
      currentSession().exec('INSERT INTO log VALUES (1)');
      throw thrown;
    }),
    udr('outer_one', INTEGER, (i) => currentSession().call<number>('explode', i)),
  ],
});

function start(externalName = 'util.bld'): Session {
  return connect(
    `CREATE TABLE log (n INT); CREATE TABLE t (n INT); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2);
    CREATE FUNCTION linked(INT) RETURNS INT EXTERNAL NAME '${externalName}' LANGUAGE C`,
    {
      blades: [blade],
      libraries: { 'util.bld': { present: () => 1, constant: 1 } },
      informixDir: '/opt/none',
    },
  );
}

/** Fails on the second row, after the first has been changed. */
const updating = (call: string) => `UPDATE t SET n = CASE WHEN n = 1 THEN 10 ELSE ${call} END`;

function harmlessFailure(db: Session, sql: string): SqlError {
  const error = failure(() => db.exec(sql));
  expect([db.rows('SELECT n FROM t'), db.rows('SELECT n FROM log')]).toEqual([[[1], [2]], []]);
  expect(db.call('pick', 5)).toBe(5);
  return error;
}

test('a syntax error is -201, with the line, the column and the text', () => {
  const error = harmlessFailure(start(), 'DELETE FROM t\n  WHERE n = = 1');
  expect(error).toMatchObject({ sqlcode: -201, sqlstate: '42000', position: { line: 2, column: 13 } });
  expect(error.message).toMatch(/line 2, column 13/i);
  expect(error.message).toContain('n = = 1');
});

test('an error has the statement that failed, and its position in the script', () => {
  expect(harmlessFailure(start(), 'SELECT n FROM t;\nSELECT absent FROM t;')).toMatchObject({
    sqlcode: -217,
    statement: 'SELECT absent FROM t',
    position: { line: 2, column: 8 },
    routines: [],
  });
});

test('an unknown routine is -674, with the signatures of that name', () => {
  const { sqlcode, message } = harmlessFailure(start(), updating('pick(1, 2, 3)'));
  expect(sqlcode).toBe(-674);
  expect(message).toMatch(/pick\(integer\)/i);
  expect(message).toMatch(/pick\(date, ?boolean\)/i);
});

test.each([
  ['$INFORMIXDIR/extend/absent.bld', '/opt/none/extend/absent.bld'],
  ['constructor', resolve('constructor')],
  ['$constructor/x.bld', resolve('$constructor/x.bld')],
])('the missing library %s is -9793, with the paths that were tried', (name, path) => {
  expect(harmlessFailure(start(name), updating('linked(n)'))).toMatchObject({
    sqlcode: -9793,
    message: expect.stringContaining(path),
  });
});

test.each([
  'util.bld',
  '/any/where/util.bld(absent)',
  'util.bld(constant)',
  'util.bld(toString)',
  'util.bld(__proto__)',
])('the missing symbol of %s is -9794, with what the library has', (name) => {
  expect(harmlessFailure(start(name), updating('linked(n)'))).toMatchObject({
    sqlcode: -9794,
    message: expect.stringMatching(/util\.bld.*present/),
  });
});

test.each<[unknown]>([
  [new RangeError('Too far.')],
  ['text'],
  [null],
  [undefined],
  [Object.create(null)],
  [Symbol('s')],
])('a thrown %p becomes the cause of a RoutineFault', (value) => {
  thrown = value;
  const sql = 'EXECUTE FUNCTION outer_one(1)';
  const error = harmlessFailure(start(), sql);
  expect(error).toBeInstanceOf(RoutineFault);
  expect(error).toMatchObject({
    sqlcode: -9791,
    kind: 'exception',
    routines: ['explode', 'outer_one'],
    statement: sql,
  });
  expect(error.cause).toBe(value);
});

test('a fault inside a transaction undoes its statement and no other', () => {
  const db = start();
  db.exec('BEGIN WORK; CREATE TABLE kept (n INT)');
  harmlessFailure(db, updating('explode(n)'));
  db.exec('COMMIT WORK; DROP TABLE kept');
});
