import fc from 'fast-check';
import type { Operation } from '../../../server/functions/built-in';
import { concatenation, patternMatch, subscript } from '../../../server/functions/operators';
import { type CharacterType, INTEGER, LVARCHAR, STRING } from '../../../server/types/sql-type';
import { typeName } from '../../../server/types/type-name';
import { createLocale } from '../../../server/values/locale';

const locale = createLocale({}, () => new Date(0));
const run = (operation: Operation, ...args: unknown[]) => operation.evaluate(...(args as never[]));
const type = (kind: CharacterType['kind'], length: number): CharacterType => ({ kind, length });
const failure = (sqlcode: number) => expect.objectContaining({ sqlcode });

describe('concatenation', () => {
  test.each([
    ['char(7)', type('char', 3), type('char', 4)],
    ['nchar(7)', type('char', 3), type('nchar', 4)],
    ['varchar(7)', type('char', 3), type('varchar', 4)],
    ['nvarchar(7)', type('nchar', 3), type('varchar', 4)],
    ['varchar(14)', type('char', 3), INTEGER],
    ['lvarchar(400)', type('varchar', 200), type('varchar', 200)],
    ['lvarchar(7)', type('lvarchar', 3), type('char', 4)],
    ['char', type('char', 3), STRING],
  ])('promotes its operands to %s, in either order', (expected, a, b) => {
    expect(typeName(concatenation(a, b).returns)).toBe(expected);
    expect(typeName(concatenation(b, a).returns)).toBe(expected);
  });

  test('cannot outgrow the longest LVARCHAR', () => {
    const join = concatenation(LVARCHAR, LVARCHAR);
    expect(run(join, 'x'.repeat(32738), 'y')).toHaveLength(32739);
    expect(() => run(join, 'x'.repeat(32739), 'y')).toThrow(failure(-881));
  });
});

describe('patterns', () => {
  test.each([
    ['like', 'elm  ', 'el_', true],
    ['like', 'elm  ', '%m', true],
    ['like', 'elm', 'e%   ', true],
    ['like', 'elm', 'elm\\ ', false],
    ['like', ' elm', 'elm', false],
    ['like', 'Elm', 'elm', false],
    ['like', '5%', '_\\%', true],
    ['like', '55', '_\\%', false],
    ['like', 'a\\', 'a\\', true],
    ['like', 'a\nb', 'a_b', true],
    ['like', '😀', '_', true],
    ['like', 'a', '[a]', false],
    ['like', 'a', '*', false],
    ['matches', 'a', '%', false],
    ['matches', 'b7', '[a-c][0-9]', true],
    ['matches', 'd7', '[a-c]?', false],
    ['matches', 'd', '[^a-c]', true],
    ['matches', '-', '[a-]', true],
    ['matches', ']', '[\\]]', true],
    ['matches', 'x', '[*?]', false],
    ['matches', 'a*', 'a\\*', true],
    ['matches', '[a', '[a', true],
  ] as const)('%s: %j against %j is %s', (kind, text, pattern, expected) => {
    expect(run(patternMatch(kind, false), text, pattern)).toBe(expected);
  });

  test('ESCAPE replaces the backslash, and may change from row to row', () => {
    const like = patternMatch('like', true);
    expect(run(like, '\\%', '\\!%', '!')).toBe(true);
    expect(run(like, '\\%', '\\!%', '\\')).toBe(false);
  });

  test.each(['', '!!'])('%j cannot be the escape', (escape) => {
    expect(() => run(patternMatch('like', true), 'a', 'a', escape)).toThrow(failure(-543));
  });

  test('many wildcards do not make a failing match take exponential time', () => {
    expect(run(patternMatch('like', false), 'a'.repeat(5000), `${'%a'.repeat(200)}b`)).toBe(false);
  });

  // Each piece of a pattern, with the regular expression that means the same.
  const literals = { a: 'a', b: 'b', '😀': '😀', '\\ ': ' ', '\\\\': '\\\\' };
  test.each([
    ['like', { ...literals, '%': '.*', _: '.', '\\%': '%', '*': '\\*' }],
    ['matches', { ...literals, '*': '.*', '?': '.', '\\*': '\\*', '[a-b]': '[ab]', '[^a%]': '[^a%]' }],
  ] as const)('%s agrees with regular expressions', (kind, pieces) => {
    const operation = patternMatch(kind, false);
    const patterns = fc.array(fc.constantFrom<[string, string]>(...Object.entries(pieces)), { maxLength: 5 });
    const texts = fc.string({ unit: fc.constantFrom(...'aab %*\\😀'), maxLength: 5 });
    fc.assert(
      fc.property(patterns, texts, (pattern, text) => {
        const oracle = new RegExp(`^${pattern.map(([, source]) => source).join('')} *$`, 'su');
        return run(operation, text, pattern.map(([piece]) => piece).join('')) === oracle.test(text);
      }),
      { seed: 1410, numRuns: 20_000 },
    );
  });
});

describe('subscripts', () => {
  test.each([
    ['count bytes from 1', type('char', 6), 'maple ', 2, 4, 'apl', 'char(3)'],
    ['keep the padding of a CHAR', type('char', 6), 'fir   ', 3, 5, 'r  ', 'char(3)'],
    ['stop at the end of a VARCHAR', type('varchar', 9), 'fir', 3, 5, 'r', 'varchar(3)'],
    ['turn part of a character into blanks', type('char', 7), '€a€', 2, 5, '  a ', 'char(4)'],
  ])('%s', (_, column, value, first, last, expected, name) => {
    const operation = subscript(column, first, last, locale);
    expect([run(operation, value), typeName(operation.returns)]).toEqual([expected, name]);
  });

  test('apply to TEXT and BYTE', () => {
    expect(run(subscript({ kind: 'text' }, 2, 99, locale), 'yew')).toBe('ew');
    expect(run(subscript({ kind: 'byte' }, 2, 2, locale), Uint8Array.of(7, 8, 9))).toEqual(Uint8Array.of(8));
  });

  test.each([
    [-305, INTEGER, 1, 1],
    [-306, type('char', 4), 2, 5],
    [-307, type('char', 4), 3, 2],
    [-307, type('char', 4), 0, 2],
  ])('fail with %d on %j[%d,%d]', (sqlcode, column, first, last) => {
    expect(() => subscript(column, first, last, locale)).toThrow(failure(sqlcode));
  });
});
