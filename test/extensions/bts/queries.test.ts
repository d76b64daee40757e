import { failure } from '../../support';
import { among, find, fresh, indexed, stateOf } from './support';

const SYSTEMS = [
  'UNIX is an operating system',
  'Windows XP operating system',
  'UNIX and Windows',
  'a system for operating doors',
];

function ranked(texts: readonly string[], query: string): unknown[] {
  const select = 'SELECT body FROM docs WHERE bts_contains(body, ?, score # REAL) ORDER BY score DESC';
  return indexed(texts).rows(select, [query]).flat();
}

test.each([
  ['unix', [1, 3]],
  [' "operating system" ', [1, 2]],
  ['(UNIX OR Windows) AND "operating system"', [1, 2]],
  ['UNIX AND "operating system"', [1]],
  ['UNIX && "operating system"', [1]],
  ['unix and windows', [3]],
  ['UNIX Windows', [1, 2, 3]],
  ['UNIX OR Windows', [1, 2, 3]],
  ['UNIX||Windows', [1, 2, 3]],
  ['UNIX AND NOT Windows', [1]],
  ['UNIX AND !Windows', [1]],
  ['+UNIX -Windows', [1]],
  ['+doors unix', [4]],
  ['contents:(UNIX AND Windows)', [3]],
  ['other:unix', []],
  ['NOT unix', []],
  ['the', []],
  ['the AND xp', [2]],
])('%s finds its rows', (query, ids) => {
  expect(find(indexed(SYSTEMS), query)).toEqual(ids);
});

test('query_default_operator joins words that have no operator', () => {
  const db = indexed(SYSTEMS, 'query_default_operator="AND"');
  expect(find(db, 'unix windows')).toEqual([3]);
  expect(find(db, 'unix OR windows')).toEqual([1, 2, 3]);
});

test('a backslash takes the meaning from a special character', () => {
  expect(among(['(7+1)', '1+7'], String.raw`\(7\+1\)`)).toEqual(['(7+1)']);
  expect(among(['a*', 'ab', 'x:"y"'], String.raw`a\* x\:\"y\"`, 'analyzer="whitespace"')).toEqual([
    'a*',
    'x:"y"',
  ]);
});

test('? stands for one character, even the first, and * for any number', () => {
  const words = ['contour', 'crater', 'color', 'colors', 'cr', 'car', 'bar'];
  expect(among(words, 'C*r')).toEqual(['contour', 'crater', 'color', 'cr', 'car']);
  expect(among(words, '?ar')).toEqual(['car', 'bar']);
  expect(among(words, 'color*')).toEqual(['color', 'colors']);
  expect(among(['x𐐨y'], 'x?y')).toEqual(['x𐐨y']);
});

test('a fuzzy word finds those whose similarity is more than the limit', () => {
  expect(among(['tank', 'benk', 'banks', 'boat'], 'bank~')).toEqual(['tank', 'benk', 'banks']);
  const words = ['tone', 'ton', 'tune', 'tones', 'once'];
  expect(among(words, 'tone~')).toEqual(words.slice(0, 4));
  expect(among(words, 'tone~0.49')).toEqual(words);
  expect(among(['abcdefgxyz', 'abcdefghyz'], 'abcdefghij~.7')).toEqual(['abcdefghyz']);
  expect(among(['𐐨𐐩𐐪𐐫', '𐐨𐐩𐐭𐐭'], '𐐨𐐩𐐪𐐬~')).toEqual(['𐐨𐐩𐐪𐐫']);
});

test('many wildcards, or a long fuzzy word, do not take exponential time', () => {
  const db = indexed(['a'.repeat(2000)]);
  expect(find(db, `${'a*'.repeat(200)}b`)).toEqual([]);
  expect(find(db, `${'ab'.repeat(1000)}~0.4`)).toEqual([1]);
});

test('a proximity search allows so many other words between its own', () => {
  const apart = (count: number): string => `curb ${'x '.repeat(count)}lake`;
  expect(among([apart(8), apart(9), 'lake curb'], '"curb lake"~8')).toEqual([apart(8), 'lake curb']);
  expect(among(['go x go', 'go'], '"go go"~1')).toEqual(['go x go']);
});

test('a range has its ends in brackets, and lacks them in braces', () => {
  const fruit = ['almond', 'apple', 'kiwi', 'orange', 'pear'];
  expect(among(fruit, '[apple TO orange]')).toEqual(['apple', 'kiwi', 'orange']);
  expect(among(fruit, '[apple orange]', 'analyzer="simple"')).toEqual(['apple', 'kiwi', 'orange']);
  expect(among(['Beethoven', 'Liszt', 'Mozart'], '{Beethoven TO Mozart}')).toEqual(['Liszt']);
  expect(among(['20063104', '20063105', '20072401'], '[20063105 TO 20072401]')).toEqual([
    '20063105',
    '20072401',
  ]);
  expect(among(['65', '70', '700', '89', '9'], '{65 TO 89}')).toEqual(['70', '700']);
});

test('a boost changes the order, and not the rows', () => {
  expect(ranked(['air', 'land', 'lake'], 'lake^20 land^10 air')).toEqual(['lake', 'land', 'air']);
  const bikes = ['mountain bike', 'road bike'];
  expect(ranked(bikes, '"road bike"^2 "mountain bike"')).toEqual(['road bike', 'mountain bike']);
  expect(ranked(bikes, '"road bike"^.5 "mountain bike"')).toEqual(bikes);
});

test.each(['999999999', '.000000001'])('boosts of %s, however nested, leave a score', (boost) => {
  const query = `${'('.repeat(60)}oak${`)^${boost}`.repeat(60)}`;
  expect(indexed(['oak']).value('SELECT s FROM docs WHERE bts_contains(body, ?, s # REAL)', [query])).toBe(
    100,
  );
});

test('the best row scores 100, and a score can filter and sort', () => {
  // A weight goes with the root of the word's share of the text.
  const db = indexed(['gold x y z', 'gold', 'gold x', 'tin']);
  const query = "SELECT id, score FROM docs WHERE bts_contains(body, 'gold', score # REAL)";
  expect(db.rows(`${query} ORDER BY score DESC`)).toEqual([
    [2, 100],
    [3, expect.closeTo(100 / Math.SQRT2, 3)],
    [1, 50],
  ]);
  expect(db.rows(`${query} AND score > 70.0 ORDER BY id`).map(([id]) => id)).toEqual([2, 3]);
});

test('rare words, and more of the words, count for more', () => {
  expect(ranked(['tin x', 'tin y', 'gold x', 'gold tin'], 'gold tin').slice(0, 2)).toEqual([
    'gold tin',
    'gold x',
  ]);
});

test('bts_contains goes with other conditions, indexes and tables', () => {
  const db = indexed([...SYSTEMS, null]);
  db.exec(
    "CREATE UNIQUE INDEX by_id ON docs (id); CREATE TABLE asked (word LVARCHAR); INSERT INTO asked VALUES ('xp')",
  );
  const ids = (rest: string): unknown[] => db.rows(`SELECT id FROM ${rest} ORDER BY id`).flat();
  expect(ids("docs WHERE id = 3 AND bts_contains(body, 'unix')")).toEqual([3]);
  expect(ids("docs WHERE bts_contains(body, 'xp') OR bts_contains(body, 'doors')")).toEqual([2, 4]);
  expect(ids("docs WHERE bts_contains(body, 'unix') AND NOT bts_contains(body, 'windows')")).toEqual([1]);
  expect(ids('docs, asked WHERE bts_contains(body, word)')).toEqual([2]);
  expect(ids("docs WHERE id IN (SELECT id + 1 FROM docs WHERE bts_contains(body, 'xp'))")).toEqual([3]);
  expect(db.exec("UPDATE docs SET body = body || ' unix' WHERE bts_contains(body, 'unix xp')").rowCount).toBe(
    3,
  );
  expect(db.exec("DELETE FROM docs WHERE bts_contains(body, 'unix')").rowCount).toBe(3);
  expect(ids('docs')).toEqual([4, 5]);
});

test.each([
  ['', 'has to come, at the end'],
  ['(a b', 'parenthesis is not closed'],
  ['a) b', 'at character 2'],
  ['"a b', 'phrase is not closed'],
  ['a AND', 'has to come'],
  ['OR a', 'at character 1'],
  ['a AND -b', 'write AND NOT'],
  ['*a', 'cannot start with *'],
  ['f*:a', 'field name'],
  ['a:', 'has to come'],
  ['a~2', 'between 0 and 1'],
  ['a?~', 'cannot be fuzzy'],
  ['"a b"~x', 'count of words'],
  ['a^', 'needs a number'],
  ['a^0', 'more than 0'],
  ['[a TO]', 'a range is like'],
  ['[a TO b}', 'a range is like'],
  ['a\\', 'nothing follows'],
  ['('.repeat(20_000), 'nest more than'],
])('a malformed query says what is wrong, and changes nothing (%#)', (query, problem) => {
  const db = indexed(['a']);
  const error = failure(() => db.exec('DELETE FROM docs WHERE bts_contains(body, ?)', [query]));
  expect(error).toMatchObject({ sqlcode: -937, sqlstate: 'BTSA5', text: expect.stringContaining(problem) });
  expect(db.value('SELECT COUNT(*) FROM docs')).toBe(1);
});

test('a wildcard or fuzzy word that comes to more than max_clause_count terms is BTSB0', () => {
  const words = Array.from({ length: 1025 }, (_, i) => `wordword${1000 + i}`).join(' ');
  const db = indexed([words], '', 'lvarchar(20000)');
  expect(failure(() => find(db, 'w*'))).toMatchObject({
    sqlstate: 'BTSB0',
    text: 'bts clucene error: Too Many Clauses',
  });
  expect(stateOf(() => find(db, 'wordword0000~'))).toBe('BTSB0');
  expect(find(indexed([words], 'max_clause_count="1025"', 'lvarchar(20000)'), 'w*')).toEqual([1]);
});

test('a column without an index is BTS22, and a NULL query BTS19', () => {
  const db = fresh("CREATE TABLE docs (id INT, body VARCHAR(9)); INSERT INTO docs VALUES (1, 'a')");
  expect(failure(() => find(db, 'a'))).toMatchObject({
    sqlstate: 'BTS22',
    text: 'bts error - bts_contains requires an index on the search column',
  });
  expect(stateOf(() => indexed(['a']).rows('SELECT id FROM docs WHERE bts_contains(body, NULL)'))).toBe(
    'BTS19',
  );
});

test("a range's ends need no escapes", () => {
  const texts = ['-3', '-7', '09:15', '10:45', 'or'];
  const within = (range: string): string[] => among(texts, range, 'analyzer="whitespace"');
  expect(within('[-1 TO -5]')).toEqual(['-3']);
  expect(within('{09:15 TO 11:00} OR [or TO or]')).toEqual(['10:45', 'or']);
});

test('a phrase that repeats a word needs it that often', () => {
  const texts = ['ha ha ho', 'ha ho ha', 'ha '.repeat(600)];
  expect(among(texts, '"ha ha ho"')).toEqual([texts[0]]);
  expect(among(texts, `"${'ha '.repeat(600)}"`)).toEqual([texts[2]]);
  expect(among(texts, `"${'ha '.repeat(601)}"`)).toEqual([]);
});
