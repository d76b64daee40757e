import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Session } from 'datablade-sdk';
import fc from 'fast-check';
import { codeOf, connect, failure } from '../../support';

const folder = mkdtempSync(join(tmpdir(), 'load-unload-'));
const file = join(folder, 'rows.unl');
afterAll(() => rmSync(folder, { recursive: true }));

function load(db: Session, text: string, rest = 'INSERT INTO t'): number {
  writeFileSync(file, text);
  return db.exec(`LOAD FROM '${file}' ${rest}`).rowCount;
}

function roundTrip(db: Session, delimiter = '|'): void {
  db.exec(`UNLOAD TO '${file}' DELIMITER '${delimiter}' SELECT * FROM t; DELETE FROM t;
    LOAD FROM '${file}' DELIMITER '${delimiter}' INSERT INTO t`);
}

test('UNLOAD ends each field with the delimiter, leaves NULL empty and escapes what would mislead', () => {
  const db = connect('CREATE TABLE t (n INT, c CHAR(9), v VARCHAR(9), m MONEY(6,2), d DATE)');
  db.exec("INSERT INTO t VALUES (1, 'a|b', ?, 2.5, MDY(3, 4, 2020))", ['x\\y\nz']);
  db.exec('INSERT INTO t (n) VALUES (2)');

  expect(db.exec(`UNLOAD TO '${file}' SELECT * FROM t`).rowCount).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe('1|a\\|b|x\\\\y\\\nz|2.50|03/04/2020|\n2|||||\n');
});

test.each<[string, unknown]>([
  ['SMALLINT', -32767],
  ['INTEGER', 2147483647],
  ['INT8', -9223372036854775807n],
  ['BIGINT', 9223372036854775807n],
  ['SMALLFLOAT', 1 / 3],
  ['FLOAT', 0.1 + 0.2],
  ['FLOAT', -1.5e300],
  ['DECIMAL(32,10)', '-1234567890123456789012.0123456789'],
  ['DECIMAL(20)', '1.2345678901234567891e-40'],
  ['MONEY(12,2)', '-1234567.89'],
  ['CHAR(6)', ' a,b'],
  ['CHAR(3)', ' '],
  ['NCHAR(6)', 'é|'],
  ['VARCHAR(9)', ''],
  ['VARCHAR(9)', ' '],
  ['NVARCHAR(9)', 'a\\ '],
  ['LVARCHAR', 'one\r\ntwo\n'],
  ['TEXT', 'a|b\n\\'],
  ['TEXT', ''],
  ['BYTE', Uint8Array.of(0, 10, 124, 255)],
  ['BYTE', new Uint8Array()],
  ['BOOLEAN', false],
  ['DATE', '12/31/0099'],
  ['DATETIME YEAR TO FRACTION(5)', '2020-02-29 23:59:59.00001'],
  ['DATETIME HOUR TO MINUTE', '07:08'],
  ['INTERVAL DAY(5) TO SECOND', '-123 04:05:06'],
  ['INTERVAL YEAR TO MONTH', '12-11'],
  ['ROW(a INT, b VARCHAR(9))', { a: null, b: "it's, |" }],
  ['LIST(VARCHAR(9) NOT NULL)', ['a}', '"\\\n']],
  ['SET(INT NOT NULL)', []],
  ['MULTISET(ROW(d DATE, m MONEY) NOT NULL)', [{ d: '01/02/2003', m: 4.5 }]],
])('%s comes back from a file as it was (case %#)', (type, value) => {
  const db = connect(`CREATE TABLE t (c ${type}); INSERT INTO t VALUES (NULL)`);
  db.exec('INSERT INTO t VALUES (?)', [value as string]);
  const before = db.rows('SELECT * FROM t');

  for (const delimiter of ['|', ',', '-', '\t']) {
    roundTrip(db, delimiter);
    expect(db.rows('SELECT * FROM t')).toEqual(before);
  }
});

test('any text comes back from a file as it was', () => {
  const db = connect('CREATE TABLE t (a LVARCHAR, b VARCHAR(99))');
  const text = fc.option(fc.string({ unit: fc.constantFrom(...'a |,\\\n\r\t"é\u001a\ufeff') }));

  fc.assert(
    fc.property(
      fc.array(fc.tuple(text, text), { maxLength: 4 }),
      fc.constantFrom('|', ',', '\t'),
      (rows, delimiter) => {
        db.exec('DELETE FROM t');
        for (const row of rows) db.exec('INSERT INTO t VALUES (?, ?)', row);
        roundTrip(db, delimiter);
        expect(db.rows('SELECT * FROM t')).toEqual(rows);
      },
    ),
    { seed: 3, numRuns: 200 },
  );
});

test('LOAD is an INSERT: it takes a column list, and serials, defaults and triggers apply', () => {
  const db = connect(
    `CREATE TABLE t (id SERIAL, a INT, b INT DEFAULT 9); CREATE TABLE log (a INT);
    CREATE TRIGGER tr INSERT ON t REFERENCING NEW AS r FOR EACH ROW (INSERT INTO log VALUES (r.a))`,
    { env: { DBDELIMITER: ';' } },
  );

  expect(load(db, '5;0;\n6;0;\n', 'INSERT INTO t (a, id)')).toBe(2);
  expect(db.rows('SELECT * FROM t')).toEqual([
    [1, 5, 9],
    [2, 6, 9],
  ]);
  expect(db.rows('SELECT * FROM log')).toEqual([[5], [6]]);
});

test('a field of blanks is NULL, unless its column holds text', () => {
  const db = connect('CREATE TABLE t (n INT, d DATE, b BOOLEAN, i INTERVAL DAY TO DAY, v VARCHAR(3))');
  load(db, ' |  | | | |\n');

  expect(db.rows('SELECT * FROM t')).toEqual([[null, null, null, null, ' ']]);
});

test('text that is cut makes one warning, which names the column and the first line', () => {
  const db = connect('CREATE TABLE t (s VARCHAR(3))');
  load(db, 'abc|\nabcd|\nabcde|\n');

  expect(db.warnings).toHaveLength(1);
  expect(db.warnings[0].message).toMatch(/column s\..*rows\.unl, line 2/);
});

test('a stray NUL before a newline does not make a file UTF-16', () => {
  const db = connect('CREATE TABLE t (s VARCHAR(30))');
  load(db, 'a line of twenty-two b\0\n');

  expect(db.value('SELECT * FROM t')).toMatch(/^a line of/);
});

test('blanks after the last delimiter of a line are not a field', () => {
  const db = connect('CREATE TABLE t (n INT, s VARCHAR(3))');
  load(db, '1|a|  \n2||\t\n');

  expect(db.rows('SELECT * FROM t')).toEqual([
    [1, 'a'],
    [2, null],
  ]);
});

test.each([
  ['x|c|', -1213, /column n.*'x'/],
  ['3;c', -846, /separated by ';'/],
  ['  \n3|c|', -846, /blank/],
  ['3|', -846, /1 field\b/],
  ['3|c|d|', -846, /3 fields/],
  ['1|c|', -268, /Unique constraint/],
])('the line %s fails with %i, which names the file and line, and nothing is loaded', (line, code, cause) => {
  const db = connect('CREATE TABLE t (n INT PRIMARY KEY, s VARCHAR(9))');
  const error = failure(() => load(db, `1|a\\\nb|\n${line}\n`));

  expect(error.sqlcode).toBe(code);
  expect(error.message).toContain(`${file}, line 3`);
  expect(error.message).toMatch(cause);
  expect(db.rows('SELECT * FROM t')).toEqual([]);
});

test('a file that cannot be opened is an error that names it', () => {
  const db = connect('CREATE TABLE t (n INT)');
  const missing = join(folder, 'no', 'such');

  expect(failure(() => db.exec(`LOAD FROM '${missing}' INSERT INTO t`))).toMatchObject({
    sqlcode: -805,
    message: expect.stringContaining(missing) as string,
  });
  expect(codeOf(db, `UNLOAD TO '${missing}' SELECT * FROM t`)).toBe(-806);
});
