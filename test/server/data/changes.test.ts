import { codeOf, connect, failure } from '../../support';

const PARTS = `CREATE TABLE parts (id INT, name VARCHAR(8) DEFAULT 'none', qty INT);
  INSERT INTO parts VALUES (1, 'bolt', 10); INSERT INTO parts VALUES (2, 'nut', 20)`;
const ALL = 'SELECT * FROM parts ORDER BY id';

describe('INSERT', () => {
  test('a column that is left out gets its default, or NULL', () => {
    const db = connect(`${PARTS}; DELETE FROM parts; INSERT INTO parts (qty) VALUES (5)`);

    expect(db.rows(ALL)).toEqual([[null, 'none', 5]]);
  });

  test('USER, TODAY and CURRENT as defaults are read when the row is inserted', () => {
    let now = new Date(2020, 0, 1);
    const db = connect(
      `CREATE TABLE t (n INT, who VARCHAR(32) DEFAULT USER, day DATE DEFAULT TODAY,
        at DATETIME YEAR TO MINUTE DEFAULT CURRENT YEAR TO MINUTE)`,
      { clock: () => now },
    );
    now = new Date(2021, 5, 7, 8, 9);
    db.exec('INSERT INTO t (n) VALUES (1)');

    expect(db.rows('SELECT * FROM t')[0].map(String)).toEqual([
      '1',
      'informix',
      '06/07/2021',
      '2021-06-07 08:09',
    ]);
  });

  test('a query never meets the rows that it inserts', () => {
    const db = connect(PARTS);

    expect(db.exec('INSERT INTO parts (qty, id) SELECT qty, id + 2 FROM parts').rowCount).toBe(2);
    expect(db.rows('SELECT id, qty FROM parts WHERE id > 2')).toEqual([
      [3, 10],
      [4, 20],
    ]);
  });

  test("a function's rows can be inserted", () => {
    const db = connect(`CREATE TABLE t (n INT, m INT);
      CREATE FUNCTION two() RETURNING INT, INT; RETURN 1, 2 WITH RESUME; RETURN 3, 4 WITH RESUME; END FUNCTION;
      INSERT INTO t EXECUTE FUNCTION two()`);

    expect(db.rows('SELECT * FROM t')).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  test('text that is too long is cut, with a warning', () => {
    const db = connect(`${PARTS}; INSERT INTO parts VALUES (3, 'countersunk', 0)`);

    expect(db.warnings).toMatchObject([{ sqlstate: '01004' }]);
    expect(db.value('SELECT name FROM parts WHERE id = 3')).toBe('counters');
  });
});

describe('UPDATE and DELETE', () => {
  test('every assignment reads the row as it was', () => {
    const db = connect(`${PARTS}; UPDATE parts SET id = qty, qty = id`);

    expect(db.rows(ALL)).toEqual([
      [10, 'bolt', 1],
      [20, 'nut', 2],
    ]);
  });

  test('a list of columns takes a list of values or a subquery, which gives NULLs if it finds nothing', () => {
    const db = connect(`${PARTS}; CREATE TABLE news (id INT, name VARCHAR(8), qty INT);
      INSERT INTO news VALUES (1, 'screw', 11);
      UPDATE parts SET (name, qty) = ((SELECT name, qty FROM news WHERE news.id = parts.id))`);
    expect(db.rows(ALL)).toEqual([
      [1, 'screw', 11],
      [2, null, null],
    ]);

    db.exec("UPDATE parts SET * = (3, 'pin', 30) WHERE id = 2");
    expect(db.rows(ALL)[1]).toEqual([3, 'pin', 30]);
  });

  test('a row whose indexed key moves ahead is updated once', () => {
    const db = connect(`${PARTS}; CREATE INDEX ix ON parts (qty)`);

    expect(db.exec('UPDATE parts SET qty = qty + 15 WHERE qty > 0').rowCount).toBe(2);
    expect(db.rows('SELECT qty FROM parts ORDER BY id')).toEqual([[25], [35]]);
  });

  test('WHERE may read the same table in a subquery that is not correlated', () => {
    const db = connect(PARTS);

    expect(db.exec('DELETE FROM parts WHERE qty IN (SELECT MAX(qty) FROM parts)').rowCount).toBe(1);
    expect(db.rows('SELECT id FROM parts')).toEqual([[1]]);
  });

  test('WHERE CURRENT OF changes the row that a cursor stands on', () => {
    const db = connect(`${PARTS}; CREATE PROCEDURE sweep(); DEFINE n INT;
      FOREACH c FOR SELECT id INTO n FROM parts
        IF n = 1 THEN DELETE FROM parts WHERE CURRENT OF c; ELSE UPDATE parts SET qty = 0 WHERE CURRENT OF c; END IF
      END FOREACH END PROCEDURE; EXECUTE PROCEDURE sweep()`);

    expect(db.rows(ALL)).toEqual([[2, 'nut', 0]]);
  });
});

test.each([
  ['INSERT INTO parts VALUES (1)', -236],
  ['INSERT INTO parts (id) SELECT id, qty FROM parts', -236],
  ['INSERT INTO parts (id, id) VALUES (1, 2)', -681],
  ['INSERT INTO parts (size) VALUES (1)', -217],
  ["INSERT INTO parts (id) VALUES ('x')", -1213],
  ['INSERT INTO nowhere VALUES (1)', -206],
  ['UPDATE parts SET (id, qty) = (1, 2, 3)', -505],
  ['UPDATE parts SET size = 1', -217],
  ['UPDATE parts SET qty = (SELECT MAX(qty) FROM parts)', -360],
  ['DELETE FROM parts WHERE EXISTS (SELECT 1 FROM parts p WHERE p.id > parts.id)', -360],
])('%s fails with %i', (sql, code) => {
  expect(codeOf(connect(PARTS), sql)).toBe(code);
});

describe('MERGE', () => {
  const STOCK = `${PARTS}; CREATE TABLE came (id INT, qty INT); INSERT INTO came VALUES (2, 5); INSERT INTO came VALUES (3, 7)`;
  const HEAD = 'MERGE INTO parts p USING came c ON p.id = c.id';
  const ADD = 'WHEN NOT MATCHED THEN INSERT (id, qty) VALUES (c.id, c.qty)';

  test('it updates the rows that match and inserts the rest', () => {
    const db = connect(STOCK);

    expect(db.exec(`${HEAD} WHEN MATCHED THEN UPDATE SET p.qty = p.qty + c.qty ${ADD}`).rowCount).toBe(2);
    expect(db.rows(ALL)).toEqual([
      [1, 'bolt', 10],
      [2, 'nut', 25],
      [3, 'none', 7],
    ]);
  });

  test('it can delete the rows that match', () => {
    expect(connect(`${STOCK}; ${HEAD} WHEN MATCHED THEN DELETE ${ADD}`).rows('SELECT id FROM parts')).toEqual(
      [[1], [3]],
    );
  });

  test('a row that it inserts is not matched by a later source row', () => {
    const db = connect(
      `${STOCK}; INSERT INTO came VALUES (3, 8); ${HEAD} WHEN MATCHED THEN UPDATE SET qty = 0 ${ADD}`,
    );

    expect(db.rows('SELECT qty FROM parts WHERE id = 3 ORDER BY 1')).toEqual([[7], [8]]);
  });

  test('it cannot change a row twice', () => {
    const db = connect(`${STOCK}; INSERT INTO came VALUES (2, 6)`);

    expect(codeOf(db, `${HEAD} WHEN MATCHED THEN UPDATE SET qty = c.qty`)).toBe(-26095);
  });
});

describe('TRUNCATE', () => {
  test('it empties the table and its indexes, fires no trigger and keeps the serial counter', () => {
    const db = connect(`CREATE TABLE t (id SERIAL, k INT UNIQUE); CREATE TABLE log (n INT);
      CREATE TRIGGER tr DELETE ON t FOR EACH ROW (INSERT INTO log VALUES (1));
      INSERT INTO t VALUES (0, 7); TRUNCATE TABLE t; INSERT INTO t VALUES (0, 7)`);

    expect(db.rows('SELECT * FROM t WHERE k = 7')).toEqual([[2, 7]]);
    expect(db.rows('SELECT * FROM log')).toEqual([]);
    expect(codeOf(db, "SET SESSION AUTHORIZATION TO 'ann'; TRUNCATE t")).toBe(-26020);
  });

  test('a parent can be truncated only while its children are empty', () => {
    const db = connect(`CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE c (id INT REFERENCES p);
      INSERT INTO p VALUES (1); INSERT INTO c VALUES (1)`);

    expect(failure(() => db.exec('TRUNCATE p')).message).toMatch(/still being referenced/);
    db.exec('TRUNCATE c; TRUNCATE p');
    expect(db.rows('SELECT * FROM p')).toEqual([]);
  });
});

describe('serials', () => {
  test('zero or no value takes the next number, and a higher value moves the counter on', () => {
    const db = connect('CREATE TABLE t (id SERIAL(100), n INT)');
    const serials = [
      '(id) VALUES (0)',
      '(n) VALUES (1)',
      '(id) VALUES (500)',
      '(id) VALUES (7)',
      '(id) VALUES (0)',
    ].map((rest) => db.exec(`INSERT INTO t ${rest}`).serial);

    expect(serials).toEqual([100, 101, 500, 7, 501]);
    expect(db.value("SELECT DBINFO('sqlca.sqlerrd1') FROM systables WHERE tabid = 1")).toBe(501);
  });

  test('a rollback does not give a number back', () => {
    const db = connect('CREATE TABLE t (id BIGSERIAL); BEGIN; INSERT INTO t VALUES (0); ROLLBACK');

    expect(db.exec('INSERT INTO t VALUES (0)').serial).toBe(2n);
  });

  test('the counter starts again after the largest number', () => {
    const db = connect('CREATE TABLE t (id SERIAL); INSERT INTO t VALUES (2147483647)');

    expect(db.exec('INSERT INTO t VALUES (0)').serial).toBe(1);
  });

  test("DBINFO tells of the triggering INSERT, and not of its trigger's", () => {
    const db = connect(`CREATE TABLE t (id SERIAL); CREATE TABLE log (id SERIAL(900));
      CREATE TRIGGER tr INSERT ON t FOR EACH ROW (INSERT INTO log VALUES (0)); INSERT INTO t VALUES (0)`);

    expect(db.value("SELECT DBINFO('sqlca.sqlerrd1') FROM systables WHERE tabid = 1")).toBe(1);
  });

  test.each([
    ['INSERT INTO t VALUES (NULL, 0)', -391],
    ['UPDATE t SET id = 5', -232],
    ['ALTER TABLE t ADD other SERIAL', -362],
    ['ALTER TABLE t ADD other BIGSERIAL', -362],
    ['CREATE TABLE u (id SERIAL DEFAULT 1)', -593],
  ])('%s fails with %i', (sql, code) => {
    expect(codeOf(connect('CREATE TABLE t (id SERIAL, wide SERIAL8)'), sql)).toBe(code);
  });
});
