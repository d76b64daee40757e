import { codeOf, connect, failure } from '../../support';
import { ITEMS, results, withBody } from './running';

const EMIT = 'RETURN i WITH RESUME;';

describe('loops', () => {
  test.each([
    ['FOR counts up by one', `FOR i = 1 TO 3 ${EMIT} END FOR`, [1, 2, 3]],
    ['FOR counts down when the end is lower', `FOR i = 3 TO 1 ${EMIT} END FOR`, [3, 2, 1]],
    ['FOR stops before it would pass the end', `FOR i IN (1 TO 6 STEP 2) ${EMIT} END FOR`, [1, 3, 5]],
    [
      'FOR mixes ranges and values',
      `FOR i IN (9, 1 TO 2, (SELECT MAX(id) FROM items)) ${EMIT} END FOR`,
      [9, 1, 2, 3],
    ],
    [
      'FOR evaluates all its ranges before it starts',
      `LET n = 2; FOR i IN (1 TO n, n, n TO 3) LET n = 7; ${EMIT} END FOR`,
      [1, 2, 2, 2, 3],
    ],
    ['FOR may use LOOP', `FOR i IN (1 TO 2) LOOP ${EMIT} END LOOP;`, [1, 2]],
    ['WHILE tests before each pass', `LET i = 0; WHILE i < 2 LET i = i + 1; ${EMIT} END WHILE`, [1, 2]],
    ['a NULL condition ends WHILE', `LET i = NULL; WHILE i < 2 ${EMIT} END WHILE`, []],
    ['EXIT WHEN ends LOOP', `LET i = 0; LOOP LET i = i + 1; EXIT WHEN i > 2; ${EMIT} END LOOP;`, [1, 2]],
    [
      'CONTINUE skips the rest of a pass',
      `FOR i = 1 TO 3 IF i = 2 THEN CONTINUE FOR; END IF ${EMIT} END FOR`,
      [1, 3],
    ],
    [
      'EXIT FOR leaves a WHILE inside it',
      `FOR i = 1 TO 3 WHILE 1 = 1 ${EMIT} EXIT FOR; END WHILE END FOR`,
      [1],
    ],
    [
      'EXIT names an outer loop by its label',
      `<<rows>> FOR n = 1 TO 3 LOOP FOR i = 5 TO 6 LOOP ${EMIT} EXIT rows WHEN n = 2; END LOOP; END LOOP rows;`,
      [5, 6, 5],
    ],
    [
      'GOTO jumps back',
      `LET i = 0; <<again>> LET i = i + 1; ${EMIT} IF i < 2 THEN GOTO again; END IF`,
      [1, 2],
    ],
    [
      'GOTO jumps out of a loop',
      `FOR i = 1 TO 5 GOTO done; END FOR RETURN 0 WITH RESUME; <<done>> ${EMIT}`,
      [1],
    ],
    [
      'FOREACH reads a query',
      `FOREACH SELECT id INTO i FROM items ORDER BY id DESC ${EMIT} END FOREACH`,
      [3, 2, 1],
    ],
    [
      'FOREACH reads a UNION',
      `FOREACH SELECT id INTO i FROM items UNION SELECT 7 FROM items ORDER BY 1 ${EMIT} END FOREACH`,
      [1, 2, 3, 7],
    ],
    [
      'EXIT FOREACH stops it',
      `FOREACH c FOR SELECT id INTO i FROM items ${EMIT} EXIT FOREACH; END FOREACH`,
      [1],
    ],
    [
      'a query keeps the values that it was opened with',
      `LET n = 2; FOREACH SELECT id INTO i FROM items WHERE id <= n LET n = 0; ${EMIT} END FOREACH`,
      [1, 2],
    ],
  ])('%s', (_, body, expected) => {
    expect(results(`DEFINE i, n INT; ${body}`, 'INT')).toEqual(expected);
  });

  test('FOR takes a list of strings', () => {
    expect(results(`DEFINE s VARCHAR(5); FOR s IN ('a', 'bc') RETURN s WITH RESUME; END FOR`)).toEqual([
      'a',
      'bc',
    ]);
  });

  test.each(['EXECUTE FUNCTION ids()', 'EXECUTE PROCEDURE ids()', 'EXECUTE FUNCTION chosen()'])(
    'FOREACH %s reads an iterator',
    (call) => {
      const ids = `CREATE FUNCTION ids() RETURNING INT, CHAR(1); RETURN 1, 'a' WITH RESUME; RETURN 2, 'b' WITH RESUME; END FUNCTION`;
      const body = `DEFINE i INT; DEFINE c CHAR(1); DEFINE chosen VARCHAR(20); LET chosen = 'informix.ids';
      FOREACH ${call} INTO i, c RETURN c || i WITH RESUME; END FOREACH`;
      expect(results(body, 'LVARCHAR', ids)).toEqual(['a1', 'b2']);
    },
  );

  test('WHERE CURRENT OF changes the row that FOREACH stands on', () => {
    const db = withBody(`DEFINE i INT;
      FOREACH c FOR SELECT id INTO i FROM items
        IF i = 1 THEN DELETE FROM items WHERE CURRENT OF c;
        ELIF i = 3 THEN UPDATE items SET label = 'last' WHERE CURRENT OF c; END IF
      END FOREACH`);
    db.call('f');
    expect(db.rows('SELECT * FROM items')).toEqual([
      [2, 'two'],
      [3, 'last'],
    ]);
  });

  test.each([
    ['WITH HOLD', 3],
    ['', 1],
  ])('FOREACH %s makes %i passes when each commits', (hold, passes) => {
    const body = `DEFINE i, n INT; LET n = 0;
      FOREACH ${hold} SELECT id INTO i FROM items BEGIN WORK; LET n = n + 1; COMMIT WORK; END FOREACH RETURN n;`;
    expect(results(body, 'INT')).toEqual([passes]);
  });
});

describe('branches', () => {
  test('IF takes the first branch that is true, and NULL is not', () => {
    const db = connect(`CREATE FUNCTION size_of(n INT) RETURNING VARCHAR(9);
      IF n > 9 THEN RETURN 'big'; ELIF n > 0 THEN RETURN 'small'; ELSE RETURN 'other'; END IF END FUNCTION`);
    expect([10, 1, 0, null].map((n) => db.call('size_of', n))).toEqual(['big', 'small', 'other', 'other']);
  });

  test('a condition may hold subqueries', () => {
    const body = `IF EXISTS (SELECT * FROM items) AND 2 IN (SELECT id FROM items) THEN RETURN 'yes'; END IF`;
    expect(results(body)).toEqual(['yes']);
  });

  test('CASE has a branch for NULL', () => {
    const body = `DEFINE n INT; LET n = NULL; CASE n WHEN 1 THEN RETURN 'one'; WHEN NULL THEN RETURN 'none'; END CASE`;
    expect(results(body)).toEqual(['none']);
  });

  test('CASE with no ELSE fails when nothing matches', () => {
    const db = connect(`CREATE FUNCTION word(n INT) RETURNING VARCHAR(9);
      CASE n WHEN 1 THEN RETURN 'one'; WHEN 2 THEN RETURN 'two'; END CASE END FUNCTION`);
    expect(db.call('word', 2)).toBe('two');
    expect(codeOf(db, 'EXECUTE FUNCTION word(3)')).toBe(-26062);
  });
});

describe('variables', () => {
  test.each([
    ['LET converts to the declared type', `DEFINE c CHAR(3); LET c = 'abcdef'; RETURN c;`, 'abc'],
    [
      'LET of several reads before it assigns',
      `DEFINE a, b INT; LET a, b = 1, 2; LET a, b = b, a; RETURN a || b;`,
      '21',
    ],
    [
      'a subquery gives several values',
      `DEFINE a INT; DEFINE b CHAR(3); LET a, b = (SELECT * FROM items WHERE id = 2); RETURN a || b;`,
      '2two',
    ],
    [
      'LIKE takes the type of a column',
      `DEFINE s LIKE items.label; LET s = 'abcdefghijkl'; RETURN s;`,
      'abcdefghij',
    ],
    [
      'an inner block hides a name',
      `DEFINE a INT; LET a = 1; BEGIN DEFINE a INT; LET a = 2; END RETURN a;`,
      '1',
    ],
    [
      'a variable hides a column unless the table is named',
      `DEFINE id INT; LET id = 2; RETURN (SELECT label FROM items WHERE items.id = id);`,
      'two',
    ],
    [
      'SELECT INTO that finds nothing gives NULL',
      `DEFINE a INT; LET a = 1; SELECT id INTO a FROM items WHERE id = 9; RETURN NVL(a, -1);`,
      '-1',
    ],
    [
      'DBINFO counts the rows changed',
      `UPDATE items SET label = 'x' WHERE id > 1; RETURN DBINFO('sqlca.sqlerrd2');`,
      '2',
    ],
    [
      'a substring is replaced in place',
      `DEFINE s CHAR(6); LET s = 'abcdef'; LET s[2,3] = 'XYZ'; LET s[6] = '!'; RETURN s;`,
      'aXYde!',
    ],
    [
      'a short replacement is padded',
      `DEFINE s VARCHAR(9); LET s = 'abcdef'; LET s[2,4] = 'X'; RETURN s;`,
      'aX  ef',
    ],
    [
      'a substring past the end of the value extends it',
      `DEFINE s VARCHAR(9); LET s = 'a'; LET s[4,5] = 'XY'; RETURN s;`,
      'a  XY',
    ],
    [
      'a substring counts bytes',
      `DEFINE s VARCHAR(9); LET s = 'ééz'; LET s[1,3] = 'abc'; RETURN s;`,
      'abc z',
    ],
  ])('%s', (_, body, expected) => {
    expect(results(body)).toEqual([expected]);
  });

  test('GLOBAL marks a name as a variable', () => {
    const body = 'DEFINE id INT; LET id = 3; RETURN (SELECT label FROM items WHERE items.id = GLOBAL.id);';
    expect(results(body)).toEqual(['three']);
  });

  test('a global is shared by the routines of one session, and survives a rollback', () => {
    const db = connect(`
      CREATE PROCEDURE bump(); DEFINE GLOBAL hits INT DEFAULT 10; LET hits = hits + 1; END PROCEDURE;
      CREATE FUNCTION peek() RETURNING INT; DEFINE GLOBAL hits INT DEFAULT 99; RETURN hits; END FUNCTION;
      CREATE PROCEDURE clash(); DEFINE GLOBAL hits CHAR(2) DEFAULT 'x'; END PROCEDURE;
      BEGIN; EXECUTE PROCEDURE bump(); ROLLBACK;`);
    expect(db.call('peek')).toBe(11);
    expect(codeOf(db, 'EXECUTE PROCEDURE clash()')).toBe(-689);
  });
});

describe('mistakes', () => {
  test.each([
    [-652, 'DEFINE a INT DEFAULT 1;'],
    [-653, 'DEFINE GLOBAL a LIKE items.id DEFAULT 1;'],
    [-655, 'RETURN 1, 2;'],
    [-658, 'DEFINE GLOBAL a INT;'],
    [-659, 'SELECT id FROM items;'],
    [-660, 'DEFINE a INT; FOR a = 1 TO 2 LET a = 5; END FOR'],
    [-662, 'DEFINE a INT; FOREACH SELECT id, id INTO a, a FROM items END FOREACH'],
    [-666, 'DEFINE a CHAR(1); FOR a = 1 TO 2 END FOR'],
    [-667, 'LET a = 1;'],
    [-669, 'DEFINE a INT; DEFINE a DATE;'],
    [-670, 'DEFINE a SERIAL;'],
    [-596, 'EXIT WHILE;'],
  ])('CREATE reports %i for %s', (code, body) => {
    expect(failure(() => withBody(body)).sqlcode).toBe(code);
  });

  test.each([
    [-284, 'DEFINE a INT; SELECT id INTO a FROM items;'],
    [-305, `DEFINE a INT; LET a = 1; LET a[1] = 'x';`],
    [-306, `DEFINE a CHAR(2); LET a = 'x'; LET a[2,3] = 'x';`],
    [-661, 'DEFINE a, b INT; LET a, b = 1, 2, 3;'],
    [-683, 'DEFINE a INT; FOR a = 1 TO 5 STEP -1 END FOR'],
    [-696, 'DEFINE a INT; RETURN a;'],
    [-696, 'DEFINE r ROW(x INT); LET r.x = 1;'],
    [-697, 'DEFINE a INT; FOR a = 1 TO 5 STEP 0 END FOR'],
    [-206, 'DELETE FROM absent;'],
    [-674, 'CALL absent();'],
    [-26063, 'CASE SET{1} WHEN 1 THEN RETURN 1; END CASE'],
  ])('running reports %i for %s', (code, body) => {
    expect(codeOf(withBody(body), 'EXECUTE FUNCTION f()')).toBe(code);
  });

  test('a script is not split at the semicolons in a body, nor at those in its strings and comments', () => {
    const db =
      connect(`${ITEMS} CREATE PROCEDURE p(); { END PROCEDURE; } UPDATE items SET label = 'a;b'; -- END PROCEDURE;
      END PROCEDURE DOCUMENT 'x;y'; EXECUTE PROCEDURE p();`);
    expect(db.value('SELECT DISTINCT label FROM items')).toBe('a;b');
  });
});

test('a table cannot be truncated while a FOREACH has a cursor open on it', () => {
  const loop = 'DEFINE i INT; FOREACH SELECT id INTO i FROM items';
  expect(failure(() => results(`${loop} TRUNCATE items; END FOREACH; RETURN 'done';`))).toMatchObject({
    sqlcode: -242,
    isamCode: -106,
  });
  expect(results(`${loop} EXIT FOREACH; END FOREACH; TRUNCATE items; RETURN 'done';`)).toEqual(['done']);
});
