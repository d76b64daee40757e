import { createServer, currentSession, defineBlade, procedure, udr, type Session } from 'datablade-sdk';
import { codeOf } from '../../support';

function insertAndFail(): never {
  currentSession().exec('INSERT INTO log VALUES (1); INSERT INTO log VALUES (2)');
  return currentSession().exec('SELECT * FROM absent') as never;
}

const blade = defineBlade({
  name: 'failing',
  routines: [
    procedure('ts_procedure', { params: [] }, insertAndFail),
    udr('ts_function', { params: ['integer'], returns: 'integer', variant: false }, insertAndFail),
  ],
});

function database(logging: string, kind = ''): Session {
  const db = createServer({ blades: [blade] }).connect();
  db.exec(`CREATE DATABASE d ${logging}; CREATE ${kind} TABLE log (n INT); CREATE TABLE t (n INT PRIMARY KEY);
    INSERT INTO t VALUES (1); INSERT INTO t VALUES (2); INSERT INTO t VALUES (3);
    CREATE PROCEDURE spl(); INSERT INTO log VALUES (1); INSERT INTO log VALUES (2); RAISE EXCEPTION -206; END PROCEDURE`);
  return db;
}

const numbers = (db: Session, table: string): unknown[] =>
  db.rows(`SELECT n FROM ${table} ORDER BY n`).flat();

describe.each([
  'EXECUTE PROCEDURE spl()',
  'EXECUTE PROCEDURE ts_procedure()',
  'SELECT ts_function(n) FROM t',
  'UPDATE t SET n = ts_function(n)',
  'CREATE TRIGGER g DELETE ON t BEFORE (EXECUTE PROCEDURE spl()); DELETE FROM t',
])("after %s fails, the routine's earlier statements", (sql) => {
  test.each([
    ['stay in a database without logging', '', '', [1, 2]],
    ['stay in a raw table', 'WITH LOG', 'RAW', [1, 2]],
    ['are undone where they were logged', 'WITH LOG', '', []],
  ])('%s', (_, logging, kind, left) => {
    const db = database(logging, kind);

    expect(codeOf(db, sql)).toBe(-206);
    expect([numbers(db, 'log'), numbers(db, 't')]).toEqual([left, [1, 2, 3]]);
  });
});

test('the constraints of a table that is not logged cannot be deferred', () => {
  const db = database('WITH LOG');
  db.exec('CREATE TEMP TABLE x (n INT NOT NULL) WITH NO LOG; BEGIN WORK; SET CONSTRAINTS ALL DEFERRED');

  expect([codeOf(db, 'INSERT INTO x VALUES (NULL)'), numbers(db, 'x')]).toEqual([-391, []]);
});

test('a large object that a rollback leaves in a raw table stays, with its bytes', () => {
  const db = database('WITH LOG');
  db.exec('CREATE RAW TABLE raw (c CLOB); CREATE TABLE logged (c CLOB); BEGIN WORK');
  const handle = db.createLargeObject('oak');
  for (const table of ['logged', 'raw']) db.exec(`INSERT INTO ${table} VALUES (?)`, [handle]);
  db.exec('ROLLBACK WORK');

  expect(db.readLargeObjectText(db.value('SELECT c FROM raw'))).toBe('oak');
  db.exec('DELETE FROM raw');
  expect(() => db.readLargeObjectText(handle)).toThrow('has been deleted');
});

describe('in a database without logging', () => {
  test('the rows before the one that fails stay, and that one does not', () => {
    const db = database('');

    expect(codeOf(db, 'INSERT INTO t SELECT n FROM TABLE(LIST{4, 5, 1, 6}) l(n)')).toBe(-268);
    expect(numbers(db, 't')).toEqual([1, 2, 3, 4, 5]);
    expect(db.rows('SELECT n FROM t WHERE n = 1')).toEqual([[1]]);
  });

  test.each([
    ['INSERT INTO t SELECT 12 / (3 - n) FROM TABLE(LIST{1, 2, 3}) l(n)', [1, 2, 3, 6, 12]],
    ['UPDATE t SET n = 12 / (3 - n)', [3, 6, 12]],
    ['DELETE FROM t WHERE 12 / (3 - n) > 0', [3]],
    [
      'MERGE INTO t USING TABLE(LIST{1, 2, 3}) l(m) ON n = m WHEN MATCHED THEN UPDATE SET n = 12 / (3 - m)',
      [3, 6, 12],
    ],
  ])('the rows before one whose expression fails stay changed: %s', (sql, left) => {
    const db = database('');

    expect([codeOf(db, sql), numbers(db, 't')]).toEqual([-1202, left]);
  });

  test("a trigger's work goes with a row that breaks a constraint", () => {
    const db = database('');
    db.exec(`CREATE TABLE tree (n INT PRIMARY KEY, parent INT REFERENCES tree);
      CREATE TRIGGER g INSERT ON tree REFERENCING NEW AS r FOR EACH ROW (INSERT INTO log VALUES (r.n))`);

    expect([codeOf(db, 'INSERT INTO tree VALUES (1, 77)'), numbers(db, 'log')]).toEqual([-691, []]);
  });

  test('a row whose trigger fails stays', () => {
    const db = database('');
    db.exec('CREATE TRIGGER g INSERT ON t FOR EACH ROW (EXECUTE PROCEDURE spl())');

    expect(codeOf(db, 'INSERT INTO t VALUES (4)')).toBe(-206);
    expect([numbers(db, 't'), numbers(db, 'log')]).toEqual([
      [1, 2, 3, 4],
      [1, 2],
    ]);
  });

  test('no row that breaks a constraint stays', () => {
    const db = database('');
    db.exec('CREATE TABLE tree (n INT PRIMARY KEY, parent INT REFERENCES tree)');

    expect(codeOf(db, 'INSERT INTO tree SELECT n, DECODE(n, 2, 9, n) FROM t ORDER BY n')).toBe(-691);
    expect(numbers(db, 'tree')).toEqual([1]);
  });

  test('a table that a failed procedure made stays', () => {
    const db = database('');
    db.exec(
      'CREATE PROCEDURE p(); CREATE TABLE made (n INT); INSERT INTO made VALUES (7); CALL spl(); END PROCEDURE',
    );

    expect(codeOf(db, 'EXECUTE PROCEDURE p()')).toBe(-206);
    expect(numbers(db, 'made')).toEqual([7]);
  });

  test.each(['CREATE INDEX made ON t (ts_function(n))', 'SELECT ts_function(n) n FROM t INTO TEMP made'])(
    'a definition that fails is not made, but what its routine did stays: %s',
    (sql) => {
      const db = database('');

      expect(codeOf(db, sql)).toBe(-206);
      expect(numbers(db, 'log')).toEqual([1, 2]);
      db.exec('CREATE INDEX made ON log (n); CREATE TEMP TABLE made (n INT)');
    },
  );
});
