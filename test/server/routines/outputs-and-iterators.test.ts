import { iterator } from 'datablade-sdk';
import { codeOf, connect, connectWith } from '../../support';

describe('statement-local variables', () => {
  const SCHEMA = `CREATE TABLE t (n INT); INSERT INTO t VALUES (7); INSERT INTO t VALUES (12); INSERT INTO t VALUES (25);
    CREATE FUNCTION split(n INT, OUT tens INT, OUT units INT) RETURNING BOOLEAN;
      LET tens, units = TRUNC(n / 10), MOD(n, 10); RETURN n > 9; END FUNCTION`;
  const SPLIT = 'split(n, a # INT, b # INT)';

  test.each([
    [
      `SELECT a, b FROM t WHERE ${SPLIT} ORDER BY b DESC`,
      [
        [2, 5],
        [1, 2],
      ],
    ],
    [`SELECT n FROM t WHERE ${SPLIT} AND b > 2`, [[25]]],
    [`SELECT SUM(b)::INT FROM t WHERE ${SPLIT}`, [[7]]],
    [
      `SELECT a, COUNT(*) FROM t WHERE ${SPLIT} GROUP BY a ORDER BY 1`,
      [
        [1, 1],
        [2, 1],
      ],
    ],
    [
      `SELECT n, m FROM TABLE(LIST{5, 2}) u(m), t WHERE ${SPLIT} AND m = b ORDER BY 1`,
      [
        [12, 2],
        [25, 5],
      ],
    ],
    [
      `SELECT b, m FROM t, TABLE(LIST{1, 2}) u(m) WHERE ${SPLIT} ORDER BY 1, 2`,
      [
        [2, 1],
        [2, 2],
        [5, 1],
        [5, 2],
      ],
    ],
    [`SELECT b FROM TABLE(LIST{12, 25}) u(m), t WHERE ${SPLIT} AND m = n ORDER BY 1`, [[2], [5]]],
    [`SELECT a, n FROM t WHERE split(31, a # INT, b # INT) AND n > b * 20`, [[3, 25]]],
  ])('%s', (query, expected) => {
    expect(connect(SCHEMA).rows(query)).toEqual(expected);
  });

  test('UPDATE and DELETE can read them', () => {
    const db = connect(
      `${SCHEMA}; DELETE FROM t WHERE ${SPLIT} AND a = 2; UPDATE t SET n = b WHERE ${SPLIT}`,
    );
    expect(db.rows('SELECT n FROM t')).toEqual([[7], [2]]);
  });

  test.each([
    [-9752, 'SELECT n FROM t WHERE split(n, 1, 2)'],
    [-9780, `SELECT ${SPLIT} FROM t`],
    [-9781, 'EXECUTE FUNCTION split(1, a # INT, b # INT)'],
    [-9782, 'SELECT n FROM t WHERE split(n, a # INT, a # INT)'],
    [-217, 'SELECT a FROM t'],
  ])('%i for %s', (code, statement) => {
    expect(codeOf(connect(SCHEMA), statement)).toBe(code);
  });
});

describe('iterators', () => {
  const upto = iterator('upto', { params: ['integer'], returns: 'integer' }, function* (last) {
    for (let i = 1; i <= last; i++) yield i;
  });

  test.each([
    ['EXECUTE FUNCTION upto(2)', [1, 2]],
    ['EXECUTE FUNCTION upto(0)', []],
    ['SELECT * FROM TABLE(upto(2))', [1, 2]],
    ['SELECT n FROM TABLE(FUNCTION upto(3)) AS t(n) WHERE n > 1', [2, 3]],
    ['SELECT a * 10 + b FROM TABLE(upto(2)) t(a), TABLE(upto(2)) u(b) ORDER BY 1', [11, 12, 21, 22]],
    ['SELECT a * 10 + b FROM TABLE(upto(2)) t(a), TABLE(upto(a)) u(b)', [11, 21, 22]],
    ['SELECT (SELECT MAX(b) FROM TABLE(upto(a)) u(b)) FROM TABLE(upto(2)) t(a)', [1, 2]],
  ])('%s', (query, expected) => {
    expect(connectWith(upto).rows(query).flat()).toEqual(expected);
  });

  test('INSERT takes all the rows of one', () => {
    expect(
      connectWith(upto).exec('CREATE TABLE t (n INT); INSERT INTO t EXECUTE FUNCTION upto(4)').rowCount,
    ).toBe(4);
  });

  test('several rows where one value is wanted are -686', () => {
    expect(codeOf(connectWith(upto), 'SELECT 1 FROM TABLE(SET{1}) WHERE upto(2) = 1')).toBe(-686);
  });
});
