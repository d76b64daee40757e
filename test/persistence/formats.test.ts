import { copyFileSync } from 'node:fs';
import type { ServerOptions, Session } from 'datablade-sdk';
import { codeOf } from '../support';
import { folderWith, newFolder, run, storeIn } from './support';

const AMERICAN: ServerOptions = { env: { DBDATE: 'MDY4/' }, clock: () => new Date(2020, 5, 1) };
const EUROPEAN: ServerOptions = {
  env: { DBDATE: 'DMY4/', DBMONEY: ',€', DBCENTURY: 'P' },
  clock: () => new Date(2120, 5, 1),
};

/** The month and year that an expression has in a European run, after an American run made the definitions. */
function later(script: string, date: string): unknown {
  const folder = folderWith(script, AMERICAN);
  const read = (db: Session): unknown => {
    if (script.includes('TABLE t')) db.exec('INSERT INTO t (n) VALUES (1)');
    return db.rows(`SELECT MONTH(d), YEAR(d) FROM (SELECT (${date}) d FROM sysmaster:sysdual)`)[0];
  };
  return run(folder, read, EUROPEAN);
}

const fn = (body: string, params = ''): string =>
  `CREATE ROW TYPE visit (who LVARCHAR, d DATE); CREATE TABLE u (d DATE);
   CREATE FUNCTION f(${params}) RETURNS DATE; DEFINE x DATE; DEFINE v visit; DEFINE s LVARCHAR; LET s = 'a';
   ${body}; END FUNCTION`;

describe('a date that a definition quotes keeps its meaning under other settings', () => {
  test.each([
    ['a default', "CREATE TABLE t (n INT, d DATE DEFAULT '03/04/2020')", 'SELECT d FROM t'],
    ['a default with a short year', "CREATE TABLE t (n INT, d DATE DEFAULT '03/04/20')", 'SELECT d FROM t'],
    [
      'a DATETIME default with a short year',
      'CREATE TABLE t (n INT, d DATETIME YEAR TO DAY DEFAULT DATETIME(20-03-04) YEAR TO DAY)',
      'SELECT d FROM t',
    ],
    ['a view', "CREATE VIEW v (d) AS SELECT '03/04/20'::DATE FROM sysmaster:sysdual", 'SELECT d FROM v'],
    [
      "a view's condition",
      `CREATE TABLE u (d DATE); INSERT INTO u VALUES (MDY(3, 4, 2020)); INSERT INTO u VALUES (MDY(4, 3, 2020));
       CREATE VIEW v AS SELECT d FROM u WHERE d = '03/04/2020'`,
      'SELECT d FROM v',
    ],
    [
      'a trigger',
      `CREATE TABLE t (n INT); CREATE TABLE u (d DATE);
       CREATE TRIGGER g INSERT ON t FOR EACH ROW WHEN (MONTH('03/04/20') = 3) (INSERT INTO u VALUES ('03/04/20'))`,
      'SELECT d FROM u',
    ],
    ["a parameter's default", fn('RETURN p', "p DATE DEFAULT '03/04/20'"), 'f()'],
  ])('in %s', (_, script, date) => {
    expect(later(script, date)).toEqual([3, 2020]);
  });

  test.each([
    "RETURN '03/04/20'",
    "LET x = '03/04/20'; RETURN x",
    "RETURN DATE('03/04/20')",
    "RETURN '03/04/' || '20'",
    "RETURN TRIM(' 03/04/20 ')",
    "RETURN NVL(NULL::DATE, '03/04/20')",
    "RETURN CASE s WHEN 'a' THEN '03/04/20' ELSE '01/01/01' END",
    "RETURN DECODE(s, 'a', '03/04/20')",
    "RETURN ADD_MONTHS('02/04/20', 1)",
    "RETURN TO_DATE('20-03-04', '%y-%m-%d')",
    'RETURN DATETIME(20-03-04) YEAR TO DAY',
    "IF MDY(3, 4, 2020) IN ('03/04/20') THEN RETURN MDY(3, 4, 2020); END IF; RETURN NULL",
    "SELECT '03/04/20' INTO x FROM sysmaster:sysdual; RETURN x",
    "FOREACH SELECT FIRST 1 '03/04/20' INTO x FROM systables ORDER BY tabid RETURN x; END FOREACH",
    "LET x = (SELECT '03/04/20' FROM sysmaster:sysdual); RETURN x",
    "SELECT q INTO x FROM (SELECT '03/04/20' q FROM sysmaster:sysdual); RETURN x",
    "CREATE TEMP TABLE w (d DATE); INSERT INTO w SELECT '03/04/20' FROM u UNION SELECT '03/04/20' FROM systables; RETURN (SELECT d FROM w)",
    "RETURN CASE WHEN s = 'a' THEN '03/04/20' ELSE s END",
    "LET v = ROW(s, '03/04/20')::visit; RETURN v.d",
    "LET v = \"ROW('a', '03/04/20')\"::visit; RETURN v.d",
    "SELECT d INTO x FROM TABLE(LIST{'03/04/20'}::LIST(DATE NOT NULL)) l(d); RETURN x",
    "CREATE TEMP TABLE w (d DATE); INSERT INTO w SELECT '03/04/20' FROM sysmaster:sysdual; RETURN (SELECT d FROM w)",
    "CREATE TEMP TABLE w (n INT, d DATE DEFAULT '03/04/20'); INSERT INTO w (n) VALUES (1); RETURN (SELECT d FROM w)",
  ])('in SPL: %s', (body) => {
    expect(later(fn(body), 'f()')).toEqual([3, 2020]);
  });

  test('in a check, while the value that is checked is read as the session reads it', () => {
    const folder = folderWith("CREATE TABLE t (d DATE CHECK (d < '03/04/2020'))", AMERICAN);
    const insert = (date: string): unknown =>
      run(folder, (db) => codeOf(db, `INSERT INTO t VALUES ('${date}')`), EUROPEAN);
    expect(insert('20/03/2020')).toBe(-530);
    run(folder, (db) => db.exec("INSERT INTO t VALUES ('03/03/2020')"), EUROPEAN);
    expect(run(folder, (db) => db.value('SELECT COUNT(*) FROM t'))).toBe(1);
  });
});

test('money and decimals that a definition quotes keep their meaning', () => {
  const script = `CREATE TABLE t (n INT, m MONEY DEFAULT '$1.50');
    CREATE FUNCTION f() RETURNS DECIMAL(5,2); RETURN '1.25'; END FUNCTION`;
  const read = (db: Session): unknown => {
    db.exec('INSERT INTO t (n) VALUES (1)');
    return db.rows('SELECT (m * 100)::INT, (f() * 100)::INT FROM t');
  };
  expect(run(folderWith(script, AMERICAN), read, EUROPEAN)).toEqual([[150, 125]]);
});

test.each([
  'RETURN p',
  'CREATE TEMP TABLE w (c CHAR(10)); INSERT INTO w VALUES (p); SELECT c INTO x FROM w; RETURN x',
  "LET v = ROW('a', p)::visit; RETURN v.d",
  "LET s = MDY(4, 3, 2020); RETURN s || ''",
  "LET s = 'SELECT DATE(' || CHR(39) || MDY(4, 3, 2020) || CHR(39) || ') FROM sysmaster:sysdual'; PREPARE q FROM s; DECLARE c CURSOR FOR q; OPEN c; FETCH c INTO x; RETURN x",
])('text that reaches a routine as it runs is read as the session reads it: %s', (body) => {
  expect(later(fn(body, 'p CHAR(10)'), "f('03/04/2020')")).toEqual([4, 2020]);
});

test("format 1's definitions take the settings of the first run that opens them, and keep those", () => {
  const folder = newFolder();
  copyFileSync(`${__dirname}/format-1/dates.store`, storeIn(folder));
  const month = (db: Session): unknown => db.value('SELECT MONTH(d) FROM v');
  expect([run(folder, month, EUROPEAN), run(folder, month, AMERICAN)]).toEqual([4, 4]);
});
