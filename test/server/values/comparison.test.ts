import fc from 'fast-check';
import { typeName } from '../../../server/types/type-name';
import { commonType, comparisonType } from '../../../server/values/common-type';
import { IDENTITY, scalarConversion } from '../../../server/values/conversions';
import { scalarOrder } from '../../../server/values/scalar-order';
import { convert, LOCALE, SEED, type, typed } from './fixtures';

test.each([
  ['ab::char(5)', 'ab::varchar(2)', 0],
  ['9::char', '10::char', 1],
  ['9::char', '10::integer', -1],
  ['1.5::char', '1::integer', 1],
  ['$2::char', '2::money(4,2)', 0],
  ['0.1::float', '0.1::decimal(1,1)', 0],
  ['0.1::float', '0.10000000000000000001::decimal(20,20)', -1],
  ['1e300::float', '1.5::decimal(2,1)', 1],
  ['9007199254740993::bigint', '9007199254740992::float', 1],
  ['1.50::decimal(4,2)', '1.5::money(8,1)', 0],
  ['01/02/2020::date', '1/2/2020::char', 0],
  ['01/01/1900::date', '1::integer', 0],
  ['01/02/2020::date', '2020-01-02 00:01::datetime year to minute', -1],
  ['2023-04-15 09::datetime year to hour', '09:00::datetime hour to minute', 0],
  ['99::interval day to day', '999999999::interval hour(9) to hour', -1],
  ['1::interval day to day', '100::char', -1],
  ['t::boolean', 'f::char', 1],
])('%s compares with %s as %i', (left, right, sign) => {
  const [a, b] = [typed(left), typed(right)];
  const common = comparisonType(a.type, b.type)!;
  const [x, y] = [convert(a.value, a.type, common), convert(b.value, b.type, common)];
  const { compare, key } = scalarOrder(common)!;
  expect(Math.sign(compare(x, y))).toBe(sign);
  expect(key(x) === key(y)).toBe(sign === 0);
});

test.each([
  ['serial', 'smallint'],
  ['int8', 'bigserial'],
  ['integer', 'smallfloat'],
  ['decimal(8,2)', 'money(32,4)'],
  ['char(3)', 'nvarchar(9)'],
  ['datetime year to day', 'datetime year to day'],
  ['interval day(3) to hour', 'interval day(3) to hour'],
])('%s and %s are compared as they are held, in the order of their indexes', (a, b) => {
  const common = comparisonType(type(a), type(b))!;
  for (const side of [type(a), type(b)]) {
    expect(scalarConversion(side, common, LOCALE)).toBe(IDENTITY);
    expect(scalarOrder(side)).toBe(scalarOrder(common));
  }
});

test.each([
  ['text', 'text'],
  ['byte', 'null'],
  ['boolean', 'integer'],
  ['datetime year to day', 'integer'],
  ['date', 'interval day to day'],
  ['interval day to day', 'interval month to month'],
])('%s and %s cannot be compared', (a, b) => {
  expect(comparisonType(type(a), type(b))).toBeUndefined();
});

test('text sorts as its blank-padded UTF-8 does', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'B', ' ', '\t', 'é', '\uff21', '😀'), maxLength: 4 });
  const padded = (text: string) => Buffer.from(text + ' '.repeat(20)).subarray(0, 20);
  const { compare, key } = scalarOrder(type('lvarchar'))!;
  fc.assert(
    fc.property(texts, texts, (a, b) => {
      const expected = Buffer.compare(padded(a), padded(b));
      return Math.sign(compare(a, b)) === expected && (key(a) === key(b)) === (expected === 0);
    }),
    { ...SEED, numRuns: 2000 },
  );
});

test.each([
  ['null', 'money(8,2)', 'money(8,2)'],
  ['serial', 'serial', 'serial'],
  ['smallint', 'serial', 'integer'],
  ['smallfloat', 'float', 'float'],
  ['smallint', 'decimal(4,2)', 'decimal(7,2)'],
  ['decimal(6,4)', 'money(8,2)', 'money(10,4)'],
  ['decimal(32,0)', 'decimal(4,2)', 'decimal(32)'],
  ['char(3)', 'char(5)', 'char(5)'],
  ['char(9)', 'varchar(5)', 'varchar(9)'],
  ['char(300)', 'varchar(5)', 'char(300)'],
  ['nchar(3)', 'varchar(5)', 'nvarchar(5)'],
  ['lvarchar(100)', 'varchar(5)', 'varchar(100)'],
  ['lvarchar(2048)', 'nvarchar(5)', 'nchar(2048)'],
  ['char', 'varchar(5)', 'varchar'],
  ['date', 'char', 'date'],
  ['date', 'datetime hour to second', 'datetime year to second'],
  ['interval day to day', 'interval hour(5) to minute', 'interval day(4) to minute'],
  ['integer', 'char(3)', undefined],
  ['boolean', 'integer', undefined],
])('results of %s and %s have the common type %s', (a, b, expected) => {
  for (const common of [commonType(type(a), type(b)), commonType(type(b), type(a))]) {
    expect(common && typeName(common)).toBe(expected);
  }
});
