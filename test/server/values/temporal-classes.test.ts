import { inspect } from 'node:util';
import { Datetime } from '../../../server/values/datetime';
import { Interval } from '../../../server/values/interval';
import { SqlDate } from '../../../server/values/sql-date';
import { outcome } from './fixtures';

describe('SqlDate', () => {
  test("the 400-year cycle, and a sample of days up to 9999, agree with JavaScript's calendar", () => {
    const dayZero = Date.UTC(1899, 11, 31);
    const wrong: number[] = [];
    for (let days = -693_594; days <= 2_958_464; days += days < -547_000 ? 1 : 997) {
      const oracle = new Date(dayZero + days * 86_400_000);
      const date = SqlDate.fromDays(days);
      const [year, month, day] = [oracle.getUTCFullYear(), oracle.getUTCMonth() + 1, oracle.getUTCDate()];
      const same = date.year === year && date.month === month && date.day === day;
      if (!same || date.weekday !== oracle.getUTCDay() || SqlDate.of(year, month, day).days !== days) {
        wrong.push(days);
      }
    }
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  test.each([
    [0, 1, 1, -1204],
    [10_000, 1, 1, -1204],
    [2020, 13, 1, -1205],
    [1900, 2, 29, -1206],
    [2020, 1, 1.5, -1206],
  ])('year %d, month %d, day %d is error %d', (year, month, day, code) => {
    expect(outcome(() => SqlDate.of(year, month, day))).toBe(code);
  });

  test.each([-693_595, 2_958_465, 0.5, NaN])('day number %d is not a date', (days) => {
    expect(outcome(() => SqlDate.fromDays(days))).toBe(-1210);
  });

  test('parse reads the American and ISO forms, and no short year', () => {
    expect(SqlDate.parse('1/1/1970').days).toBe(25_568);
    expect(SqlDate.parse('1970-01-01').days).toBe(25_568);
    expect(outcome(() => SqlDate.parse('1/1/70'))).toBe(-1218);
  });
});

describe('Datetime', () => {
  test.each([
    ['2021', 'year to year'],
    ['2021-03', 'year to month'],
    ['2021-03-09 14:05', 'year to minute'],
    ['2021-03-09 14:05:06.70', 'year to fraction(2)'],
    ['02-29', 'month to day'],
    ['31 14', 'day to hour'],
    ['14:05:06', 'hour to second'],
    ['05:06.7', 'minute to fraction(1)'],
    ['.12345', 'fraction to fraction(5)'],
  ])('%s can only be %s', (text, qualifier) => {
    expect(Datetime.parse(text).qualifier).toBe(qualifier);
    expect(String(Datetime.parse(text))).toBe(text);
  });

  test.each(['14:05', '14', ''])("'%s' needs a qualifier", (text) => {
    expect(() => Datetime.parse(text)).toThrow('Give a qualifier');
  });

  test.each([
    ['2021-3-9 4:5:6', 'YEAR TO FRACTION', '2021-03-09 04:05:06.000'],
    ['6.5000', 'second to fraction(2)', '06.50'],
    ['6.125', 'second to fraction(2)', -1263],
    ['20210-03', 'year to month', -1261],
    ['21-03', 'year to month', -1263],
    ['2021/03', 'year to month', -1262],
    ['2021-xx', 'year to month', -1262],
    ['2021-02-29', 'year to day', -1263],
    ['2021-03-09', 'year to minute', -1263],
    ['24:00', 'hour to minute', -1263],
    ['2021-03-09 14', 'year to day', -1264],
    ['5', 'fraction to fraction', -1271],
    ['1', 'day to year', -1268],
    ['1', 'day(3) to day', -1268],
    ['1.1', 'second to fraction(6)', -1268],
  ])('%s as %s gives %s', (text, qualifier, expected) => {
    expect(outcome(() => String(Datetime.parse(text, qualifier)))).toBe(expected);
  });

  test('an error shows the form that the text should have', () => {
    expect(() => Datetime.parse('noon', 'day to fraction(2)')).toThrow('is written dd hh:mm:ss.ff.');
  });

  test('a field outside the qualifier is undefined', () => {
    const { year, month, day, hour, minute, second, fraction } = Datetime.parse('09 14:05:06.25');
    expect([year, month, day, hour, minute, second, fraction]).toEqual([
      undefined,
      undefined,
      9,
      14,
      5,
      6,
      0.25,
    ]);
  });

  test('values compare only if they start with the same field', () => {
    expect(Datetime.parse('2021-03').compare(Datetime.parse('2021-03-01 00:00'))).toBe(0);
    expect(Datetime.parse('2021-03').compare(Datetime.parse('2021-03-01 00:01'))).toBe(-1);
    expect(outcome(() => Datetime.parse('2021-03').compare(Datetime.parse('03-01')))).toBe(-1266);
  });
});

describe('Interval', () => {
  test.each([
    ['007 2:3', 'day(3) to minute', '7 02:03'],
    ['-0:05', 'hour to minute', '-0:05'],
    ['-0', 'day to day', '0'],
    ['+1-11', 'year to month', '1-11'],
    ['999999999 23:59:59.99999', 'day(9) to fraction(5)', '999999999 23:59:59.99999'],
    ['-.5', 'fraction to fraction', '-.500'],
    ['100', 'day to day', -1261],
    ['1-12', 'year to month', -1263],
    ['1 24', 'day to hour', -1263],
    ['1-1', 'month to day', -1268],
    ['1', 'day(10) to day', -1268],
  ])('%s as %s gives %s', (text, qualifier, expected) => {
    expect(outcome(() => String(Interval.parse(text, qualifier)))).toBe(expected);
  });

  test('intervals compare only within a class', () => {
    const day = Interval.parse('1', 'day to day');
    expect(day.compare(Interval.parse('24', 'hour to hour'))).toBe(0);
    expect(day.compare(Interval.parse('23:59', 'hour to minute'))).toBe(1);
    expect(outcome(() => day.compare(Interval.parse('1', 'month to month')))).toBe(-1266);
  });
});

describe.each([
  ['SqlDate(03/09/2021)', (n: number) => SqlDate.of(2021, 3, n)],
  ['Datetime(14:09) hour to minute', (n: number) => Datetime.parse(`14:${n}`, 'hour to minute')],
  ['Interval(9) day(2) to day', (n: number) => Interval.parse(`${n}`, 'day to day')],
])('%s', (shown, make) => {
  test('toEqual tells equal values from unequal ones', () => {
    expect(make(9)).toEqual(make(9));
    expect(make(9)).not.toEqual(make(10));
  });

  test('it is frozen, and prints readably', () => {
    expect(Object.isFrozen(make(9))).toBe(true);
    expect(inspect(make(9))).toBe(shown);
    expect(JSON.stringify(make(9))).toBe(`"${make(9)}"`);
  });
});
