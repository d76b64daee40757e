import { createServer } from 'datablade-sdk';
import { codeOf, connect } from '../../support';

const TABLE = `CREATE TABLE t (a INT, b INT DEFAULT 9); INSERT INTO t VALUES (1, 10); INSERT INTO t VALUES (-1, 20);
  CREATE VIEW plus (n, doubled) AS SELECT a, a * 2 FROM t WHERE a > 0`;

describe('views', () => {
  test('a change through a view reaches only the rows that it shows', () => {
    const db = connect(`${TABLE}; UPDATE plus SET n = doubled + 1; INSERT INTO plus (n) VALUES (-5)`);
    expect(db.rows('SELECT * FROM t')).toEqual([
      [3, 10],
      [-1, 20],
      [-5, 9],
    ]);

    expect(db.exec('DELETE FROM plus').rowCount).toBe(1);
  });

  test('WITH CHECK OPTION holds rows to its own condition and those under it', () => {
    const db = connect(`${TABLE}; CREATE VIEW small AS SELECT n FROM plus WHERE n < 5 WITH CHECK OPTION`);

    for (const value of ['5', '0', 'NULL']) {
      expect(codeOf(db, `INSERT INTO small VALUES (${value})`)).toBe(-385);
      expect(codeOf(db, `UPDATE small SET n = ${value}`)).toBe(-385);
    }
    expect(db.exec('INSERT INTO small VALUES (4)').rowCount).toBe(1);
  });

  test('* means the columns that the table had then', () => {
    const db = connect(`${TABLE}; CREATE VIEW v AS SELECT * FROM t; ALTER TABLE t ADD z INT BEFORE a`);

    expect(db.query('SELECT * FROM v WHERE a = 1')).toEqual([{ a: 1, b: 10 }]);
  });

  test('dropping a table drops its views and synonyms, unless RESTRICT forbids it', () => {
    const db = connect(`${TABLE}; CREATE VIEW v AS SELECT * FROM plus; CREATE SYNONYM s FOR v`);

    expect(codeOf(db, 'DROP TABLE t RESTRICT')).toBe(-886);
    db.exec('DROP TABLE t');
    expect(db.rows('SELECT tabname FROM systables WHERE tabid > 99')).toEqual([]);
  });

  test.each([
    ['INSERT INTO plus VALUES (1, 2)', -234],
    ['CREATE VIEW v AS SELECT DISTINCT a FROM t; DELETE FROM v', -384],
    ['CREATE VIEW v (n) AS SELECT MAX(a) FROM t; DELETE FROM v', -384],
    ['CREATE VIEW v AS SELECT x.a FROM t x, t y; UPDATE v SET a = 1', -384],
    ['CREATE VIEW v AS SELECT a + 1 FROM t', -383],
    ['CREATE VIEW v (n) AS SELECT a, b FROM t', -382],
    ['CREATE VIEW v AS SELECT a, a FROM t', -531],
    ['CREATE TEMP TABLE x (n INT); CREATE VIEW v AS SELECT * FROM x', -337],
    ['ALTER TABLE plus ADD z INT', -322],
    ['DROP VIEW t', -394],
    ['CREATE VIEW v AS SELECT * FROM t; ALTER TABLE t DROP a; SELECT a FROM v', -217],
    ['CREATE SYNONYM s FOR plus; CREATE OR REPLACE VIEW plus AS SELECT a FROM t', -999],
    ['ALTER TABLE t DROP a; SELECT * FROM plus', -217],
  ])('%s fails with %i', (sql, code) => {
    expect(codeOf(connect(TABLE), sql)).toBe(code);
  });
});

describe('synonyms', () => {
  test('a synonym stands for its table, in another database too', () => {
    const db = connect(`${TABLE}; CREATE SYNONYM s FOR t; RENAME TABLE t TO u;
      CREATE DATABASE other WITH LOG; CREATE SYNONYM far FOR test:s; DELETE FROM far WHERE far.a = 1`);

    expect(db.rows('SELECT a FROM far')).toEqual([[-1]]);
  });

  test('DROP SYNONYM leaves the table, and DROP TABLE through a synonym does not', () => {
    const db = connect(
      `${TABLE}; CREATE SYNONYM s FOR t; DROP SYNONYM s; CREATE SYNONYM s FOR t; DROP TABLE s`,
    );

    expect(codeOf(db, 'SELECT * FROM t')).toBe(-206);
  });

  test("another user has to give a private synonym's owner", () => {
    const server = createServer();
    server.connect().exec(`${TABLE}; CREATE PRIVATE SYNONYM s FOR t`);
    const ann = server.connect('test', { user: 'ann' });

    expect(codeOf(ann, 'SELECT * FROM s')).toBe(-206);
    expect(ann.value('SELECT COUNT(*) FROM informix.s')).toBe(2);
    expect(codeOf(ann, 'CREATE PRIVATE SYNONYM s FOR t')).toBe(-999);
  });
});

describe('sequences', () => {
  const NEXT = 'SELECT q.NEXTVAL FROM systables WHERE tabid = 1';

  test.each([
    ['', [1n, 2n, 3n]],
    ['START WITH 10 INCREMENT BY 5', [10n, 15n, 20n]],
    ['START WITH 3 MINVALUE 2 MAXVALUE 4 CYCLE NOCACHE', [3n, 4n, 2n]],
    ['INCREMENT BY -2 MAXVALUE 5 MINVALUE 2 CYCLE NOCACHE', [5n, 3n, 5n]],
  ])('CREATE SEQUENCE q %s counts as it says', (options, values) => {
    const db = connect(`CREATE SEQUENCE q ${options}`);

    expect(values.map(() => db.value(NEXT))).toEqual(values);
  });

  test('it moves once for a row, and a rollback does not move it back', () => {
    const db = connect(`CREATE SEQUENCE q; CREATE TABLE t (a INT, b INT, c INT);
      BEGIN; INSERT INTO t (a) VALUES (q.NEXTVAL); ROLLBACK; INSERT INTO t VALUES (q.CURRVAL, q.NEXTVAL, q.NEXTVAL)`);

    expect(db.rows('SELECT * FROM t')).toEqual([[2, 2, 2]]);
  });

  test('sessions share the counter, and each has its own CURRVAL', () => {
    const server = createServer();
    const [one, two] = [server.connect(), server.connect()];
    one.exec(`CREATE SEQUENCE q; ${NEXT}`);

    expect(codeOf(two, NEXT.replace('NEXT', 'CURR'))).toBe(-8315);
    expect([two.value(NEXT), one.value(NEXT.replace('NEXT', 'CURR'))]).toEqual([2n, 1n]);
  });

  test('ALTER SEQUENCE changes the step or restarts it, and RENAME keeps its place', () => {
    const db = connect(`CREATE SEQUENCE q; ${NEXT}; ALTER SEQUENCE q INCREMENT BY 10`);
    expect(db.value(NEXT)).toBe(11n);

    db.exec('ALTER SEQUENCE q RESTART WITH 5; RENAME SEQUENCE q TO r; CREATE SYNONYM q FOR r');
    expect([db.value(NEXT), db.value(NEXT)]).toEqual([5n, 15n]);
  });

  test.each([
    ['INCREMENT BY 0', -8305],
    ['MINVALUE 5 MAXVALUE 4', -8304],
    ['START WITH 9 MAXVALUE 4', -8308],
    ['MAXVALUE 4; ALTER SEQUENCE q RESTART WITH 9', -8309],
    [`START WITH 2 MAXVALUE 2; ${NEXT}; ${NEXT}`, -8313],
    ['; SELECT * FROM q', -8317],
    ['; SELECT * FROM systables WHERE tabid = q.NEXTVAL', -8319],
    ['; CREATE VIEW v (n) AS SELECT q.NEXTVAL FROM systables', -8319],
  ])('CREATE SEQUENCE q %s fails with %i', (rest, code) => {
    expect(codeOf(connect(), `CREATE SEQUENCE q ${rest}`)).toBe(code);
  });
});
