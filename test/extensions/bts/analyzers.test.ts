import { join } from 'node:path';
import { createServer, defineBlade, udr, type Session } from 'datablade-sdk';
import { bts } from 'datablade-sdk/extensions';
import { compileBlade } from 'datablade-sdk/native';
import { describeC } from '../../native/support';
import { connect, failure } from '../../support';
import { among, contentsOf, fileOf, find, fresh, indexed, stateOf, wordsOf } from './support';

const FOX = 'The Quick Brown Fox Jumped Over The Lazy Dog';
const QUOTES = "Prequ'ile Mark's 'cause";
const PATH = 'c:/informix';
const FIRM = 'XY&Z Corporation';
const MAIL = 'xyz@example.com';
const DIGITS = '1abc 12abc abc1 abc12';
const PARTS = '1002A 3234 abc123 xyz-abc lmn_opq';
const SIGNS = '-12 -.345 -898.2 -56. -';
const KIN = 'accept acceptable acceptance';

function tokens(analyzer: string, text: string, db?: Session, type = 'lvarchar'): string[] {
  const [line] = contentsOf(text, `analyzer="${analyzer}"`, type, db);
  return line.match(/(?<=\[).*?(?=\])/g) ?? [];
}

describe("each analyzer gives the guide's tokens", () => {
  test.each([
    ['standard', FOX, 'quick|brown|fox|jumped|over|lazy|dog'],
    ['standard', QUOTES, "prequ'ile|mark|cause"],
    ['standard', PATH, 'c|informix'],
    ['standard', FIRM, 'xy&z|corporation'],
    ['standard', MAIL, MAIL],
    ['standard', DIGITS, '1|abc|12|abc|abc1|abc12'],
    ['standard', '#x $5 (7%) e-mail snake_case', 'x|5|7|e|mail|snake_case'],
    ['alnum', PARTS, '1002a|3234|abc123|xyz|abc|lmn|opq'],
    ['alnum+_-', PARTS, '1002a|3234|abc123|xyz-abc|lmn_opq'],
    ['alnum+,:^', 'a,b:c^d.e', 'a,b:c^d|e'],
    ['cjk', 'sail日本語だboat', 'sail|日本|本語|語だ|boat'],
    ['cjk', '한국어、中 𠮷野 ＡＢ', '한국|국어|中|野|ab'],
    ['cjk.ws', '𠮷野家', '𠮷野|野家'],
    ['esoundex', FOX, 'q2|b65|f2|j513|o16|l2|d2'],
    ['esoundex', PATH, 'c|i51652'],
    ['keyword', FOX, FOX],
    ['keyword', FIRM, FIRM],
    ['keyword', MAIL, MAIL],
    ['simple', FOX, 'the|quick|brown|fox|jumped|over|the|lazy|dog'],
    ['simple', MAIL, 'xyz|example|com'],
    ['simple', DIGITS, 'abc|abc|abc|abc'],
    ['soundex', FOX, 'q200|b650|f200|j513|o160|l200|d200'],
    ['soundex', PATH, 'c000|i516'],
    ['soundex', KIN, 'a213|a213|a213'],
    ['soundex', 'Ashcraft Tymczak Pfister 42', 'a261|t522|p236'],
    ['snowball.en', FOX, 'quick|brown|fox|jump|over|lazi|dog'],
    ['snowball.en', QUOTES, "prequ'il|mark|caus"],
    ['snowball.en', PATH, 'c|informix'],
    ['snowball.en', FIRM, 'xy&z|corpor'],
    ['snowball.en', MAIL, MAIL],
    ['snowball', KIN, 'accept|accept|accept'],
    ['snowball.German', 'Katzen Häuser', 'katz|haus'],
    ['snowball.ru', 'книгами', 'книг'],
    ['stopword', FOX, 'quick|brown|fox|jumped|over|lazy|dog'],
    ['stopword', MAIL, 'xyz|example|com'],
    ['whitespace', FOX, FOX.replaceAll(' ', '|')],
    ['whitespace', SIGNS, '-12|-.345|-898.2|-56.|-'],
  ])('%s on %s', (analyzer, text, expected) => {
    expect(tokens(analyzer, text)).toEqual(expected.split('|'));
  });
});

test("keyword keeps a CHAR's padding, and keyword.rt drops it", () => {
  expect(tokens('keyword', 'Ab', fresh(), 'char(4)')).toEqual(['Ab  ']);
  expect(tokens('keyword.rt', 'Ab', fresh(), 'char(4)')).toEqual(['Ab']);
});

test('snowball leaves whole a run of letters that is too long for a word', () => {
  const run = `${'ba'.repeat(126)}ting`;
  expect(tokens('snowball', run)).toEqual([run]);
});

test("snowball takes its language from the database's locale", () => {
  const db = connect('', { blades: [bts], env: { DB_LOCALE: 'fr_FR.utf8' } });
  expect(tokens('snowball', 'chevaux', db)).toEqual(['cheval']);
});

test('a query goes through the analyzer of its field', () => {
  expect(among(['Smith', 'Jones'], 'Smyth', 'analyzer="soundex"')).toEqual(['Smith']);
  expect(among(['Smith', 'Jones'], 's5*', 'analyzer="soundex"')).toEqual(['Smith']);
  expect(among(['he jumps', 'a jumper'], 'jumping', 'analyzer="snowball"')).toEqual(['he jumps']);
  expect(among(['東京都', '京都市'], '東京都', 'analyzer="cjk"')).toEqual(['東京都']);
  expect(among(['New York', 'new york'], '"New York"', 'analyzer="keyword"')).toEqual(['New York']);
  expect(among(['New York', 'new york'], 'new\\ y*', 'analyzer="keyword"')).toEqual(['new york']);
});

test('fields have analyzers of their own, from a list, a file or a column', () => {
  const xml = '<b><skipper>Black</skipper><boatname>Sailing</boatname><port>The Bays</port></b>';
  const expected = ['skipper: b420', 'boatname: sail', 'port: The Bays'];
  const list = 'whitespace, skipper:soundex\nboatname:snowball';
  const inline = list.replace('\n', ',');
  expect(wordsOf(xml, `all_xmltags="yes", analyzer="(${inline})"`)).toEqual(expected);
  expect(wordsOf(xml, `all_xmltags="yes", analyzer="file:${fileOf(list)}"`)).toEqual(expected);
  const db = fresh(`CREATE TABLE a (c CHAR(60)); INSERT INTO a VALUES ('${inline}')`);
  expect(
    find(indexed([xml], 'all_xmltags="yes", analyzer="table:a.c"', 'lvarchar', db), 'skipper:blake'),
  ).toEqual([1]);
});

test.each([
  ['soundex', '"a b"~2'],
  ['esoundex', '[a TO b]'],
  ['keyword', '[a TO b]'],
])('%s refuses %s, which the guide says that it lacks', (analyzer, query) => {
  expect(stateOf(() => among(['x'], query, `analyzer="${analyzer}"`))).toBe('BTSA7');
});

function checkUsersAnalyzer(db: Session): void {
  expect(tokens('udr.cut', 'The x_1-Y2 (7up)', db)).toEqual(['x_1', 'y2', '7up']);
  db.exec("INSERT INTO docs (body) VALUES ('7 up')");
  expect(find(db, '7UP')).toEqual([1]);
  expect(find(db, 'up')).toEqual([2]);
}

describe("a user's analyzer", () => {
  const using = (body: (text: string) => string): Session => {
    const cut = udr('cut', { params: ['lvarchar'], returns: 'lvarchar' }, body);
    return connect('', { blades: [bts, defineBlade({ name: 'own', routines: [cut] })] });
  };

  test('may be in TypeScript', () => {
    checkUsersAnalyzer(using((text) => (text.match(/\w+/g) ?? []).map((word) => `[${word}]`).join(' ')));
  });

  test('gets the whole of a large object', () => {
    const db = indexed(
      [],
      'analyzer="udr.cut"',
      'clob',
      using((text) => `[${text.length}]`),
    );
    db.exec("INSERT INTO docs (body) VALUES (filetoclob(?, 'server'))", [fileOf('x'.repeat(50_000))]);
    expect(db.value("SELECT id FROM docs WHERE bts_contains(body, '5000?')")).toBe(1);
  });

  test('has to exist, and to put tokens in brackets', () => {
    expect(failure(() => indexed([], 'analyzer="udr.cut"')).message).toMatch(/no function cut\(LVARCHAR\)/);
    expect(() => tokens('udr.cut', 'x', using(String))).toThrow(/in brackets/);
  });

  describeC('in C', () => {
    test('gives the same', () => {
      const library = compileBlade({ sources: [join(__dirname, 'cut.c')] });
      const db = createServer({ blades: [bts], libraries: { 'cut.bld': library } }).connect();
      db.exec(`CREATE FUNCTION cut (LVARCHAR) RETURNS LVARCHAR WITH (NOT VARIANT)
        EXTERNAL NAME 'cut.bld(cut)' LANGUAGE C`);
      checkUsersAnalyzer(db);
    });
  });
});
