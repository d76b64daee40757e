import { createServer } from 'datablade-sdk';
import { codeOf, connect, failure } from '../../support';

const TABLE =
  "CREATE TABLE t (a INT, b CHAR(2)); INSERT INTO t VALUES (1, '7'); INSERT INTO t VALUES (2, NULL)";

describe('ALTER TABLE', () => {
  test('a new column goes last or BEFORE another, and old rows get its default', () => {
    const db = connect(`${TABLE}; ALTER TABLE t ADD (c INT DEFAULT 5 NOT NULL BEFORE b, d DATE)`);

    expect(Object.entries(db.query('SELECT * FROM t')[0])).toEqual([
      ['a', 1],
      ['c', 5],
      ['b', '7 '],
      ['d', null],
    ]);
  });

  test('a new serial column numbers the rows from its start', () => {
    const db = connect(`${TABLE}; ALTER TABLE t ADD id SERIAL(50); INSERT INTO t (a) VALUES (3)`);

    expect(db.rows('SELECT id FROM t').flat()).toEqual([50, 51, 52]);
  });

  test('MODIFY converts the values and their index', () => {
    const db = connect(
      `${TABLE}; CREATE INDEX ix ON t (b); INSERT INTO t VALUES (3, '10'); ALTER TABLE t MODIFY b INT`,
    );

    expect(db.rows('SELECT b FROM t WHERE b > 8')).toEqual([[10]]);
  });

  test("MODIFY drops the column's default and own constraints", () => {
    const db =
      connect(`CREATE TABLE t (a INT DEFAULT 1 NOT NULL UNIQUE, b INT); ALTER TABLE t MODIFY (a BIGINT);
      INSERT INTO t (b) VALUES (1); INSERT INTO t (b) VALUES (2)`);

    expect(db.rows('SELECT a FROM t').flat()).toEqual([null, null]);
  });

  test('MODIFY makes a column serial, counting on from its highest value', () => {
    expect(
      connect(`${TABLE}; ALTER TABLE t MODIFY a SERIAL`).exec('INSERT INTO t (a) VALUES (0)').serial,
    ).toBe(3);
  });

  test("DROP takes the column's indexes and constraints with it, and the others go on working", () => {
    const db =
      connect(`CREATE TABLE t (a INT, b INT, c INT UNIQUE CHECK (c > 0), CHECK (a < b)); CREATE INDEX ix ON t (a, b);
      INSERT INTO t VALUES (1, 2, 3); ALTER TABLE t DROP a; CREATE INDEX ix ON t (b)`);

    expect(codeOf(db, 'INSERT INTO t VALUES (0, 3)')).toBe(-268);
    expect(codeOf(db, 'INSERT INTO t VALUES (0, 0)')).toBe(-530);
  });

  test('a prepared statement follows the change', () => {
    const db = connect(TABLE);
    const select = db.prepare('SELECT b FROM t WHERE a = 1');
    select.query();
    db.exec('ALTER TABLE t ADD z INT BEFORE a');

    expect(select.query()).toEqual([{ b: '7 ' }]);
  });

  test('a table cannot change under a query that is still open', () => {
    const db = connect(TABLE);
    const rows = db.prepare('SELECT * FROM t').iterate();
    rows.next();

    expect(failure(() => db.exec('ALTER TABLE t DROP a'))).toMatchObject({ sqlcode: -242, isamCode: -106 });
    expect([...rows]).toHaveLength(1);
    db.exec('ALTER TABLE t DROP a');
  });
});

test('after RENAME, views, checks and foreign keys still find their table and columns', () => {
  const db = connect(`CREATE TABLE t (a INT PRIMARY KEY CHECK (a > 0)); CREATE TABLE c (a INT REFERENCES t);
    CREATE VIEW v AS SELECT a FROM t; RENAME COLUMN t.a TO z; RENAME TABLE t TO u; INSERT INTO u (z) VALUES (1)`);

  expect(db.query('SELECT * FROM v')).toEqual([{ a: 1 }]);
  expect(
    ['SELECT * FROM t', 'INSERT INTO u VALUES (0)', 'INSERT INTO c VALUES (2)'].map((sql) => codeOf(db, sql)),
  ).toEqual([-206, -530, -691]);
});

describe('indexes', () => {
  test('a unique index refuses a duplicate, a second NULL too', () => {
    const db = connect(`${TABLE}; CREATE UNIQUE INDEX ix ON t (b DESC)`);

    expect(failure(() => db.exec('INSERT INTO t VALUES (3, NULL)'))).toMatchObject({
      sqlcode: -239,
      isamCode: -100,
    });
    expect(failure(() => db.exec("UPDATE t SET b = '7'"))).toMatchObject({ sqlcode: -346, isamCode: -100 });
  });

  test("a functional index holds the function's results", () => {
    const db =
      connect(`${TABLE}; CREATE FUNCTION parity(n INT) RETURNING INT WITH (NOT VARIANT); RETURN MOD(n, 2); END FUNCTION;
      CREATE UNIQUE INDEX ix ON t (parity(a))`);

    expect(codeOf(db, 'INSERT INTO t (a) VALUES (3)')).toBe(-239);
    db.exec('UPDATE t SET a = 5 WHERE a = 1');
    expect(db.rows('SELECT a FROM t WHERE parity(a) = 1')).toEqual([[5]]);
  });

  test('a disabled index is not kept, and is built again when it is enabled', () => {
    const db = connect(
      `${TABLE}; CREATE UNIQUE INDEX ix ON t (a); SET INDEXES ix DISABLED; INSERT INTO t (a) VALUES (2)`,
    );

    expect(codeOf(db, 'SET INDEXES ix ENABLED')).toBe(-371);
    db.exec('DELETE FROM t WHERE a = 2; INSERT INTO t (a) VALUES (3); SET INDEXES ix ENABLED');
    expect(db.rows('SELECT a FROM t WHERE a > 1')).toEqual([[3]]);
  });

  test('a constraint outlives the index that it shared', () => {
    const db = connect(
      `${TABLE}; CREATE UNIQUE INDEX ix ON t (a); ALTER TABLE t ADD CONSTRAINT PRIMARY KEY (a); DROP INDEX ix`,
    );

    expect(codeOf(db, 'INSERT INTO t (a) VALUES (1)')).toBe(-268);
  });
});

describe('temporary tables', () => {
  test('each session has its own, which end with its database', () => {
    const server = createServer();
    const [one, two] = [server.connect(), server.connect()];
    one.exec('CREATE TEMP TABLE x (n INT); INSERT INTO x VALUES (1)');

    expect(codeOf(two, 'SELECT * FROM x')).toBe(-206);
    expect(codeOf(one, 'CREATE TEMP TABLE x (n INT)')).toBe(-958);
    expect(codeOf(one, 'CLOSE DATABASE; DATABASE test; SELECT * FROM x')).toBe(-206);
  });

  test('a rollback leaves the rows of one WITH NO LOG', () => {
    const db = connect(`CREATE TEMP TABLE logged (n INT); CREATE TEMP TABLE bare (n INT) WITH NO LOG;
      BEGIN; INSERT INTO logged VALUES (1); INSERT INTO bare VALUES (1); ROLLBACK`);

    expect([db.rows('SELECT * FROM logged'), db.rows('SELECT * FROM bare')]).toEqual([[], [[1]]]);
  });

  test('a query with several serial columns can fill one', () => {
    const db = connect(`CREATE TABLE s (id SERIAL(4)); INSERT INTO s VALUES (0);
      SELECT x.id, y.id AS other FROM s x, s y INTO TEMP pairs`);

    expect(db.query('SELECT * FROM pairs')).toEqual([{ id: 4, other: 4 }]);
  });
});

describe('databases', () => {
  const TWO = `${TABLE}; CREATE DATABASE other WITH LOG; CREATE TABLE t (a INT)`;

  test('db:table reads and writes another database, in one transaction', () => {
    const db = connect(
      `${TWO}; INSERT INTO t SELECT a FROM test:t; BEGIN; DELETE FROM test@datablade:informix.t; ROLLBACK`,
    );

    expect(db.value('SELECT COUNT(*) FROM t mine, test:t theirs WHERE mine.a = theirs.a')).toBe(2);
  });

  test('a renamed database keeps its tables, and a dropped one is gone', () => {
    const db = connect(`${TWO}; RENAME DATABASE test TO first`);

    expect(db.value('SELECT COUNT(*) FROM first:t')).toBe(2);
    expect(codeOf(db, 'DROP DATABASE first; DATABASE first')).toBe(-329);
  });

  test('a database that another session has open cannot be dropped', () => {
    const server = createServer();
    server.connect('busy');

    expect(codeOf(server.connect(), 'DROP DATABASE busy')).toBe(-425);
  });

  test.each([
    ['CREATE DATABASE test', -330],
    ['DATABASE sysadmin', -999],
    ['DROP DATABASE other', -359],
    ['SELECT * FROM nowhere:t', -329],
    ['CLOSE DATABASE; SELECT * FROM t', -349],
    ['BEGIN; DATABASE test', -377],
    ['DROP TABLE test:t', -556],
    ['CREATE SYNONYM s FOR test:t; DROP TABLE s', -556],
    ['CREATE DATABASE plain; BEGIN', -256],
    ['CREATE DATABASE plain; SELECT * FROM test:t', -569],
    ['CREATE DATABASE plain; DATABASE test; SELECT * FROM plain:systables', -568],
  ])('%s fails with %i', (sql, code) => {
    expect(codeOf(connect(TWO), sql)).toBe(code);
  });
});

test.each([
  ['TABLE', '(n INT)', -310, -206],
  ['VIEW', 'AS SELECT a FROM t', -310, -206],
  ['SYNONYM', 'FOR t', -390, -218],
  ['SEQUENCE', '', -8301, -8300],
  ['INDEX', 'ON t (a)', -316, -319],
  ['TRIGGER', 'INSERT ON t AFTER (DELETE FROM syserrors)', -743, -634],
])('IF [NOT] EXISTS spares CREATE and DROP %s their errors', (kind, rest, taken, missing) => {
  const db = connect(
    `${TABLE}; CREATE ${kind} IF NOT EXISTS x ${rest}; CREATE ${kind} IF NOT EXISTS x ${rest}`,
  );

  expect(codeOf(db, `CREATE ${kind} x ${rest}`)).toBe(taken);
  db.exec(`DROP ${kind} IF EXISTS x; DROP ${kind} IF EXISTS x`);
  expect(codeOf(db, `DROP ${kind} x`)).toBe(missing);
});

test.each([
  ['CREATE TABLE x (a INT, a INT)', -328],
  ['ALTER TABLE t ADD a INT', -328],
  ['RENAME COLUMN t.a TO b', -328],
  ['ALTER TABLE t ADD c INT NOT NULL', -269],
  ['ALTER TABLE t MODIFY b CHAR(2) NOT NULL', -391],
  ["UPDATE t SET b = 'x'; ALTER TABLE t MODIFY b INT", -1213],
  ['ALTER TABLE t DROP z', -217],
  ['ALTER TABLE t DROP (a, b)', -370],
  ['CREATE TABLE u (n INT); RENAME TABLE u TO t', -310],
  ['CREATE TEMP TABLE x (n INT); ALTER TABLE x ADD m INT', -532],
  ['CREATE TEMP TABLE x (n INT); RENAME TABLE x TO y', -508],
  ['CREATE INDEX i ON t (a); CREATE INDEX j ON t (a)', -350],
  ['UPDATE t SET a = 1; CREATE UNIQUE INDEX i ON t (a)', -371],
  ['CREATE FUNCTION f(n INT) RETURNING INT; RETURN n; END FUNCTION; CREATE INDEX i ON t (f(a))', -9848],
  [
    `CREATE TABLE p (a INT, b INT, PRIMARY KEY (a, b)); CREATE TABLE c (a INT, b INT, FOREIGN KEY (a, b) REFERENCES p);
    ALTER TABLE p MODIFY a DATE`,
    -356,
  ],
])('%s fails with %i', (sql, code) => {
  expect(codeOf(connect(TABLE), sql)).toBe(code);
});

describe('a clustered index', () => {
  const INDEXES = `${TABLE}; CREATE CLUSTER INDEX i ON t (a); CREATE INDEX j ON t (b)`;
  const CLUSTERED = "SELECT idxname FROM sysindexes WHERE clustered = 'C'";

  test('is marked in the catalog, and ALTER INDEX moves the mark', () => {
    const db = connect(INDEXES);
    expect(db.rows(CLUSTERED)).toEqual([['i']]);
    db.exec('ALTER INDEX i TO CLUSTER; ALTER INDEX i TO NOT CLUSTER; ALTER INDEX j TO CLUSTER');
    expect(db.rows(CLUSTERED)).toEqual([['j']]);
  });

  test.each([
    ['ALTER INDEX j TO CLUSTER', -500],
    ['CREATE CLUSTER INDEX k ON t (a, b)', -500],
    ['ALTER INDEX j TO NOT CLUSTER', -501],
    ['ALTER INDEX k TO CLUSTER', -319],
    ['CREATE TEMP TABLE u (n INT); CREATE INDEX k ON u (n); ALTER INDEX k TO CLUSTER', -884],
  ])('%s is error %d', (sql, code) => expect(codeOf(connect(INDEXES), sql)).toBe(code));
});
