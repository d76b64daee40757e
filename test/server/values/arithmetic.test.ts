import fc from 'fast-check';
import { BIGINT, INTEGER } from '../../../server/types/sql-type';
import { typeName } from '../../../server/types/type-name';
import { arithmetic, negation, units } from '../../../server/values/arithmetic';
import type { Operator } from '../../../server/values/number-arithmetic';
import { apply, LOCALE, outcome, SEED, type, typed } from './fixtures';

type Case = [left: string, operator: Operator, right: string, expected: string | number];

function compute(left: string, operator: Operator, right: string): string | number {
  const [a, b] = [typed(left), typed(right)];
  return outcome(() => apply(arithmetic(operator, a.type, b.type, LOCALE), [a, b]));
}

function rule(name: string, cases: Case[]): void {
  test.each(cases)(`${name}: %s %s %s gives %s`, (left, operator, right, expected) => {
    expect(compute(left, operator, right)).toBe(expected);
  });
}

rule('integers stay integers, except in division', [
  ['32767::smallint', '+', '1::smallint', '32768::integer'],
  ['2147483647::integer', '+', '1::serial', -1215],
  ['-2147483647::integer', '-', '1::integer', -1215],
  ['2147483647::integer', '+', '1::serial8', '2147483648::int8'],
  ['4294967296::bigint', '*', '2147483648::bigint', -1284],
  ['7::integer', '/', '2::integer', '3.5::decimal(32)'],
  ['2::integer', '/', '3::bigint', `0.${'6'.repeat(31)}7::decimal(32)`],
  ['1::integer', '/', '0::integer', -1202],
]);

rule('DECIMAL and MONEY are exact, with a computed precision and scale', [
  ['0.1::decimal(3,1)', '+', '0.2::decimal(5,4)', '0.3000::decimal(7,4)'],
  ['1.5::decimal(3,1)', '*', '1.25::decimal(4,2)', '1.875::decimal(7,3)'],
  ['1.5::decimal(3,1)', '-', '2::integer', '-0.5::decimal(12,1)'],
  ['0.5::decimal(20,20)', '*', '0.5::decimal(20,20)', '0.25::decimal(32)'],
  ['1.5::decimal(8)', '+', '1::integer', '2.5::decimal(32)'],
  ['2.50::money(6,2)', '*', '3::smallint', '$7.50::money(11,2)'],
  ['10::money(6,2)', '/', '3::integer', '$3.33::money(32)'],
  ['1e100::decimal(5)', '*', '1e26::decimal(5)', -1200],
  ['1.5::char', '+', '1::integer', '2.5::decimal(32)'],
]);

rule('a float makes a FLOAT, unless it meets a DECIMAL', [
  ['0.5::smallfloat', '+', '1::integer', '1.5::float'],
  ['0.5::float', '*', '0.5::decimal(2,1)', '0.25::decimal(17)'],
  ['1e308::float', '*', '10::integer', -1223],
  ['0::float', '/', '0::float', -1202],
]);

rule('a DATE counts days', [
  ['02/28/2024::date', '+', '2::integer', '03/01/2024::date'],
  ['2::integer', '+', '02/28/2023::date', '03/02/2023::date'],
  ['01/01/2024::date', '-', '1::smallint', '12/31/2023::date'],
  ['01/01/2025::date', '-', '01/01/2024::date', '366::integer'],
  ['01/01/2025::date', '-', '01/02/2025::char', '-1::integer'],
  ['12/31/9999::date', '+', '1::integer', -1210],
]);

const MINUTES = 'datetime year to minute';
const DAYS = 'datetime year to day';

rule('a difference has the fields of its left side', [
  [`2024-03-01 06:00::${MINUTES}`, '-', '02/28/2024::date', '2 06:00::interval day(8) to minute'],
  ['02/28/2024::date', '-', `2024-03-01 06:00::${MINUTES}`, '-2::interval day(8) to day'],
  ['2024-01::datetime year to month', '-', `2021-11-30::${DAYS}`, '2-02::interval year(4) to month'],
  ['09:00::datetime hour to minute', '-', '17:30::char', '-8:30::interval hour(2) to minute'],
  ['03-01::datetime month to day', '-', '02-28::datetime month to day', '1::interval day(8) to day'],
  [`2023-04-20::${DAYS}`, '-', '04-18::datetime month to day', '2::interval day(8) to day'],
]);

rule('an INTERVAL moves a DATETIME that has its fields', [
  [`2023-12-31 23:30::${MINUTES}`, '+', '45::interval minute to minute', `2024-01-01 00:15::${MINUTES}`],
  ['1-02::interval year to month', '+', `2023-11-30::${DAYS}`, `2025-01-30::${DAYS}`],
  ['03/01/2024::date', '-', '1::interval day to day', `2024-02-29::${DAYS}`],
  ['00:15::datetime hour to minute', '-', '1::interval hour to hour', '23:15::datetime hour to minute'],
  ['02-28::datetime month to day', '+', '1::interval day to day', '03-01::datetime month to day'],
  [
    '10.5::datetime second to fraction(1)',
    '-',
    '.19::interval fraction to fraction(2)',
    '10.4::datetime second to fraction(1)',
  ],
  [`2023-01-31::${DAYS}`, '+', '1::interval month to month', -1267],
  [`9999-12-31::${DAYS}`, '+', '1::interval day to day', -1267],
  [`2023-01-31::${DAYS}`, '+', '1::interval hour to hour', -1266],
]);

rule('an INTERVAL keeps its qualifier, and drops any remainder', [
  ['1 20::interval day to hour', '+', '5:59::interval hour to minute', '2 01::interval day(2) to hour'],
  ['1 20::interval day to hour', '-', '5:59::interval hour to minute', '1 15::interval day(2) to hour'],
  ['0::interval second(9) to second', '+', '1::interval day to day', '86400::interval second(9) to second'],
  ['99::interval day to day', '+', '1::interval day to day', -1265],
  ['1:10::interval hour to minute', '*', '1.5::float', '1:45::interval hour(2) to minute'],
  ['-2::integer', '*', '0-07::interval year to month', '-1-02::interval year(4) to month'],
  ['-7::interval day to day', '/', '2::integer', '-3::interval day(2) to day'],
  ['7::interval day to day', '/', '0::integer', -1202],
  ['1::interval day to day', '/', '16::interval hour to hour', '1.5::float'],
]);

rule('other mixtures of times have no meaning', [
  [`2023-01-31::${DAYS}`, '+', `2023-01-31::${DAYS}`, -1266],
  [`2023-01-31::${DAYS}`, '+', '1::integer', -1266],
  ['1::interval day to day', '-', `2023-01-31::${DAYS}`, -1266],
  ['1::interval day to day', '+', '1::interval month to month', -1266],
  ['1::integer', '/', '1::interval day to day', -1266],
]);

test.each<[string, Operator, string, string | undefined]>([
  ['null', '+', 'float', 'float'],
  ['null', '*', 'null', 'integer'],
  ['date', '+', 'null', 'date'],
  [DAYS, '+', 'null', DAYS],
  ['null', '*', 'interval day to day', 'interval day(2) to day'],
  ['boolean', '+', 'integer', undefined],
  [DAYS, '-', 'text', undefined],
])('%s %s %s has the type %s', (left, operator, right, expected) => {
  const operation = arithmetic(operator, type(left), type(right), LOCALE);
  expect(operation && typeName(operation.returns)).toBe(expected);
});

test.each([
  [INTEGER, 2n ** 31n - 1n, -1215],
  [BIGINT, 2n ** 63n - 1n, -1284],
])('a product of two %j is exact or overflows', ({ kind }, max, overflow) => {
  const operands = fc.oneof(fc.bigInt({ min: -max, max }), fc.bigInt({ min: -70_000n, max: 70_000n }));
  fc.assert(
    fc.property(operands, operands, (a, b) => {
      const fits = -max <= a * b && a * b <= max;
      expect(compute(`${a}::${kind}`, '*', `${b}::${kind}`)).toBe(fits ? `${a * b}::${kind}` : overflow);
    }),
    SEED,
  );
});

test("differences and sums of DATETIMEs agree with JavaScript's Date", () => {
  const [min, max] = [new Date('0001-01-01T00:00Z'), new Date('9999-12-31T23:59Z')];
  const instants = fc.date({ min, max, noInvalidDate: true });
  const literal = (date: Date) =>
    `${date.toISOString().slice(0, -1).replace('T', ' ')}::datetime year to fraction(3)`;
  fc.assert(
    fc.property(instants, instants, (a, b) => {
      const gap = Math.abs(+a - +b);
      const time = new Date(gap % 86_400_000).toISOString().slice(11, -1);
      const text = `${a < b ? '-' : ''}${Math.floor(gap / 86_400_000)} ${time}`;
      const interval = `${text}::interval day(8) to fraction(3)`;
      expect(compute(literal(a), '-', literal(b))).toBe(interval);
      expect(compute(literal(b), '+', interval)).toBe(literal(a));
    }),
    SEED,
  );
});

test.each(['integer', 'float'])('no %s result is a negative zero', (kind) => {
  const run = (evaluate: unknown, ...args: number[]) => (evaluate as (...args: number[]) => number)(...args);
  expect(run(arithmetic('*', type(kind), type(kind), LOCALE)!.evaluate, 0, -1)).toBe(0);
  expect(run(negation(type(kind))!.evaluate, 0)).toBe(0);
});

test.each([
  ['5::serial', '-5::integer'],
  ['-5::int8', '5::int8'],
  ['0::decimal(3,1)', '0.0::decimal(3,1)'],
  ['1.5::char', '-1.5::decimal(32)'],
  ['1:30::interval hour to minute', '-1:30::interval hour(2) to minute'],
])('the negation of %s is %s', (literal, expected) => {
  expect(apply(negation(typed(literal).type), [typed(literal)])).toBe(expected);
});

test('UNITS makes an INTERVAL of the whole part of a number', () => {
  expect(apply(units('day'), [typed('400.9::decimal(4,1)')])).toBe('400::interval day(9) to day');
  expect(outcome(() => apply(units('month'), [typed('1000000000::integer')]))).toBe(-1265);
});
