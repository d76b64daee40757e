import { ScriptReader } from '../../../server/syntax/parse';
import { positionAt } from '../../../server/syntax/position';
import { DEFAULTS, expression, failure, parse, shape } from './reading';

test('all three kinds of comment are skipped, with any quotes and semicolons in them', () => {
  const commented = "SELECT { it's; } a /* \"; */ FROM -- don't;\r\n t";
  expect(shape(parse(commented))).toEqual(shape(parse('SELECT a FROM t')));
});

test.each([
  ['UPDATE t SET {why; not} a = 1', 'UPDATE t SET a = 1'],
  ['SET {for now} ISOLATION TO DIRTY READ', 'SET ISOLATION TO DIRTY READ'],
  ['CREATE TABLE t (list {of parts} INT)', 'CREATE TABLE t (list INT)'],
  ['SELECT {+ORDERED} SET {1, {two} 2} FROM t', 'SELECT SET{1,2} FROM t'],
])('a brace opens a collection only where an expression can stand: %s', (commented, plain) => {
  expect(shape(parse(commented))).toEqual(shape(parse(plain)));
});

test('a closing brace in a string does not end a collection', () => {
  expect(expression("LIST{MULTISET{'}'}, SET{}}")).toMatchObject({
    collection: 'list',
    items: [{ items: [{ value: '}' }] }, { collection: 'set', items: [] }],
  });
});

test('a doubled quote stands for one, and the other quote needs no doubling', () => {
  expect(expression(`'a''b""c'`)).toMatchObject({ value: `a'b""c` });
  expect(expression(`"a''b""c"`)).toMatchObject({ value: `a''b"c` });
});

test('DELIMIDENT turns double quotes into a name that keeps its case and is never a keyword', () => {
  expect(expression('"Null"', { delimitedIdentifiers: true })).toEqual({ kind: 'name', path: ['Null'] });
});

test('a quoted owner keeps its case', () => {
  expect(parse(`DROP TABLE shop@east:'Bob'.Parts`)).toMatchObject({
    name: { database: 'shop', server: 'east', owner: 'Bob', name: 'parts' },
  });
  expect(expression('"informix".f(1)')).toMatchObject({ name: { owner: 'informix', name: 'f' } });
});

test('a name may hold dollars and letters of any script', () => {
  expect(expression('Größe$1')).toEqual({ kind: 'name', path: ['größe$1'] });
});

test('the limit on a name counts bytes', () => {
  expect(parse(`DROP TABLE ${'x'.repeat(128)}`).kind).toBe('drop');
  expect(failure(`DROP TABLE ${'é'.repeat(65)}`).sqlcode).toBe(-253);
});

test.each(['1', '1.', '.5', '1.5e-3', '2E10', '-7'])('%s is one number', (text) => {
  expect(expression(text)).toEqual({ kind: 'number', text });
});

test('a byte order mark is ignored', () => {
  expect(parse('\ufeffCOMMIT').kind).toBe('commit');
});

test('options are read again for each statement', () => {
  let allowNewline = false;
  const reader = new ScriptReader("COMMIT;'a\nb';SELECT 'a\nb'", () => ({ ...DEFAULTS, allowNewline }));
  reader.next();
  expect(() => reader.next()).toThrow('ifx_allow_newline');
  allowNewline = true;
  expect(reader.next()?.node.kind).toBe('select');
});

test('LOAD and UNLOAD take a file name without quotes', () => {
  expect(parse("LOAD FROM ../In/2-a.unl DELIMITER ',' INSERT INTO t")).toMatchObject({
    file: '../In/2-a.unl',
    delimiter: ',',
  });
  expect(parse('UNLOAD TO out.txt SELECT * FROM t')).toMatchObject({ file: 'out.txt' });
});

test('LF, CRLF and CR each end one line', () => {
  const script = 'a\r\nb\nc\rde';
  expect([0, 3, 5, 8, 99].map((offset) => positionAt(script, offset))).toEqual([
    { line: 1, column: 1 },
    { line: 2, column: 1 },
    { line: 3, column: 1 },
    { line: 4, column: 2 },
    { line: 4, column: 3 },
  ]);
});
