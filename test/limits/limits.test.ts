import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { currentSession, udr, type SqlValue } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { CODES } from '../../server/errors/messages';
import { LIMITS, limitText, type LimitName } from '../../server/limits';
import { runScript } from '../cli/datablade';
import { failureInRoutine, inRoutine } from '../mi/support';
import { connect, connectWith, failure } from '../support';
import { nested, ONE_ROW, terms } from './shapes';

const PAGE = readFileSync(join(__dirname, '../../docs/limits.md'), 'utf8');
const ROWS = PAGE.replace(/ +/g, ' ').match(/^\|.*?\| -\d+ \|/gm);
const NAMES = Object.keys(LIMITS) as LimitName[];

test.each(NAMES)('the manual states the limit on %s, and its error', (name) => {
  expect(ROWS).toContain(`| ${limitText(name)} | ${CODES[LIMITS[name].code]} |`);
});

function views(count: number): string {
  return `CREATE VIEW v1 AS SELECT n FROM t; ${terms(count - 1, ';', (i) => `CREATE VIEW v${i + 2} AS SELECT n FROM v${i + 1}`)}`;
}

function triggers(count: number): string {
  const tables = terms(count + 1, ';', (i) => `CREATE TABLE c${i} (n INT)`);
  const action = (i: number) =>
    `CREATE TRIGGER g${i} INSERT ON c${i} FOR EACH ROW (INSERT INTO c${i + 1} VALUES (1))`;
  return `${tables}; ${terms(count, ';', action)}; INSERT INTO c0 VALUES (1)`;
}

/** A script whose size is `n` by the measure of one limit. */
const SIZED: [LimitName, string, (n: number) => string][] = [
  ['script', 'a comment', (n) => `{${' '.repeat(n - 2)}}`],
  ['statement', 'a comment', (n) => `SELECT {${' '.repeat(n - 17)}}n FROM t`],
  [
    'tokens',
    'a routine',
    (n) => `CREATE ${n % 2 ? '' : 'DBA'} PROCEDURE p() ${'RETURN;'.repeat((n - 7) >> 1)} END PROCEDURE`,
  ],
  ['join', 'commas', (n) => `SELECT 1 FROM ${terms(n, ',', (i) => `t t${i}`)}`],
  ...['LEFT', 'RIGHT', 'FULL'].map((kind): (typeof SIZED)[number] => [
    'join',
    `${kind} JOINs`,
    (n) =>
      `SELECT 1 FROM t t0 ${terms(n - 1, ' ', (i) => `${kind} JOIN t t${i + 1} ON t${i}.n = t${i + 1}.n`)}`,
  ]),
  ['columns', 'a table', (n) => `CREATE TABLE w (${terms(n, ',', (i) => `c${i} INT`)})`],
  ['columns', 'a select list', (n) => `SELECT *, ${terms(n - 2, ',', () => '1')} FROM t`],
  ['keys', 'ORDER BY', (n) => `SELECT n FROM t ORDER BY ${terms(n, ',', () => 'n')}`],
  ['keys', 'GROUP BY', (n) => `SELECT n FROM t GROUP BY ${terms(n, ',', () => 'n')}`],
  [
    'commonTables',
    'a query',
    (n) => `WITH ${terms(n, ',', (i) => `c${i} AS (SELECT n FROM t)`)} SELECT n FROM c0`,
  ],
  ['arguments', 'GREATEST', (n) => `SELECT GREATEST(${terms(n, ',', () => 'n')}) FROM t`],
  [
    'parameters',
    'a procedure',
    (n) => `CREATE PROCEDURE p(${terms(n, ',', (i) => `a${i} INT`)}) END PROCEDURE`,
  ],
  ['pattern', 'LIKE', (n) => `SELECT n FROM t WHERE s LIKE '${'%'.repeat(n)}'`],
  ['typeSize', 'a row type', (n) => `CREATE ROW TYPE r (${terms(n, ',', (i) => `c${i} INT`)})`],
  ['nesting', 'parentheses', (n) => `SELECT ${nested(n, '(1 + ', 'n', ')')} FROM t`],
  ['nesting', 'subqueries', (n) => `SELECT ${nested(n, '(SELECT ', 'n', ' FROM t)')} FROM t`],
  ['nesting', 'CASE', (n) => `SELECT ${nested(n, 'CASE WHEN n = 1 THEN ', 'n', ' END')} FROM t`],
  [
    'nesting',
    'blocks',
    (n) =>
      `CREATE PROCEDURE p() ${nested(n - 1, 'BEGIN ', 'RETURN;', ' END;')} END PROCEDURE; EXECUTE PROCEDURE p()`,
  ],
  [
    'expressionDepth',
    'casts',
    (n) => `SELECT n${terms(n - 1, '', (i) => (i % 2 ? '::INT' : '::BIGINT'))} FROM t`,
  ],
  ['queryDepth', 'views', (n) => `${views(n - 1)}; SELECT n FROM v${n - 1}`],
  ['queryDepth', 'EXCEPTs', (n) => terms(n + 1, ' EXCEPT ', () => 'SELECT n FROM t')],
  ['typeDepth', 'collections', (n) => `CREATE TABLE w (c ${nested(n, 'LIST(', 'INT', ' NOT NULL)')})`],
  ['typeDepth', 'values', (n) => `SELECT ${nested(n, 'ROW(', 'n', ')')} FROM t`],
  [
    'typeDepth',
    'distinct types',
    (n) => terms(n, ';', (i) => `CREATE DISTINCT TYPE d${i + 1} AS ${i ? `d${i}` : 'INT'}`),
  ],
  [
    'routineDepth',
    'SPL',
    (n) =>
      `CREATE FUNCTION f(n INT) RETURNING INT; IF n = 1 THEN RETURN 1; END IF; RETURN f(n - 1); END FUNCTION; EXECUTE FUNCTION f(${n})`,
  ],
  ['triggerDepth', 'INSERTs', triggers],
];

function expectLimit(error: { sqlcode: number; message: string }, name: LimitName): void {
  expect(error.sqlcode).toBe(CODES[LIMITS[name].code]);
  expect(error.message).toContain(`limit is ${limitText(name)}`);
}

test.each(SIZED)('the limit on %s can be reached by %s, and not passed', (name, _, script) => {
  const { most } = LIMITS[name];
  expect(() => connect(ONE_ROW).exec(script(most))).not.toThrow();
  const db = connect(ONE_ROW);
  expectLimit(
    failure(() => db.exec(script(most + 1))),
    name,
  );
  expect(db.value('SELECT n FROM t')).toBe(1);
});

/** For the limits that take many seconds, or gigabytes, to reach. */
function lower(name: LimitName, most: number): void {
  jest.replaceProperty(LIMITS[name] as { most: number }, 'most', most);
}
afterEach(() => jest.restoreAllMocks());

test.each<[LimitName, number, string]>([
  [
    'recursiveRows',
    9,
    'WITH r(n) AS (SELECT n FROM t UNION ALL SELECT n + 1 FROM r WHERE n < 9) SELECT * FROM r',
  ],
  // Two uses of c, each with a use of t.
  ['tablesRead', 4, 'WITH c AS (SELECT n FROM t) SELECT 1 FROM c a, c b'],
  // The two columns of t, and three values.
  ['expansion', 5, 'SELECT n, 1, 2 FROM t'],
])('the limit on %s counts %i in %s', (name, count, sql) => {
  const db = connect(ONE_ROW);
  lower(name, count);
  expect(db.rows(sql)).not.toEqual([]);
  lower(name, count - 1);
  expectLimit(
    failure(() => db.rows(sql)),
    name,
  );
});

describe('a short statement that stands for a vast one is refused', () => {
  const doubling = (select: string): string =>
    `WITH c0 AS (SELECT n FROM t), ${terms(40, ',', (i) => `c${i + 1} AS (${select.replaceAll('@', `c${i}`)})`)} SELECT * FROM c40`;

  test.each<[LimitName, string]>([
    ['tablesRead', doubling('SELECT a.n FROM @ a, @ b')],
    ['expansion', doubling(`SELECT a.n FROM @ a, @ b, (SELECT ${terms(500, ',', () => 'NULL')} FROM t)`)],
    ['typeSize', doubling('SELECT ROW(n, n) AS n FROM @')],
    [
      'typeSize',
      `CREATE ROW TYPE r0 (n INT); ${terms(40, ';', (i) => `CREATE ROW TYPE r${i + 1} (a r${i}, b r${i})`)}`,
    ],
  ])('by the limit on %s', (name, script) => {
    expectLimit(
      failure(() => connect(ONE_ROW).exec(script)),
      name,
    );
  });
});

test('a parameter that contains itself is refused', () => {
  const list: SqlValue[] = [];
  list.push({ list });
  expectLimit(
    failure(() => connect(ONE_ROW).rows('SELECT ? FROM t', [list])),
    'typeDepth',
  );
});

test('a routine in TypeScript that calls itself through SQL meets the limit on depth', () => {
  const db = connectWith(
    udr('down', { params: ['integer'], returns: 'integer' }, (n): number =>
      n === 1 ? 1 : currentSession().call<number>('down', n - 1) + 1,
    ),
  );
  expect(db.call('down', 128)).toBe(128);
  expectLimit(
    failure(() => db.call('down', 129)),
    'routineDepth',
  );
});

test('depths that fill the stack between them are an error that says so', () => {
  const db = connect(
    `CREATE FUNCTION f(n INT) RETURNING INT; RETURN ${nested(190, '(1 + ', 'f(n)', ')')}; END FUNCTION`,
  );
  expect(failure(() => db.call('f', 1))).toMatchObject({
    sqlcode: -722,
    message: expect.stringContaining("Node.js's stack"),
  });
  expect(db.value('SELECT 1 FROM sysmaster:sysdual')).toBe(1);
});

test('so is a lack of stack while a routine has a statement described', () => {
  const db = connectWith(
    udr('describe', { params: ['lvarchar'], returns: 'integer' }, (sql) => {
      const statement = mi.mi_prepare(mi.mi_open(null, null, null), sql, null);
      return mi.mi_column_count(mi.mi_get_statement_row_desc(statement));
    }),
  );
  db.exec(`${ONE_ROW}; CREATE VIEW v (n) AS SELECT ${nested(190, 'ABS(', 'n', ')')} FROM t`);
  const describe = (): unknown => db.call('describe', 'SELECT n FROM v');
  const below = (frames: number): unknown => (frames > 0 ? [below(frames - 1)][0] : describe());
  // Binding the view is what needs most stack, so it is the first thing to fail.
  const error = failure(() => {
    for (let frames = 0; ; frames += 100) expect(below(frames)).toBe(1);
  });
  expect(error).toMatchObject({ sqlcode: -722, message: expect.stringContaining("Node.js's stack") });
  expect(describe()).toBe(1);
});

test('a string that doubles stops at the size of an LVARCHAR', () => {
  const db = connect(
    `CREATE PROCEDURE p() DEFINE s LVARCHAR(32739); LET s = 'a'; LOOP LET s = s || s; END LOOP; END PROCEDURE`,
  );
  expect(failure(() => db.call('p')).message).toContain('The length would be 32768, and the most is 32739.');
});

test.each(["RPAD('a', 2000000000)", 'SPACE(2000000000)', "REPLACE(SPACE(32000), ' ', SPACE(32000))"])(
  '%s is refused before it is made',
  (value) => {
    expect(failure(() => connect(ONE_ROW).rows(`SELECT ${value} FROM t`)).sqlcode).toBe(-881);
  },
);

test('one allocation may have a gibibyte, and no more', () => {
  expect(inRoutine(() => mi.mi_zalloc(2 ** 30).byteLength)).toBe(2 ** 30);
  expectLimit(
    failureInRoutine(() => mi.mi_zalloc(2 ** 30 + 1)),
    'allocation',
  );
});

describe('a large object', () => {
  function create(conn: mi.MI_CONNECTION): [mi.MI_LO_FD, mi.MI_LO_HANDLE] {
    const handle = mi.ref<mi.MI_LO_HANDLE | null>(null);
    return [mi.mi_lo_expand(conn, handle, Buffer.from('a'), 1, mi.MI_LO_RDWR, null), handle.value!];
  }
  const writeAt = (conn: mi.MI_CONNECTION, fd: mi.MI_LO_FD, offset: number): number =>
    mi.mi_lo_writewithseek(conn, fd, Buffer.from('b'), 1, BigInt(offset), mi.MI_LO_SEEK_SET);

  test('that is larger than one allocation cannot be read whole', () => {
    const error = failureInRoutine((conn) => {
      const [fd, handle] = create(conn);
      writeAt(conn, fd, 2 ** 30);
      currentSession().readLargeObject(handle);
    });
    expectLimit(error, 'allocation');
  });

  test('holds data up to its limit, in pieces of 64 KiB, however far apart', () => {
    lower('largeObjectData', 16 * 2 ** 16);
    let pieces = 1;
    const error = failureInRoutine((conn) => {
      const [fd] = create(conn);
      for (; pieces < 100; pieces++) writeAt(conn, fd, pieces * 2 ** 30);
    });
    expectLimit(error, 'largeObjectData');
    expect(pieces).toBe(16);
  });
});

test('the command reports a limit, and goes on with the next statement', () => {
  const { status, output } = runScript(
    `${ONE_ROW}; SELECT ${nested(5000, '(', 'n', ')')} FROM t; SELECT n + 41 FROM t`,
  );
  expect([status, output]).toEqual([1, expect.stringMatching(/722: [^]*200 levels[^]*\b42\b/)]);
});
