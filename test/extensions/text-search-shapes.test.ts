import { createServer } from 'datablade-sdk';
import { bts, etx } from 'datablade-sdk/extensions';
import { failure } from '../support';

describe.each([
  { blade: bts, ops: 'bts_lvarchar_ops', local: 'r # REAL', score: 'r', refusal: /requires an index/ },
  {
    blade: etx,
    ops: 'etx_lvarc_ops',
    local: 'r # etx_ReturnType',
    score: 'r.score',
    refusal: /has an etx index/,
  },
])('$blade.name', ({ blade, ops, local, score, refusal }) => {
  const contains = `${blade.name}_contains`;
  const server = createServer({ blades: [blade] });
  const db = server.connect();
  db.exec(`CREATE TABLE notes (id INT, title LVARCHAR, body LVARCHAR);
    CREATE INDEX titles ON notes (title ${ops}) USING ${blade.name};
    CREATE INDEX bodies ON notes (body ${ops}) USING ${blade.name};
    INSERT INTO notes VALUES (1, 'monday', 'feed hens');
    INSERT INTO notes VALUES (2, 'tuesday', 'walk dog then feed dog');
    INSERT INTO notes VALUES (3, 'monday', 'wash dog');
    CREATE TABLE topics (word VARCHAR(9));
    INSERT INTO topics VALUES ('hens');
    INSERT INTO topics VALUES ('wash');
    INSERT INTO topics VALUES ('emu');
    CREATE VIEW later (n, words) AS SELECT id, body FROM notes WHERE id > 1`);
  const filled = server.snapshot();
  afterEach(() => server.restore(filled));
  const listed = (sql: string, params: string[] = []): string => db.rows(sql, params).join(' ');

  test.each([
    [`SELECT n FROM later WHERE ${contains}(words, 'feed')`, '2'],
    [`SELECT id FROM (SELECT * FROM notes) WHERE ${contains}(body, 'feed')`, '1 2'],
    [`SELECT id, word FROM topics JOIN notes ON ${contains}(body, word)`, '1,hens 3,wash'],
    [`SELECT word, id FROM topics LEFT JOIN notes ON ${contains}(body, word)`, 'emu, hens,1 wash,3'],
    [`SELECT word, n FROM topics, OUTER later WHERE ${contains}(words, word)`, 'emu, hens, wash,3'],
    [`SELECT n, word FROM later LEFT JOIN topics ON ${contains}(words, word)`, '2, 3,wash'],
    [`SELECT word FROM topics WHERE EXISTS (SELECT 1 FROM later WHERE ${contains}(words, word))`, 'wash'],
    [`SELECT id FROM notes WHERE ${contains}(title, 'monday') AND ${contains}(body, 'dog')`, '3'],
    [`SELECT id FROM notes WHERE ${contains}(title, 'tuesday') OR ${contains}(body, 'hens')`, '1 2'],
    [
      `SELECT words FROM (SELECT title words FROM notes UNION ALL SELECT words FROM later)
        WHERE ${contains}(words, 'tuesday') OR ${contains}(words, 'wash')`,
      'tuesday wash dog',
    ],
  ])('the index answers %s', (sql, expected) => {
    expect(listed(`${sql} ORDER BY 1`)).toBe(expected);
  });

  test("a row has the same score through a view as in the view's table", () => {
    const direct = db.rows(
      `SELECT id, ${score} FROM notes WHERE ${contains}(body, 'dog', ${local}) ORDER BY 1`,
    );
    expect(direct).toEqual([2, 3].map((id) => [id, expect.any(Number)]));
    expect(
      db.rows(`SELECT n, ${score} FROM later WHERE ${contains}(words, 'dog', ${local}) ORDER BY 1`),
    ).toEqual(direct);
  });

  test('a prepared search of a view takes a new query each time', () => {
    const search = db.prepare(`SELECT n FROM later WHERE ${contains}(words, ?)`);
    expect(['walk', 'wash', 'hens'].map((word) => search.query([word]))).toEqual([
      [{ n: 2 }],
      [{ n: 3 }],
      [],
    ]);
    search.close();
  });

  test('FOREACH searches a view for the value of a variable', () => {
    db.exec(`CREATE FUNCTION about(word LVARCHAR) RETURNING INT;
      DEFINE found INT;
      FOREACH SELECT n INTO found FROM later WHERE ${contains}(words, word, ${local}) AND ${score} > 0 ORDER BY n
        RETURN found WITH RESUME;
      END FOREACH;
    END FUNCTION`);
    expect(listed('EXECUTE FUNCTION about(?)', ['dog'])).toBe('2 3');
  });

  test.each([
    [`UPDATE later SET n = 9 WHERE ${contains}(words, 'feed')`, '1 3 9'],
    [`DELETE FROM later WHERE ${contains}(words, 'feed')`, '1 3'],
    [`MERGE INTO notes USING topics ON ${contains}(body, word) WHEN MATCHED THEN DELETE`, '2'],
    [`INSERT INTO notes (id) SELECT 10 * n FROM later WHERE ${contains}(words, 'wash')`, '1 2 3 30'],
  ])('the index picks the rows of %s', (sql, expected) => {
    db.exec(sql);
    expect(listed('SELECT id FROM notes ORDER BY 1')).toBe(expected);
  });

  test('MERGE searches the view that is its source', () => {
    db.exec(`MERGE INTO topics USING later ON ${contains}(words, word) WHEN MATCHED THEN DELETE`);
    expect(listed('SELECT word FROM topics ORDER BY 1')).toBe('emu hens');
  });

  test.each(['SELECT DISTINCT body FROM notes', 'SELECT FIRST 1 body FROM notes'])(
    'the rows of %s have no index',
    (rows) => {
      const { message } = failure(() => db.rows(`SELECT 1 FROM (${rows}) WHERE ${contains}(body, 'dog')`));
      expect(message).toMatch(refusal);
    },
  );
});

test('etx highlights what it finds through a view, also from another database', () => {
  const db = createServer({ blades: [etx] }).connect();
  db.exec(`CREATE TABLE notes (body VARCHAR(40));
    CREATE INDEX bodies ON notes (body etx_varc_ops) USING etx;
    INSERT INTO notes VALUES ('walk the dog');
    CREATE VIEW chores (chore) AS SELECT body FROM notes`);
  const marked = (view: string): unknown =>
    db.value(`SELECT etx_ViewHilite(etx_GetHilite(chore, r), '<', '>') FROM ${view}
      WHERE etx_contains(chore, ROW('dog'), r # etx_ReturnType)`);
  expect(marked('chores')).toBe('walk the <dog>');
  db.exec('CREATE DATABASE other WITH LOG');
  expect(db.value("SELECT chore FROM test:chores WHERE etx_contains(chore, 'dog')")).toBe('walk the dog');
});
