import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { builtPackage } from '../built-package';
import { describeC, file, folder, register } from '../native/support';
import { DOWN, FIRST_USES, RESULTS, withLittleStack } from './first-uses';
import { terms } from './shapes';

const { sdk, native } = builtPackage();

async function node(code: string, flags: string[] = [], env: NodeJS.ProcessEnv = {}): Promise<string> {
  const prelude = `const { createServer } = require(${JSON.stringify(sdk)});`;
  const args = [...flags, '-e', prelude + code];
  return (
    await promisify(execFile)(process.execPath, args, { env: { ...process.env, ...env } })
  ).stdout.trim();
}

describe('a statement that would fill the heap fails by name, and the next one works', () => {
  const SET_UP = `CREATE TABLE t AS SELECT n FROM TABLE(LIST{${terms(1000, ',', (i) => `${i}`)}}) l(n);
    CREATE TABLE kept (n INT, s LVARCHAR);
    CREATE PROCEDURE fill() LOOP INSERT INTO kept VALUES (1, REVERSE(SPACE(500))); END LOOP; END PROCEDURE`;
  const ROWS = 'a.n, b.n, c.n, REVERSE(LPAD(c.n, 200)) FROM t a, t b, t c';

  test.each([
    ['a result', `SELECT ${ROWS}`],
    ['a sort', `SELECT FIRST 1 ${ROWS} ORDER BY 1`],
    ['DISTINCT', `SELECT COUNT(*) FROM (SELECT DISTINCT ${ROWS})`],
    ['groups', `SELECT FIRST 1 ${ROWS} GROUP BY 1, 2, 3`],
    ['a window', `SELECT FIRST 1 RANK() OVER (ORDER BY a.n), ${ROWS}`],
    ['a hash join', `SELECT COUNT(*) FROM t LEFT JOIN (SELECT ${ROWS}) j(w, x, y, z) ON w = n`],
    ['a temporary table', 'SELECT a.n, REVERSE(LPAD(c.n, 200)) s FROM t a, t b, t c INTO TEMP vast'],
    [
      'a recursive WITH',
      'WITH r(n) AS (SELECT n FROM t UNION ALL SELECT t.n FROM r, t) SELECT COUNT(*) FROM r',
    ],
    ['endless INSERTs', 'EXECUTE PROCEDURE fill()'],
  ])('%s', async (_, sql) => {
    const code = `const db = createServer().connect(); db.exec(${JSON.stringify(SET_UP)});
      try { db.rows(${JSON.stringify(sql)}); } catch (error) { console.log(error.sqlcode, error.detail); }
      console.log(db.rows('SELECT a.n FROM t a, t b WHERE b.n < 5').length, db.value('SELECT COUNT(*) FROM kept'));`;
    expect(await node(code, ['--max-old-space-size=64'])).toMatch(
      /^-208 The limit is 60% of Node.js's heap of 64 MiB.*\n5000 0$/,
    );
  });
});

describe('near the limit of the heap, this is -208', () => {
  const SMALL_HEAP = ['--max-old-space-size=64'];
  const LIMIT = /^-208 The limit is 60% of Node.js's heap of 64 MiB/;
  const NUMBERS = `CREATE TABLE n AS SELECT n FROM TABLE(LIST{${terms(100, ',', (i) => `${i}`)}}) l(n)`;
  const REPORT = 'catch (error) { console.log(error.sqlcode, error.detail); }';

  test.each([
    ['building indexes', 'CREATE INDEX i$ ON t (k, k$)'],
    ['building a text index', 'CREATE INDEX i$ ON t (s bts_lvarchar_ops) USING bts'],
    ['widening a table', 'ALTER TABLE t MODIFY s CHAR(2000)'],
  ])('%s', async (_, sql) => {
    const columns = terms(9, ',', (i) => `k${i} INT`);
    const code = `const { bts } = require(${JSON.stringify(join(sdk, '../extensions'))});
      const db = createServer({ blades: [bts] }).connect();
      db.exec(${JSON.stringify(`${NUMBERS}; CREATE TABLE t (k INT, s LVARCHAR, ${columns})`)});
      for (let i = 0; i < 12; i++) db.exec("INSERT INTO t (k, s) SELECT a.n, a.n || 'x' || b.n || ' y' || ? FROM n a, n b", [i]);
      try { for (let i = 0; i < 9; i++) db.exec(${JSON.stringify(sql)}.replaceAll('$', i)); } ${REPORT}
      console.log(db.value('SELECT COUNT(*) FROM t'));`;
    const [error, count] = (await node(code, SMALL_HEAP)).split('\n');
    expect([error, count]).toEqual([expect.stringMatching(LIMIT), '120000']);
  });

  test.each([
    ['many rows', 'INT', "'INSERT INTO t SELECT a.n FROM n a, n b'", 150],
    ['one vast collection', 'LIST(INT NOT NULL)', "'INSERT INTO t VALUES (?)', [Array(8e6).fill(1e8)]", 1],
    ['a few long ones', 'TEXT', "'INSERT INTO t VALUES (?)', ['x'.repeat(2e6)]", 50],
  ])('opening a store of %s', async (name, type, insert, times) => {
    const open = `createServer({ dataDir: ${JSON.stringify(join(folder, name))} })`;
    await node(`const db = ${open}.connect(); db.exec(${JSON.stringify(`${NUMBERS}; CREATE TABLE t (v ${type})`)});
      for (let i = 0; i < ${times}; i++) db.exec(${insert});`);
    expect(await node(`try { ${open}; } ${REPORT}`, SMALL_HEAP)).toMatch(LIMIT);
  });
});

test('a heap that is full of garbage is no -208, and is collected with no change to the flags of V8', async () => {
  const code = `const v8 = require('node:v8');
    v8.setFlagsFromString = (flags) => console.log(flags);
    const share = () => v8.getHeapStatistics().used_heap_size / 2 ** 28;
    const db = createServer().connect();
    db.exec(${JSON.stringify(`CREATE TABLE t AS SELECT n FROM TABLE(LIST{${terms(50, ',', (i) => `${i}`)}}) l(n)`)});
    let held = [];
    while (share() < 0.75) held.push(new Array(100_000).fill(0));
    held = null;
    console.log(db.rows('SELECT a.n FROM t a, t b').length, share() < 0.2, typeof gc);`;
  expect(await node(code, ['--max-old-space-size=256'])).toBe('2500 true undefined');
});

test('running out of stack while the built package first loads some code is -722, and the code loads later', async () => {
  const code = `const db = createServer().connect(); db.exec(${JSON.stringify(DOWN)});
    console.log(JSON.stringify((${String(withLittleStack)})(db, ${JSON.stringify(FIRST_USES)})));`;
  expect(JSON.parse(await node(code))).toEqual({ errors: FIRST_USES.map(() => [-722]), rows: RESULTS });
});

describeC('the compile cache', () => {
  function answer(cache: string): Promise<string> {
    const source = join(folder, 'answer.c');
    const code = `process.umask(0);
      const library = require(${JSON.stringify(native)}).compileBlade({ sources: [${JSON.stringify(source)}] });
      const db = createServer({ libraries: { 'test.bld': library } }).connect();
      db.exec(${JSON.stringify(register('answer() RETURNS INT'))});
      console.log(String(db.call('answer')));`;
    return node(code, [], { DATABLADE_CACHE: cache });
  }
  beforeAll(
    () => void file('answer.c', '#include <mi.h>\nint answer(void) { return mi_alloc(1) ? 42 : 0; }\n'),
  );

  test("is filled by several processes at once, and is the user's alone whatever the umask", async () => {
    const cache = join(folder, `it's a "new" cache`);
    expect(await Promise.all([1, 2, 3, 4].map(() => answer(cache)))).toEqual(['42', '42', '42', '42']);
    const names = readdirSync(cache);
    expect(names.filter((name) => name.endsWith('.so'))).toHaveLength(2);
    expect(names.filter((name) => name.includes('.tmp') || statSync(join(cache, name)).mode & 0o022)).toEqual(
      [],
    );
    expect(statSync(cache).mode & 0o777).toBe(0o700);
  }, 240_000);

  test('is refused if others can write to it', async () => {
    const cache = join(folder, 'shared');
    mkdirSync(cache);
    chmodSync(cache, 0o777);
    await expect(answer(cache)).rejects.toThrow('a folder that only you can write to');
    expect(readdirSync(cache)).toEqual([]);
  });
});
