import { accessMethod, defineBlade, udr } from 'datablade-sdk';
import fc from 'fast-check';
import { connect } from '../support';
import { withDocs, wordsIn } from './words';

const TEXTS = ['red fox', 'red red hen', 'blue hen', null];

describe('a condition on a strategy function always uses the index', () => {
  test.each([
    ["has_word(body, 'red')", [1, 2]],
    ["has_word(body, 'red') AND has_word(body, 'hen')", [2]],
    ["has_word(body, 'fox') OR has_word(body, 'blue')", [1, 3]],
    ["NOT has_word(body, 'red')", [3]],
    ["NOT (has_word(body, 'red') AND has_word(body, 'hen'))", [1, 3]],
    ["has_word(body, 'fox') OR id = 4", [1, 4]],
    ["NOT (has_word(body, 'fox') OR id = 2)", [3]],
    ["has_word(body, 'hen') = 't' AND id = 3", [3]],
    ["has_word(body, 'hen') IS NULL", [4]],
    ['has_word(body, NULL) OR NOT has_word(body, NULL)', []],
    ["has_word(body, CASE id WHEN 3 THEN 'hen' ELSE 'fox' END)", [1, 3]],
    ["id IN (SELECT id + 1 FROM docs d WHERE has_word(d.body, 'hen'))", [3, 4]],
    ["EXISTS (SELECT 1 FROM TABLE(LIST{'fox', 'owl'}) w (word) WHERE has_word(body, word))", [1]],
  ])('%s', (where, expected) => {
    expect(withDocs(TEXTS).ids(where)).toEqual(expected);
  });

  test.each([
    'docs, wanted WHERE has_word(body, word)',
    'wanted JOIN docs ON has_word(body, word)',
    'wanted LEFT JOIN docs ON id > 0 WHERE has_word(body, word)',
    'docs FULL JOIN wanted ON has_word(body, word) WHERE id + LENGTH(word) > 0',
  ])('FROM %s searches once for each word', (from) => {
    const { db, calls } = withDocs(TEXTS);
    db.exec(
      "CREATE TABLE wanted (word LVARCHAR); INSERT INTO wanted SELECT * FROM TABLE(LIST{'fox', 'hen'})",
    );

    expect(db.rows(`SELECT word, id FROM ${from} ORDER BY 2`).join(' ')).toBe('fox,1 hen,2 hen,3');
    expect(calls.search).toBe(2);
  });

  test('in UPDATE and DELETE, and beside a unique key', () => {
    const { db, ids } = withDocs(TEXTS);
    db.exec(`CREATE UNIQUE INDEX docs_id ON docs (id);
      UPDATE docs SET body = body || ' red pig' WHERE has_word(body, 'red');
      DELETE FROM docs WHERE has_word(body, 'fox') AND id = 1`);

    expect(ids("has_word(body, 'pig')")).toEqual([2]);
  });

  test('each key of a composite index, and each of two indexes', () => {
    const { db } = withDocs([]);
    db.exec(`CREATE TEMP TABLE t (a CHAR(9), b LVARCHAR, c LVARCHAR);
      CREATE INDEX ab ON t (a word_ops, b) USING words; CREATE INDEX c ON t (c) USING words;
      INSERT INTO t VALUES ('x', 'y', 'z'); INSERT INTO t VALUES ('y', 'z', 'x'); INSERT INTO t VALUES ('z', 'x', 'y')`);

    expect(db.rows("SELECT b FROM t WHERE has_word(b, 'x') OR has_word(c, 'x')").flat()).toEqual(['z', 'x']);
    expect(db.rows("SELECT b FROM t WHERE has_word(a, 'x') AND has_word(c, 'z')").flat()).toEqual(['y']);
  });

  test('without an index the function itself is called', () => {
    const { db, ids } = withDocs(TEXTS);
    db.exec('SET INDEXES docs_words DISABLED');

    expect(() => ids("has_word(body, 'red')")).toThrow('called without its index');
  });
});

describe('statement-local variables', () => {
  test.each([
    ["has_word(body, 'red', n # INT)", '1,1 2,2'],
    ["has_word(body, 'red', n # INT) AND n > 1", '2,2'],
    ["has_word(body, 'red', n # INT) OR has_word(body, 'blue')", '1,1 2,2 3,'],
    ["has_word(body, 'red', n # INT) OR id = 4", '1,1 2,2 4,'],
  ])('WHERE %s', (where, expected) => {
    expect(withDocs(TEXTS).db.rows(`SELECT id, n FROM docs WHERE ${where} ORDER BY id`).join(' ')).toBe(
      expected,
    );
  });

  test('stay with their rows in a join', () => {
    const { db } = withDocs(TEXTS);
    const sql = `SELECT b.id, n FROM docs a, docs b
      WHERE a.id = b.id AND a.id < 3 AND (has_word(b.body, 'red', n # INT) OR b.note = 1) ORDER BY 1`;

    expect(db.rows(sql).join(' ')).toBe('1,1 2,2');
  });
});

describe('the state', () => {
  test('hears only of changes to its keys', () => {
    const { db, calls } = withDocs(TEXTS);
    db.exec("UPDATE docs SET note = 1; UPDATE docs SET body = 'owl' WHERE id = 1");

    expect(calls).toMatchObject({ create: 1, insert: 5, delete: 1 });
  });

  test('is left alone by a rollback, and then told only the difference', () => {
    const { db, calls, ids } = withDocs(TEXTS);
    db.exec("BEGIN; DELETE FROM docs WHERE id = 1; INSERT INTO docs (body) VALUES ('red owl')");
    const before = { ...calls };
    db.exec('ROLLBACK');

    expect(calls).toEqual(before);
    expect(ids("has_word(body, 'red')")).toEqual([1, 2]);
    expect(calls).toEqual({ ...before, insert: before.insert + 1, delete: before.delete + 1, search: 1 });
  });

  test('is made afresh, with its first settings, after an insert that failed half way', () => {
    const { db, calls } = withDocs(['the fox']);
    db.exec("DROP INDEX docs_words; CREATE INDEX i ON docs (body) USING words (ignore = 'the')");

    expect(() => db.exec("INSERT INTO docs (body) VALUES ('red poison')")).toThrow('cannot be indexed');
    expect(db.call('vocabulary', 'i')).toBe('fox');
    expect(calls).toMatchObject({ configure: 2, create: 3 });
  });

  test('is not reached by a name that is no index of the method', () => {
    const { db } = withDocs(TEXTS);
    db.exec('CREATE INDEX plain ON docs (id)');

    expect([db.call('vocabulary', 'plain'), db.call('vocabulary', 'nothing')]).toEqual([null, null]);
  });

  test('has the text of a CLOB, even after the object has gone', () => {
    const { server, db } = withDocs([]);
    db.exec(`CREATE TABLE c (doc CLOB); CREATE INDEX ci ON c (doc clob_word_ops) USING words`);
    const empty = server.snapshot();
    db.exec("INSERT INTO c VALUES (clob_of('old text'))");
    const old = server.snapshot();
    db.exec("UPDATE c SET doc = clob_of('new text')");
    const seen = [db.call('vocabulary', 'ci')];
    for (const snapshot of [old, empty]) {
      server.restore(snapshot);
      seen.push(db.call('vocabulary', 'ci'));
    }

    expect(seen).toEqual(['new text', 'old text', '']);
  });

  test('agrees with the rows after any changes, failures, rollbacks and restores', () => {
    const word = fc.constantFrom('a', 'b', 'c');
    const text = fc.array(fc.oneof({ weight: 12, arbitrary: word }, fc.constant('poison')), { maxLength: 3 });
    const step = fc.oneof(
      text.map((each) => `INSERT INTO docs (body) VALUES ('${each.join(' ')}')`),
      fc
        .tuple(text, word)
        .map(([to, from]) => `UPDATE docs SET body = '${to.join(' ')}' WHERE has_word(body, '${from}')`),
      word.map((each) => `DELETE FROM docs WHERE NOT has_word(body, '${each}')`),
      fc.constantFrom(
        'BEGIN',
        'COMMIT',
        'ROLLBACK',
        'SAVEPOINT s',
        'ROLLBACK TO SAVEPOINT s',
        'snapshot',
        'restore',
      ),
      fc.constantFrom(
        "UPDATE docs SET body = 'c', note = MOD(id, 3) + 8",
        'TRUNCATE docs',
        'ALTER TABLE docs MODIFY body LVARCHAR',
        'ALTER TABLE docs ADD extra INT BEFORE body',
        'DROP INDEX docs_words; CREATE INDEX docs_words ON docs (body) USING words',
      ),
    );
    const property = fc.property(
      fc.array(fc.tuple(step, fc.boolean()), { maxLength: 25, size: 'max' }),
      (steps) => {
        const { server, db } = withDocs(['a b', 'b c', null]);
        db.exec('ALTER TABLE docs ADD CONSTRAINT CHECK (note < 10)');
        let snapshot = server.snapshot();
        for (const [sql, looks] of [...steps, ['COMMIT', true] as const]) {
          try {
            if (sql === 'snapshot') snapshot = server.snapshot();
            else if (sql === 'restore') server.restore(snapshot);
            else db.exec(sql);
          } catch (error) {
            expect(error).not.toMatchObject({ sqlcode: -9791 });
          }
          if (!looks) continue;
          const rows = db.rows('SELECT id, body FROM docs ORDER BY id') as [number, string | null][];
          for (const each of ['a', 'b', 'c']) {
            const expected = rows.filter(([, body]) => wordsIn(body).includes(each)).map(([id]) => [id]);
            expect(db.rows('SELECT id FROM docs WHERE has_word(body, ?) ORDER BY id', [each])).toEqual(
              expected,
            );
          }
        }
      },
    );
    fc.assert(property, { seed: 9, numRuns: 100 });
  });
});

test('a strategy function may take a generic ROW', () => {
  const within = udr('within', { params: ['integer', 'row'], returns: 'boolean' }, () => false);
  const ranges = accessMethod<Map<number, number>, [number], object>('ranges', {
    kind: 'secondary',
    operatorClasses: { range_ops: { strategies: [within] } },
    create: () => new Map(),
    insert: (index, rowid, [n]) => void index.set(rowid, n),
    delete: (index, rowid) => void index.delete(rowid),
    search(index, { value }) {
      const [low, high] = Object.values(value) as number[];
      return [...index].filter(([, n]) => n >= low && n <= high).map(([rowid]) => rowid);
    },
  });
  const db = connect(
    'CREATE TABLE t (n INT); INSERT INTO t SELECT * FROM TABLE(LIST{1, 5, 9}); CREATE INDEX i ON t (n) USING ranges',
    { blades: [defineBlade({ name: 'ranges', routines: [ranges] })] },
  );
  expect(db.rows('SELECT n FROM t WHERE within(n, ROW(2, 6))')).toEqual([[5]]);
});
