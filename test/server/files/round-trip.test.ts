import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { connect } from '../../support';
import { columns, type Params } from './every-type';

const folder = mkdtempSync(join(tmpdir(), 'round-trip-'));
const file = join(folder, 'rows.unl');
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [{}, 'é€😀\uFEFF\u00a0\u2028'],
  [{ DB_LOCALE: 'de_DE.819', DBDATE: 'DMY4.', DBMONEY: ', EUR' }, 'Ã©ÿþï»¿\u00a0\u0085'],
  [{ DB_LOCALE: 'ru_RU.cp1251', DBDATE: 'Y4MD0', DBMONEY: 'р,' }, 'жё€'],
  [{ CLIENT_LOCALE: 'ja_JP.sjis' }, '表ポｱ'],
  [{ DBDATE: 'MDY2-', DBCENTURY: 'C' }, 'é'],
])('with %j, UNLOAD and then LOAD give back every value of every type', (env, letters) => {
  const all = columns(letters);
  const db = connect(`CREATE TABLE t (${all.map(([type], i) => `c${i} ${type}`).join(', ')})`, { env });
  const insert = db.prepare(`INSERT INTO t VALUES (${all.map(() => '?').join(', ')})`);
  const row = fc.tuple(...all.map(([, values]) => fc.option(values)));

  fc.assert(
    fc.property(fc.array(row, { maxLength: 3 }), fc.constantFrom(...'|,;\t-:./$"t'), (rows, delimiter) => {
      db.exec('DELETE FROM t');
      for (const values of rows) insert.run(values as Params);
      const before = db.rows('SELECT * FROM t');
      db.exec(`UNLOAD TO '${file}' DELIMITER '${delimiter}' SELECT * FROM t; DELETE FROM t`);
      db.exec(`LOAD FROM '${file}' DELIMITER '${delimiter}' INSERT INTO t`);
      expect(db.rows('SELECT * FROM t')).toEqual(before);
    }),
    { seed: 1410, numRuns: 100 },
  );
});

test('UNLOAD and then LOAD give back text that is full of quotes, with any delimiter', () => {
  const db = connect('CREATE TABLE t (a VARCHAR(40), b VARCHAR(40), c VARCHAR(40))');
  const delimiters = fc
    .oneof(
      fc.constantFrom(...',;|\t"\'^]😀'),
      fc.string({ unit: 'binary-ascii', minLength: 1, maxLength: 1 }),
    )
    .filter((delimiter) => !/[\\\0\n\r\da-f]/i.test(delimiter));
  const tables = delimiters.chain((delimiter) => {
    const inner = fc.string({
      unit: fc.constantFrom(...'""a, \n\\', delimiter),
      minLength: delimiter === ' ' ? 1 : 0,
      maxLength: 3,
    });
    const text = fc.option(
      fc.oneof(
        inner,
        inner.map((each) => `"${each}"`),
      ),
    );
    return fc.tuple(fc.constant(delimiter), fc.array(fc.tuple(text, text, text), { maxLength: 3 }));
  });
  fc.assert(
    fc.property(tables, ([delimiter, rows]) => {
      const target = `'${file}' DELIMITER '${delimiter.replace("'", "''")}'`;
      db.exec('DELETE FROM t');
      for (const row of rows) db.exec('INSERT INTO t VALUES (?, ?, ?)', row);
      db.exec(`UNLOAD TO ${target} SELECT * FROM t; DELETE FROM t; LOAD FROM ${target} INSERT INTO t`);
      expect(db.rows('SELECT * FROM t')).toEqual(rows);
    }),
    { seed: 1410, numRuns: Number(process.env.DATABLADE_FUZZ_RUNS ?? 400) },
  );
});

test.each([
  ['bytes that are no UTF-8, which a C routine may store', 'utf8', '\udcff\udcc3(é'],
  ['only such bytes', 'utf8', '\udce9'],
  ['a byte that the code set lacks', 'cp1252', 'a\udc81'],
  ['the letters that spell a UTF-8 mark', '819', 'ï»¿a'],
  ['the letters that spell a UTF-16 mark', '819', 'þÿa'],
  ['NULs where UTF-16 has them', 'utf8', 'a\0b\0'],
  ['the letters that spell a UTF-32 mark', '819', 'ÿþ\0\0'],
])('text with %s comes back', (_, codeSet, text) => {
  const db = connect('CREATE TABLE t (s LVARCHAR)', { env: { DB_LOCALE: `en_US.${codeSet}` } });
  db.exec('INSERT INTO t VALUES (?)', [text]);
  db.exec(`UNLOAD TO '${file}' SELECT * FROM t; LOAD FROM '${file}' INSERT INTO t`);
  expect(db.rows('SELECT * FROM t')).toEqual([[text], [text]]);
});

test("UNLOAD keeps to DBDATE's two digits for a year, unless they would lose its century", () => {
  const db = connect('CREATE TABLE t (d DATE)', {
    env: { DBDATE: 'MDY2/' },
    clock: () => new Date(2020, 5, 1),
  });
  db.exec('INSERT INTO t VALUES (MDY(1, 2, 2015)); INSERT INTO t VALUES (MDY(1, 2, 1915))');
  db.exec(`UNLOAD TO '${file}' SELECT * FROM t`);
  expect(readFileSync(file, 'utf8')).toBe('01/02/15|\n01/02/1915|\n');
});

test('smart large objects come back', () => {
  const db = connect('CREATE TABLE t (b BLOB)');
  const contents = [Uint8Array.of(0, 124, 10, 92), new Uint8Array()];
  for (const bytes of contents) db.exec('INSERT INTO t VALUES (?)', [db.createLargeObject(bytes)]);
  db.exec(`UNLOAD TO '${file}' DELIMITER ',' SELECT * FROM t; DELETE FROM t`);
  db.exec(`LOAD FROM '${file}' DELIMITER ',' INSERT INTO t`);
  expect(db.rows<[Uint8Array]>('SELECT * FROM t').map(([handle]) => db.readLargeObject(handle))).toEqual(
    contents,
  );
});
