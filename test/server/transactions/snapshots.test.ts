import { createServer, type Server, type Session, type Snapshot } from 'datablade-sdk';
import { codeOf } from '../../support';

function saved(script: string): { server: Server; db: Session; snapshot: Snapshot } {
  const server = createServer();
  const db = server.connect();
  db.exec(script);
  return { server, db, snapshot: server.snapshot() };
}

const TABLE = 'CREATE TABLE t (id SERIAL, n INT UNIQUE); INSERT INTO t VALUES (0, 10)';

test('rows, indexes, serials and sequences come back, any number of times', () => {
  const { server, db, snapshot } = saved(
    `${TABLE}; CREATE SEQUENCE q START WITH 20; INSERT INTO t VALUES (0, q.NEXTVAL)`,
  );

  for (let round = 0; round < 3; round++) {
    db.exec('INSERT INTO t VALUES (0, q.NEXTVAL); UPDATE t SET n = 11 WHERE n = 10');
    expect(db.rows('SELECT * FROM t WHERE n > 0 ORDER BY id')).toEqual([
      [1, 11],
      [2, 20],
      [3, 21],
    ]);
    server.restore(snapshot);
    expect(db.rows('SELECT * FROM t WHERE n > 0 ORDER BY id')).toEqual([
      [1, 10],
      [2, 20],
    ]);
  }
});

test('snapshots do not disturb one another, in whatever order they are restored', () => {
  const { server, db, snapshot: first } = saved(TABLE);
  db.exec('UPDATE t SET n = 11');
  const second = server.snapshot();

  const seen = [first, second, first, second].map((snapshot) => {
    db.exec('UPDATE t SET n = 99');
    server.restore(snapshot);
    return db.value('SELECT n FROM t');
  });
  expect(seen).toEqual([10, 11, 10, 11]);
});

test('tables, routines and temporary tables come back, and later ones go', () => {
  const { server, db, snapshot } = saved(`${TABLE}; SELECT n FROM t INTO TEMP kept;
    CREATE FUNCTION f() RETURNING INT; RETURN 1; END FUNCTION`);
  db.exec(`DROP TABLE t; DELETE FROM kept; CREATE TEMP TABLE later (n INT);
    DROP FUNCTION f; CREATE FUNCTION f() RETURNING INT; RETURN 2; END FUNCTION; EXECUTE FUNCTION f()`);
  server.restore(snapshot);

  expect(db.rows('SELECT t.n, f() FROM t, kept')).toEqual([[10, 1]]);
  expect(codeOf(db, 'SELECT * FROM later')).toBe(-206);
});

test('a prepared statement works on what was restored', () => {
  const { server, db, snapshot } = saved(TABLE);
  const insert = db.prepare('INSERT INTO t (n) VALUES (?)');
  insert.run([20]);
  server.restore(snapshot);

  expect(insert.run([20]).serial).toBe(2);
  server.restore(snapshot);
  expect(db.value('SELECT COUNT(*) FROM t')).toBe(1);
});

test('a restore rolls back open transactions and ends open queries', () => {
  const { server, db, snapshot } = saved(TABLE);
  const other = server.connect();
  other.exec('BEGIN; INSERT INTO t VALUES (0, 20)');
  const rows = other.prepare('SELECT * FROM t').iterate();
  rows.next();
  expect(() => server.snapshot()).toThrow(/uncommitted/);
  server.restore(snapshot);

  expect(db.rows('SELECT n FROM t')).toEqual([[10]]);
  expect(codeOf(other, 'COMMIT')).toBe(-255);
  expect(() => rows.next()).toThrow(/restore/);
});

test('a session goes back to the database, user and isolation level that it had', () => {
  const { server, db, snapshot } = saved(TABLE);
  db.exec("SET ISOLATION TO DIRTY READ; CREATE DATABASE later; SET SESSION AUTHORIZATION TO 'ann'");
  server.restore(snapshot);

  expect(db.value('SELECT TRIM(USER) FROM t')).toBe('informix');
  expect(codeOf(db, 'SELECT * FROM later:systables')).toBe(-329);
  server.connect().exec('BEGIN; DELETE FROM t');
  expect(codeOf(db, 'SELECT * FROM t')).toBe(-244);
});
