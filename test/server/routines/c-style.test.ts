import { mi_dalloc, mi_fp_setargisnull, PER_COMMAND, type MI_FPARAM, type Pointer } from 'datablade-sdk/mi';
import { connect } from '../../support';

const ROWS = `CREATE TABLE t (g INT, n INT); INSERT INTO t VALUES (1, 7); INSERT INTO t VALUES (2, 4); INSERT INTO t VALUES (1, 2); INSERT INTO t VALUES (2, NULL);`;
const EXTERNAL = `EXTERNAL NAME 'test.bld' LANGUAGE C`;

describe('OUT and INOUT parameters of an external routine', () => {
  const library = {
    halve(n: number, half: { value: number }, fparam: MI_FPARAM): number {
      half.value = n >> 1;
      mi_fp_setargisnull(fparam, 1, n % 2);
      return 1;
    },
    increment(n: { value: number }): void {
      n.value++;
    },
  };
  const db = connect(
    `${ROWS} CREATE FUNCTION halve(INT, OUT INT) RETURNS BOOLEAN ${EXTERNAL}; CREATE PROCEDURE increment(INOUT INT) ${EXTERNAL};
    CREATE FUNCTION f(n INT) RETURNING INT; DEFINE h INT; IF halve(n, h) THEN CALL increment(h); END IF RETURN h; END FUNCTION`,
    { libraries: { 'test.bld': library } },
  );

  test('a statement-local variable is NULL unless the routine clears its flag', () => {
    expect(db.rows('SELECT n, h FROM t WHERE halve(n, h # INT)')).toEqual([
      [7, null],
      [4, 2],
      [2, 1],
    ]);
  });

  test('SPL variables receive them', () => {
    expect(db.call('f', 10)).toBe(6);
  });
});

test('an aggregate keeps a POINTER state for each group, starting from its set-up argument', () => {
  const library = {
    start(_: number, initial: number): Pointer {
      const state = mi_dalloc(4, PER_COMMAND);
      state.setInt32(0, initial);
      return state;
    },
    step: (state: Pointer, n: number) => (state.setInt32(0, state.getInt32(0) + n * n), state),
    combine: (state: Pointer) => state,
    finish: (state: Pointer) => state.getInt32(0),
  };
  const db = connect(
    `${ROWS} CREATE FUNCTION start(INT, INT) RETURNS POINTER WITH (HANDLESNULLS) ${EXTERNAL};
    CREATE FUNCTION step(POINTER, INT) RETURNS POINTER ${EXTERNAL};
    CREATE FUNCTION combine(POINTER, POINTER) RETURNS POINTER ${EXTERNAL};
    CREATE FUNCTION finish(POINTER) RETURNS INT ${EXTERNAL};
    CREATE AGGREGATE squares WITH (INIT = start, ITER = step, COMBINE = combine, FINAL = finish)`,
    { libraries: { 'test.bld': library } },
  );
  expect(db.rows('SELECT g, squares(n, 100) FROM t GROUP BY g ORDER BY g')).toEqual([
    [1, 153],
    [2, 116],
  ]);
});
