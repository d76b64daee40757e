import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, defineBlade, udr } from 'datablade-sdk';
import { wordsBlade, wordsIn } from './words';

const countWord = udr(
  'count_word',
  { params: ['lvarchar', 'lvarchar'], returns: 'integer' },
  (text, word) => {
    return wordsIn(text).filter((each) => each === word).length;
  },
);

/** `scan_word` is `has_word` with no index, which makes it the oracle. `has_word` itself fails if it is called. */
function setUp() {
  const { blade, calls } = wordsBlade();
  const server = createServer({ blades: [blade, defineBlade({ name: 'oracle', routines: [countWord] })] });
  const db = server.connect();
  db.exec(`
    CREATE FUNCTION scan_word(body LVARCHAR, word LVARCHAR) RETURNING BOOLEAN;
      RETURN count_word(body, word) > 0;
    END FUNCTION;
    CREATE FUNCTION scan_word(body LVARCHAR, word LVARCHAR, OUT n INT) RETURNING BOOLEAN;
      LET n = NULLIF(count_word(body, word), 0);
      RETURN count_word(body, word) > 0;
    END FUNCTION;
    CREATE TABLE docs (id INT PRIMARY KEY, body VARCHAR(99), shelf INT);
    CREATE TABLE old_docs (id SMALLINT, body VARCHAR(20));
    CREATE TABLE shelves (shelf INT, word VARCHAR(9));
    CREATE INDEX docs_words ON docs (body) USING words;
    CREATE INDEX old_words ON old_docs (body) USING words;
    CREATE VIEW plain AS SELECT id, body FROM docs`);
  const fill = (table: string, ...rows: string[]): void =>
    rows.forEach((row) => db.exec(`INSERT INTO ${table} VALUES (${row})`));
  fill(
    'docs',
    "1, 'red fox', 1",
    "2, 'red red hen', 1",
    "3, 'blue hen', 2",
    '4, NULL, 2',
    "5, 'red red red', 9",
  );
  fill('old_docs', "1, 'blue blue owl'", "7, 'hen red red'");
  fill('shelves', "1, 'hen'", "2, 'red'", "3, 'emu'", '4, NULL');
  return { server, db, calls };
}

const { db } = setUp();
const folder = mkdtempSync(join(tmpdir(), 'datablade-views-'));
afterAll(() => rmSync(folder, { recursive: true }));
let plans = 0;

function planOf(query: string): string {
  const file = join(folder, `plan-${plans++}`);
  db.exec(`SET EXPLAIN FILE TO '${file}'; ${query}; SET EXPLAIN OFF`);
  return readFileSync(file, 'utf8');
}

const sorted = (query: string): string[] => db.rows(query).map(String).sort();

const VIEWS = {
  'a table': 'SELECT id, body FROM docs',
  'some rows': 'SELECT id, body FROM docs WHERE id <> 1',
  'a computed column': 'SELECT 10 / (id - 1), body FROM docs WHERE id <> 1',
  'another view': 'SELECT n, words FROM (SELECT body, id FROM plain WHERE id < 5) p (words, n)',
  'a join': 'SELECT d.id, body FROM shelves s JOIN docs d ON d.shelf = s.shelf',
  'a table joined to itself': 'SELECT a.id, b.body FROM docs a, docs b WHERE a.shelf = b.shelf',
  'the kept side of an outer join': 'SELECT id, body FROM docs d LEFT JOIN shelves s ON d.shelf = s.shelf',
  'the optional side': 'SELECT s.shelf, body FROM shelves s LEFT JOIN plain d ON d.id = s.shelf + 3',
  "Informix's OUTER": 'SELECT s.shelf, body FROM shelves s, OUTER docs d WHERE d.shelf = s.shelf',
  'a FULL JOIN': 'SELECT id, body FROM docs d FULL JOIN shelves s ON d.shelf = s.shelf',
  'a UNION ALL of unlike types': 'SELECT id, body FROM old_docs UNION ALL SELECT id, body FROM plain',
  'nested unions': `SELECT * FROM (SELECT id, body FROM docs UNION ALL SELECT id, body FROM old_docs) u
    UNION ALL (SELECT id, body FROM old_docs UNION ALL SELECT id, body FROM old_docs WHERE id = 7)`,
  'a search of its own': "SELECT n, body FROM plain WHERE has_word(body, 'red', n # INT)",
};

const QUERIES = [
  "SELECT id FROM $v WHERE has_word(body, 'red')",
  "SELECT id, n FROM $v WHERE has_word(body, 'red', n # INT) AND n > 1",
  "SELECT id FROM $v WHERE NOT has_word(body, 'red')",
  "SELECT id FROM $v WHERE has_word(body, 'red') IS NULL",
  "SELECT id, n, m FROM $v WHERE has_word(body, 'red', n # INT) AND has_word(body, 'hen', m # INT)",
  "SELECT id FROM $v WHERE has_word(body, 'fox') OR has_word(body, 'blue')",
  "SELECT id, n FROM $v WHERE has_word(body, 'red', n # INT) OR id > 2",
  "SELECT id, n FROM $v WHERE id = 3 OR has_word(body, 'red', n # INT)",
  "SELECT id FROM $v WHERE has_word(body, CASE WHEN id < 3 THEN 'red' ELSE 'hen' END)",
  'SELECT id FROM $v WHERE has_word(body, (SELECT MAX(word) FROM shelves WHERE shelf = v.id))',
  "SELECT n, COUNT(*) FROM $v WHERE has_word(body, 'red', n # INT) GROUP BY n",
  'SELECT id, word, n FROM $v, shelves WHERE has_word(body, word, n # INT)',
  "SELECT v.id, n FROM docs d, $v WHERE d.id = 2 AND v.id >= d.id AND has_word(v.body, 'red', n # INT)",
  "SELECT v.id, n FROM docs d, $v WHERE d.shelf = 1 AND v.id = d.id AND (has_word(v.body, 'red', n # INT) OR v.id = 3)",
  'SELECT id, word FROM $v JOIN shelves ON has_word(body, word)',
  'SELECT id, word FROM $v LEFT JOIN shelves ON has_word(body, word)',
  'SELECT id, word FROM shelves LEFT JOIN $v ON has_word(body, word)',
  'SELECT id, word FROM shelves FULL JOIN $v ON has_word(body, word)',
  "SELECT shelf, n FROM shelves LEFT JOIN $v ON id = shelf WHERE has_word(body, 'red', n # INT) OR shelf = 4",
  'SELECT id, word, n FROM shelves, OUTER $v WHERE has_word(body, word, n # INT)',
  'SELECT word FROM shelves WHERE EXISTS (SELECT 1 FROM $v WHERE has_word(body, word))',
  'SELECT id FROM $v WHERE EXISTS (SELECT 1 FROM shelves WHERE has_word(body, word))',
  'SELECT v.id, p.id FROM $v, plain p WHERE has_word(v.body, p.body[1, 3]) AND has_word(p.body, v.body[1, 3])',
];

describe.each(Object.entries(VIEWS))('over %s', (_, definition) => {
  beforeAll(() => db.exec(`DROP VIEW IF EXISTS v; CREATE VIEW v (id, body) AS ${definition}`));

  test('the index gives what the function would, for a view, a derived table and a common table', () => {
    for (const query of QUERIES) {
      const expected = sorted(query.replace('$v', 'v').replaceAll('has_word', 'scan_word'));
      for (const sql of [
        query.replace('$v', 'v'),
        query.replace('$v', `(${definition}) v (id, body)`),
        `WITH c (id, body) AS (${definition}) ${query.replace('$v', 'c v')}`,
      ])
        expect([sql, sorted(sql)]).toEqual([sql, expected]);
    }
  });
});

test.each(['a table', 'another view', 'a UNION ALL of unlike types', 'nested unions'] as const)(
  'the index leads to the rows of a view over %s, also from the rows of another table',
  (name) => {
    const view = `(${VIEWS[name]}) v (id, body)`;
    expect(planOf(`SELECT id FROM ${view} WHERE has_word(body, 'red')`)).not.toMatch('SEQUENTIAL');
    const joined = planOf(`SELECT id FROM ${view}, shelves WHERE has_word(body, word)`);
    expect(joined.match(/SEQUENTIAL.*/g)).toEqual(['SEQUENTIAL SCAN shelves']);
  },
);

test('a search through a view is made once, and its rows have only the columns of the view', () => {
  const { db, calls } = setUp();
  expect(db.query("SELECT * FROM plain WHERE has_word(body, 'fox')")).toEqual([{ id: 1, body: 'red fox' }]);
  expect(calls.search).toBe(1);
});

test.each([
  'SELECT body FROM docs GROUP BY body',
  'SELECT DISTINCT body FROM docs',
  'SELECT FIRST 2 body FROM docs',
  'SELECT body FROM docs ORDER BY id',
  'SELECT body, ROW_NUMBER() OVER (ORDER BY id) n FROM docs',
  'SELECT body FROM docs UNION SELECT body FROM old_docs',
  'SELECT UPPER(body) body FROM docs',
  'SELECT body::VARCHAR(3) body FROM docs',
  'SELECT body FROM docs UNION ALL SELECT word FROM shelves',
])('the function itself is called on the rows of %s', (definition) => {
  expect(() => db.rows(`SELECT 1 FROM (${definition}) v WHERE has_word(body, 'red')`)).toThrow(
    'has_word() was called without its index.',
  );
});

test('in a UNION ALL, only the rows with no index are left to the function', () => {
  const { db } = setUp();
  db.exec(`DROP FUNCTION has_word(LVARCHAR, LVARCHAR);
    CREATE FUNCTION has_word(body LVARCHAR, word LVARCHAR) RETURNING BOOLEAN; RETURN body = 'emu'; END FUNCTION`);
  const all = 'SELECT DISTINCT word FROM shelves UNION ALL SELECT body FROM docs';
  expect(db.rows(`SELECT word FROM (${all}) WHERE has_word(word, 'fox') ORDER BY 1`)).toEqual([
    ['emu'],
    ['red fox'],
  ]);
});

test('a user who may read only the view can search it', () => {
  const { server, db } = setUp();
  db.exec('GRANT CONNECT TO ann; REVOKE ALL ON docs FROM PUBLIC; GRANT SELECT ON plain TO ann');
  const ann = server.connect('test', { user: 'ann' });
  expect(() => ann.rows('SELECT id FROM docs')).toThrow(/permission/i);
  expect(ann.rows("SELECT id FROM plain WHERE has_word(body, 'fox')")).toEqual([[1]]);
});

describe('a statement-local variable never keeps the value of an earlier row', () => {
  test.each(['has_word', 'scan_word'])('when OR passes over %s', (name) => {
    const query = `SELECT id, n FROM docs WHERE id = 3 OR ${name}(body, 'red', n # INT)`;
    expect(sorted(query)).toEqual(['1,1', '2,2', '3,', '5,3']);
  });

  test.each(['has_word', 'scan_word'])('when OUTER finds no row for %s', (name) => {
    const query = `SELECT s.shelf, n FROM shelves s, OUTER docs WHERE ${name}(body, word, n # INT) AND n > 1`;
    expect(sorted(query)).toEqual(['1,', '2,2', '2,3', '3,', '4,']);
  });
});
