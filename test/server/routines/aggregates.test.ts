import { mi_dalloc, mi_free, PER_COMMAND, type Pointer } from 'datablade-sdk/mi';
import { codeOf, connect } from '../../support';

const SCHEMA = `CREATE TABLE t (g INT, n INT);
  INSERT INTO t VALUES (1, 2); INSERT INTO t VALUES (1, 3); INSERT INTO t VALUES (1, 3); INSERT INTO t VALUES (2, NULL); INSERT INTO t VALUES (2, 5);
  CREATE ROW TYPE state (sep CHAR(1), so_far LVARCHAR);
  CREATE FUNCTION j_init(unused INT, sep CHAR(1) DEFAULT ',') RETURNING state; RETURN ROW(sep, '[')::state; END FUNCTION;
  CREATE FUNCTION j_iter(s state, n INT) RETURNING state; LET s.so_far = s.so_far || NVL(n, 0) || s.sep; RETURN s; END FUNCTION;
  CREATE FUNCTION j_combine(a state, b state) RETURNING state; RETURN a; END FUNCTION;
  CREATE FUNCTION j_final(s state) RETURNING LVARCHAR; RETURN s.so_far || ']'; END FUNCTION;
  CREATE AGGREGATE joined WITH (INIT = j_init, ITER = j_iter, COMBINE = j_combine, FINAL = j_final);
  CREATE AGGREGATE with_nulls WITH (INIT = j_init, ITER = j_iter, COMBINE = j_combine, FINAL = j_final, HANDLESNULLS);
  CREATE FUNCTION multiply(a INT, b INT) RETURNING INT; RETURN NVL(a, 1) * b; END FUNCTION;
  CREATE AGGREGATE product WITH (ITER = multiply, COMBINE = multiply);
  CREATE AGGREGATE total WITH (ITER = plus, COMBINE = plus);
  CREATE AGGREGATE incomplete WITH (ITER = multiply, COMBINE = absent);
  CREATE FUNCTION astray(a state, b INT) RETURNING INT; RETURN 1; END FUNCTION;
  CREATE AGGREGATE mistyped WITH (INIT = j_init, ITER = astray, COMBINE = j_combine);
  CREATE FUNCTION no_nulls(INT, INT) RETURNS INT EXTERNAL NAME 'x.bld' LANGUAGE C;
  CREATE AGGREGATE careless WITH (ITER = no_nulls, COMBINE = no_nulls)`;

test.each([
  ['INIT, ITER and FINAL run in turn, and NULLs are skipped', 'SELECT joined(n) FROM t', ['[2,3,3,5,]']],
  ['HANDLESNULLS passes NULLs to ITER', 'SELECT with_nulls(n) FROM t', ['[2,3,3,0,5,]']],
  [
    'the set-up argument goes to INIT, for each group',
    `SELECT joined(n, ';') FROM t GROUP BY g ORDER BY g`,
    ['[2;3;3;]', '[5;]'],
  ],
  [
    'the set-up argument may be a grouping column',
    `SELECT joined(n, g) FROM t GROUP BY g ORDER BY g`,
    ['[213131]', '[52]'],
  ],
  ['DISTINCT drops repeats first', 'SELECT joined(DISTINCT n) FROM t', ['[2,3,5,]']],
  [
    'without INIT the state starts as NULL, and without FINAL it is the result',
    'SELECT product(n) FROM t',
    [90],
  ],
  ['a built-in function can be a support function', 'SELECT total(n) FROM t', [13]],
  ['two in one query keep their states apart', 'SELECT product(n) + product(g) FROM t', [94]],
  ['HAVING can use one', 'SELECT g FROM t GROUP BY g HAVING product(n) > 10', [1]],
])('%s', (_, query, expected) => {
  expect(connect(SCHEMA).rows(query).flat()).toEqual(expected);
});

test('a set-up argument cannot read a column that is not grouped by', () => {
  expect(() => connect(SCHEMA).exec('SELECT joined(n, n) FROM t GROUP BY g')).toThrow(/GROUP BY/);
});

test.each([
  [-9400, 'CREATE AGGREGATE product WITH (ITER = plus, COMBINE = plus)'],
  [-9401, 'CREATE AGGREGATE sum WITH (ITER = plus, COMBINE = plus)'],
  [-9404, 'DROP AGGREGATE absent'],
  [-9406, 'SELECT incomplete(n) FROM t'],
  [-9407, 'SELECT joined(n, g) OVER () FROM t'],
  [-9408, 'SELECT product() FROM t'],
  [-9409, `SELECT joined(n, 'a', 'b') FROM t`],
  [-9410, 'SELECT product(n, 1) FROM t'],
  [-9411, 'SELECT careless(n) FROM t'],
  [-9412, 'SELECT mistyped(n) FROM t'],
  [-9719, 'CREATE AGGREGATE multiply WITH (ITER = plus, COMBINE = plus)'],
  [-9719, 'CREATE PROCEDURE product(); END PROCEDURE'],
  [-674, 'DROP AGGREGATE product; SELECT product(n) FROM t'],
])('%i for %s', (code, statement) => {
  expect(codeOf(connect(SCHEMA), statement)).toBe(code);
});

test.each([
  ['', [13, 13, 13, 13]],
  ['ORDER BY n', [2, 8, 8, 13]],
  ['ORDER BY n ROWS 1 PRECEDING', [2, 5, 6, 8]],
])('FINAL is the last to see a state, so it may free it: OVER (%s)', (window, expected) => {
  const library = {
    s_init: () => mi_dalloc(4, PER_COMMAND),
    s_iter: (state: Pointer, n: number) => (state.setInt32(0, state.getInt32(0) + n), state),
    s_final: (state: Pointer) => {
      const sum = state.getInt32(0);
      mi_free(state);
      return sum;
    },
  };
  const external = `EXTERNAL NAME 's.bld' LANGUAGE C`;
  const db = connect(
    `${SCHEMA};
    CREATE FUNCTION s_init(INT) RETURNS POINTER WITH (HANDLESNULLS) ${external};
    CREATE FUNCTION s_iter(POINTER, INT) RETURNS POINTER ${external};
    CREATE FUNCTION s_combine(POINTER, POINTER) RETURNS POINTER ${external};
    CREATE FUNCTION s_final(POINTER) RETURNS INT ${external};
    CREATE AGGREGATE summed WITH (INIT = s_init, ITER = s_iter, COMBINE = s_combine, FINAL = s_final)`,
    { libraries: { 's.bld': library } },
  );
  expect(db.rows(`SELECT summed(n) OVER (${window}) FROM t WHERE n > 0 ORDER BY 1`).flat()).toEqual(expected);
});
