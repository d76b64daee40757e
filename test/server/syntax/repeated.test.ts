import { createServer } from 'datablade-sdk';
import { failure } from '../../support';

// A script's trees are kept from its second run, and used from its third.
const ROUNDS = [1, 2, 3, 4];

describe('a script that is sent again', () => {
  test('makes routines and triggers that belong to the database that it ran in', () => {
    const db = createServer().connect();
    const script = `
      CREATE TABLE t (n INT); CREATE TABLE log (n INT);
      CREATE FUNCTION total() RETURNS INT; RETURN (SELECT SUM(n) FROM log); END FUNCTION;
      CREATE TRIGGER noted INSERT ON t REFERENCING NEW AS added FOR EACH ROW (INSERT INTO log VALUES (added.n))`;
    for (const round of ROUNDS) {
      db.exec(`CREATE DATABASE d${round} WITH LOG`);
      db.exec(script);
      db.exec('INSERT INTO t VALUES (?)', [round]);
      expect(db.call('total')).toBe(round);
    }
  });

  test('is read by the rules for quoting that hold at the time', () => {
    const query = 'SELECT "tabid" FROM systables WHERE tabid = 1';
    for (let round = 0; round < ROUNDS.length; round++)
      expect(createServer().connect().value(query)).toBe('tabid');
    expect(
      createServer({ env: { DELIMIDENT: 'y' } })
        .connect()
        .value(query),
    ).toBe(1);

    const db = createServer().connect();
    const lines = "SELECT 'a\nb' FROM systables WHERE tabid = 1";
    db.call('ifx_allow_newline', true);
    for (let round = 0; round < ROUNDS.length; round++) expect(db.value(lines)).toBe('a\nb');
    db.call('ifx_allow_newline', false);
    expect(failure(() => db.value(lines)).sqlcode).toBe(-282);
  });

  test.each([
    ['SELEC 1', -201],
    ['DROP TABLE missing', -206],
  ])('fails at %s each time, after what comes before it', (bad, sqlcode) => {
    for (let round = 0; round < ROUNDS.length; round++) {
      const db = createServer().connect();
      expect(failure(() => db.exec(`CREATE TABLE t (n INT);\n${bad}`))).toMatchObject({
        sqlcode,
        statement: bad,
        position: { line: 2 },
      });
      expect(db.rows('SELECT * FROM t')).toEqual([]);
    }
  });
});
