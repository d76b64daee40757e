import { Datetime, Decimal, Interval } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { mi_lvarchar_to_string, mi_string_to_lvarchar, ref, type Ref } from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const LEAP_DAY = (Date.UTC(2024, 1, 29) - Date.UTC(1899, 11, 31)) / 86_400_000;

describe('text', () => {
  afterEach(() => jest.restoreAllMocks());

  test('with no server, the default locale applies', () => {
    expect(mi.mi_date_to_string(1)).toBe('01/01/1900');
    expect(mi.mi_string_to_date('2/29/2024')).toBe(LEAP_DAY);
    expect(mi.mi_decimal_to_string(mi.mi_string_to_decimal(' -1.250e1'))).toBe('-12.5');
    expect(mi.mi_money_to_string(mi.mi_string_to_money('$1,200.5'))).toBe('$1200.50');
    expect(mi.mi_money_to_string(new Decimal('0.125'))).toBe('$0.125');
  });

  test('in a routine, DBDATE and DBMONEY apply, but not to a DATETIME', () => {
    const texts = inRoutine(
      () => [
        mi.mi_date_to_string(mi.mi_string_to_date('1.3.2024')),
        mi.mi_money_to_string(mi.mi_string_to_money('1.200,5 kr')),
        mi.mi_decimal_to_string(mi.mi_string_to_decimal('0,5')),
        mi.mi_datetime_to_string(Datetime.parse('2024-03-01 06:07:08.9')),
      ],
      '',
      { env: { DBDATE: 'DMY4-', DBMONEY: ',kr', DBTIME: '%d' } },
    );
    expect(texts).toEqual(['01-03-2024', '1200,50kr', '0,5', '2024-03-01 06:07:08.9']);
  });

  test.each([
    ['year to minute', '1999-12-05 08:45'],
    ['year to fraction(5)', '1999-12-05 08:45:01.00020'],
    ['month to day', '12-05'],
    ['minute to second', '45:01'],
  ])('a DATETIME %s shows just its own fields', (qualifier, text) => {
    const value = mi.mi_string_to_datetime(text, `DATETIME ${qualifier}`);
    expect([value?.qualifier, mi.mi_datetime_to_string(value)]).toEqual([qualifier, text]);
  });

  test('an INTERVAL’s first field is as wide as its precision', () => {
    const value = mi.mi_string_to_interval('12 1:02:03', 'interval day(4) to second');
    expect(mi.mi_interval_to_string(value)).toBe('  12 01:02:03');
  });

  test('the older functions do the same with varying-length data', () => {
    const texts = inRoutine(() =>
      [
        mi.mi_binary_to_date(mi.mi_date_to_binary(mi_string_to_lvarchar('2/29/2024'))),
        mi.mi_binary_to_datetime(mi.mi_datetime_to_binary(mi_string_to_lvarchar('2024-2-29 1:02:03'))),
        mi.mi_binary_to_decimal(mi.mi_decimal_to_binary(mi_string_to_lvarchar('2.50\0'))),
        mi.mi_binary_to_money(mi.mi_money_to_binary(mi_string_to_lvarchar('$3'))),
      ].map(mi_lvarchar_to_string),
    );
    expect(texts).toEqual(['02/29/2024', '2024-02-29 01:02:03', '2.5', '$3.00']);
  });

  test('their results are in the current duration', () => {
    const { run } = routineHost();
    const kept = run(() => mi.mi_binary_to_date(1));
    expect(failure(() => run(() => mi_lvarchar_to_string(kept)))).toMatchObject({ kind: 'stale-handle' });
  });

  test('blank text is NULL', () => {
    const values = inRoutine(() => [
      mi.mi_string_to_date(' '),
      mi.mi_string_to_decimal(' '),
      mi.mi_string_to_money(''),
      mi.mi_string_to_datetime('', 'datetime year to day'),
      mi.mi_string_to_interval('', 'interval day to day'),
    ]);
    expect(values).toEqual(Array(5).fill(null));
  });

  test.each<[number, () => unknown]>([
    [-1205, () => mi.mi_string_to_date('13/1/2024')],
    [-1210, () => mi.mi_date_to_string(99_999_999)],
    [-1213, () => mi.mi_string_to_decimal('$1')],
    [-1213, () => mi.mi_money_to_binary(mi_string_to_lvarchar('lots'))],
    [-1263, () => mi.mi_string_to_datetime('25:00', 'datetime hour to minute')],
    [-1263, () => mi.mi_datetime_to_binary(mi_string_to_lvarchar('2023-02-29 00:00:00'))],
    [-1261, () => mi.mi_string_to_interval('100', 'interval day to day')],
    [-1268, () => mi.mi_string_to_interval('1', 'day to day')],
    [-1268, () => mi.mi_string_to_datetime('1', 'datetime day to year')],
  ])('bad input raises %i in a routine, and gives NULL in a client (%#)', (code, convert) => {
    expect(failureInRoutine(convert).sqlcode).toBe(code);
    const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    expect(convert()).toBeNull();
    expect(stderr).toHaveBeenCalledWith(expect.stringContaining(String(code)));
  });

  const kinds = '(date|datetime|interval|decimal|money)';
  const converters = new RegExp(`^mi_(${kinds}_to_(string|binary)|(string|binary)_to_${kinds})$`);

  test.each(Object.entries(mi).filter(([name]) => converters.test(name)))(
    '%s refuses NULL, and a value of the wrong kind',
    (name, convert) => {
      const codeFor = (value: unknown) =>
        failureInRoutine(() => (convert as (...args: unknown[]) => unknown)(value, value)).sqlcode;
      expect([codeFor(null), codeFor({})]).toEqual([-7520, name.endsWith('binary') ? -7427 : -7420]);
    },
  );
});

describe('comparing', () => {
  const compared = <T>(
    compare: (a: T | null, b: T | null, result: Ref<number>) => number,
    a: T | null,
    b: T | null,
  ) =>
    inRoutine(
      () => {
        const result = ref<number>();
        return compare(a, b, result) || result.value;
      },
      '',
      { clock: () => new Date('2031-07-09T12:00Z'), env: { TZ: 'UTC' } },
    );

  test.each([
    ['2024-01-01', '2024-01-01 00:01', -1],
    ['2024-01', '2024-01-01 00:00', 0],
    ['07-10', '2031-07-09 23:59', 1],
    ['2024-01', null, -2],
  ])('%s against %s is %i', (a, b, expected) => {
    expect(compared(mi.mi_datetime_compare, Datetime.parse(a), b ? Datetime.parse(b) : null)).toBe(expected);
  });

  test('intervals compare within a class', () => {
    const day = Interval.parse('1', 'day to day');
    const others = [
      ...['25', '24', '-25'].map((hours) => Interval.parse(hours, 'hour to hour')),
      null,
      Interval.parse('1', 'month to month'),
    ];
    expect(others.map((other) => compared(mi.mi_interval_compare, day, other))).toEqual([
      -1, 0, 1, -2, -1266,
    ]);
  });

  test.each([mi.mi_datetime_compare, mi.mi_interval_compare])('%p needs a box, and a routine', (compare) => {
    expect(inRoutine(() => compare(null, null, null))).toBe(-7520);
    expect(compare(null, null, ref())).toBe(-7401);
  });
});
