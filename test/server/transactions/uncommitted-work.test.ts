import { createServer, type Session } from 'datablade-sdk';
import { codeOf } from '../../support';

const SCHEMA = `
  CREATE DATABASE other WITH LOG; CREATE TABLE o (k INT); DATABASE test;
  CREATE ROW TYPE r (k INT); CREATE ROW TYPE r2 (j INT) UNDER r; CREATE ROW TYPE r3 (j INT) UNDER r;
  CREATE TABLE super OF TYPE r; CREATE TABLE sub OF TYPE r2 UNDER super;
  CREATE FUNCTION f(a INT) RETURNS INT WITH (NOT VARIANT); RETURN a; END FUNCTION;
  CREATE DISTINCT TYPE meters AS INT;
  CREATE TABLE x (k INT CHECK (k > 0) CONSTRAINT positive, m meters); CREATE INDEX i ON x (f(k));
  CREATE TABLE base (k INT); CREATE VIEW v AS SELECT * FROM base; REVOKE ALL ON base FROM PUBLIC;
  CREATE TABLE p (k INT PRIMARY KEY); CREATE TABLE c (k INT REFERENCES p);
  INSERT INTO p SELECT k FROM TABLE(LIST{1, 10, 11}) l(k); INSERT INTO c VALUES (1)`;

/** Two sessions, of which the first has done `work` and not committed. */
function during(work: string, user = 'informix'): [Session, Session] {
  const server = createServer();
  const first = server.connect();
  first.exec(`${SCHEMA}; BEGIN WORK; ${work}`);
  return [first, server.connect('test', { user })];
}

test.each([
  ['DROP TABLE sub', 'DROP TABLE super', -211],
  ['DROP TABLE sub', 'SELECT COUNT(*) FROM super', -211],
  ['DROP INDEX i', 'DROP FUNCTION f', -211],
  ['DROP INDEX i', 'CREATE INDEX i ON base (k)', -211],
  [
    'ALTER TABLE x DROP CONSTRAINT positive',
    'CREATE TABLE y (k INT CHECK (k > 0) CONSTRAINT positive)',
    -211,
  ],
  ['DROP TABLE x', 'DROP TYPE meters RESTRICT', -211],
  ['DROP VIEW v', 'DROP TABLE base', -211],
  ['DELETE FROM c', 'TRUNCATE p', -244],
  ['SET ISOLATION TO REPEATABLE READ; SELECT * FROM super', 'CREATE TABLE sub2 OF TYPE r3 UNDER super', -242],
  ['INSERT INTO other:o VALUES (1)', 'DROP DATABASE other', -425],
  ['LOCK TABLE other:o IN SHARE MODE', 'RENAME DATABASE other TO another', -425],
])('what an uncommitted %s has hidden or holds stops %s', (work, sql, code) => {
  expect(codeOf(during(work)[1], sql)).toBe(code);
});

test('uncommitted DDL leaves DDL on other objects free', () => {
  const [first, second] = during('DROP TABLE sub; DROP INDEX i');
  second.exec('CREATE TABLE y (k INT PRIMARY KEY); CREATE INDEX j ON base (k); DROP TABLE c');
  first.exec('ROLLBACK WORK');

  expect(second.rows("SELECT idxname FROM sysindices WHERE idxname IN ('i', 'j') ORDER BY 1")).toEqual([
    ['i'],
    ['j'],
  ]);
});

test('an uncommitted GRANT lets no one in', () => {
  const [first, bob] = during('GRANT SELECT ON base TO bob', 'bob');

  expect(codeOf(bob, 'SELECT * FROM base')).toBe(-211);
  first.exec('COMMIT WORK');
  expect(bob.rows('SELECT * FROM base')).toEqual([]);
});

test.each([
  ['INSERT INTO p VALUES (10)', 'DELETE FROM p WHERE rowid = 2', -268],
  ['DELETE FROM p WHERE k = 1', 'DELETE FROM c', -692],
])('after a deferred %s, an uncommitted %s does not mend the constraint', (work, sql, code) => {
  const [first, second] = during(`SET CONSTRAINTS ALL DEFERRED; ${work}`);
  second.exec(`BEGIN WORK; ${sql}`);

  expect(codeOf(first, 'COMMIT WORK')).toBe(code);
});

test("another session's deferred duplicate does not fail a valid UPDATE", () => {
  const [, second] = during('SET CONSTRAINTS ALL DEFERRED; INSERT INTO p VALUES (1)');

  expect(second.exec('UPDATE p SET k = k + 1 WHERE k >= 10').rowCount).toBe(2);
});
