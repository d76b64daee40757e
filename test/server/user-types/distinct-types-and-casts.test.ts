import { codeOf, connect } from '../../support';

const SCHEMA = `CREATE DISTINCT TYPE metres AS INT; CREATE DISTINCT TYPE feet AS INT;
  CREATE TABLE t (m metres, f feet, n INT); INSERT INTO t VALUES (2, 6, 2); INSERT INTO t VALUES (10, 1, 3);
  CREATE FUNCTION to_feet(m metres) RETURNING feet; RETURN (m::INT * 3)::feet; END FUNCTION`;

describe('distinct types', () => {
  test.each([
    ['SELECT m + m FROM t', [4, 20]],
    ['SELECT n FROM t WHERE m::INT = n', [2]],
    ['SELECT n FROM t WHERE m > 5', [3]],
    ['SELECT f FROM t ORDER BY f', [1, 6]],
    ['SELECT MAX(m) FROM t', [10]],
    ['SELECT m::INT::feet FROM t', [2, 10]],
  ])('%s works as on the source type', (query, expected) => {
    expect(connect(SCHEMA).rows(query).flat()).toEqual(expected);
  });

  test.each([
    [-674, 'SELECT n FROM t WHERE m = f'],
    [-674, 'SELECT m + n FROM t'],
    [-674, 'SELECT to_feet(f) FROM t'],
    [-9634, 'SELECT m::feet FROM t'],
    [-9634, 'DROP CAST (metres AS INT); SELECT m::INT FROM t'],
    [-9630, 'DROP TYPE feet RESTRICT'],
    [-9630, 'DROP TABLE t; DROP TYPE feet RESTRICT'],
    [-9639, 'GRANT UNDER ON TYPE feet TO ann'],
    [-9640, 'CREATE DISTINCT TYPE km AS metres; DROP TYPE metres RESTRICT'],
    [-9656, 'CREATE DISTINCT TYPE s AS SERIAL'],
    [-9996, 'CREATE DISTINCT TYPE feet AS FLOAT'],
  ])('%i for %s', (code, statement) => {
    expect(codeOf(connect(SCHEMA), statement)).toBe(code);
  });

  test('its two casts are dropped with it', () => {
    const db = connect('CREATE DISTINCT TYPE d AS INT; DROP TYPE d RESTRICT; CREATE ROW TYPE d (n INT)');
    expect(codeOf(db, 'DROP CAST (d AS INT)')).toBe(-9922);
  });

  test('its own compare() orders it, but not its source type, even through an index', () => {
    const db =
      connect(`${SCHEMA}; CREATE FUNCTION compare(a metres, b metres) RETURNING INT WITH (NOT VARIANT);
      RETURN b::INT - a::INT; END FUNCTION; CREATE INDEX i ON t (m)`);
    const column = (clause: string): unknown[] => db.rows(`SELECT m FROM t ${clause}`).flat();
    expect(column('ORDER BY m')).toEqual([10, 2]);
    expect(column('ORDER BY m::INT')).toEqual([2, 10]);
    expect([column('WHERE m::INT > 5'), column('WHERE m > 5')]).toEqual([[10], [10]]);
  });

  test('SUM uses its own plus()', () => {
    const db = connect(
      `${SCHEMA}; CREATE FUNCTION plus(a metres, b metres) RETURNING metres; RETURN (a::INT * b::INT)::metres; END FUNCTION`,
    );
    expect(db.value('SELECT SUM(m) FROM t')).toBe(20);
  });

  test('one made from a row has its fields', () => {
    const db = connect(
      `CREATE ROW TYPE r (a INT); CREATE DISTINCT TYPE d AS r; CREATE TABLE t (v d); INSERT INTO t VALUES (ROW(1)::r::d)`,
    );
    expect(db.rows('SELECT v, v.a FROM t')).toEqual([[{ a: 1 }, 1]]);
  });
});

describe('casts', () => {
  test('an explicit cast has to be asked for', () => {
    const db = connect(`${SCHEMA}; CREATE CAST (metres AS feet WITH to_feet)`);
    expect(db.rows('SELECT n FROM t WHERE CAST(m AS feet) = f')).toEqual([[2]]);
    expect(codeOf(db, 'SELECT n FROM t WHERE m = f')).toBe(-674);
  });

  test('an implicit cast serves comparisons, arguments and assignments', () => {
    const db = connect(`${SCHEMA}; CREATE IMPLICIT CAST (metres AS feet WITH to_feet);
      CREATE FUNCTION same(f feet) RETURNING feet; RETURN f; END FUNCTION`);
    expect(db.rows('SELECT same(m) FROM t WHERE m = f')).toEqual([[6]]);
    db.exec('UPDATE t SET f = m');
    expect(db.rows('SELECT f FROM t').flat()).toEqual([6, 30]);
  });

  test('a cast with no function keeps the value', () => {
    const db = connect(`${SCHEMA}; DROP CAST (metres AS INT); CREATE IMPLICIT CAST (metres AS INT)`);
    expect(db.rows('SELECT m + n FROM t').flat()).toEqual([4, 13]);
    expect(db.rows('SELECT n FROM t WHERE m > n').flat()).toEqual([3]);
  });

  test('a built-in cast leads to the nearest cast on the precedence list', () => {
    const db = connect(`CREATE ROW TYPE r (via CHAR(1));
      CREATE FUNCTION make(n INT) RETURNING r; RETURN ROW('i')::r; END FUNCTION; CREATE CAST (INT AS r WITH make);
      CREATE FUNCTION make(n FLOAT) RETURNING r; RETURN ROW('f')::r; END FUNCTION; CREATE CAST (FLOAT AS r WITH make)`);
    expect(db.rows('SELECT 1.5::r, 1::SMALLINT::r FROM TABLE(SET{1})')).toEqual([
      [{ via: 'f' }, { via: 'i' }],
    ]);
  });

  test.each([
    [-9637, 'CREATE CAST (feet AS metres WITH absent); SELECT f::metres FROM t'],
    [-9919, 'CREATE CAST (INT AS feet)'],
    [-9920, 'CREATE CAST (feet AS feet)'],
    [-9920, 'CREATE CAST (INT AS FLOAT WITH to_feet)'],
    [-9922, 'DROP CAST (feet AS metres)'],
    [-9928, 'CREATE CAST (feet AS SET(INT NOT NULL))'],
  ])('%i for %s', (code, statement) => {
    expect(codeOf(connect(SCHEMA), statement)).toBe(code);
  });
});

test('a cast from an unnamed row takes any row whose fields are of the same families as its own', () => {
  const db = connect(`${SCHEMA};
    CREATE FUNCTION paces(r ROW(word LVARCHAR, n INT)) RETURNING feet; RETURN (LENGTH(r.word) * r.n)::feet; END FUNCTION;
    CREATE CAST (ROW(word LVARCHAR, n INT) AS feet WITH paces)`);
  expect(db.value("SELECT ROW('abc', 2::SMALLINT)::feet FROM sysmaster:sysdual")).toBe(6);
  for (const row of ["ROW('abc', TODAY)", "ROW('abc')"])
    expect(codeOf(db, `SELECT ${row}::feet FROM t`)).toBe(-9634);
});
