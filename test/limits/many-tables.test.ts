import { createServer } from 'datablade-sdk';
import { codeOf, connect } from '../support';
import { terms } from './shapes';
import { limitProcessorTime } from './time-limit';

// Reading every table for each statement would take far longer.
limitProcessorTime(25);

test('a script may make, fill and drop thousands of tables that refer to each other', () => {
  const db = connect(`CREATE TABLE t0 (a INT PRIMARY KEY); INSERT INTO t0 VALUES (1);
    ${terms(5000, ';', (i) => {
      const table = `t${i + 1}`;
      return `CREATE TABLE ${table} (a INT PRIMARY KEY, b INT NOT NULL REFERENCES t${i});
        CREATE INDEX i${i} ON ${table} (b, a); INSERT INTO ${table} VALUES (1, 1)`;
    })}`);
  expect(codeOf(db, 'DELETE FROM t2500')).toBe(-692);
  db.exec(terms(2500, ';', (i) => `DROP TABLE t${2 * i + 1}`));
  expect(db.exec('DELETE FROM t2500').rowCount).toBe(1);
});

test('the names of indexes and constraints follow renames, rollbacks and snapshots', () => {
  const server = createServer();
  const db = server.connect();
  const clashes = (): boolean[] =>
    ['CREATE INDEX i ON other (a)', 'ALTER TABLE other ADD CONSTRAINT UNIQUE (b) CONSTRAINT c'].map((sql) => {
      db.exec('CREATE TABLE other (a INT, b INT)');
      try {
        db.exec(sql);
        return false;
      } catch (error) {
        expect([-316, -625]).toContain((error as { sqlcode: number }).sqlcode);
        return true;
      } finally {
        db.exec('DROP TABLE other');
      }
    });
  db.exec('CREATE TABLE t (a INT, b INT UNIQUE CONSTRAINT c); CREATE INDEX i ON t (a)');
  const both = server.snapshot();
  db.exec('BEGIN; DROP TABLE t');
  expect(clashes()).toEqual([false, false]);
  db.exec('ROLLBACK; RENAME TABLE t TO u');
  expect(clashes()).toEqual([true, true]);
  db.exec('RENAME INDEX i TO j');
  expect(clashes()).toEqual([false, true]);
  server.restore(both);
  expect(clashes()).toEqual([true, true]);
});
