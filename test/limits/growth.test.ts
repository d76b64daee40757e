import { createServer, type Session } from 'datablade-sdk';
import { codeOf, connect } from '../support';
import { ONE_ROW, terms } from './shapes';
import { limitProcessorTime } from './time-limit';

// In quadratic time each of these would take far longer.
limitProcessorTime(15);

/** The table `r`, in which `k` counts from 1. */
function counting(thousands: number): Session {
  return connect(`CREATE TABLE r AS SELECT (a.n * 1000 + b.n + 1)::INT k
    FROM TABLE(LIST{${terms(thousands, ',', String)}}) a(n), TABLE(LIST{${terms(1000, ',', String)}}) b(n)`);
}

test('a running mean of floats carries on from the row before', () => {
  const means = 'SELECT k, AVG(k::FLOAT) OVER (ORDER BY k) m FROM r';
  expect(counting(100).value(`SELECT COUNT(*) FROM (${means}) WHERE 2 * m = k + 1`)).toBe(100_000);
});

test('so does an aggregate whose FINAL is in SPL', () => {
  const db = counting(20);
  db.exec(`CREATE FUNCTION add_on(a INT, b INT) RETURNS INT; RETURN NVL(a, 0) + b; END FUNCTION;
    CREATE FUNCTION doubled(a INT) RETURNS INT; RETURN 2 * a; END FUNCTION;
    CREATE AGGREGATE twice_sum WITH (ITER = add_on, COMBINE = add_on, FINAL = doubled)`);
  const sums = 'SELECT k, twice_sum(k) OVER (ORDER BY k) s FROM r';
  expect(db.value(`SELECT COUNT(*) FROM (${sums}) WHERE s = k * (k + 1)`)).toBe(20_000);
});

test('IGNORE NULLS steps over a long gap at once', () => {
  const first = 'DECODE(k, 1, 7)';
  const filled = `SELECT LAST_VALUE(${first}) IGNORE NULLS OVER (ORDER BY k) a,
    LAG(${first}) IGNORE NULLS OVER (ORDER BY k) b FROM r`;
  expect(counting(100).rows(`SELECT COUNT(a), COUNT(b) FROM (${filled})`)).toEqual([[100_000, 99_999]]);
});

test('large multisets are compared whatever the order of their elements', () => {
  const db = counting(100);
  const bag = (order: string): string => `MULTISET(SELECT ITEM k FROM r ORDER BY k ${order})`;
  expect(db.value(`SELECT COUNT(*) FROM r WHERE k = 1 AND ${bag('ASC')} = ${bag('DESC')}`)).toBe(1);
});

test('two open transactions may each insert many keys into one table', () => {
  const server = createServer();
  const sessions = [server.connect(), server.connect()];
  sessions[0].exec('CREATE TABLE t (n INT PRIMARY KEY)');
  for (const db of sessions) db.exec('BEGIN WORK');
  const inserts = sessions.map((db) => db.prepare('INSERT INTO t VALUES (?)'));
  for (let n = 0; n < 40_000; n++) inserts[n % 2].run([n]);
  expect(codeOf(sessions[0], 'INSERT INTO t VALUES (39999)')).toBe(-271);
  sessions[1].exec('ROLLBACK WORK');
  expect(sessions[0].value('SELECT COUNT(*) FROM t')).toBe(20_000);
});

test('a transaction may have 100,000 savepoints', () => {
  const db = connect(`${ONE_ROW}; BEGIN WORK;
    ${terms(100_000, ';', (i) => `SAVEPOINT s${i}${i % 10_000 ? '' : '; UPDATE t SET n = n + 1'}`)}`);
  db.exec('ROLLBACK TO SAVEPOINT s25000');
  expect([db.value('SELECT n FROM t'), codeOf(db, 'RELEASE SAVEPOINT s25001')]).toEqual([4, -26075]);
});

test('a call among 1,000 overloads does not read every cast for each of them', () => {
  const overload = (i: number): string => `CREATE DISTINCT TYPE d${i} AS INT;
    CREATE FUNCTION f(a d${i}) RETURNS INT; RETURN ${i}; END FUNCTION`;
  const db = connect(`${ONE_ROW}; ${terms(1000, ';', overload)}`);
  expect(db.value(`SELECT ${terms(400, ' + ', (i) => `f(n::d${i})`)} FROM t`)).toBe(79_800);
});
