import { currentSession, udr } from 'datablade-sdk';
import { codeOf, connect, connectWith } from '../../support';
import { ITEMS, results, withBody } from './running';

const PAIR = `CREATE FUNCTION pair(n INT) RETURNING INT AS same, INT AS twice; RETURN n, n * 2; END FUNCTION`;
const MANY = `CREATE FUNCTION many() RETURNING INT; RETURN 1 WITH RESUME; RETURN 2 WITH RESUME; END FUNCTION`;

describe('results', () => {
  test('several values come as named columns', () => {
    expect(connect(PAIR).query('EXECUTE FUNCTION pair(2)')).toEqual([{ same: 2, twice: 4 }]);
  });

  test.each([
    'CALL pair(2) RETURNING a, b;',
    'LET a, b = pair(2);',
    'EXECUTE FUNCTION pair(2) INTO a, b;',
    'EXECUTE PROCEDURE pair(n = 2) INTO a, b;',
    'RETURN pair(2);',
  ])('%s takes both', (statement) => {
    expect(results(`DEFINE a, b INT; ${statement} RETURN a, b;`, 'INT, INT', PAIR)).toEqual([2, 4]);
  });

  test.each([
    [-684, 'LET a = pair(1);'],
    [-684, 'CALL pair(1) RETURNING a;'],
    [-685, 'CALL pair(1) RETURNING a, b, c;'],
    [-686, 'LET a = many();'],
    [-686, 'CALL many() RETURNING a;'],
  ])('%i for %s', (code, statement) => {
    const db = withBody(`DEFINE a, b, c INT; ${statement}`, 'INT', `${PAIR}; ${MANY}`);
    expect(codeOf(db, 'EXECUTE FUNCTION f()')).toBe(code);
  });

  test('a function feeds INSERT and UPDATE several columns', () => {
    const db = connect(`${PAIR}; CREATE TABLE t (a INT, b INT); INSERT INTO t EXECUTE FUNCTION pair(1);`);
    expect(db.rows('SELECT * FROM t')).toEqual([[1, 2]]);
    db.exec('UPDATE t SET (a, b) = (pair(b))');
    expect(db.rows('SELECT * FROM t')).toEqual([[2, 4]]);
  });

  test('WITH RESUME computes a row only when it is asked for', () => {
    const db = withBody(
      'DEFINE i INT; LET i = 0; LOOP LET i = i + 1; RETURN i WITH RESUME; END LOOP;',
      'INT',
    );
    expect(db.rows('SELECT FIRST 2 n FROM TABLE(f()) t(n)')).toEqual([[1], [2]]);
  });

  test('NVL runs a subquery once', () => {
    const db = withBody('DEFINE GLOBAL n INT DEFAULT 0; LET n = n + 1; RETURN n;', 'INT');
    db.exec('SELECT NVL((SELECT f() FROM items WHERE id = 1), 0) FROM items WHERE id = 1');
    expect(db.call('f')).toBe(2);
  });

  test('OUT and INOUT parameters assign the variables of the caller', () => {
    const setUp = `CREATE PROCEDURE move(INOUT a INT, OUT b VARCHAR(5)); LET b = a; LET a = a + 1; END PROCEDURE`;
    expect(results('DEFINE x, y INT; LET x = 4; CALL move(x, y); RETURN x, y;', 'INT, INT', setUp)).toEqual([
      5, 4,
    ]);
  });
});

describe('recursion', () => {
  const DEPTH = `CREATE FUNCTION depth(n INT) RETURNING INT; IF n = 1 THEN RETURN 1; END IF RETURN 1 + depth(n - 1); END FUNCTION`;

  test('goes 100 deep, and fails cleanly when it never ends', () => {
    const db = connect(DEPTH);
    expect(codeOf(db, 'EXECUTE FUNCTION depth(0)')).toBe(-722);
    expect(db.call('depth', 100)).toBe(100);
  });

  test('goes 100 deep through FOREACH, each level with a cursor of its own', () => {
    const db = connect(`CREATE FUNCTION down(n INT) RETURNING INT; DEFINE i INT; RETURN n WITH RESUME;
      IF n > 1 THEN FOREACH SELECT x INTO i FROM TABLE(down(n - 1)) t(x) RETURN i WITH RESUME; END FOREACH END IF END FUNCTION`);
    expect(db.value('SELECT SUM(x)::INT FROM TABLE(down(100)) t(x)')).toBe(5050);
  });

  test('SPL and external routines call each other', () => {
    const db = connectWith(
      udr(
        'is_odd',
        { params: ['integer'], returns: 'boolean' },
        (n) => n !== 0 && currentSession().call<boolean>('is_even', n - 1),
      ),
    );
    db.exec(
      `CREATE FUNCTION is_even(n INT) RETURNING BOOLEAN; IF n = 0 THEN RETURN 't'; END IF RETURN is_odd(n - 1); END FUNCTION`,
    );
    expect([db.call('is_even', 100), db.call('is_even', 7)]).toEqual([true, false]);
  });
});

describe('under DML', () => {
  test.each([
    `INSERT INTO other VALUES (1);`,
    'UPDATE other SET n = 1;',
    'DELETE FROM other;',
    'TRUNCATE other;',
    'BEGIN WORK; COMMIT WORK;',
    'ALTER TABLE other ADD m INT;',
    'DROP TABLE other;',
    'CREATE SEQUENCE s;',
    `EXECUTE IMMEDIATE 'DELETE FROM other';`,
    'CALL wipe();',
  ])('%s is -675 from SELECT, and allowed from EXECUTE', (statement) => {
    const setUp = 'CREATE TABLE other (n INT); CREATE PROCEDURE wipe(); DELETE FROM other; END PROCEDURE';
    const db = withBody(`${statement} RETURN 1;`, 'INT', setUp);
    expect(codeOf(db, 'SELECT f() FROM items')).toBe(-675);
    expect(db.call('f')).toBe(1);
  });

  test('a function that LET calls may change tables', () => {
    const db = withBody('DELETE FROM items; RETURN 1;', 'INT');
    db.exec('CREATE PROCEDURE p(); DEFINE n INT; LET n = f(); END PROCEDURE; EXECUTE PROCEDURE p()');
    expect(db.value('SELECT COUNT(*) FROM items')).toBe(0);
  });
});

describe('transactions', () => {
  const run = (body: string): ReturnType<typeof connect> =>
    connect(`${ITEMS} CREATE PROCEDURE p(); ${body} END PROCEDURE`);

  test('what a procedure committed stays when it later fails', () => {
    const db = run('BEGIN WORK; DELETE FROM items WHERE id = 1; COMMIT WORK; RAISE EXCEPTION -746;');
    expect(codeOf(db, 'EXECUTE PROCEDURE p()')).toBe(-746);
    expect(db.rows('SELECT id FROM items')).toEqual([[2], [3]]);
  });

  test.each(['COMMIT WORK;', 'SET CONSTRAINTS ALL DEFERRED;'])('%s is -744 under a trigger', (statement) => {
    const db = run(statement);
    db.exec('CREATE TRIGGER on_delete DELETE ON items AFTER (EXECUTE PROCEDURE p()); BEGIN');
    expect(codeOf(db, 'DELETE FROM items')).toBe(-744);
  });

  test('a handler can roll back', () => {
    const db = run(
      'ON EXCEPTION ROLLBACK WORK; END EXCEPTION BEGIN WORK; DELETE FROM items; RAISE EXCEPTION -746;',
    );
    db.call('p');
    expect(db.value('SELECT COUNT(*) FROM items')).toBe(3);
    expect(codeOf(db, 'COMMIT')).toBe(-255);
  });

  test('a transaction that a procedure begins is left for its caller to end', () => {
    const db = run('BEGIN WORK; DELETE FROM items;');
    db.exec('EXECUTE PROCEDURE p(); ROLLBACK');
    expect(db.value('SELECT COUNT(*) FROM items')).toBe(3);
  });

  test('-535 tells a procedure that it is already in a transaction', () => {
    const db = run(
      'ON EXCEPTION IN (-535) END EXCEPTION WITH RESUME BEGIN WORK; DELETE FROM items WHERE id = 1; SAVEPOINT s; DELETE FROM items; ROLLBACK TO SAVEPOINT s;',
    );
    db.exec('BEGIN; EXECUTE PROCEDURE p(); COMMIT');
    expect(db.rows('SELECT id FROM items')).toEqual([[2], [3]]);
  });
});
