import { currentSession, udr, type Session } from 'datablade-sdk';
import { codeOf, connect, connectWith } from '../../support';

const TABLE = 'CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2)';

function numbers(db: Session, table = 't'): unknown[] {
  return db.rows(`SELECT n FROM ${table} ORDER BY n`).flat();
}

describe('a statement that fails', () => {
  test('leaves no rows changed, and the transaction goes on', () => {
    const db = connect(`${TABLE}; BEGIN; INSERT INTO t VALUES (3)`);

    expect(codeOf(db, 'INSERT INTO t SELECT 6 - n FROM t')).toBe(-268);
    db.exec('COMMIT');
    expect(numbers(db)).toEqual([1, 2, 3]);
  });

  test('undoes what its triggers did', () => {
    const db = connect(`${TABLE}; CREATE TABLE log (n INT CHECK (n < 2));
      CREATE TRIGGER tr DELETE ON t REFERENCING OLD AS r
      BEFORE (INSERT INTO log VALUES (0)) FOR EACH ROW (INSERT INTO log VALUES (r.n))`);

    expect(codeOf(db, 'DELETE FROM t')).toBe(-530);
    expect([numbers(db), numbers(db, 'log')]).toEqual([[1, 2], []]);
  });

  test.each(['UPDATE t SET n = noted(n) / (2 - n)', 'SELECT noted(n) / (2 - n) FROM t'])(
    'undoes what its routines did: %s',
    (sql) => {
      const noted = udr('noted', { params: ['integer'], returns: 'integer' }, (n) => {
        currentSession().exec('INSERT INTO log VALUES (?)', [n]);
        return n;
      });
      const db = connectWith(noted);
      db.exec(`${TABLE}; CREATE TABLE log (n INT)`);

      expect(codeOf(db, sql)).toBe(-1202);
      expect(numbers(db, 'log')).toEqual([]);
    },
  );

  test('takes with it a savepoint that it set', () => {
    const db = connect(`${TABLE}; CREATE PROCEDURE p(); INSERT INTO t VALUES (3); SAVEPOINT inner_one;
      INSERT INTO t VALUES (3); END PROCEDURE; BEGIN`);

    expect(codeOf(db, 'EXECUTE PROCEDURE p()')).toBe(-268);
    expect(codeOf(db, 'ROLLBACK TO SAVEPOINT inner_one')).toBe(-26076);
  });
});

test.each([
  'CREATE TABLE u (n INT REFERENCES t)',
  'DROP TABLE t',
  'TRUNCATE t',
  'ALTER TABLE t ADD m INT DEFAULT 1 BEFORE n',
  'ALTER TABLE t MODIFY n CHAR(3)',
  'RENAME TABLE t TO u',
  'RENAME COLUMN t.n TO m',
  'CREATE INDEX ix ON t (n DESC)',
  'SET CONSTRAINTS FOR t DISABLED; INSERT INTO t VALUES (1)',
  'CREATE VIEW v AS SELECT * FROM t',
  'CREATE TRIGGER tr INSERT ON t AFTER (DELETE FROM syserrors)',
  'CREATE PROCEDURE p(); END PROCEDURE',
  'CREATE DISTINCT TYPE d AS INT',
])('ROLLBACK, whole or to a savepoint, undoes %s', (ddl) => {
  const db = connect(TABLE);
  const state = (): unknown[] =>
    ['t', 'systables', 'syscolumns', 'sysobjstate', 'sysprocedures', 'sysxtdtypes', 'syscasts'].map((table) =>
      db.query(`SELECT * FROM ${table}`),
    );
  const before = state();

  for (const script of [
    `BEGIN; ${ddl}; ROLLBACK`,
    `BEGIN; SAVEPOINT s; ${ddl}; ROLLBACK TO SAVEPOINT s; COMMIT`,
  ]) {
    db.exec(script);
    expect(state()).toEqual(before);
    expect(codeOf(db, 'INSERT INTO t VALUES (1)')).toBe(-268);
  }
});

describe('savepoints', () => {
  const STEPS = `${TABLE}; BEGIN WORK; SAVEPOINT a; INSERT INTO t VALUES (3); SAVEPOINT b; INSERT INTO t VALUES (4)`;

  test('a rollback keeps its savepoint and ends the later ones', () => {
    const db = connect(
      `${STEPS}; ROLLBACK TO SAVEPOINT a; INSERT INTO t VALUES (5); ROLLBACK WORK TO SAVEPOINT a`,
    );

    expect(numbers(db)).toEqual([1, 2]);
    expect(codeOf(db, 'ROLLBACK TO SAVEPOINT b')).toBe(-26076);
  });

  test('with no name it is the latest, and a name that is used again moves', () => {
    expect(numbers(connect(`${STEPS}; ROLLBACK TO SAVEPOINT`))).toEqual([1, 2, 3]);
    expect(numbers(connect(`${STEPS}; SAVEPOINT a; DELETE FROM t; ROLLBACK TO SAVEPOINT a`))).toEqual([
      1, 2, 3, 4,
    ]);
  });

  test.each([
    ['RELEASE SAVEPOINT a; ROLLBACK TO SAVEPOINT b', -26076],
    ['COMMIT; BEGIN; ROLLBACK TO SAVEPOINT a', -26076],
    ['RELEASE SAVEPOINT c', -26075],
    ['SAVEPOINT c UNIQUE; SAVEPOINT c', -26074],
    ['BEGIN', -535],
    ['COMMIT; COMMIT', -255],
    ['ROLLBACK; SAVEPOINT a', -255],
  ])('%s fails with %i', (sql, code) => {
    expect(codeOf(connect(STEPS), sql)).toBe(code);
  });
});
