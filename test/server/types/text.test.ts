import { codeOf, connect } from '../../support';
import { computes, stores } from './rules';

stores('CHAR is padded to its length, and the varying types are not', [
  ['CHAR(4)', "'ab'", 'ab  '],
  ['NCHAR(4)', "'ab'", 'ab  '],
  ['CHAR', "'ab'", 'a'],
  ['VARCHAR(4)', "'ab '", 'ab '],
  ['NVARCHAR(4)', "'ab'", 'ab'],
  ['LVARCHAR', "'ab'", 'ab'],
  ['CHAR(4)', '12', '12  '],
]);

stores('lengths count bytes, and longer text is cut between characters', [
  ['VARCHAR(3)', "'abcde'", 'abc'],
  ['CHAR(4)', "'é'", 'é  '],
  ['VARCHAR(3)', "'ééé'", 'é'],
  ['CHAR(3)', "'ééé'", 'é '],
]);

stores('in a single-byte locale every character is a byte', [['CHAR(4)', "'ééé'", 'ééé ']], {
  DB_LOCALE: 'en_US.819',
});

test('LVARCHAR holds 2,048 bytes unless told otherwise', () => {
  const db = connect('CREATE TABLE t (a LVARCHAR, b LVARCHAR(3000))');
  db.exec('INSERT INTO t VALUES (?, ?)', ['x'.repeat(2500), 'x'.repeat(2500)]);

  expect(db.rows('SELECT LENGTH(a), LENGTH(b) FROM t')).toEqual([[2048, 2500]]);
});

computes('trailing blanks count in ||, and not in comparisons or LENGTH', [
  ["'a'::CHAR(3) || 'b'", 'a  b'],
  ["'a'::CHAR(3) = 'a'::VARCHAR(3)", 't'],
  ["' a' = 'a'", 'f'],
  ["LENGTH('é'::CHAR(5))", '2'],
  ["OCTET_LENGTH('é'::CHAR(5))", '5'],
  ["'a' || NULL::CHAR", null],
]);

computes('text compares by code with text, and by value with a number', [
  ["'Z' < 'a'", 't'],
  ["'10' < '9'", 't'],
  ["'10' < 9", 'f'],
  ["'ten' = 10", -1213],
]);

stores("BOOLEAN is written 't' or 'f', in either case", [
  ['BOOLEAN', "'T'", 't'],
  ['BOOLEAN', "'f'", 'f'],
  ['BOOLEAN', 'NULL', null],
  ['BOOLEAN', '1', -9634],
]);

test('a BOOLEAN is a condition, and a boolean in JavaScript', () => {
  const db = connect('CREATE TABLE t (n INT, b BOOLEAN)');
  [true, false, null].forEach((b, n) => db.exec('INSERT INTO t VALUES (?, ?)', [n, b]));

  expect(db.rows('SELECT n, b FROM t WHERE b')).toEqual([[0, true]]);
  expect(db.rows('SELECT n, b FROM t WHERE NOT b')).toEqual([[1, false]]);
  expect(db.rows("SELECT n FROM t WHERE b = 'f'")).toEqual([[1]]);
});

describe('TEXT and BYTE', () => {
  const text = 'line\n'.repeat(20_000);
  const bytes = Uint8Array.from({ length: 70_000 }, (_, i) => i % 256);
  const db = connect('CREATE TABLE t (words TEXT, raw BYTE)');
  db.exec('INSERT INTO t VALUES (?, ?)', [text, bytes]);

  test('hold more than any character type', () => {
    expect(db.rows('SELECT words, raw, LENGTH(words), LENGTH(raw) FROM t WHERE raw IS NOT NULL')).toEqual([
      [text, bytes, 100_000, 70_000],
    ]);
  });

  test('take subscripts', () => {
    expect(db.rows('SELECT words[2,4], raw[2,3] FROM t')).toEqual([['ine', Uint8Array.of(1, 2)]]);
  });

  test.each([
    ['SELECT words FROM t GROUP BY words', -612],
    ['SELECT DISTINCT raw FROM t', -613],
    ['SELECT words FROM t ORDER BY words', -614],
    ["SELECT 1 FROM t WHERE words = 'line'", -615],
  ])('cannot be compared: %s', (sql, code) => {
    expect(codeOf(db, sql)).toBe(code);
  });
});
