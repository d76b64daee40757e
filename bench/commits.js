// Times single-row commits to a data directory, beside better-sqlite3 in WAL mode: node commits.js
const assert = require('node:assert/strict');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { performance } = require('node:perf_hooks');
const Sqlite = require('better-sqlite3');
const { createServer } = require('datablade-sdk');
const { fill } = require('./engines');

const SIZES = [100, 500_000];
const COMMITS = 100_000;

const OPEN = [
  (folder) => {
    const server = createServer({ dataDir: folder });
    const db = server.connect();
    const count = () => db.value('SELECT COUNT(*) FROM t WHERE n = -1');
    return {
      exec: (sql) => db.exec(sql),
      prepare: (sql) => db.prepare(sql),
      count,
      close: () => server.close(),
    };
  },
  (folder) => {
    const db = new Sqlite(join(folder, 'store.db'));
    db.pragma('journal_mode = WAL');
    const count = () => db.prepare('SELECT COUNT(*) FROM t WHERE n = -1').pluck().get();
    return { exec: (sql) => db.exec(sql), prepare: (sql) => db.prepare(sql), count, close: () => db.close() };
  },
];

const CASES = {
  INSERT: {
    sql: "INSERT INTO t VALUES (?, -1, 'a new row')",
    params: (i, size) => [size + i],
    marked: () => COMMITS,
  },
  UPDATE: {
    sql: 'UPDATE t SET n = -1, s = ? WHERE id = ?',
    params: (i, size) => [`changed ${i}`, i % size],
    marked: (size) => Math.min(size, COMMITS),
  },
};

/** The mean time of a commit in microseconds, compactions and checkpoints included. */
function measure(open, { sql, params, marked }, size) {
  const folder = mkdtempSync(join(tmpdir(), 'datablade-bench-'));
  let engine = open(folder);
  engine.exec('CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER, s VARCHAR(40))');
  fill(engine, 't', size, (i) => [i, i % 1000, `row number ${i}`]);
  const statement = engine.prepare(sql);
  const start = performance.now();
  for (let i = 0; i < COMMITS; i++) statement.run(params(i, size));
  const time = ((performance.now() - start) * 1000) / COMMITS;
  engine.close();
  engine = open(folder);
  assert.equal(engine.count(), marked(size));
  engine.close();
  rmSync(folder, { recursive: true });
  return time;
}

console.log('| Commit | Rows stored | Ours | better-sqlite3 | Ratio | Target |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const [name, work] of Object.entries(CASES)) {
  for (const size of SIZES) {
    const [ours, peer] = OPEN.map((open) => measure(open, work, size));
    const cells = [ours, peer].map((time) => `${time.toFixed(1)} µs`);
    console.log(
      `| ${name} | ${size.toLocaleString('en')} | ${cells.join(' | ')} | ${(ours / peer).toFixed(2)} | 3 |`,
    );
  }
}
