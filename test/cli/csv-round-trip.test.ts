import fc from 'fast-check';
import { columns, type Params } from '../server/files/every-type';
import { datablade } from './datablade';
import { Shop } from './loading';

/** Copies the table `source` to the table t, by way of CSV. */
function copy(shop: Shop, env: Record<string, string> = {}, flags: string[] = []): void {
  const input = 'SELECT * FROM source';
  const { stdout } = datablade(['sql', 'shop', '--format', 'csv', '--data', shop.data], { input, env });
  expect(shop.loadCsv(stdout, flags, { env })).toMatchObject({ status: 0, stderr: '' });
}

test.each<[Record<string, string>, string]>([
  [{}, '=+@é😀\uFEFF\u00a0\u2028＝'],
  [{ DB_LOCALE: 'de_DE.819', DBDATE: 'DMY4.', DBMONEY: ', EUR' }, '=Ã©\u00a0\u0085'],
])('with %j, --format csv and then load --csv give back every value of every type', (env, letters) => {
  const all = columns(letters);
  const definition = `(${all.map(([type], i) => `c${i} ${type}`).join(', ')})`;
  const shop = new Shop(`CREATE TABLE source ${definition}; CREATE TABLE t ${definition}`, { env });
  const numRuns = Number(process.env.DATABLADE_FUZZ_RUNS ?? 300);
  shop.using((db) => {
    const insert = db.prepare(`INSERT INTO source VALUES (${all.map(() => '?').join(', ')})`);
    for (const row of fc.sample(fc.tuple(...all.map(([, values]) => fc.option(values))), {
      seed: 1410,
      numRuns,
    }))
      insert.run(row as Params);
  });
  copy(shop, env);
  expect(shop.rows()).toEqual(shop.rows('source'));
});

test.each(['=1+1', "'=1+1", "''-", "'", '', ' ', '\t', 's', 'sep=;', '\x1a', '\uFEFF', null])(
  'a table whose only value is %j comes back',
  (value) => {
    const shop = new Shop('CREATE TABLE source (s VARCHAR(9), UNIQUE (s)); CREATE TABLE t (s VARCHAR(9))');
    shop.using((db) => db.exec('INSERT INTO source VALUES (?)', [value]));
    copy(shop, {}, value === null ? ['--keep-empty-rows'] : []);
    expect(shop.rows()).toEqual([[value]]);
  },
);

test('serial numbers, distinct types and large objects come back', () => {
  const definition = '(id SERIAL, size metres, code tag, b BLOB, c CLOB)';
  const shop = new Shop(`
    CREATE DISTINCT TYPE metres AS DECIMAL(6,1); CREATE DISTINCT TYPE tag AS CHAR(3);
    CREATE TABLE source ${definition}; CREATE TABLE t ${definition}`);
  const bytes = [Uint8Array.of(0, 255, 10), new Uint8Array(Buffer.from('=é\n'))];
  shop.using((db) =>
    db.exec(
      "INSERT INTO source VALUES (7, (-1.5)::DECIMAL(6,1)::metres, '-a'::CHAR(3)::tag, ?, ?)",
      bytes.map((each) => db.createLargeObject(each)),
    ),
  );
  copy(shop);
  shop.using((db) => {
    const [[id, size, code, ...objects]] =
      db.rows<[number, unknown, string, Uint8Array, Uint8Array]>('SELECT * FROM t');
    expect([id, String(size), code, ...objects.map((handle) => db.readLargeObject(handle))]).toEqual([
      7,
      '-1.5',
      '-a ',
      ...bytes,
    ]);
  });
});

test('a large object inside a row is refused, since CSV has only its handle', () => {
  const shop = new Shop('CREATE TABLE t (v ROW(n INT, c CLOB))');
  const input = `SELECT ROW(1, FILETOCLOB('${__filename}', 'client')) AS v FROM sysmaster:sysdual`;
  const { stdout } = datablade(['sql', 'test', '--format', 'csv'], { input });
  expect(shop.loadCsv(stdout).stderr).toMatch(/line 2, column v: .*UNLOAD and LOAD/);
});
