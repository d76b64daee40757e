import { codeOf } from '../../support';
import { results, withBody } from './running';

const PREPARED = `PREPARE q FROM 'SELECT id FROM items';`;
const DECLARED = `${PREPARED} DECLARE c CURSOR FOR q;`;

test('EXECUTE IMMEDIATE runs text that was built at run time', () => {
  const body = `DEFINE t CHAR(30); LET t = 'made'; EXECUTE IMMEDIATE 'CREATE TABLE ' || t || '(n INT);';
    EXECUTE IMMEDIATE 'INSERT INTO made SELECT id FROM items'; RETURN (SELECT SUM(n) FROM made);`;
  expect(results(body, 'INT')).toEqual([6]);
});

test('a cursor takes parameters, sets SQLCODE to 100 at its end, and can be opened again', () => {
  const body = `DEFINE i, least INT;
    PREPARE q FROM 'SELECT id FROM items WHERE id >= ? ORDER BY id'; DECLARE c CURSOR FOR q;
    FOR least = 2 TO 3
      OPEN c USING least;
      LOOP FETCH c INTO i; EXIT WHEN SQLCODE = 100; RETURN i WITH RESUME; END LOOP;
      CLOSE c;
    END FOR
    FREE c; FREE q; ${DECLARED}`;
  expect(results(body, 'INT')).toEqual([2, 3, 3]);
});

test('a cursor reads the rows of a function', () => {
  const body = `DEFINE i INT; PREPARE q FROM 'EXECUTE FUNCTION abs(?)'; DECLARE c CURSOR FOR q; OPEN c USING -4; FETCH c INTO i; RETURN i;`;
  expect(results(body, 'INT')).toEqual([4]);
});

test('a cursor WITH HOLD outlives a commit', () => {
  const body = `DEFINE i INT; ${PREPARED} DECLARE c CURSOR WITH HOLD FOR q;
    BEGIN WORK; OPEN c; FETCH c INTO i; COMMIT WORK; FETCH c INTO i; RETURN i;`;
  expect(results(body, 'INT')).toEqual([2]);
});

test('each call starts with no statements and no cursors', () => {
  const db = withBody(`DEFINE i INT; ${DECLARED} OPEN c; FETCH c INTO i; RETURN i;`, 'INT');
  expect([db.call('f'), db.call('f')]).toEqual([1, 1]);
});

test.each([
  [-201, `EXECUTE IMMEDIATE 'not a statement';`],
  [-254, `PREPARE q FROM 'SELECT id FROM items WHERE id = ?'; DECLARE c CURSOR FOR q; OPEN c;`],
  [-400, `${DECLARED} BEGIN WORK; OPEN c; COMMIT WORK; FETCH c INTO i;`],
  [-26051, `LET i = NULL; EXECUTE IMMEDIATE 'DROP TABLE t' || i;`],
  [-26052, `${DECLARED} OPEN c; OPEN c;`],
  [-26053, `${DECLARED} FETCH c INTO i;`],
  [-26053, `${DECLARED} CLOSE c;`],
  [-26054, `${DECLARED} OPEN c; FREE c;`],
  [-26055, 'OPEN c;'],
  [-26055, 'DECLARE c CURSOR FOR q;'],
  [-26055, 'FREE q;'],
  [-26056, `PREPARE q FROM 'EXECUTE FUNCTION abs(1)'; DECLARE c CURSOR WITH HOLD FOR q;`],
  [-26057, `${PREPARED} ${PREPARED}`],
  [-26057, `${PREPARED} DECLARE q CURSOR FOR q;`],
  [-26058, `EXECUTE IMMEDIATE 'DELETE FROM items; DELETE FROM items';`],
])('%i for %s', (code, body) => {
  expect(codeOf(withBody(`DEFINE i INT; ${body}`), 'EXECUTE FUNCTION f()')).toBe(code);
});
