import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, type Server, type Session } from 'datablade-sdk';
import { binary, bts, etx, mq, node, packages } from 'datablade-sdk/extensions';
import { lld } from 'datablade-sdk/lld';
import { datablade } from '../cli/datablade';
import { newFolder, storeIn } from './support';

// The store is never made again. If a change to a bundled blade fails here, it would fail on users' stores too.
const FIXTURE = join(__dirname, 'bundled-blades');

function copyOfFixture(): string {
  const folder = newFolder();
  copyFileSync(storeIn(FIXTURE), storeIn(folder));
  return folder;
}

function madeAgain(): string {
  const folder = newFolder();
  const script = readFileSync(join(FIXTURE, 'made-by.sql'), 'utf8');
  const input = script.replace(/(story|stopwords|synonyms)\.txt/g, (name) => join(FIXTURE, name));
  expect(datablade(['sql', '-a', '--data', folder], { input })).toMatchObject({ status: 0 });
  return folder;
}

/** Each routine's heading, with its external name. */
function linksIn(script: string): string[] {
  const routines = script.matchAll(/CREATE (?:FUNCTION|PROCEDURE) ([^\n]*)[^;]*?EXTERNAL NAME ('[^']*')/g);
  return [...routines].map(([, heading, external]) => `${external} ${heading}`);
}

// Overloads are numbered in order, and the command runs what a program registered without bringing it up to date.
test.each([binary, bts, etx, lld, mq, node, packages])(
  'the stored routines of $name keep their symbols',
  (blade) => {
    const record = readFileSync(storeIn(FIXTURE), 'utf8')
      .split('\n')
      .find((line) => line.startsWith('blade ') && line.includes(`"bundled:${blade.name}"`));
    const stored = linksIn(JSON.parse(record!.slice('blade '.length)).sql);
    expect(stored).not.toEqual([]);
    expect(linksIn(blade.registrationSql())).toEqual(expect.arrayContaining(stored));
  },
);

describe.each([
  ['the first store with the bundled blades', copyOfFixture],
  ['a store that this release makes from the same script', madeAgain],
])('%s', (_, prepare) => {
  let server: Server;
  let db: Session;

  beforeAll(() => {
    server = createServer({ blades: [binary, bts, etx, mq, node, packages], dataDir: prepare() });
    db = server.connect('test');
  });
  afterAll(() => server.close());

  test.each<[string, unknown[][]]>([
    ['SELECT j FROM pets ORDER BY id', [['{"name": "Rex"}'], ['{"name": "Tom"}']]],
    ['SELECT b FROM pets WHERE id = 1', [['{"name":"Rex","meals":[7,18],"tag":5000000000,"kg":1.5}']]],
    ["SELECT YEAR(bson_value_date(b, 'born')) FROM pets WHERE id = 2", [[2020]]],
    ["SELECT id FROM pets WHERE bts_contains(j, 'name:tom')", [[2]]],
    ["SELECT id FROM pets WHERE bts_contains(b, 'name:rex')", [[1]]],
    ["SELECT idxname FROM sysindexes WHERE clustered = 'C'", [['pets_id']]],
    [
      'SELECT n, v, f, p.lo_location FROM places ORDER BY n',
      [
        ['1.9', '09', null, 'far.txt'],
        ['1.10', '0A00FF', 'AB'.padEnd(36, '0'), null],
      ],
    ],
    ['SELECT f, a FROM handles', [[3, ['one', 'two']]]],
    ['SELECT m::LVARCHAR, LENGTH(long::LVARCHAR(3000)) FROM texts WHERE id = 1', [['a short oak', 2100]]],
    ['SELECT msg FROM inbox', [['ping']]],
  ])('answers %s', (sql, rows) => expect(db.rows(sql)).toEqual(rows));

  test.each([
    ...['c', 'nc', 'v', 'cl', 'bl'].map((column) => `bts_contains(${column}, 'oak')`),
    ...['c', 'v', 'cl', 'bl', 'd', 'm', 'long'].map((column) => `etx_contains(${column}, 'oak')`),
    "bts_contains(c, 'the')",
    "bts_contains(v, 'quercus')",
    "bts_contains(l, 'oak AND caesar')",
    "bts_contains(x, 'kind:oak')",
    "etx_contains(v, Row('quercus', 'MATCH_SYNONYM = latin'))",
    "etx_contains(l, Row('cæsra', 'PATTERN_TRANS'))",
    "etx_contains(d, Row('tall oak', 'SEARCH_TYPE = PHRASE_EXACT'))",
  ])('finds its row by %s', (search) => {
    expect(db.rows(`SELECT id FROM texts WHERE ${search}`)).toEqual([[1]]);
  });

  test.each(['bts', 'etx'])('keeps the stopwords of its %s index', (blade) => {
    expect(db.rows(`SELECT id FROM texts WHERE ${blade}_contains(c, 'old elm')`)).toEqual([[2]]);
  });

  test('has the large object of its lld_lob', () => {
    const handle = db.value<Uint8Array>("SELECT l::CLOB FROM places WHERE n = '1.10'");
    expect(db.readLargeObjectText(handle)).toBe('One tall oak fell.\n');
  });

  test('keeps its subscription', () => {
    db.call('mqpublish', 'news', 'trees');
    expect(db.call('mqread', 'IDS.DEFAULT.SUBSCRIBER.RECEIVER')).toBe('news');
  });

  test('opens in the command with no flag for a blade, and its indexes take new rows', () => {
    const input = `INSERT INTO texts (id, v) VALUES (3, 'a yew');
      SELECT id, depth('1.2'::node) AS d FROM texts WHERE bts_contains(v, 'yew') AND etx_contains(v, 'yew')`;
    const { stdout, stderr } = datablade(['sql', '--data', prepare(), '--format', 'json', 'test'], { input });
    expect([stderr, stdout]).toEqual(['', '[{"id":3,"d":2}]\n']);
  });
});
