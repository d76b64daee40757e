import fc from 'fast-check';
import { ScriptReader } from '../../../server/syntax/parse';
import { DEFAULTS, expression, failure, inProcedure, outcomes, parse } from './reading';

test('empty statements are skipped and the last semicolon is optional', () => {
  expect(outcomes(';; BEGIN WORK ;;{x}; COMMIT -- done')).toEqual([
    ['begin', 'BEGIN WORK'],
    ['commit', 'COMMIT'],
  ]);
});

test('reading goes on just past the semicolon, or wherever the caller says', () => {
  const script = "COMMIT ;\n!echo it's\nROLLBACK";
  const reader = new ScriptReader(script, () => DEFAULTS);
  reader.next();
  expect(reader.offset).toBe(8);
  reader.skipTo(script.indexOf('ROLLBACK'));
  expect(reader.next()?.node.kind).toBe('rollback');
  expect(reader.next()).toBeUndefined();
});

test('placeholders are numbered within each statement', () => {
  const reader = new ScriptReader('SELECT SKIP ? ? FROM t; DELETE t WHERE a = ?', () => DEFAULTS);
  expect(reader.next()?.parameterCount).toBe(2);
  expect(reader.next()).toMatchObject({ parameterCount: 1, node: { where: { right: { index: 0 } } } });
});

test.each<[string, number, string]>([
  ['semicolons in strings and comments', -201, "SELEC ';' {;} /*;*/ x"],
  ['a brace in a collection', -201, "SELEC (SET{'}', ';'})"],
  ['a comment after SET', -201, "UPDAT t SET {it's;} a = 1"],
  ['an open parenthesis', -201, 'SELECT (1'],
  ['a quote that is never closed', -282, "SELECT 'a FROM t"],
  ['a string over two lines', -282, "SELECT 'a;\nb' FROM t"],
  ['an illegal character', -202, 'SELECT § FROM t'],
  ['a mistake in a body', -201, inProcedure('LET a = ; DROP TABLE t; IF a THEN RETURN; END IF;')],
  [
    'a mistake in a header',
    -201,
    "CREATE DBA FUNCTION f(a INT,) RETURNS INT; RETURN 1; END FUNCTION DOCUMENT ';'",
  ],
  ['a missing feature in a body', -999, inProcedure('SET COLLATION x; DROP TABLE t;')],
  ['a nested routine', -657, inProcedure(`${inProcedure('RETURN;')}; DROP TABLE t;`)],
  ['the wrong END', -9706, 'CREATE PROCEDURE p() RETURN; END FUNCTION'],
  [
    'a bad external header',
    -201,
    "CREATE FUNCTION f() RETURNS INT; WITH (FAST); EXTERNAL NAME 'f' LANGUAGE C",
  ],
  ['a misspelt EXTERNAL', -201, "CREATE FUNCTION f() RETURNS INT; EXTRNAL NAME 'f' LANGUAGE C"],
  ['a routine from a file', -999, "CREATE PROCEDURE FROM 'p.sql'"],
])('a statement with %s is skipped whole', (_, sqlcode, bad) => {
  expect(outcomes(`${bad};\nSELECT 'x' FROM t;`)).toEqual([
    [sqlcode, bad],
    ['select', "SELECT 'x' FROM t"],
  ]);
});

test('a routine with no END takes the next routine with it, and no more', () => {
  const script = `CREATE PROCEDURE a() RETURN; ${inProcedure('')}; COMMIT; ${inProcedure('')};`;
  expect(outcomes(script).map(([outcome]) => outcome)).toEqual([-657, 'commit', 'create-routine']);
});

test('any jumble of tokens gives statements or SQL errors, and comes to an end', () => {
  const words =
    `select from where create function procedure end table set list { } ( ) , ; ; ' " a 1 ? . * = ::
    case when then if for foreach begin external name language c on exception with as in not union datetime
    insert into values update alter add grant to join -- /* << >>`.split(/\s+/);
  const scripts = fc.array(fc.constantFrom(...words, '\n'), { maxLength: 30, size: 'max' });
  const prefixes = fc.constantFrom('', 'select', 'create procedure p()', 'create table t (', 'select a from');
  fc.assert(
    fc.property(prefixes, scripts, (prefix, tokens) => {
      for (const [, text] of outcomes([prefix, ...tokens].join(' '))) expect(text).not.toBe('');
    }),
    { seed: 1, numRuns: 5000 },
  );
});

describe('size', () => {
  test('a script may have 100,000 statements, good or bad', () => {
    expect(outcomes("INSERT INTO t VALUES (1, 'a');\n".repeat(100_000))).toHaveLength(100_000);
    expect(outcomes('INSERT t;\n'.repeat(20_000))).toHaveLength(20_000);
  });

  test('long chains and lists stay flat', () => {
    expect(expression(Array(10_000).fill('a = 1').join(' OR '))).toHaveProperty('operands.length', 10_000);
    expect(expression(`a IN (${Array(100_000).fill('1').join()})`)).toHaveProperty('items.length', 100_000);
  });

  const nest = (open: string, core: string, close: string) => (depth: number) =>
    open.repeat(depth) + core + close.repeat(depth);

  test.each<[string, (depth: number) => string]>([
    ['parentheses', (n) => `SELECT ${nest('(', '1', ')')(n)}`],
    ['calls', (n) => `SELECT ${nest('f(', '1', ')')(n)}`],
    ['subqueries', nest('SELECT (', 'SELECT 1', ')')],
    ['derived tables', nest('SELECT * FROM (', 'SELECT 1', ')')],
    ['collections', (n) => `SELECT ${nest('SET{', '1', '}')(n)}`],
    ['subscripts', (n) => `SELECT ${nest('a[', '1', ']')(n)}`],
    ['NOT', (n) => `SELECT ${nest('NOT ', 'a', '')(n)}`],
    ['signs', (n) => `SELECT ${nest('- ', 'a', '')(n)}`],
    ['CASE', (n) => `SELECT ${nest('CASE WHEN a THEN ', '1', ' END')(n)}`],
    ['joins', (n) => `SELECT * FROM t ${nest('JOIN t ', '', 'ON a ')(n)}`],
    ['types', (n) => `SELECT a::${nest('ROW(a ', 'INT', ')')(n)}`],
    ['blocks', (n) => inProcedure(nest('IF a THEN ', '', 'END IF ')(n - 1))],
  ])('%s nest 200 deep, and beyond that the error names the limit', (_, build) => {
    expect(() => parse(build(200))).not.toThrow();
    expect(failure(build(20_000))).toMatchObject({
      sqlcode: -722,
      detail: expect.stringContaining('200 levels'),
    });
  });
});
