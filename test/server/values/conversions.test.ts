import { Decimal } from 'decimal.js';
import { DECIMAL } from '../../../server/types/sql-type';
import { IDENTITY, scalarConversion } from '../../../server/values/conversions';
import { fitDecimal, SqlDecimal } from '../../../server/values/decimal';
import { textForm } from '../../../server/values/text-form';
import { convert, LOCALE, outcome, type, typed } from './fixtures';

type Case = [literal: string, to: string, expected: string | number | null];

function rule(name: string, cases: Case[]): void {
  test.each(cases)(`${name}: %s to %s gives %p`, (literal, to, expected) => {
    const actual = outcome(() => {
      const from = typed(literal);
      const value = convert(from.value, from.type, type(to));
      return value === null ? null : textForm(type(to), LOCALE)(value);
    });
    expect(actual).toBe(expected);
  });
}

rule("an integer's range leaves out the lowest bit pattern", [
  ['-32767::integer', 'smallint', '-32767'],
  ['-32768::integer', 'smallint', -1214],
  ['2147483647::bigint', 'serial', '2147483647'],
  ['-2147483648::bigint', 'integer', -1215],
  ['1234567890123456::decimal(16)', 'integer', -1215],
  ['-9223372036854775807::char', 'int8', '-9223372036854775807'],
  ['-9223372036854775808::char', 'int8', -1284],
  ['1e300::float', 'bigint', -1284],
  ['1e30000::char', 'bigint', -1284],
]);

rule('a fraction is cut off on the way to an integer', [
  ['2.9::decimal(2,1)', 'integer', '2'],
  ['-2.9::float', 'bigint', '-2'],
  ['-2.9::char', 'smallint', '-2'],
  ['32767.9::money(8,2)', 'smallint', '32767'],
]);

rule('a DECIMAL rounds half away from zero, within its precision', [
  ['1.005::char', 'decimal(5,2)', '1.01'],
  ['-1.005::float', 'decimal(5,2)', '-1.01'],
  ['-0.004::char', 'decimal(5,2)', '0.00'],
  ['999.995::char', 'decimal(5,2)', -1226],
  ['1000::integer', 'money(5,2)', -1226],
  ['0.5::char', 'decimal(2,2)', '0.50'],
  ['123456::integer', 'decimal(3)', '123000.0'],
  ['1e126::char', 'decimal(32)', -1200],
  ['9e-131::char', 'decimal(32)', -1201],
  ['1e-99999999999999999::char', 'decimal(32)', -1201],
]);

rule('SMALLFLOAT is single precision, and shows nine digits', [
  ['123.456::char', 'smallfloat', '123.456001'],
  ['1234567.75::smallfloat', 'decimal(16)', '1234567.75'],
  ['16777217::integer', 'smallfloat', '16777216.0'],
  ['1e39::float', 'smallfloat', -1222],
  ['1e309::char', 'float', -1223],
]);

rule('text must spell a number', [
  ['  +12 ::char', 'integer', '12'],
  ['1.5E2::char', 'integer', '150'],
  ['.5::char', 'float', '0.5'],
  ['-$1,234.5::char', 'money(8,2)', '-$1234.50'],
  ['$1::char', 'decimal(8,2)', -1213],
  ['12z::char', 'integer', -1213],
  ['0x10::char', 'float', -1213],
  ['Infinity::char', 'float', -1213],
  ['-::char', 'decimal(8)', -1213],
]);

rule(
  'blank text is NULL',
  ['integer', 'float', 'money(8,2)', 'date', 'datetime year to day', 'interval day to day'].map(
    (to): Case => ['  ::char', to, null],
  ),
);

rule('text is padded and cut by bytes', [
  ['ab::char', 'char(4)', 'ab  '],
  ['abcdef::char', 'varchar(4)', 'abcd'],
  ['ab::char(4)', 'varchar(10)', 'ab  '],
  ['ab::varchar(4)', 'nchar(4)', 'ab  '],
  ['é::char', 'char(3)', 'é '],
  ['aéé::char', 'char(4)', 'aé '],
  ['abc::text', 'char(2)', 'ab'],
]);

rule('a value too long for its text loses decimal places, and nothing more', [
  ['12::integer', 'char(4)', '12  '],
  ['12345::integer', 'char(4)', -1207],
  ['12.3456::decimal(6,4)', 'char(5)', '12.35'],
  ['12::float', 'char(2)', '12'],
  ['99.9::decimal(3,1)', 'char(2)', -1207],
  ['01/02/2020::date', 'char(9)', -1207],
  ['5::interval day(9) to day', 'varchar(2)', ' 5'],
]);

rule('a DATE is read from text', [
  ['3-9-2021::char', 'date', '03/09/2021'],
  ['03092021::char', 'date', '03/09/2021'],
  ['030921::char', 'date', '03/09/2021'],
  ['0309202::char', 'date', -1209],
  ['1/1/0000::char', 'date', -1204],
  ['13/1/2021::char', 'date', -1205],
  ['2/29/2021::char', 'date', -1206],
  ['soon::char', 'date', -1218],
]);

rule('a DATE is its day number', [
  ['1::integer', 'date', '01/01/1900'],
  ['01/01/1970::date', 'bigint', '25568'],
  ['01/01/2000::date', 'smallint', -1214],
  ['2958465::integer', 'date', -1210],
]);

rule('a DATETIME takes leading fields from the clock, and trailing ones at their lowest', [
  ['03/09/2021::date', 'datetime year to second', '2021-03-09 00:00:00'],
  ['2021-03::datetime year to month', 'date', '03/01/2021'],
  ['2021-03::datetime year to month', 'datetime day to hour', '01 00'],
  ['23:59::datetime hour to minute', 'date', '04/15/2023'],
  ['07:08::datetime minute to second', 'datetime year to fraction(1)', '2023-04-15 10:07:08.0'],
  ['23:59:59.999::datetime hour to fraction', 'datetime minute to fraction(1)', '59:59.9'],
  ['31::datetime day to day', 'datetime month to day', -1267],
]);

rule('an INTERVAL keeps its length', [
  ['2 03:59::interval day to minute', 'interval hour to hour', ' 51'],
  ['-90::interval minute to minute', 'interval hour to minute', ' -1:30'],
  ['2-06::interval year to month', 'interval month to month', ' 30'],
  ['5::interval day to day', 'interval hour to hour', -1265],
]);

rule("a BOOLEAN is 't' or 'f'", [
  ['T::char(3)', 'boolean', 't'],
  ['f::boolean', 'char(2)', 'f '],
  ['true::char', 'boolean', -9648],
]);

test.each([
  ['integer', 'serial'],
  ['smallint', 'integer'],
  ['integer', 'float'],
  ['smallfloat', 'float'],
  ['int8', 'bigserial'],
  ['decimal(8,2)', 'decimal(32)'],
  ['money(8,2)', 'decimal(10,3)'],
  ['char(3)', 'lvarchar'],
  ['char(3)', 'nchar(3)'],
  ['varchar(3)', 'lvarchar(2048)'],
  ['char', 'text'],
  ['byte', 'byte'],
  ['null', 'date'],
  ['datetime year to day', 'datetime year to day'],
])('%s to %s needs nothing done', (from, to) => {
  expect(scalarConversion(type(from), type(to), LOCALE)).toBe(IDENTITY);
});

test.each([
  ['integer', 'boolean'],
  ['boolean', 'integer'],
  ['integer', 'interval day to day'],
  ['datetime year to day', 'integer'],
  ['interval day to day', 'date'],
  ['interval day to day', 'interval month to month'],
  ['byte', 'char'],
  ['text', 'integer'],
  ['pointer', 'char'],
])('there is no cast from %s to %s', (from, to) => {
  expect(scalarConversion(type(from), type(to), LOCALE)).toBeUndefined();
});

test.each(['integer', 'float', 'smallfloat'])('no conversion to %s gives a negative zero', (to) => {
  expect(convert('-0', type('char'), type(to))).toBe(0);
  expect(convert(new SqlDecimal('-0'), DECIMAL, type(to))).toBe(0);
});

test("fitDecimal does not depend on the settings of the caller's Decimal", () => {
  const Coarse = Decimal.clone({ precision: 2, rounding: Decimal.ROUND_DOWN });
  const fitted = fitDecimal(new Coarse('0.000000125'), { kind: 'decimal', precision: 10, scale: 8 });
  expect(fitted).toBeInstanceOf(Decimal);
  expect(String(fitted)).toBe('0.00000013');
});

test('a BYTE is shown in hexadecimal', () => {
  expect(textForm(type('byte'), LOCALE)(Uint8Array.of(0, 171))).toBe('00ab');
});
