import fc from 'fast-check';
import { accessMethod, createServer, defineBlade, SqlError, udr } from 'datablade-sdk';
import { bts } from 'datablade-sdk/extensions';

const isWord = udr('is_word', { params: ['lvarchar', 'lvarchar'], returns: 'boolean' }, (a, b) => a === b);

/** An index that refuses the word `bad`, and any call while `fuse.left` counts down through zero. */
function setUp(rows: number) {
  const calls = { create: 0, insert: 0, delete: 0 };
  const fuse = { left: -1 };
  const refuseIf = (bad: boolean): void => {
    if (fuse.left-- === 0 || bad) throw new SqlError({ sqlcode: -937, sqlstate: 'U0001', text: 'Refused.' });
  };
  const exact = accessMethod('exact', {
    kind: 'secondary',
    atomic: true,
    operatorClasses: { exact_ops: { strategies: [isWord] } },
    create: () => (calls.create++, new Map<number, string>()),
    insert(words, rowid, [word]: readonly [string]) {
      calls.insert++;
      refuseIf(word === 'bad');
      if (words.has(rowid)) throw new Error('It is there already.');
      words.set(rowid, word);
    },
    delete(words, rowid, [word]) {
      calls.delete++;
      refuseIf(false);
      if (words.get(rowid) !== word) throw new Error('It is not there.');
      words.delete(rowid);
    },
    search: (words, { value }) => [...words.keys()].filter((rowid) => words.get(rowid) === value),
  });
  const server = createServer({ blades: [defineBlade({ name: 'exact', routines: [exact] })] });
  const db = server.connect();
  db.exec('CREATE TABLE t (id INT PRIMARY KEY, word LVARCHAR)');
  for (let id = 1; id <= rows; id++) db.exec("INSERT INTO t VALUES (?, 'a')", [id]);
  db.exec('CREATE INDEX i ON t (word) USING exact');
  return { server, db, calls, fuse };
}

test.each([
  ["INSERT INTO t VALUES (0, 'bad')", 1],
  ["INSERT INTO t VALUES (1, 'b')", 1],
  ["UPDATE t SET word = CASE id WHEN 3 THEN 'bad' ELSE 'b' END WHERE id <= 3", 3],
  ['BEGIN; DELETE FROM t WHERE id <= 2; ROLLBACK', 2],
  ["UPDATE t SET word = 'b' WHERE id = 500", 1],
])('an atomic index hears only of the rows that %s had changed', (sql, changed) => {
  const { server, db, calls } = setUp(600);
  const snapshot = server.snapshot();
  Object.assign(calls, { create: 0, insert: 0, delete: 0 });
  try {
    db.exec(sql);
    server.restore(snapshot);
  } catch (error) {
    expect(error).toMatchObject({ message: expect.stringMatching(/Refused|constraint/) });
  }

  expect(db.value("SELECT COUNT(*) FROM t WHERE is_word(word, 'a')")).toBe(600);
  expect(calls.create).toBe(0);
  expect(Math.max(calls.insert, calls.delete)).toBeLessThanOrEqual(2 * changed);
});

test('an atomic index agrees with its rows whichever calls fail, even those that replay a rollback', () => {
  const word = fc.constantFrom('a', 'b', 'bad');
  const id = fc.integer({ min: 1, max: 6 });
  const step = fc.oneof(
    fc.tuple(id, word).map(([n, to]) => `INSERT INTO t VALUES (${n}, '${to}')`),
    fc.tuple(id, word).map(([n, to]) => `UPDATE t SET word = '${to}' WHERE id <= ${n}`),
    id.map((n) => `DELETE FROM t WHERE id >= ${n}`),
    fc.constantFrom('BEGIN', 'ROLLBACK', 'COMMIT', 'snapshot', 'restore', 'restore', 'check'),
    fc.constant("SELECT 1 FROM t WHERE is_word(word, 'a')"),
  );
  const steps = fc.array(fc.tuple(step, fc.integer({ min: -4, max: 5 })), { maxLength: 30, size: 'max' });
  const property = fc.property(steps, (all) => {
    const { server, db, calls, fuse } = setUp(4);
    let snapshot = server.snapshot();
    for (const [sql, left] of [...all, ['check', -1] as const]) {
      fuse.left = sql === 'check' ? -1 : left;
      if (sql === 'check') {
        for (const each of ['a', 'b'])
          expect(db.rows('SELECT id FROM t WHERE is_word(word, ?) ORDER BY id', [each])).toEqual(
            db.rows('SELECT id FROM t WHERE word = ? ORDER BY id', [each]),
          );
        continue;
      }
      try {
        if (sql === 'snapshot') snapshot = server.snapshot();
        else if (sql === 'restore') server.restore(snapshot);
        else db.exec(sql);
      } catch (error) {
        expect(error).not.toMatchObject({ sqlcode: -9791 });
      }
    }
    expect(calls.create).toBe(1);
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test('a document that bts refuses does not have the others analyzed again', () => {
  const analyzed: string[] = [];
  const picky = udr('picky', { params: ['lvarchar'], returns: 'lvarchar' }, (text) => {
    if (text === 'bad') throw new Error('Refused.');
    analyzed.push(text);
    return `[${text}]`;
  });
  const db = createServer({ blades: [bts, defineBlade({ name: 'picky', routines: [picky] })] }).connect();
  db.exec(`CREATE TABLE t (word LVARCHAR);
    CREATE INDEX i ON t (word bts_lvarchar_ops) USING bts (analyzer = 'udr.picky');
    INSERT INTO t VALUES ('fox');
    INSERT INTO t VALUES ('hen')`);

  expect(() => db.exec("INSERT INTO t VALUES ('bad')")).toThrow('Refused.');
  expect(db.value("SELECT word FROM t WHERE bts_contains(word, 'hen')")).toBe('hen');
  expect(analyzed.filter((text) => text === 'fox')).toEqual(['fox']);
});
