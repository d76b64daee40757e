import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, NotEmulatedError, type Session } from 'datablade-sdk';
import { etx } from 'datablade-sdk/extensions';

const folder = mkdtempSync(join(tmpdir(), 'datablade-etx-'));
afterAll(() => rmSync(folder, { recursive: true }));

const server = createServer({ blades: [etx] });
const db = server.connect();
const empty = server.snapshot();
beforeEach(() => server.restore(empty));

const FULL = "WORD_SUPPORT = 'PATTERN', PHRASE_SUPPORT = 'MAXIMUM'";
const CLASSES = { lvarchar: 'lvarc', 'char(30)': 'char', 'varchar(30)': 'varc', clob: 'clob', blob: 'blob' };
let files = 0;

function fileOf(text: string): string {
  const path = join(folder, `file-${files++}`);
  writeFileSync(path, text);
  return path;
}

function index(
  texts: readonly string[],
  parameters = FULL,
  type: keyof typeof CLASSES = 'lvarchar',
  on = db,
): void {
  const isLarge = type.endsWith('lob');
  on.exec(`CREATE TABLE docs (id SERIAL, body ${type})`);
  for (const text of texts)
    on.exec(`INSERT INTO docs (body) VALUES (${isLarge ? `fileto${type}(?, 'server')` : '?'})`, [
      isLarge ? fileOf(text) : text,
    ]);
  on.exec(
    `CREATE INDEX docs_etx ON docs (body etx_${CLASSES[type]}_ops) USING etx ${parameters && `(${parameters})`} IN sbsp1`,
  );
}

function find(clue: string, tuning = '', on: Session = db): unknown[] {
  return on
    .rows('SELECT id FROM docs WHERE etx_contains(body, ROW(?, ?)) ORDER BY id', [clue, tuning])
    .flat();
}

function scores(clue: string, tuning: string): unknown[][] {
  const call = 'etx_contains(body, ROW(?, ?), rc # etx_ReturnType)';
  return db.rows(`SELECT id, rc.score FROM docs WHERE ${call} ORDER BY rc.score DESC, id`, [clue, tuning]);
}

function marked(clue: string, tuning = ''): unknown[] {
  const view = "etx_ViewHilite(etx_GetHilite(body, rc), '<', '>')";
  const call = 'etx_contains(body, ROW(?, ?), rc # etx_ReturnType)';
  return db.rows(`SELECT ${view} FROM docs WHERE ${call} ORDER BY id`, [clue, tuning]).flat();
}

function contents(clob: unknown): string {
  return readFileSync(
    db.call('lotofile', clob as Uint8Array, join(folder, 'object'), 'server') as string,
    'utf8',
  );
}

test.each(Object.keys(CLASSES) as (keyof typeof CLASSES)[])(
  'a %s column is searched and highlighted',
  (type) => {
    index(['é Multimedia, too', 'multimedial', ''], '', type);
    for (const clue of ["'multimedia'", "Row('multimedia')", "Row('multimedia', 'SEARCH_TYPE = WORD')"]) {
      expect(db.rows(`SELECT id FROM docs WHERE etx_contains(body, ${clue})`)).toEqual([[1]]);
      expect(
        db.value(`SELECT rc.score FROM docs WHERE etx_contains(body, ${clue}, rc # etx_ReturnType)`),
      ).toBe(100);
    }
    expect(marked('multimedia')).toEqual([expect.stringMatching(/^é <Multimedia>, too *$/)]);
  },
);

test('a keyword search finds any of the words, and a Boolean one follows its operators', () => {
  index(['video editor', 'video', 'audio editor', 'tape']);
  expect(find('video audio')).toEqual([1, 2, 3]);
  const boolean = (clue: string): unknown[] => find(clue, 'SEARCH_TYPE = BOOLEAN_SEARCH');
  expect(boolean('video & editor')).toEqual([1]);
  expect(boolean('tape | video & editor')).toEqual([1, 4]);
  expect(boolean('(audio | video) & !editor')).toEqual([2]);
  expect(boolean('video ^editor')).toEqual([2]);
  expect(boolean('!editor')).toEqual([2, 4]);
  expect(boolean(String.raw`\!tape`)).toEqual([4]);
  for (const clue of ['video &', '(video', 'video)', '| video', 'video (tape)', '', '('.repeat(9000)])
    expect(() => boolean(clue)).toThrow(/Boolean clue/);
});

describe('a Boolean search', () => {
  const BOOLEAN = 'SEARCH_TYPE = BOOLEAN_SEARCH';

  test('takes words with no operator between them as a phrase', () => {
    index(['green tea', 'tea, green', 'black leaf tea', 'salt & pepper', 'pepper salt', 'green tea bag']);
    expect(find('green tea | black leaf tea', BOOLEAN)).toEqual([1, 3, 6]);
    expect(find('tea & !green tea', BOOLEAN)).toEqual([2, 3]);
    expect(find(String.raw`salt \& pepper | bag`, BOOLEAN)).toEqual([4, 6]);
    expect(find('salt & pepper', BOOLEAN)).toEqual([4, 5]);
    expect(marked('green tea & !tea bag', BOOLEAN)).toEqual(['<green> <tea>']);
  });

  test('needs phrase support for a phrase alone', () => {
    index(['green tea'], '');
    expect(find('green & tea', BOOLEAN)).toEqual([1]);
    expect(() => find('milk | green tea', BOOLEAN)).toThrow(/'green tea' needs .* PHRASE_SUPPORT/);
  });

  test('scores every row 100, even for a pattern', () => {
    index(['horse', 'house']);
    expect(scores('house | barn', `${BOOLEAN} & PATTERN_ALL`).flat()).toEqual([1, 100, 2, 100]);
  });
});

test('a long clue is taken whole, in a row or not', () => {
  index(['ash', 'elm']);
  const clue = `${'filler '.repeat(1000)}elm`;
  for (const request of ['?', 'ROW(?)', "ROW(?, 'MAX_MATCHES = 5')"])
    expect(db.rows(`SELECT id FROM docs WHERE etx_contains(body, ${request})`, [clue])).toEqual([[2]]);
  expect(marked(clue)).toEqual(['<elm>']);
});

test('INCLUDE_STOPWORDS without a list is ignored', () => {
  index(['the end'], "INCLUDE_STOPWORDS = 'TRUE'");
  expect([find('the'), find('the', 'CONSIDER_STOPWORDS')]).toEqual([[1], [1]]);
});

test.each([
  ['StopWlst', 'STOPWORD_LIST', 'the'],
  ['CharSet', 'CHAR_SET', '41 '.repeat(256)],
])('etx_Drop%s leaves what an index uses', (kind, parameter, text) => {
  for (const name of ['mine', 'mine2']) db.call(`etx_Create${kind}`, name, fileOf(text));
  index([], `${FULL}, ${parameter} = 'mine2'`);
  db.call(`etx_Drop${kind}`, 'mine');
  expect(() => db.call(`etx_Drop${kind}`, 'mine2')).toThrow(/the index docs_etx uses/);
  db.exec('DROP INDEX docs_etx');
  db.call(`etx_Drop${kind}`, 'mine2');
  expect(() => db.call(`etx_Drop${kind}`, 'mine2')).toThrow(/there is no/);
});

test('an index that has been closed opens at its next search', () => {
  index(['ash']);
  db.exec("EXECUTE PROCEDURE etx_CloseIndex('docs_etx')");
  expect(find('ash')).toEqual([1]);
  expect(() => db.call('etx_CloseIndex', 'absent')).toThrow(/no etx index named absent/);
});

test.each(['SELECT etx_Filter(body) FROM docs', "EXECUTE PROCEDURE EtxFilterTraceFile('errors')"])(
  '%s is not emulated',
  (sql) => {
    index(['ash'], '', 'blob');
    expect(() => db.exec(sql)).toThrow(NotEmulatedError);
  },
);

test('an exact phrase has every word in order, even with patterns', () => {
  index(['jill john jones', 'jill john']);
  expect(find('jill john jones', 'SEARCH_TYPE = PHRASE_EXACT')).toEqual([1]);
  expect(find('jyll jonh gones', 'SEARCH_TYPE = PHRASE_EXACT')).toEqual([]);
  expect(find('jyll jonh gones', 'SEARCH_TYPE = PHRASE_EXACT & PATTERN_ALL')).toEqual([1]);
  expect(find('john jill jones', 'SEARCH_TYPE = PHRASE_EXACT & PATTERN_SUBS')).toEqual([]);
});

test('PATTERN_ALL finds misspelt and longer words', () => {
  index([
    'mulitmedia document editor',
    'multimidia ducument editer',
    'multimillion documentary editorials',
    'multimedia',
    'editorial of a multimedia event',
  ]);
  expect(find('multimedia document editor', 'SEARCH_TYPE = PHRASE_EXACT & PATTERN_ALL')).toEqual([1, 2, 3]);
});

test('each kind of pattern allows its own mistake, down to the word score', () => {
  index(['house', 'horse', 'huose', 'housing', 'hotel']);
  expect(find('house', 'PATTERN_SUBS')).toEqual([1, 2]);
  expect(find('house', 'PATTERN_TRANS')).toEqual([1, 3]);
  expect(find('house', 'PATTERN_BASIC')).toEqual([1, 2, 4]);
  expect(find('house', 'PATTERN_TRANS & PATTERN_SUBS & WORD_SCORE = 85')).toEqual([1]);
});

test('an exact match scores 100, and all pattern matches a little less', () => {
  index(['horse', 'house', 'housing']);
  expect(scores('house', 'PATTERN_ALL')).toEqual([
    [2, 100],
    [1, 90],
    [3, 90],
  ]);
  expect(find('house', 'PATTERN_ALL & MAX_MATCHES = 1')).toEqual([2]);
});

test('an approximate phrase scores more for more words in closer order', () => {
  index(['balls', 'balls drop', 'balls many drop', 'many balls drop', 'he can drop many balls', 'bats']);
  const ranking = scores('drop many balls', 'SEARCH_TYPE = PHRASE_APPROX');
  expect(ranking.map(([id]) => id)).toEqual([5, 4, 3, 2, 1]);
  expect(ranking[0][1]).toBe(100);
});

test('a proximity search has all its words within so many of each other', () => {
  index(['editor for multimedia', 'multimedia 1 2 3 4 editor', 'multimedia 1 2 3 4 5 editor', 'multimedia']);
  expect(find('multimedia editor', 'SEARCH_TYPE = PROX_SEARCH(5)')).toEqual([1, 2]);
});

test('with WILDCARD_CLUE, * stands for any characters', () => {
  index(['multimedia', 'media', 'medial', 'a'.repeat(2000)]);
  expect(['*media', 'media*', '*edi*'].map((clue) => find(clue, 'WILDCARD_CLUE'))).toEqual([
    [1, 2],
    [2, 3],
    [1, 2, 3],
  ]);
  expect(find(`${'a*'.repeat(200)}b`, 'WILDCARD_CLUE')).toEqual([]);
});

test('stopwords are passed over, unless they are indexed and asked for', () => {
  db.call('etx_CreateStopWlst', 'small', fileOf('the\na\n'), 'sbsp1');
  index(['walk the dog', 'walk a dog'], `${FULL}, STOPWORD_LIST = 'small', INCLUDE_STOPWORDS = 'TRUE'`);
  expect(find('the')).toEqual([]);
  expect(marked('walk the dog', 'SEARCH_TYPE = PHRASE_EXACT')).toEqual([
    '<walk> the <dog>',
    '<walk> a <dog>',
  ]);
  expect(marked('walk the dog', 'SEARCH_TYPE = PHRASE_EXACT & CONSIDER_STOPWORDS')).toEqual([
    '<walk> <the> <dog>',
  ]);
});

test('a root word finds its synonyms, and not the other way round', () => {
  db.call('etx_CreateSynWlst', 'drinks', fileOf('coffee java mocha\n\ntea chai\n'));
  db.call('etx_CreateSynWlst', 'etx_thesaurus', fileOf('coffee brew\n'));
  index(['coffee', 'java', 'brew']);
  expect(marked('coffee', 'MATCH_SYNONYM = drinks')).toEqual(['<coffee>', '<java>']);
  expect(find('java', 'MATCH_SYNONYM = drinks')).toEqual([2]);
  expect(find('coffee', 'MATCH_SYNONYM')).toEqual([1, 3]);
  expect(() => db.call('etx_CreateSynWlst', 'drinks', fileOf(''))).toThrow(/already a synonym list/);
  expect(() => db.call('etx_CreateSynWlst', 'other', join(folder, 'absent'))).toThrow(/ENOENT/);
});

test.each([
  ['ASCII', 'on', [1]],
  ['ISO', 'on', []],
  ['ISO', 'CAÑON', [1]],
  ['OVERLAP_ISO', 'canon', [1, 2]],
])('in the character set %s, %s finds %j', (set, clue, ids) => {
  index(['cañon', 'canon'], `CHAR_SET = '${set}'`);
  expect(find(clue)).toEqual(ids);
});

test("a user's character set says what is indexed, and as what", () => {
  const codes = Array.from({ length: 256 }, (_, code) =>
    /[-a-zA-Z]/.test(String.fromCharCode(code)) ? code : 0,
  );
  db.call('etx_CreateCharSet', 'hyphens', fileOf(codes.map((code) => code.toString(16)).join(' ')));
  index(['well-made', 'well made', 'Well'], "CHAR_SET = 'hyphens'");
  expect([find('well-made'), find('well')]).toEqual([[1], [2]]);
  expect(() => db.call('etx_CreateCharSet', 'short', fileOf('00 01'))).toThrow(/256 hexadecimal/);
});

test('each row has its own offsets from 0 and lengths, and its document, as CLOBs', () => {
  index(['to be or not to be', 'Be']);
  const hilites = db
    .rows("SELECT etx_GetHilite(body, rc) FROM docs WHERE etx_contains(body, 'be', rc # etx_ReturnType)")
    .flat() as Record<string, unknown>[];
  expect(hilites.map((each) => [contents(each.vec_offset), contents(each.viewer_doc)])).toEqual([
    ['3 2 16 2', 'to be or not to be'],
    ['0 2', 'Be'],
  ]);
  expect(server.findings()).toEqual([]);
});

test('highlighting goes on after its index is renamed', () => {
  index(['ash']);
  db.exec('RENAME INDEX docs_etx TO other');
  expect(marked('ash')).toEqual(['<ash>']);
});

test('a row that another condition brings has no score', () => {
  index(['ash', 'elm', 'oak']);
  const call = "etx_contains(body, 'ash', rc # etx_ReturnType)";
  expect(db.rows(`SELECT id, rc.score FROM docs WHERE ${call} OR id = 3 ORDER BY id`)).toEqual([
    [1, 100],
    [3, null],
  ]);
});

test('every word of a phrase is marked, wherever it is', () => {
  index(['😀 dog: walk the dog, the walk']);
  expect(marked('walk the dog', 'SEARCH_TYPE = PHRASE_EXACT')).toEqual([
    '😀 <dog>: <walk> <the> <dog>, <the> <walk>',
  ]);
  const view = "etx_ViewHilite(etx_HiliteDoc(body, 'docs_etx', ROW('wolk', 'PATTERN_SUBS')), '<', '>')";
  expect(db.value(`SELECT ${view} FROM docs`)).toBe('😀 dog: <walk> the dog, the <walk>');
});

test.each([
  ['SEARCH_TYPE = PHRASE_EXACT', /PHRASE_SUPPORT/],
  ['PATTERN_ALL', /WORD_SUPPORT/],
  ['SEARCH_TYPE = NEAR', /SEARCH_TYPE takes WORD/],
  ['MAX_MATCHES = 0', /above 0/],
  ['FUZZY', /not a tuning parameter/],
  ['MATCH_SYNONYM', /no synonym list named etx_thesaurus/],
])('the tuning %s is refused with the reason', (tuning, reason) => {
  index(['a'], '');
  expect(() => find('a', tuning)).toThrow(reason);
});

test.each([
  ["FILTER = 'STOP_ON_ERROR'", NotEmulatedError],
  ["FILTER = 'CONTINUE_ON_ERROR'", NotEmulatedError],
  ["WORD_SUPPORT = 'FUZZY'", /EXACT, PATTERN/],
  ["STOPWORD_LIST = 'absent'", /no stopword list named absent/],
  ["CHARSET = 'ISO'", /no index parameter charset/],
])('the parameter %s is refused, and leaves no index to search', (parameters, error) => {
  expect(() => index(['a'], parameters)).toThrow(error);
  expect(() => find('a')).toThrow(/has an etx index/);
});

test('an index goes back with a snapshot', () => {
  index(['ash']);
  const before = server.snapshot();
  db.exec("UPDATE docs SET body = 'oak'");
  expect([find('ash'), find('oak')]).toEqual([[], [1]]);
  server.restore(before);
  expect([find('ash'), find('oak')]).toEqual([[1], []]);
});

test('an index and its lists last in a data directory', () => {
  const options = { blades: [etx], dataDir: join(folder, 'data') };
  const first = createServer(options);
  const own = first.connect();
  own.exec('CREATE DATABASE wood WITH LOG');
  own.call('etx_CreateStopWlst', 'small', fileOf('old'));
  own.call('etx_CreateSynWlst', 'etx_thesaurus', fileOf('tree ash'));
  index(['old ash'], "STOPWORD_LIST = 'small'", 'clob', own);
  first.close();
  const second = createServer(options);
  const again = second.connect('wood');
  expect([find('tree', 'MATCH_SYNONYM', again), find('old', '', again)]).toEqual([[1], []]);
  second.close();
});
