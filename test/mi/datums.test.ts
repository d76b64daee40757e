import { Decimal } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { failure } from '../support';
import { cStyle } from './c-style';

const same = (datum: unknown) => datum;
const text = mi.mi_lvarchar_to_string;

test.each<[string, string, (datum: never) => unknown, unknown]>([
  ['SMALLINT', '-7', same, -7],
  ['INTEGER', '2147483647', same, 2147483647],
  ['BOOLEAN', "'t'", same, mi.MI_TRUE],
  ['DATE', "'01/01/1970'", same, 25568],
  ['FLOAT', '0.1', same, 0.1],
  ['BIGINT', '9007199254740993', same, 9007199254740993n],
  ['INT8', '-5', same, -5n],
  ['DECIMAL(20,2)', '123456789012345678.91', String, '123456789012345678.91'],
  ['DATETIME YEAR TO MINUTE', "'2020-02-29 23:59'", String, '2020-02-29 23:59'],
  ['CHAR(4)', "'ab'", text, 'ab  '],
  ['LVARCHAR', "'héllo'", text, 'héllo'],
  ['LIST(INT NOT NULL)', 'LIST{3, 3}', mi.mi_collection_card, 2],
])('a %s reaches a routine as C would get it, and comes back unchanged', (type, literal, read, expected) => {
  let seen: unknown;
  const db = cStyle(`(x ${type}) RETURNS ${type}`, (datum: never) => {
    seen = read(datum);
    return datum;
  });
  const value = `(${literal})::${type}`;
  expect(db.value(`EXECUTE FUNCTION f(${value})`)).toEqual(
    db.value(`SELECT ${value} FROM sysmaster:sysdual`),
  );
  expect(seen).toBe(expected);
});

test('a NULL is zero where it is passed by value, and otherwise null', () => {
  const body = jest.fn(() => 0);
  cStyle('(a INT, b FLOAT, c LVARCHAR) RETURNS INT WITH (HANDLESNULLS)', body).call('f', null, null, null);
  expect((body.mock.calls[0] as unknown[]).slice(0, 3)).toEqual([0, null, null]);
});

test('a fixed-length opaque value is a pointer to a writable copy', () => {
  const db = cStyle(
    '(x cell) RETURNS cell',
    (cell: mi.Pointer) => {
      cell.setInt32(0, cell.getInt32(0) + 1);
      return cell;
    },
    `CREATE OPAQUE TYPE cell (INTERNALLENGTH = 4); CREATE CAST (INT AS cell); CREATE CAST (cell AS INT);
     CREATE TABLE t (c cell); INSERT INTO t VALUES (41::cell)`,
  );
  expect(db.rows('SELECT f(c)::INT, c::INT FROM t')).toEqual([[42, 41]]);
});

test('a result is fitted to its declared type', () => {
  expect(String(cStyle('() RETURNS DECIMAL(4,1)', () => new Decimal('1.25')).call('f'))).toBe('1.3');
  expect(failure(() => cStyle('() RETURNS SMALLINT', () => 40000).call('f')).sqlcode).toBe(-1214);
});

test.each([
  ['INT', 1.5],
  ['INT', undefined],
  ['BIGINT', 1],
  ['FLOAT', NaN],
  ['LVARCHAR', 'text'],
  ['ROW(a INT)', { a: 1 }],
  ['SET(INT NOT NULL)', [1]],
])('returning a %s as %p is a fault that names the routine', (type, datum) => {
  expect(failure(() => cStyle(`() RETURNS ${type}`, () => datum).call('f'))).toMatchObject({
    kind: 'exception',
    message: expect.stringContaining('f() returned the wrong thing'),
  });
});

test('returning a value that has been freed is a fault', () => {
  const db = cStyle('(s LVARCHAR) RETURNS LVARCHAR', () => {
    const result = mi.mi_string_to_lvarchar('gone');
    mi.mi_var_free(result);
    return result;
  });
  expect(failure(() => db.call('f', ''))).toMatchObject({ kind: 'stale-handle' });
});
