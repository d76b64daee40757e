// Times the undoing of one row in a bts index, with the search that follows it: node text-undo.js [--scale N]
const assert = require('node:assert/strict');
const { performance } = require('node:perf_hooks');
const { parseArgs } = require('node:util');
const { createServer } = require('../dist/sdk');
const { bts } = require('../dist/extensions');

const { scale } = parseArgs({ options: { scale: { type: 'string', default: '1' } } }).values;
const SIZES = [1000, 100_000].map((size) => Math.round(size * scale));
const [ROUNDS, BUDGET_MS] = [201, 2000];

const insert = (id, body) => `INSERT INTO docs VALUES (${id}, '${body}')`;
const CASES = {
  'An insert that the index refuses': ({ db }) => assert.throws(() => db.exec(insert(-1, '<a>rare')), /XML/),
  'An update that the index refuses': ({ db }) =>
    assert.throws(() => db.exec("UPDATE docs SET body = '<a>' WHERE id = 0"), /XML/),
  'An insert that a constraint refuses': ({ db }) =>
    assert.throws(() => db.exec(insert(1, '<a>rare</a>')), /constraint/),
  'An insert that is rolled back': ({ db }) => db.exec(`BEGIN; ${insert(-1, '<a>rare</a>')}; ROLLBACK`),
  'A delete that is rolled back': ({ db }) => db.exec('BEGIN; DELETE FROM docs WHERE id = 0; ROLLBACK'),
  'An insert, and a restore': ({ db, server, snapshot }) => {
    db.exec(insert(-1, '<a>rare</a>'));
    server.restore(snapshot);
  },
};

function measure(size) {
  const server = createServer({ blades: [bts] });
  const db = server.connect();
  db.exec('CREATE TABLE docs (id INTEGER PRIMARY KEY, body LVARCHAR)');
  const add = db.prepare('INSERT INTO docs VALUES (?, ?)');
  for (let id = 0; id < size; id++) add.run([id, `<a>${id === 0 ? 'rare' : 'plain'} w${id % 5000} text</a>`]);
  db.exec(`CREATE INDEX i ON docs (body bts_lvarchar_ops) USING bts (all_xmltags = 'yes')`);
  const snapshot = server.snapshot();
  const medians = Object.values(CASES).map((undo) => {
    const times = [];
    for (const end = performance.now() + BUDGET_MS; times.length < ROUNDS && performance.now() < end;) {
      const start = performance.now();
      undo({ db, server, snapshot });
      const found = db.rows("SELECT id FROM docs WHERE bts_contains(body, 'a:rare')");
      times.push(performance.now() - start);
      assert.deepEqual(found, [[0]]);
    }
    return times.sort((a, b) => a - b)[Math.floor(times.length / 2)];
  });
  server.close();
  return medians;
}

// The first run only warms the code up.
const [, ...results] = [SIZES[0], ...SIZES].map(measure);
console.log(`| Change | ${SIZES.map((size) => `${size.toLocaleString('en')} documents`).join(' | ')} |`);
console.log('| --- | --- | --- |');
Object.keys(CASES).forEach((name, i) =>
  console.log(`| ${name} | ${results.map((times) => `${Number(times[i].toPrecision(2))} ms`).join(' | ')} |`),
);
