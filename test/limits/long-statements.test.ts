import { Interval } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { runScript } from '../cli/datablade';
import { answer, orchard } from '../server/queries/orchard';
import { codeOf, connect, failure } from '../support';
import { ONE_ROW, terms } from './shapes';
import { limitProcessorTime } from './time-limit';

const COUNT = 'SELECT COUNT(*) FROM trees WHERE';

test.each([
  ['10,000 ORs', `${COUNT} ${terms(10_000, ' OR ', (i) => `tree = ${10_011 - i}`)}`, '2'],
  ['10,000 ANDs', `${COUNT} ${terms(10_000, ' AND ', (i) => `tree <> ${10_012 - i}`)}`, '3'],
  ['an IN list of 100,000 values', `${COUNT} tree IN (${terms(100_000, ',', (i) => `${i * 2}`)})`, '2'],
  [
    '2,000 UNIONs',
    `SELECT COUNT(*) FROM (${terms(2000, ' UNION ', (i) => `SELECT ${i} FROM plots`)})`,
    '2000',
  ],
])('a statement with %s has an answer, with an index and without', (_, sql, expected) => {
  const db = orchard();
  expect(answer(db, sql)).toBe(expected);
  db.exec('CREATE INDEX by_tree ON trees (tree)');
  expect(answer(db, sql)).toBe(expected);
});

const ALTERNATING = `0 ${terms(10_000, ' ', (i) => `${i % 2 ? '-' : '+'} n * ${i}`)}`;
const DIGITS = terms(10_000, '', (i) => `${i % 10}`);

const CHAINS: [string, string, number | string][] = [
  ['10,000 additions and subtractions', `SELECT ${ALTERNATING} FROM t`, -5000],
  ['10,000 concatenations', `SELECT s || ${[...DIGITS].join(' || ')} FROM t`, `a${DIGITS}`],
  [
    '10,000 UNION ALLs',
    `SELECT COUNT(*) FROM (${terms(10_000, ' UNION ALL ', () => 'SELECT n FROM t')})`,
    10_000,
  ],
  [
    '10,000 arms of CASE',
    `SELECT CASE n ${terms(10_000, ' ', (i) => `WHEN ${10_000 - i} THEN ${i}`)} END FROM t`,
    9999,
  ],
  ['10,000 values in COALESCE', `SELECT COALESCE(${'NULL, '.repeat(9997)}n + 6, n, 1 / 0)::INT FROM t`, 7],
  ['a list of 150,000 values', `SELECT CARDINALITY(LIST{${terms(150_000, ',', () => 'n')}}) FROM t`, 150_000],
  ['a long chain as a group key', `SELECT ${ALTERNATING} FROM t GROUP BY ${ALTERNATING}`, -5000],
  [
    'a long chain in a recursive WITH',
    `WITH r(n) AS (SELECT n FROM t UNION ALL SELECT ${ALTERNATING} FROM r WHERE n > 0) SELECT MIN(n) FROM r`,
    -5000,
  ],
];

test.each(CHAINS)('a statement with %s has an answer', (_, sql, expected) => {
  expect(connect(ONE_ROW).value(sql)).toBe(expected);
});

test('an error in a long chain is placed at its operator', () => {
  const sql = `SELECT ${'n + '.repeat(100)}n\n+ LIST{1}\n${'+ n'.repeat(100)} FROM t`;
  expect(failure(() => connect(ONE_ROW).rows(sql))).toMatchObject({
    sqlcode: -674,
    position: { line: 2, column: 1 },
  });
});

describe('a script of 100,000 statements', () => {
  const script = `${ONE_ROW}; ${'BEGIN WORK;\nCOMMIT WORK;\n'.repeat(45_000)} ${'UPDATE t SET n = n + 1;\n'.repeat(10_000)}`;

  test('runs in the library', () => {
    expect(connect(script).value('SELECT n FROM t')).toBe(10_001);
  });

  test('runs in the command, with long chains too', () => {
    const { status, stdout } = runScript(`${script} SELECT n FROM t; UPDATE t SET n = 1; ${CHAINS[0][1]}`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\b10001\b[^]*-5000\b/)]);
  });
});

// Backtracking would take hours over each of these.
describe('no text takes exponential or cubic time', () => {
  limitProcessorTime(10);

  test.each([
    ['LIKE', '%a'],
    ['MATCHES', '*[a-c]'],
  ])('in %s', (operator, piece) => {
    const sql = `SELECT COUNT(*) FROM t WHERE RPAD(s, 20000, s) ${operator} ?`;
    const db = connect(ONE_ROW);
    expect([db.value(sql, [piece.repeat(500)]), db.value(sql, [`${piece.repeat(500)}z`])]).toEqual([1, 0]);
  });

  test('in an external name', () => {
    const db = connect();
    const create = (name: string) => `CREATE FUNCTION f() RETURNING INT EXTERNAL NAME '${name}' LANGUAGE C`;
    expect(codeOf(db, create(`a${' '.repeat(1_000_000)}(`))).toBe(-9720);
    expect(codeOf(db, `${create(`a${' '.repeat(1_000_000)}b`)}; EXECUTE FUNCTION f()`)).toBe(-9793);
  });

  test("in an interval's format, which may read a field only once", () => {
    expect(
      mi.incvfmtasc(`${'1'.repeat(99)}x`, '%d'.repeat(40), mi.ref(Interval.parse('3', 'day to day'))),
    ).toBe(-1276);
  });
});
