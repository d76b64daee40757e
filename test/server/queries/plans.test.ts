import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { udr, type Params, type Session } from 'datablade-sdk';
import { connect, connectWith } from '../../support';
import { orchard } from './orchard';

const directory = mkdtempSync(join(tmpdir(), 'explain-'));
let files = 0;
afterAll(() => rmSync(directory, { recursive: true }));

function explained(db: Session, sql: string, params: Params = []): { plan: string; values: unknown[] } {
  const file = join(directory, `${++files}.out`);
  db.exec(`SET EXPLAIN FILE TO '${file}'`);
  const values = db.rows(sql, params).flat();
  db.exec('SET EXPLAIN OFF');
  return { plan: readFileSync(file, 'utf8'), values };
}

test('SET EXPLAIN writes each query and its plan, until it is turned off', () => {
  const db = orchard();
  const { plan } = explained(db, 'SELECT fruit FROM trees');
  db.rows('SELECT soil FROM plots');

  expect(plan).toMatch(/SELECT fruit FROM trees\s+SEQUENTIAL SCAN trees/);
  expect(readFileSync(join(directory, `${files}.out`), 'utf8')).toBe(plan);
});

describe.each([
  'SELECT 1 FROM plots p, trees t WHERE p.plot = t.plot',
  'SELECT 1 FROM plots p LEFT JOIN trees t ON t.plot = p.plot',
  'SELECT 1 FROM plots p, OUTER trees t WHERE t.plot = p.plot',
  'SELECT 1 FROM plots p WHERE EXISTS (SELECT 1 FROM trees t WHERE t.plot = p.plot)',
  'SELECT 1 FROM plots p, trees t WHERE t.plot = p.plot::BIGINT',
])('%s', (sql) => {
  test('hashes where there is no index', () => {
    expect(explained(orchard(), sql).plan).toMatch(/DYNAMIC HASH JOIN\s+SEQUENTIAL SCAN trees/);
  });

  test('uses an index on the join key', () => {
    const db = orchard();
    db.exec('CREATE INDEX by_plot ON trees (plot)');

    expect(explained(db, sql).plan).toContain('INDEX PATH trees (by_plot)');
  });
});

test('a FULL JOIN on an equality hashes', () => {
  expect(explained(orchard(), 'SELECT 1 FROM plots FULL JOIN trees USING (plot)').plan).toContain(
    'HASH JOIN',
  );
});

test('a table is joined to a FULL JOIN by key, whichever is written first', () => {
  const sql = 'SELECT 1 FROM picks k, plots FULL JOIN trees t USING (plot) WHERE k.tree = t.tree';

  expect(explained(orchard(), sql).plan).toMatch(/DYNAMIC HASH JOIN\s+SEQUENTIAL SCAN picks/);
});

describe.each(['SMALLINT', 'INTEGER', 'BIGINT', 'INT8', 'DECIMAL(8,2)', 'FLOAT'])(
  'a key of type %s',
  (type) => {
    const db = connect(`CREATE TABLE t (k ${type}, n INT); CREATE UNIQUE INDEX by_k ON t (k)`);
    for (const n of [-2, -1, 0, 1, 2]) db.exec('INSERT INTO t VALUES (?, ?)', [n, n]);

    test.each<[string, Params, number[]]>([
      ['k = 1', [], [1]],
      ['k = ?', [2n], [2]],
      ['k = ?', ['2'], [2]],
      ["'-1' = k", [], [-1]],
      ["k = '1.5'", [], []],
      ['k = ?', [1.5], []],
      ['k = ?', [2n ** 40n], []],
      ["k IN ('1', '1.2', '2')", [], [1, 2]],
      ['k > -1.5 AND k < 0.5', [], [-1, 0]],
      ['k < -1.5', [], [-2]],
      ['k > ?', [0.5], [1, 2]],
      ["k BETWEEN '1' AND 99999999999999999999999", [], [1, 2]],
    ])('is searched in its index for %s with %p', (condition, params, expected) => {
      const { plan, values } = explained(db, `SELECT n FROM t WHERE ${condition} ORDER BY n`, params);

      expect(values).toEqual(expected);
      expect(plan).toContain('INDEX PATH t (by_k)');
    });
  },
);

test('a BIGINT key given as text is found to the last digit', () => {
  const db = connect(`CREATE TABLE t (k BIGINT PRIMARY KEY);
    INSERT INTO t VALUES (9007199254740992); INSERT INTO t VALUES (9007199254740993)`);
  const { plan, values } = explained(db, 'SELECT k FROM t WHERE k = ?', ['9007199254740993']);

  expect(values).toEqual([9007199254740993n]);
  expect(plan).toContain('INDEX PATH t');
});

test('text that is compared with a number is not searched for as text', () => {
  const db = connect(
    `CREATE TABLE t (k VARCHAR(4) PRIMARY KEY); INSERT INTO t VALUES ('07'); INSERT INTO t VALUES ('7')`,
  );

  expect(db.value('SELECT COUNT(*) FROM t WHERE k = 7')).toBe(2);
});

test.each([7, 11, 23])('a join of 40 tables, listed in steps of %i, forms no cross product', (stride) => {
  const [tables, rows] = [40, 5];
  let probes = 0;
  const db = connectWith(
    udr('probe', { params: ['integer'], returns: 'integer' }, (n) => {
      if (++probes > 2 * tables * rows) throw new Error('The join has looked at too many rows.');
      return n;
    }),
  );
  const order = Array.from({ length: tables }, (_, i) => ((i + 1) * stride) % tables);
  for (const i of order) {
    db.exec(`CREATE TABLE t${i} (id INT, next INT)`);
    for (let id = 0; id < rows; id++) db.exec(`INSERT INTO t${i} VALUES (?, ?)`, [id, (id + 1) % rows]);
  }
  const links = order.filter((i) => i > 0).map((i) => `probe(t${i - 1}.next) = probe(t${i}.id)`);
  const sql = `SELECT t39.id FROM ${order.map((i) => `t${i}`).join()} WHERE ${links.join(' AND ')} ORDER BY t0.id`;
  const { plan, values } = explained(db, sql);

  expect(values).toEqual([4, 0, 1, 2, 3]);
  expect(plan.match(/DYNAMIC HASH JOIN/g)).toHaveLength(tables - 1);
});
