// Checks that memory stays within bounds: node --expose-gc memory.js [CASE]
/* global global, __filename */
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { fill, ours } = require('./engines');

const MB = 1e6;

/** What is still in use after a collection, in the heap and outside it. Buffers are freed a collection late. */
function inUse() {
  global.gc();
  global.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { live: (heapUsed + external) / MB, resident: rss / MB };
}

function rows(count) {
  const engine = ours();
  engine.exec('CREATE TABLE t (id INT, n INT, name VARCHAR(20))');
  fill(engine, 't', count, (i) => [i, i % 1000, `name ${i}`]);
  const { live } = inUse();
  assert.equal(engine.db.value('SELECT COUNT(DISTINCT n) FROM t'), 1000);
  return `${live.toFixed(0)} MB live; the process peaked at ${((process.resourceUsage().maxRSS * 1024) / MB).toFixed(0)} MB`;
}

/** Compares the memory after a tenth of the work with that after all of it. */
function growth(tenth) {
  tenth();
  const early = inUse();
  for (let i = 1; i < 10; i++) tenth();
  const late = inUse();
  const shown = (kind) => `${early[kind].toFixed(1)} to ${late[kind].toFixed(1)} MB ${kind}`;
  return `From ${shown('live')}; from ${shown('resident')}`;
}

function calls(condition) {
  const engine = ours({ c: true });
  engine.exec('CREATE TABLE t (n INT, name VARCHAR(20))');
  fill(engine, 't', 100_000, (i) => [i, `name ${i}`]);
  return growth(() => {
    for (let i = 0; i < 10; i++)
      assert.equal(engine.db.value(`SELECT COUNT(*) FROM t WHERE ${condition}`), 1);
  });
}

function servers(count) {
  return growth(() => {
    for (let i = 0; i < count / 10; i++) {
      const { server, db } = ours();
      db.exec(`CREATE TABLE t (n INT); INSERT INTO t VALUES (${i})`);
      assert.equal(db.value('SELECT add_one(n) FROM t'), i + 1);
      server.close();
    }
  });
}

const CASES = {
  '1,000,000 rows of three small columns': () => rows(1_000_000),
  '10,000,000 such rows': () => rows(10_000_000),
  '10,000,000 calls in TypeScript': () => calls('add_one(n) = 7'),
  '10,000,000 calls in C': () => calls('c_add_one(n) = 7'),
  '10,000,000 calls in C, with lvarchars': () => calls("c_shout(name) = 'NAME 7'"),
  '10,000 servers made and closed': () => servers(10_000),
  '100,000 such servers': () => servers(100_000),
};

const [, , chosen] = process.argv;
if (chosen) {
  console.log(`| ${chosen} | ${CASES[chosen]()} |`);
} else {
  console.log('| Work | Memory |\n| --- | --- |');
  for (const name of Object.keys(CASES))
    execFileSync(process.execPath, ['--expose-gc', __filename, name], { stdio: 'inherit' });
}
