import { createServer, type Session } from 'datablade-sdk';
import { codeOf, failure } from '../../support';

/** Two sessions, of which the first has done `work` and not committed. */
function during(work: string): [Session, Session] {
  const server = createServer();
  const writer = server.connect();
  writer.exec(`CREATE TABLE t (id INT PRIMARY KEY, n INT); CREATE INDEX by_n ON t (n);
    CREATE TABLE child (id INT REFERENCES t CONSTRAINT fk);
    INSERT INTO t VALUES (1, 10); INSERT INTO t VALUES (2, 20); INSERT INTO t VALUES (3, 30); INSERT INTO child VALUES (3);
    BEGIN; ${work}`);
  return [writer, server.connect()];
}

const UPDATE = 'UPDATE t SET n = 11 WHERE id = 1';

test.each([
  [UPDATE, 'SELECT * FROM t'],
  [UPDATE, 'SELECT * FROM t WHERE n = 10'],
  [UPDATE, 'SELECT * FROM t WHERE n = 11'],
  [UPDATE, 'DELETE FROM t WHERE id = 1'],
  [UPDATE, 'SET ISOLATION TO DIRTY READ; UPDATE t SET n = 0 WHERE id = 1'],
  ['DELETE FROM t WHERE id = 1', 'SELECT * FROM t WHERE id = 1'],
  ['DELETE FROM t WHERE id = 1', 'INSERT INTO t VALUES (1, 0)'],
  ['DELETE FROM t WHERE id = 1', 'INSERT INTO child VALUES (1)'],
  ['INSERT INTO t VALUES (4, 40)', 'INSERT INTO t VALUES (4, 0)'],
  ['INSERT INTO t VALUES (4, 40)', 'INSERT INTO child VALUES (4)'],
  ['DELETE FROM child', 'DELETE FROM t WHERE id = 3'],
  ['SET ISOLATION TO REPEATABLE READ; SELECT * FROM t WHERE id = 1', UPDATE],
  ['CREATE TABLE u (n INT)', 'SELECT * FROM u'],
  ['ALTER TABLE t ADD m INT', 'SELECT * FROM t'],
])('after an uncommitted %s, %s fails at once with ISAM -107', (work, sql) => {
  expect(failure(() => during(work)[1].exec(sql)).isamCode).toBe(-107);
});

test('a scan meets the lock as -244, and a keyed read as -243', () => {
  const [, other] = during(UPDATE);

  expect([codeOf(other, 'SELECT * FROM t'), codeOf(other, 'SELECT * FROM t WHERE id = 1')]).toEqual([
    -244, -243,
  ]);
});

test('other rows can be read and changed by key, and a rollback leaves that work alone', () => {
  const [writer, other] = during(UPDATE);
  other.exec('UPDATE t SET n = n + 1 WHERE id = 2; INSERT INTO t VALUES (4, 40)');
  writer.exec('ROLLBACK');

  expect(other.rows('SELECT n FROM t WHERE n > 0 ORDER BY id').flat()).toEqual([10, 21, 30, 40]);
});

test('COMMIT shows the work, and closing the session undoes it', () => {
  const seen = [(db: Session) => db.exec('COMMIT'), (db: Session) => db.close()].map((end) => {
    const [writer, other] = during(UPDATE);
    end(writer);
    return other.value('SELECT n FROM t WHERE id = 1');
  });

  expect(seen).toEqual([11, 10]);
});

test.each([
  ['DIRTY READ', [11, 30, 40]],
  ['COMMITTED READ LAST COMMITTED', [10, 20, 30]],
])('%s sees the same rows by scan and by index', (level, values) => {
  const [, other] = during(`${UPDATE}; DELETE FROM t WHERE id = 2; INSERT INTO t VALUES (4, 40)`);
  other.exec(`SET ISOLATION TO ${level}`);

  expect(other.rows('SELECT n FROM t ORDER BY id').flat()).toEqual(values);
  expect([10, 11, 20, 30, 40].flatMap((n) => other.rows('SELECT n FROM t WHERE n = ?', [n]).flat())).toEqual(
    values,
  );
});

test('SET TRANSACTION lasts for one transaction', () => {
  const [, other] = during(UPDATE);
  other.exec('BEGIN; SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED');

  expect(other.value('SELECT MIN(n) FROM t')).toBe(11);
  expect(codeOf(other, 'COMMIT; SELECT * FROM t')).toBe(-244);
});

test.each([
  ['LOCK TABLE t IN EXCLUSIVE MODE', 'SELECT * FROM t', -113],
  ['LOCK TABLE t IN SHARE MODE', 'SELECT * FROM t; INSERT INTO t VALUES (4, 0)', -113],
  ['TRUNCATE child', 'INSERT INTO child VALUES (1)', -113],
  ['TRUNCATE child', 'DELETE FROM t WHERE id = 3', -113],
  ['DROP TABLE child', 'DELETE FROM t WHERE id = 3', -113],
  ['ALTER TABLE child DROP CONSTRAINT fk', 'DELETE FROM t WHERE id = 3', -113],
  ['SET CONSTRAINTS fk DISABLED', 'DELETE FROM t WHERE id = 3', -113],
  [UPDATE, 'BEGIN; LOCK TABLE t IN SHARE MODE', -113],
  [UPDATE, 'DROP TABLE t', -106],
  [UPDATE, 'CREATE INDEX ix ON t (id, n)', -106],
])('after an uncommitted %s, %s fails with ISAM %i', (work, sql, isam) => {
  expect(failure(() => during(work)[1].exec(sql)).isamCode).toBe(isam);
});
