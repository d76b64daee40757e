import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'datablade-sdk';
import { bts } from 'datablade-sdk/extensions';
import { connect, failure } from '../../support';
import { among, fields, fileOf, find, folder, fresh, indexed, stateOf, wordsOf } from './support';

test.each(['char(20)', 'nchar(20)', 'varchar(20)', 'nvarchar(20)', 'lvarchar'])(
  '%s has its operator class',
  (type) => {
    expect(find(indexed(['Café noir', null, 'tea'], '', type), 'café')).toEqual([1]);
  },
);

test.each(['clob', 'blob'])('a %s is indexed by its contents', (type) => {
  const db = indexed([null], '', type);
  const insert = `INSERT INTO docs (body) VALUES (fileto${type}(?, 'server'))`;
  for (const text of [`${'filler '.repeat(9000)}café`, '']) db.exec(insert, [fileOf(text)]);
  expect(find(db, 'café')).toEqual([2]);
  db.exec('UPDATE docs SET body = NULL');
  expect(find(db, 'café')).toEqual([]);
});

test.each(['varchar(20)', 'lvarchar', 'json'])(
  'a distinct type of %s takes the class of its source',
  (source) => {
    const db = fresh(`CREATE DISTINCT TYPE own AS ${source}; CREATE TABLE docs (id INT, body own);
    INSERT INTO docs VALUES (1, '{"k":"oak"}');
    CREATE INDEX i ON docs (body bts_${source.split('(')[0]}_ops) USING bts`);
    expect(find(db, 'oak')).toEqual([1]);
  },
);

test('clauses and parameters about storage are accepted', () => {
  const db = fresh("CREATE TABLE docs (id INT, body CHAR(9)); INSERT INTO docs VALUES (1, 'oak')");
  for (const rest of [
    'IN sbsp1',
    'FRAGMENT BY EXPRESSION (id <= 10) IN s0, (id > 10 AND id <= 20) IN s1, REMAINDER IN s2',
    '(xact_memory=5G, xact_ramdirectory="yes", tempspace=scratch) IN sbsp1',
  ]) {
    db.exec(`CREATE INDEX i ON docs (body bts_char_ops) USING bts ${rest}`);
    expect(find(db, 'oak')).toEqual([1]);
    db.exec('DROP INDEX i');
  }
});

describe('a composite index', () => {
  const PEOPLE = `CREATE TABLE people (id SERIAL, fname CHAR(9), street VARCHAR(20), city CHAR(9));
    INSERT INTO people VALUES (0, 'John', 'Mill Lane', 'Nipigon');
    INSERT INTO people VALUES (0, 'Ann', 'John Street', 'Nipigon');
    INSERT INTO people VALUES (0, 'John', NULL, 'Hearst');
    CREATE INDEX i ON people (fname bts_char_ops, street bts_varchar_ops, city bts_char_ops) USING bts`;
  const ids = (script: string, call: string): unknown[] =>
    fresh(script).rows(`SELECT id FROM people WHERE bts_contains(${call}) ORDER BY id`).flat();

  test('is one text, whichever column is named', () => {
    expect(ids(PEOPLE, "fname, 'john'")).toEqual([1, 2, 3]);
    expect(ids(PEOPLE, "street, 'john'")).toEqual([1, 2, 3]);
    expect(ids(PEOPLE, `city, '"ann john"'`)).toEqual([2]);
    expect(fields(fresh(PEOPLE), 'i')).toEqual(['contents']);
  });

  test("names a field by its column's new name", () => {
    const script = `${PEOPLE} (query_default_field=*); RENAME COLUMN people.city TO town`;
    expect(ids(script, "fname, 'town:hearst'")).toEqual([3]);
  });

  test('has a field for each column with query_default_field="*"', () => {
    const script = `${PEOPLE} (query_default_field="*")`;
    expect(ids(script, "fname, 'john'")).toEqual([1, 3]);
    expect(ids(script, "street, 'john'")).toEqual([2]);
    expect(ids(script, "fname, 'john AND city:nipigon'")).toEqual([1]);
    expect(fields(fresh(script), 'i')).toEqual(['city', 'fname', 'street']);
  });
});

describe('stopwords', () => {
  test('replace the default list, from a list, a file or a column', () => {
    expect(wordsOf('I am to be', 'stopwords="(am,be,are)"')).toEqual(['contents: i to']);
    expect(wordsOf('I am to be', 'stopwords="()"')).toEqual(['contents: i am to be']);
    expect(wordsOf('pour the thé et', `stopwords="file:${fileOf('avec, et\r\nmais pour')}"`)).toEqual([
      'contents: the thé',
    ]);
    const db = fresh(
      "CREATE TABLE s (w CHAR(9)); INSERT INTO s VALUES ('avec, et'); INSERT INTO s VALUES ('mais')",
    );
    expect(
      find(indexed(['et', 'mais', 'the'], 'stopwords="table:s.w"', 'lvarchar', db), 'et mais the'),
    ).toEqual([3]);
  });

  test('may differ by field', () => {
    const xml = ['note', 'author', 'title', 'edition'].map((tag) => `<${tag}>am mr the</${tag}>`).join('');
    expect(wordsOf(xml, 'all_xmltags="yes", stopwords="(am,be,author:mr,mrs,title:the,edition:)"')).toEqual([
      'note: mr the',
      'author: am the',
      'title: am mr',
      'edition: am mr the',
    ]);
  });
});

test.each(['lvarchar(9000)', 'text', 'clob', 'blob'])('a list in a %s column is read whole', (type) => {
  const db = fresh(`CREATE TABLE s (w ${type})`);
  const list = `${'filler '.repeat(1000)}oak`;
  db.exec('INSERT INTO s VALUES (?)', [type.endsWith('lob') ? db.createLargeObject(list) : list]);
  expect(find(indexed(['oak', 'elm'], 'stopwords="table:s.w"', 'lvarchar', db), 'oak elm')).toEqual([2]);
});

test('a function without a parameter is refused as an analyzer, even for an empty table', () => {
  expect(stateOf(() => indexed([], 'analyzer="udr.bts_release"'))).toBe('BTSA4');
});

describe('a canonical map', () => {
  test('may have tens of thousands of entries', () => {
    const map = Array.from({ length: 40_000 }, (_, i) => `{old${i}x}:{new${i}}`).join('\n');
    expect(wordsOf('old7x old39999x old7', `canonical_maps="file:${fileOf(map)}"`)).toEqual([
      'contents: new7 new39999 old7',
    ]);
  });

  test('takes the longest original, and then the first, among sets that overlap', () => {
    const map = '{[pq]}:{1},{[qr]s}:{2},{qs}:{3},{[pq]st}:{4}';
    expect(wordsOf('q qs qst rst ps', `canonical_maps="(${map})", analyzer="whitespace"`)).toEqual([
      'contents: 1 2 4 2t 1s',
    ]);
  });

  test('applies to documents and to queries', () => {
    for (const query of ['Raùl', 'Raul', 'raù*'])
      expect(among(['Raùl', 'Raul', 'Paul'], query, 'canonical_maps="({ù}:{u},{æ}:{ae})"')).toEqual([
        'Raùl',
        'Raul',
      ]);
  });

  test.each([
    ['{/}:{}', '/home/john/henry', 'homejohnhenry'],
    ['{[ùú]}:{u}', 'xù xú', 'xu xu'],
    ['{ù}:{u},{ú}:{u}', 'xù xú', 'xu xu'],
    ['{æ}:{ae}', 'cæsar', 'caesar'],
    ["{'s}:{}", "o'shea", 'ohea'],
    ['{x}:{y},{xx}:{z},{y}:{x}', 'xxxy', 'zyx'],
  ])('%s turns %s into %s', (map, text, expected) => {
    expect(wordsOf(text, `canonical_maps="(${map})"`)).toEqual([`contents: ${expected}`]);
  });

  test('may come from a file or a column', () => {
    const map = '{Œœ}:{oe},\n{[ÈÉèé]}:{e},\n{ß}:{ss},\n{mc }:{mc}\n';
    expect(wordsOf('Œuvre cœur Été maß mc coy', `canonical_maps="file:${fileOf(map)}"`)).toEqual([
      'contents: oeuvre coeur ete mass mccoy',
    ]);
    const db = fresh(
      "CREATE TABLE m (c CHAR(12)); INSERT INTO m VALUES ('{ø}:{o}'); INSERT INTO m VALUES ('{å}:{a}')",
    );
    expect(find(indexed(['søå'], 'canonical_maps="table:m.c"', 'lvarchar', db), 'soa')).toEqual([1]);
  });
});

test('a thesaurus adds synonyms to plain words, and follows its table', () => {
  const db = fresh(`CREATE TABLE names (synonyms LVARCHAR);
    INSERT INTO names VALUES ('elizabeth liz beth eliza leisal betty liza');
    INSERT INTO names VALUES ('mark marc marcus marco');
    CREATE INDEX names_bts ON names (synonyms bts_lvarchar_ops) USING bts (thesaurus="yes")`);
  indexed(['mark', 'elizabeth', 'marco', 'beth'], 'thesaurus_index="names_bts"', 'char(30)', db);
  const names = (query: string): unknown[] =>
    db.rows('SELECT TRIM(body) FROM docs WHERE bts_contains(body, ?)', [query]).flat();
  expect(names('elizabeth')).toEqual(['elizabeth', 'beth']);
  expect(names('marcus or liza')).toEqual(['mark', 'marco', 'elizabeth', 'beth']);
  expect(names('liz* marcus~0.9 [liz TO liza] "liz"~2')).toEqual([]);
  db.exec("BEGIN WORK; INSERT INTO names VALUES ('bess beth')");
  expect(names('bess')).toEqual(['beth']);
  db.exec('ROLLBACK WORK');
  expect(names('bess')).toEqual([]);
});

test('field_token_max is how many terms of a field are indexed, and is 10,000 by default', () => {
  expect(wordsOf('one the two three', 'field_token_max="2"')).toEqual(['contents: one two']);
  const long = `${'x '.repeat(9999)}last lost`;
  const db = indexed([long], '', 'lvarchar(30000)');
  expect([find(db, 'last'), find(db, 'lost')]).toEqual([[1], []]);
  expect(find(indexed([long], 'field_token_max="500000"', 'lvarchar(30000)'), 'lost')).toEqual([1]);
});

test.each(['deferred', 'immediate'])(
  'with delete="%s", deleted rows are gone, before and after compacting',
  (mode) => {
    const db = indexed(['red fox', 'red hen', 'red fox cub', 'red ant'], `delete="${mode}"`);
    db.exec('DELETE FROM docs WHERE id = 1');
    expect(find(db, '"red fox"')).toEqual([3]);
    expect(db.call('bts_index_compact', 'sbsp1/test/informix/docs_bts')).toBe(true);
    expect(find(db, '"red fox"')).toEqual([3]);
    expect(db.call('bts_index_compact', 'other')).toBe(false);
  },
);

test.each([
  ['delete="soon"', 'BTS20'],
  ['max_clause_count="0"', 'BTS24'],
  ['field_token_max="many"', 'BTS24'],
  ['xact_memory="-1"', 'BTS28'],
  ['query_default_operator="xor"', 'BTS29'],
  ['query_log="true"', 'BTS30'],
  ['all_xmltags="1"', 'BTS30'],
  ['stopwords="table:absent.c"', 'BTS08'],
  ['stopwords="(The)"', 'BTS34'],
  ['stopwords="(a,b"', 'BTSA4'],
  [`stopwords="file:${folder}/absent"`, 'BTSA1'],
  ['canonical_maps="({a}:b)"', 'BTSD0'],
  ['canonical_maps="({}:{b})"', 'BTSD0'],
  ['thesaurus_index="absent"', 'BTS92'],
  ['thesaurus_index="docs_bts"', 'BTSA4'],
  ['query_default_field=""', 'BTSA4'],
  ['thesaurus="yes", analyzer="soundex"', 'BTSA7'],
  ['analyzer="clever"', 'BTSA4'],
  ['analyzer="snowball.latin"', 'BTSA4'],
  ['stopword="(a)"', 'BTSA4'],
  ['include_contents="yes"', 'BTSA4'],
  ['xmlpath_processing="yes"', 'BTSA4'],
  ['xmltags="(/a/b)"', 'BTSA4'],
  ['xmltags="(a)", strip_xmltags="yes"', 'BTSA4'],
  ['all_xmltags="yes", all_json_names="yes"', 'BTSA4'],
])('a bad parameter is refused, and leaves no index (%#)', (parameters, state) => {
  const db = fresh();
  expect(stateOf(() => indexed(['a'], parameters, 'lvarchar', db))).toBe(state);
  expect(stateOf(() => find(db, 'a'))).toBe('BTS22');
});

test.each([
  ['UNIQUE INDEX i ON t (c bts_char_ops)', 'BTS05'],
  ['CLUSTER INDEX i ON t (c bts_char_ops)', 'BTS06'],
  ['INDEX i ON t (c bts_varchar_ops)', 'BTS21'],
  ['INDEX i ON t (c bts_char_ops, j bts_json_ops)', 'BTSA4'],
])('CREATE %s is %s', (index, state) => {
  expect(stateOf(() => fresh(`CREATE TABLE t (c CHAR(5), j JSON); CREATE ${index} USING bts`))).toBe(state);
});

test('an index follows rollbacks, savepoints, failed statements and TRUNCATE', () => {
  const db = indexed(['ash', 'elm']);
  db.exec(`CREATE UNIQUE INDEX by_id ON docs (id); BEGIN WORK; UPDATE docs SET body = 'oak' WHERE id = 1;
    SAVEPOINT s; DELETE FROM docs WHERE id = 2; INSERT INTO docs VALUES (3, 'elm')`);
  expect([find(db, 'ash'), find(db, 'oak elm')]).toEqual([[], [1, 3]]);
  db.exec('ROLLBACK TO SAVEPOINT s');
  expect(() => db.exec("INSERT INTO docs SELECT 9, 'yew' FROM docs")).toThrow(/duplicate/i);
  expect([find(db, 'yew'), find(db, 'oak elm')]).toEqual([[], [1, 2]]);
  db.exec('DROP INDEX docs_bts; ROLLBACK WORK');
  expect([find(db, 'ash'), find(db, 'oak')]).toEqual([[1], []]);
  db.exec('TRUNCATE docs');
  expect(find(db, 'ash elm')).toEqual([]);
});

test('an index goes back with a snapshot', () => {
  const server = createServer({ blades: [bts] });
  const db = indexed(['ash'], '', 'lvarchar', server.connect());
  const before = server.snapshot();
  db.exec("UPDATE docs SET body = 'oak'");
  const after = server.snapshot();
  server.restore(before);
  expect([find(db, 'ash'), find(db, 'oak')]).toEqual([[1], []]);
  server.restore(after);
  expect([find(db, 'ash'), find(db, 'oak')]).toEqual([[], [1]]);
});

test('an index lasts in a data directory, with the lists that it was created with', () => {
  const options = { blades: [bts], dataDir: join(folder, 'data') };
  const stopwords = fileOf('old');
  const first = createServer(options);
  const db = first.connect();
  db.exec('CREATE DATABASE wood WITH LOG');
  indexed(['the old trees'], `stopwords="file:${stopwords}", analyzer="snowball"`, 'lvarchar', db);
  first.close();
  rmSync(stopwords);
  const second = createServer(options);
  const again = second.connect('wood');
  again.exec("INSERT INTO docs (body) VALUES ('old tree')");
  expect(['tree', 'the', 'old'].map((word) => find(again, word))).toEqual([[1, 2], [1], []]);
  second.close();
});

test('the query log has a record for each query, which LOAD can read', () => {
  const informixDir = join(folder, 'home');
  const db = connect('', { blades: [bts], informixDir, clock: () => new Date(2024, 1, 3, 4, 5, 6) });
  indexed(['melville', 'austen', 'melville'], 'query_log="yes"', 'lvarchar', db);
  expect(stateOf(() => find(db, 'melville'))).toBe('BTSA1');
  mkdirSync(join(informixDir, 'tmp'), { recursive: true });
  for (const query of ['melville', 'austen || dickens']) find(db, query);
  db.exec(`CREATE TABLE log (at DATETIME YEAR TO FRACTION, idx LVARCHAR, partn INT, query LVARCHAR, n INT);
    LOAD FROM '${informixDir}/tmp/bts_query.log' INSERT INTO log`);
  expect(db.rows('SELECT at::LVARCHAR, idx, query, n FROM log')).toEqual([
    ['2024-02-03 04:05:06.000', 'docs_bts', 'melville', 2],
    ['2024-02-03 04:05:06.000', 'docs_bts', 'austen || dickens', 1],
  ]);
});

test.each([
  [0, []],
  [9, ['entry']],
  [10, ['entry', 'exit']],
  [99, ['entry', 'finds 1', 'exit']],
  [100, ['entry', 'finds 1', 'scores 100', 'exit']],
])('trace level %d shows %j', (level, expected) => {
  const [db, path] = [indexed(['ash']), fileOf('')];
  db.exec(`EXECUTE FUNCTION bts_tracefile('${path}'); EXECUTE FUNCTION bts_tracelevel(${level})`);
  find(db, 'ash');
  expect(readFileSync(path, 'utf8').match(/entry|exit|finds \d|scores \d+/g) ?? []).toEqual(expected);
});

test('the other functions answer, or say what is wrong', () => {
  const db = fresh();
  expect(db.call('bts_release')).toMatch(/^BTS 3\.\d\d/);
  expect(stateOf(() => db.call('bts_tracelevel', -1))).toBe('BTS03');
  expect(stateOf(() => db.call('bts_tracefile', `${folder}/absent/file`))).toBe('BTS04');
  expect(failure(() => fields(db, 'absent')).text).toMatch(/no bts index named absent/);
});

test.each([
  ['USING bts; ALTER INDEX i TO CLUSTER', -9858, 'CLUSTER'],
  ['USING bts FILLFACTOR 50', -9858, 'FILLFACTOR'],
  ['USING bts (analyzer="simple", ANALYZER="cjk")', -201, 'analyzer of bts is given twice'],
])('an index is refused with %s', (rest, sqlcode, text) => {
  expect(
    failure(() => fresh(`CREATE TABLE t (c CHAR(5)); CREATE INDEX i ON t (c bts_char_ops) ${rest}`)),
  ).toMatchObject({
    sqlcode,
    message: expect.stringContaining(text),
  });
});
