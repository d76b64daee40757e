import { defineBlade, iterator, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import {
  MI_CURSOR_ABSOLUTE as ABSOLUTE,
  MI_CURSOR_FIRST as FIRST,
  MI_CURSOR_LAST as LAST,
  MI_CURSOR_NEXT as NEXT,
  MI_CURSOR_PRIOR as PRIOR,
  MI_CURSOR_RELATIVE as RELATIVE,
  MI_SEND_HOLD,
  MI_SEND_READ,
  MI_SEND_SCROLL,
} from 'datablade-sdk/mi';
import { failure } from '../support';
import { drain, handleErrors, send } from './results-support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const SCHEMA = `CREATE TABLE nums (n INT); CREATE TABLE others (n INT); INSERT INTO others VALUES (1);
  ${[1, 2, 3, 4, 5, 6, 7].map((n) => `INSERT INTO nums VALUES (${n});`).join('')}`;
const ALL = 'SELECT n FROM nums';

type Step = readonly [action: number, jump: number, count: number];

function open(conn: mi.MI_CONNECTION | null, control: number, sql = ALL, name: string | null = null) {
  const statement = mi.mi_prepare(conn, sql, null);
  mi.mi_open_prepared_statement(statement, control, mi.MI_FALSE, 0, null, null, null, null, name, 0, null);
  const fetch = (...[action, jump, count]: Step) => {
    mi.mi_fetch_statement(statement, action, jump, count);
    return drain(conn).rows.map(([n]) => Number(n));
  };
  return { statement, fetch };
}

const walk = (control: number, steps: readonly Step[]) => (conn: mi.MI_CONNECTION | null) => {
  const { fetch } = open(conn, control);
  return steps.map((step) => fetch(...step));
};
const run = <T>(work: (conn: mi.MI_CONNECTION) => T) => inRoutine(work, SCHEMA);
const codeOf = (work: (conn: mi.MI_CONNECTION) => unknown) => failureInRoutine(work, SCHEMA).sqlcode;

test('a cursor has no results until a fetch, and then those of a query', () => {
  const seen = run((conn) => {
    const statement = mi.mi_prepare(conn, `${ALL} WHERE n > ?;`, null);
    const control = MI_SEND_READ | mi.MI_BINARY;
    const calls = [
      mi.mi_open_prepared_statement(
        statement,
        control,
        mi.MI_TRUE,
        1,
        [2],
        [0],
        [0],
        ['integer'],
        'later',
        1,
        ['bigint'],
      ),
      mi.mi_get_result(conn),
      mi.mi_fetch_statement(statement, NEXT, 0, 3),
    ];
    return [
      calls,
      drain(conn),
      mi.mi_close_statement(statement),
      mi.mi_drop_prepared_statement(statement),
      mi.mi_close(conn),
    ];
  });
  expect(seen).toEqual([
    [mi.MI_OK, mi.MI_NO_MORE_RESULTS, mi.MI_OK],
    { statuses: [mi.MI_ROWS, mi.MI_DML], rows: [[3n], [4n], [5n]] },
    mi.MI_OK,
    mi.MI_OK,
    mi.MI_OK,
  ]);
});

test("the row count is each batch's own", () => {
  const counts = run((conn) => {
    const { statement } = open(conn, MI_SEND_READ);
    return [1, 2, 3, 4].map(() => {
      mi.mi_fetch_statement(statement, NEXT, 0, 3);
      while (mi.mi_get_result(conn) === mi.MI_ROWS) mi.mi_next_row(conn);
      return mi.mi_result_row_count(conn);
    });
  });
  expect(counts).toEqual([3, 3, 1, 0]);
});

describe.each([
  ['sequential', MI_SEND_READ],
  ['scroll', MI_SEND_READ | MI_SEND_SCROLL],
])('a %s cursor', (_, control) => {
  test.each<[string, Step[], number[][]]>([
    [
      'all rows for a count of 0',
      [
        [NEXT, 0, 2],
        [NEXT, 0, 0],
        [NEXT, 0, 1],
      ],
      [[1, 2], [3, 4, 5, 6, 7], []],
    ],
    [
      'the first rows',
      [
        [FIRST, 0, 2],
        [NEXT, 0, 1],
      ],
      [[1, 2], [3]],
    ],
    [
      'the last rows',
      [
        [NEXT, 0, 1],
        [LAST, 0, 3],
        [NEXT, 0, 1],
      ],
      [[1], [5, 6, 7], []],
    ],
    ['fewer last rows than were asked for', [[LAST, 0, 9]], [[1, 2, 3, 4, 5, 6, 7]]],
    [
      'from a row number',
      [
        [ABSOLUTE, 3, 2],
        [ABSOLUTE, 7, 2],
        [ABSOLUTE, 9, 1],
      ],
      [[3, 4], [7], []],
    ],
    [
      'from a distance',
      [
        [RELATIVE, 2, 1],
        [RELATIVE, 3, 2],
      ],
      [[2], [5, 6]],
    ],
  ])('fetches %s', (_, steps, rows) => {
    expect(run(walk(control, steps))).toEqual(rows);
  });
});

describe.each<[string, Step[], number[]]>([
  [
    'the prior row',
    [
      [NEXT, 0, 3],
      [PRIOR, 0, 1],
    ],
    [2],
  ],
  [
    'prior rows, batch by batch',
    [
      [LAST, 0, 1],
      [PRIOR, 0, 2],
      [PRIOR, 0, 2],
    ],
    [3, 4],
  ],
  [
    'all prior rows',
    [
      [NEXT, 0, 3],
      [PRIOR, 0, 0],
    ],
    [1, 2],
  ],
  [
    'the first row, from before it',
    [
      [NEXT, 0, 1],
      [PRIOR, 0, 1],
      [NEXT, 0, 1],
    ],
    [1],
  ],
  [
    'the last row, from after it',
    [
      [NEXT, 0, 0],
      [NEXT, 0, 1],
      [PRIOR, 0, 1],
    ],
    [7],
  ],
  [
    'the first rows',
    [
      [NEXT, 0, 3],
      [FIRST, 0, 2],
    ],
    [1, 2],
  ],
  [
    'the last rows',
    [
      [NEXT, 0, 6],
      [LAST, 0, 2],
    ],
    [6, 7],
  ],
  [
    'an earlier number',
    [
      [NEXT, 0, 5],
      [ABSOLUTE, 2, 1],
    ],
    [2],
  ],
  [
    'a negative distance',
    [
      [NEXT, 0, 5],
      [RELATIVE, -2, 2],
    ],
    [3, 4],
  ],
  [
    'the same row',
    [
      [NEXT, 0, 5],
      [RELATIVE, 0, 1],
    ],
    [5],
  ],
])('going back to %s', (_, steps, rows) => {
  test('works on a scroll cursor', () => {
    expect(run(walk(MI_SEND_SCROLL, steps)).at(-1)).toEqual(rows);
  });

  test('is refused on a sequential one', () => {
    expect(codeOf(walk(MI_SEND_READ, steps))).toBe(-7420);
  });
});

test('a scroll cursor computes each row once, and only as far as it has gone', () => {
  const log: unknown[] = [];
  const endless = iterator('endless', { params: [], returns: 'integer' }, function* () {
    try {
      for (let n = 1; ; n++) yield log.push(n);
    } finally {
      log.push('ended');
    }
  });
  const { run: host } = routineHost('', { blades: [defineBlade({ name: 'b', routines: [endless] })] });
  host((conn) => {
    const { fetch } = open(conn, MI_SEND_SCROLL, 'EXECUTE FUNCTION endless()');
    fetch(ABSOLUTE, 3, 1);
    fetch(FIRST, 0, 2);
    mi.mi_close(conn);
    log.push('closed');
  });
  expect(log).toEqual([1, 2, 3, 'ended', 'closed']);
});

test('rows that were fetched and not read are passed', () => {
  const rows = run((conn) => {
    const { statement, fetch } = open(conn, 0);
    return [3, 0].map((count) => {
      mi.mi_fetch_statement(statement, NEXT, 0, count);
      mi.mi_query_finish(conn);
      return fetch(NEXT, 0, 1);
    });
  });
  expect(rows).toEqual([[4], []]);
});

test('two cursors take turns on a connection, and one that is reopened starts again', () => {
  const rows = run((conn) => {
    const [a, b] = [open(conn, 0), open(conn, 0)];
    const before = [a.fetch(NEXT, 0, 2), b.fetch(NEXT, 0, 1), a.fetch(NEXT, 0, 1)];
    mi.mi_close_statement(a.statement);
    mi.mi_open_prepared_statement(a.statement, 0);
    return [...before, a.fetch(NEXT, 0, 1)];
  });
  expect(rows).toEqual([[1, 2], [1], [3], [1]]);
});

test('a query that has failed is not taken to have ended', () => {
  const statuses = run((conn) => {
    handleErrors(conn);
    const { statement } = open(conn, 0, 'SELECT 1 / (n - 1) FROM nums');
    return [1, 2].map(() => mi.mi_fetch_statement(statement, NEXT, 0, 1));
  });
  expect(statuses).toEqual([mi.MI_ERROR, mi.MI_ERROR]);
});

test('a cursor outlives the call that opened it', () => {
  const following = udr('following', { params: [], returns: 'integer' }, (fparam) => {
    const cursor =
      mi.mi_fp_funcstate<ReturnType<typeof open>>(fparam) ?? open(mi.mi_open(null, null, null), 0);
    mi.mi_fp_setfuncstate(fparam, cursor);
    return cursor.fetch(RELATIVE, 2, 1)[0];
  });
  const { db } = routineHost(SCHEMA, { blades: [defineBlade({ name: 'b', routines: [following] })] });
  expect(db.rows('SELECT following() FROM nums WHERE n < 4')).toEqual([[2], [4], [6]]);
});

describe.each(['COMMIT', 'ROLLBACK'])('%s', (end) => {
  const across = (control: number) => (conn: mi.MI_CONNECTION) => {
    send(conn, 'BEGIN WORK');
    const cursor = open(conn, control);
    cursor.fetch(NEXT, 0, 1);
    send(conn, `${end} WORK`);
    return cursor;
  };

  test('leaves a hold cursor where it was', () => {
    expect(run((conn) => across(MI_SEND_HOLD)(conn).fetch(NEXT, 0, 1))).toEqual([2]);
  });

  test('closes any other, which can be opened again', () => {
    expect(codeOf((conn) => across(0)(conn).fetch(NEXT, 0, 1))).toBe(-400);
    expect(run((conn) => mi.mi_open_prepared_statement(across(0)(conn).statement, 0))).toBe(mi.MI_OK);
  });
});

describe('WHERE CURRENT OF', () => {
  const FOR_UPDATE = `${ALL} FOR UPDATE`;

  test("changes the row of a cursor, by the cursor's name", () => {
    const rows = run((conn) => {
      const update = mi.mi_prepare(conn, 'UPDATE nums SET n = ? WHERE CURRENT OF walker', null);
      const { fetch } = open(conn, 0, FOR_UPDATE, 'Walker');
      for (let n; ([n] = fetch(NEXT, 0, 1)).length > 0;) {
        if (n % 2 === 0) send(conn, 'DELETE FROM nums WHERE CURRENT OF walker');
        else mi.mi_exec_prepared_statement(update, 0, mi.MI_TRUE, 1, [n * 10]);
      }
      return send(conn, ALL).flat();
    });
    expect(rows).toEqual(['10', '30', '50', '70']);
  });

  test("means the row last read of a batch, by the statement's name, from another connection", () => {
    const rows = run((conn) => {
      const statement = mi.mi_prepare(conn, FOR_UPDATE, 'picker');
      mi.mi_open_prepared_statement(statement, 0);
      mi.mi_fetch_statement(statement, NEXT, 0, 0);
      for (let i = 0; i < 2; i++) if (mi.mi_get_result(conn) === mi.MI_ROWS) mi.mi_next_row(conn);
      mi.mi_get_result(conn);
      return send(
        mi.mi_open(null, null, null),
        `DELETE FROM nums WHERE CURRENT OF picker; ${ALL} WHERE n < 4`,
      ).flat();
    });
    expect(rows).toEqual(['1', '3']);
  });

  test('follows a scroll cursor backward', () => {
    const rows = run((conn) => {
      const { fetch } = open(conn, MI_SEND_SCROLL, ALL, 'c');
      fetch(LAST, 0, 1);
      fetch(PRIOR, 0, 1);
      return send(conn, `DELETE FROM nums WHERE CURRENT OF c; ${ALL} WHERE n > 4`).flat();
    });
    expect(rows).toEqual(['5', '7']);
  });

  test.each([
    ['a read-only cursor', MI_SEND_READ, ALL, 1, -290],
    ['a cursor on no row', 0, ALL, 9, -266],
    ['a cursor on another table', 0, 'SELECT n FROM others', 1, -277],
    ['a join', 0, 'SELECT a.n FROM nums a, others b', 1, -365],
  ])('refuses %s', (_, control, sql, row, code) => {
    const work = (conn: mi.MI_CONNECTION) => {
      open(conn, control, sql, 'c').fetch(ABSOLUTE, row, 1);
      send(conn, 'DELETE FROM nums WHERE CURRENT OF c');
    };
    expect(codeOf(work)).toBe(code);
  });

  test('does not find a cursor that has been closed', () => {
    const work = (conn: mi.MI_CONNECTION) => {
      const { statement, fetch } = open(conn, 0, ALL, 'c');
      const update = mi.mi_prepare(conn, 'UPDATE nums SET n = 0 WHERE CURRENT OF c');
      fetch(NEXT, 0, 1);
      mi.mi_exec_prepared_statement(update, 0);
      mi.mi_close_statement(statement);
      mi.mi_exec_prepared_statement(update, 0);
    };
    expect(codeOf(work)).toBe(-507);
  });
});

describe('mi_get_cursor_table', () => {
  const tableOf =
    (sql: string, name = 'c') =>
    (conn: mi.MI_CONNECTION) => {
      open(conn, 0, sql, 'c');
      return mi.mi_lvarchar_to_string(mi.mi_get_cursor_table(mi.mi_string_to_lvarchar(name)));
    };

  test("names the query's first table", () => {
    expect(run(tableOf(ALL))).toBe('nums');
    expect(run(tableOf('SELECT * FROM others o JOIN nums m ON o.n = m.n'))).toBe('others');
  });

  test('needs an open cursor that has a table', () => {
    expect(codeOf(tableOf(ALL, 'd'))).toBe(-507);
    expect(codeOf(tableOf('SELECT * FROM TABLE(SET{1})'))).toBe(-7420);
  });
});

test('a client can scroll', () => {
  const { server } = routineHost(SCHEMA);
  expect(
    walk(MI_SEND_SCROLL, [
      [LAST, 0, 2],
      [FIRST, 0, 1],
    ])(mi.mi_open('test', null, null)),
  ).toEqual([[6, 7], [1]]);
  server.close();
});

test.each<[string, number, (conn: mi.MI_CONNECTION) => unknown]>([
  ['a fetch before the open', -7442, (conn) => mi.mi_fetch_statement(mi.mi_prepare(conn, ALL), NEXT, 0, 1)],
  ['a second open', -7443, (conn) => mi.mi_open_prepared_statement(open(conn, 0).statement, 0)],
  ['executing what is open', -7443, (conn) => mi.mi_exec_prepared_statement(open(conn, 0).statement, 0)],
  ['a name that is in use', -7420, (conn) => [open(conn, 0, ALL, 'c'), open(conn, 0, ALL, 'c')]],
  ['an unknown action', -7420, (conn) => open(conn, 0).fetch(99, 0, 1)],
  ['a negative count', -7420, (conn) => open(conn, 0).fetch(NEXT, 0, -1)],
  [
    'a fetch over unread rows',
    -7432,
    (conn) => {
      const { statement, fetch } = open(conn, 0);
      mi.mi_fetch_statement(statement, NEXT, 0, 2);
      fetch(NEXT, 0, 1);
    },
  ],
])('%s is error %i', (_, code, work) => {
  expect(codeOf(work)).toBe(code);
});

test('only a query can be opened, and anything else does not run', () => {
  const { run: host, db } = routineHost(SCHEMA);
  expect(failure(() => host((conn) => open(conn, 0, 'DELETE FROM nums'))).sqlcode).toBe(-7424);
  expect(db.value('SELECT COUNT(*) FROM nums')).toBe(7);
});

describe('a table that a cursor is open on', () => {
  test.each(['TRUNCATE nums', 'DROP TABLE nums', 'ALTER TABLE nums ADD m INT'])(
    'refuses %s until it closes',
    (sql) => {
      const attempt = (close: boolean) => (conn: mi.MI_CONNECTION) => {
        const { statement, fetch } = open(conn, MI_SEND_READ);
        fetch(NEXT, 0, 1);
        if (close) mi.mi_close_statement(statement);
        return mi.mi_exec(conn, sql, mi.MI_QUERY_NORMAL);
      };
      expect(failureInRoutine(attempt(false), SCHEMA)).toMatchObject({ sqlcode: -242, isamCode: -106 });
      expect(run(attempt(true))).toBe(mi.MI_OK);
    },
  );

  test.each([
    ['is free once COMMIT has closed the cursor', 0, mi.MI_OK],
    ['stays in use after COMMIT if the cursor has hold', MI_SEND_HOLD, mi.MI_ERROR],
  ])('%s', (_, control, status) => {
    routineHost(SCHEMA);
    const conn = mi.mi_open('test', null, null);
    handleErrors(conn);
    send(conn, 'BEGIN WORK');
    open(conn, control).fetch(NEXT, 0, 1);
    send(conn, 'COMMIT WORK');
    expect(mi.mi_exec(conn, 'TRUNCATE nums', mi.MI_QUERY_NORMAL)).toBe(status);
  });
});
