import { Datetime, Interval } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import {
  datetimeRef,
  intervalRef,
  ref,
  TU_DAY,
  TU_DTENCODE,
  TU_F3,
  TU_HOUR,
  TU_IENCODE,
  TU_MINUTE,
  TU_MONTH,
  TU_SECOND,
  TU_YEAR,
  type Ref,
} from 'datablade-sdk/mi';
import fc from 'fast-check';
import { failureInRoutine, inRoutine } from './support';

const SEEDED = { seed: 1410, numRuns: 200 };
const DAY_MS = 86_400_000;
const dayNumber = (year: number, month: number, day: number) =>
  (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 31)) / DAY_MS;
const LEAP_DAY = dayNumber(2024, 2, 29);
const clock = () => new Date('2031-07-09T14:25:36.789Z');
const withEnv = <T>(env: Record<string, string>, work: () => T) =>
  inRoutine(work, '', { clock, env: { TZ: 'UTC', ...env } });

/** The text of what a function stores, or its status if that is not 0. */
function outcome<B extends Ref<unknown>>(box: B, call: (box: B) => number): string | number | null {
  const value = () => box.value as Datetime | Interval | string | number | null;
  return call(box) || (value()?.toString() ?? null);
}
const text = (call: (box: Ref<string>) => number) => outcome(ref<string>(), call);
const date = (call: (box: Ref<number>) => number) => Number(outcome(ref<number>(), call));
const datetime = (first: number, last: number, call: (box: Ref<Datetime>) => number) =>
  outcome(datetimeRef(TU_DTENCODE(first, last)), call);
const interval = (digits: number, first: number, last: number, call: (box: Ref<Interval>) => number) =>
  outcome(intervalRef(TU_IENCODE(digits, first, last)), call);

describe('dates', () => {
  test('day numbers, weekdays and leap years agree with Date.UTC', () => {
    fc.assert(
      fc.property(fc.integer({ min: dayNumber(100, 1, 1), max: dayNumber(9999, 12, 31) }), (days) => {
        const day = new Date(Date.UTC(1899, 11, 31) + days * DAY_MS);
        const year = day.getUTCFullYear();
        const mdy: number[] = [];
        expect([mi.rjulmdy(days, mdy), mdy]).toEqual([0, [day.getUTCMonth() + 1, day.getUTCDate(), year]]);
        expect(date((r) => mi.rmdyjul(mdy, r))).toBe(days);
        expect(mi.rdayofweek(days)).toBe(day.getUTCDay());
        expect(mi.rleapyear(year)).toBe(dayNumber(year + 1, 1, 1) - dayNumber(year, 1, 1) - 365);
        expect(text((r) => mi.rfmtdate(days, 'yyyy-mm-dd', r))).toBe(day.toISOString().slice(0, 10));
      }),
      SEEDED,
    );
  });

  test('each part that can be wrong has its status', () => {
    expect(
      [
        [1, 1, 0],
        [13, 1, 2000],
        [2, 29, 1900],
      ].map((mdy) => mi.rmdyjul(mdy)),
    ).toEqual([-1204, -1205, -1206]);
    expect(['1/1/10000', '0/1/2000', '4/31/2000', '1234', 'soon'].map((t) => mi.rstrdate(t))).toEqual([
      -1204, -1205, -1206, -1209, -1218,
    ]);
  });

  test('a number past the year 9999 is no date', () => {
    const late = dayNumber(10000, 1, 1);
    expect([mi.rdatestr(late), mi.rfmtdate(late, 'dd'), mi.rjulmdy(late, []), mi.rdayofweek(late)]).toEqual(
      Array(4).fill(-1210),
    );
  });

  test('text follows DBDATE and DBCENTURY', () => {
    expect(text((r) => mi.rdatestr(LEAP_DAY, r))).toBe('02/29/2024');
    expect(
      withEnv({ DBDATE: 'DMY2.', DBCENTURY: 'P' }, () => [
        text((r) => mi.rdatestr(LEAP_DAY, r)),
        date((r) => mi.rstrdate('3.4.85', r)),
      ]),
    ).toEqual(['29.02.24', dayNumber(1985, 4, 3)]);
  });

  test('a NULL date is blank text, both ways', () => {
    expect(text((r) => mi.rdatestr(null, r))).toBe(' '.repeat(10));
    expect(text((r) => mi.rfmtdate(-(2 ** 31), 'dd/mm', r))).toBe('     ');
    expect(outcome(ref(1), (r) => mi.rstrdate('  ', r))).toBeNull();
    expect(outcome(ref(1), (r) => mi.rdefmtdate(r, 'ddmmyy', ''))).toBeNull();
  });

  test.each([
    ['ddd dd mmm yy', 'Thu 29 Feb 24'],
    ['[ww] 100% yyyymm', '[Thu] 100% 202402'],
    ['none', -1212],
    [null, -1212],
  ])('rfmtdate by %j gives %j', (mask, expected) => {
    expect(text((r) => mi.rfmtdate(LEAP_DAY, mask, r))).toBe(expected);
  });

  test.each([
    ['dd/mm/yy', 'due on the 29th of FEBRUARY, 2024', LEAP_DAY],
    ['ddd mmm dd yyyy', 'feb-29-24', LEAP_DAY],
    ['yyyy.mm.dd', '20240229', LEAP_DAY],
    ['ddmmyy', '290224', LEAP_DAY],
    ['ddmmyy', '29022', -1209],
    ['ddmmyy', 'Feb 29 2024', -1206],
    ['mmddyy', '29 2 2024', -1205],
    ['mm/yy', '02/24', -1212],
  ])('rdefmtdate by %j reads %j', (mask, written, expected) => {
    expect(withEnv({}, () => date((r) => mi.rdefmtdate(r, mask, written)))).toBe(expected);
  });

  test('today is by the server’s clock and time zone', () => {
    const today = ref<number>();
    withEnv({ TZ: 'Pacific/Auckland' }, () => mi.rtoday(today));
    expect(today.value).toBe(dayNumber(2031, 7, 10));
  });
});

describe('qualifiers', () => {
  test('the macros build and take apart the code of the catalog', () => {
    expect([TU_DTENCODE(TU_YEAR, TU_SECOND), mi.TU_ENCODE(14, TU_YEAR, TU_SECOND)]).toEqual([3594, 3594]);
    const code = TU_IENCODE(5, TU_DAY, mi.TU_F5);
    expect([mi.TU_START(code), mi.TU_END(code), mi.TU_LEN(code), mi.TU_FLEN(code)]).toEqual([4, 15, 16, 5]);
  });

  test('the value in a box gives its qualifier, which outlasts a NULL', () => {
    const box = ref(Datetime.parse('10:30', 'hour to minute'));
    expect(outcome(box, (r) => mi.dtcvasc('', r))).toBeNull();
    expect(outcome(box, (r) => mi.dtcvasc('7:05', r))).toBe('07:05');
  });

  test('a missing or impossible qualifier is -1268', () => {
    expect(mi.dtcvasc('2024', ref())).toBe(-1268);
    expect(mi.dtcvasc('2024', datetimeRef(0))).toBe(-1268);
    expect(datetime(TU_DAY, TU_YEAR, (r) => mi.dtcvasc('1', r))).toBe(-1268);
    expect(interval(2, TU_MONTH, TU_DAY, (r) => mi.incvasc('1-1', r))).toBe(-1268);
    expect(interval(10, TU_DAY, TU_DAY, (r) => mi.incvasc('1', r))).toBe(-1268);
  });

  test('a qualifier may start with FRACTION', () => {
    expect(datetime(mi.TU_FRAC, TU_F3, (r) => mi.dtcvasc('.125', r))).toBe('.125');
  });
});

describe('DATETIME', () => {
  const evening = Datetime.parse('2024-02-29 21:05');

  test('dtcurrent keeps a valid qualifier, and otherwise gives YEAR TO FRACTION(3)', () => {
    const boxes = [datetimeRef(TU_DTENCODE(TU_HOUR, mi.TU_F1)), datetimeRef(0), ref<Datetime>()];
    withEnv({}, () => boxes.forEach((box) => mi.dtcurrent(box)));
    expect(boxes.map((box) => String(box.value))).toEqual([
      '14:25:36.7',
      '2031-07-09 14:25:36.789',
      '2031-07-09 14:25:36.789',
    ]);
  });

  test.each([
    [' 2024-2-29 9 ', '2024-02-29 09'],
    ['20245-02-29 09', -1261],
    ['2024/02/29 09', -1262],
    ['2023-02-29 09', -1263],
    ['2024-02-29 09:30', -1264],
  ])('dtcvasc reads %j as %j', (written, expected) => {
    expect(datetime(TU_YEAR, TU_HOUR, (r) => mi.dtcvasc(written, r))).toBe(expected);
  });

  test.each([
    ['9:05 PM, 29 Feb 2024', '%I:%M %p, %d %b %Y', '2024-02-29 21:05'],
    ['12/24', '%m/%d', '2031-12-24 00:00'],
    ['2024-02-29 21:05:59', null, '2024-02-29 21:05'],
    [' ', '%Y', null],
    ['12-24', '%m/%d', -1277],
    ['12/32', '%m/%d', -1263],
    ['2024 5', '%Y %d', -1268],
    ['1', '%q', -1276],
  ])('dtcvfmtasc reads %j by %j as %j', (written, format, expected) => {
    expect(withEnv({}, () => datetime(TU_YEAR, TU_MINUTE, (r) => mi.dtcvfmtasc(written, format, r)))).toBe(
      expected,
    );
  });

  test('dtextend takes leading fields from the clock, and drops or zeroes trailing ones', () => {
    const time = Datetime.parse('08:15', 'hour to minute');
    expect(withEnv({}, () => datetime(TU_MONTH, TU_SECOND, (r) => mi.dtextend(time, r)))).toBe(
      '07-09 08:15:00',
    );
    expect(datetime(TU_YEAR, TU_MONTH, (r) => mi.dtextend(evening, r))).toBe('2024-02');
    expect(datetime(TU_YEAR, TU_MONTH, (r) => mi.dtextend(null, r))).toBeNull();
  });

  test('sums and differences agree with Date.UTC', () => {
    const instant = fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 });
    const at = (seconds: number) =>
      Datetime.parse(new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' '));
    fc.assert(
      fc.property(instant, fc.integer({ min: -999_999_999, max: 999_999_999 }), (start, seconds) => {
        const span = Interval.parse(String(seconds), 'second(9) to second');
        const [from, to] = [at(start), at(start + seconds)];
        expect(outcome(ref<Datetime>(), (r) => mi.dtaddinv(from, span, r))).toBe(String(to));
        expect(outcome(ref<Datetime>(), (r) => mi.dtsubinv(to, span, r))).toBe(String(from));
        expect(interval(9, TU_SECOND, TU_SECOND, (r) => mi.dtsub(to, from, r))).toBe(String(seconds));
      }),
      SEEDED,
    );
  });

  test('a sum needs the interval’s fields, and has to be a date', () => {
    expect(mi.dtaddinv(evening, Interval.parse('1', 'second to second'))).toBe(-1266);
    expect(mi.dtsubinv(evening, Interval.parse('1', 'year to year'))).toBe(-1267);
    expect(outcome(ref(evening), (r) => mi.dtaddinv(evening, null, r))).toBeNull();
  });

  test('dtsub extends its second operand, and needs a result of the right class and size', () => {
    const newYear = Datetime.parse('2024-01');
    expect(interval(2, TU_DAY, TU_MINUTE, (r) => mi.dtsub(evening, newYear, r))).toBe('59 21:05');
    expect(interval(2, TU_MONTH, TU_MONTH, (r) => mi.dtsub(newYear, evening, r))).toBe('-1');
    expect(interval(2, TU_HOUR, TU_HOUR, (r) => mi.dtsub(evening, newYear, r))).toBe(-1265);
    expect(interval(2, TU_MONTH, TU_MONTH, (r) => mi.dtsub(evening, newYear, r))).toBe(-1266);
    expect(interval(2, TU_DAY, TU_DAY, (r) => mi.dtsub(evening, null, r))).toBeNull();
  });

  test('text is standard, or follows a format, or DBTIME', () => {
    expect(text((r) => mi.dttoasc(evening, r))).toBe('2024-02-29 21:05');
    expect(text((r) => mi.dttofmtasc(evening, r, 80, '%A %I:%M:%S %p'))).toBe('Thursday 09:05:00 PM');
    expect(text((r) => mi.dttofmtasc(evening, r, 80, null))).toBe('2024-02-29 21:05:00');
    expect(withEnv({ DBTIME: '%d.%m.' }, () => text((r) => mi.dttofmtasc(evening, r, 80, null)))).toBe(
      '29.02.',
    );
    expect([text((r) => mi.dttoasc(null, r)), text((r) => mi.dttofmtasc(null, r, 9, '%Y'))]).toEqual([
      '',
      '',
    ]);
  });

  test('the buffer has to hold the terminator too', () => {
    expect([5, 4].map((size) => text((r) => mi.dttofmtasc(evening, r, size, '%Y')))).toEqual(['2024', -1273]);
  });

  test('what is not emulated is raised, and not turned into a status', () => {
    expect(failureInRoutine(() => mi.dttofmtasc(evening, ref(), 80, '%Ey')).sqlcode).toBe(-999);
  });
});

describe('INTERVAL', () => {
  const trip = Interval.parse('2 03:30', 'day(3) to minute');
  const term = Interval.parse('1-06', 'year to month');

  test.each([
    ['-120:05', '-120:05'],
    ['', null],
    ['1200:05', -1261],
    ['1:60', -1263],
  ])('incvasc reads %j as %j', (written, expected) => {
    expect(interval(3, TU_HOUR, TU_MINUTE, (r) => mi.incvasc(written, r))).toBe(expected);
  });

  test('intoasc gives the first field the width of its precision', () => {
    expect(text((r) => mi.intoasc(trip, r))).toBe('  2 03:30');
    expect(text((r) => mi.intoasc(Interval.parse('-99', 'day to day'), r))).toBe('-99');
    expect(text((r) => mi.intoasc(null, r))).toBe('');
  });

  test.each([
    ['(2 d) 3 h', '(%d d) %H h', '51:00:00.000'],
    ['-1030', '%H%M', '-10:30:00.000'],
    ['5.25 s after 90', '%S.%F3 s after %M', '1:30:05.250'],
    ['', '%H', null],
    ['2 x', '%d d', -1277],
    ['1:75', '%H:%M', -1263],
    ['1 1', '%d %M', -1268],
    ['1 1', '%Y %m', -1266],
    ['May', '%b', -1276],
  ])('incvfmtasc reads %j by %j as %j', (written, format, expected) => {
    expect(interval(2, TU_HOUR, TU_F3, (r) => mi.incvfmtasc(written, format, r))).toBe(expected);
  });

  test.each([
    ['%d days %R', '02 days 03:30'],
    ['%M min', '3090 min'],
    ['%1d|%3H|%-3M|%03S.%F1%%', '2|  3|30 |000.0%'],
    ['', ''],
    ['%m', -1266],
    ['%d and far too many words for the buffer', -1273],
  ])('intofmtasc by %j gives %j', (format, expected) => {
    expect(text((r) => mi.intofmtasc(trip, r, 30, format))).toBe(expected);
  });

  test('the largest field of a format has the sign', () => {
    expect(text((r) => mi.intofmtasc(Interval.parse('-18', 'month to month'), r, 30, '%1Y y %m m'))).toBe(
      '-1 y 06 m',
    );
  });

  test('invextend changes units within a class', () => {
    expect(interval(2, TU_HOUR, TU_HOUR, (r) => mi.invextend(trip, r))).toBe('51');
    expect(interval(2, TU_MONTH, TU_MONTH, (r) => mi.invextend(term, r))).toBe('18');
    expect(interval(2, TU_MINUTE, TU_MINUTE, (r) => mi.invextend(trip, r))).toBe(-1265);
    expect(interval(2, TU_DAY, TU_DAY, (r) => mi.invextend(term, r))).toBe(-1266);
  });

  test('a product or quotient has the units of the result', () => {
    expect(interval(3, TU_HOUR, TU_MINUTE, (r) => mi.invmuldbl(trip, -2, r))).toBe('-103:00');
    expect(interval(4, TU_YEAR, TU_MONTH, (r) => mi.invmuldbl(term, 1.5, r))).toBe('2-03');
    expect(interval(2, TU_HOUR, TU_SECOND, (r) => mi.invdivdbl(trip, 4, r))).toBe('12:52:30');
    expect(interval(2, TU_HOUR, TU_HOUR, (r) => mi.invmuldbl(trip, 2, r))).toBe(-1265);
    expect(interval(2, TU_HOUR, TU_HOUR, (r) => mi.invdivdbl(trip, 0, r))).toBe(-1202);
    expect(interval(2, TU_HOUR, TU_HOUR, (r) => mi.invdivdbl(null, 2, r))).toBeNull();
  });

  test('one interval divides another of its class', () => {
    expect(outcome(ref<number>(), (r) => mi.invdivinv(trip, Interval.parse('-2', 'hour to hour'), r))).toBe(
      '-25.75',
    );
    expect(mi.invdivinv(trip, term)).toBe(-1266);
    expect(mi.invdivinv(term, Interval.parse('0', 'year to year'))).toBe(-1202);
  });
});

describe('an argument of the wrong kind is -7420', () => {
  const family = Object.entries(mi).filter(([name]) =>
    /^(dt[a-z]+|in[ctv][a-z]+|r\w*(date|day|jul|year)\w*)$/.test(name),
  );
  const wrong = {};

  test.each(family)('%s', (name, call) => {
    const attempt = () => (call as (...args: unknown[]) => unknown)(wrong, wrong, wrong, wrong);
    expect(/rtoday|dtcurrent/.test(name) ? failureInRoutine(attempt).sqlcode : attempt()).toBe(-7420);
  });
});
