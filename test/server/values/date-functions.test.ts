import type { BuiltIns } from '../../../server/functions/built-in';
import {
  DATE_FUNCTIONS,
  TEMPORAL_ROUND,
  TEMPORAL_TO_CHAR,
  TEMPORAL_TRUNC,
} from '../../../server/functions/date-functions';
import { apply, LOCALE, localeWith, outcome, typed } from './fixtures';

const FUNCTIONS: BuiltIns = {
  ...DATE_FUNCTIONS,
  to_char: TEMPORAL_TO_CHAR,
  round: TEMPORAL_ROUND,
  trunc: TEMPORAL_TRUNC,
};

/** An argument without a type is a quoted string. */
function call(name: string, literals: string[], locale = LOCALE): string | number {
  const args = literals.map((literal) => typed(literal.includes('::') ? literal : `${literal}::char`));
  const known = args.map(({ type, value }) => ({ type, constant: value }));
  return outcome(() => apply(FUNCTIONS[name].bind(known, locale), args, locale).split('::')[0]);
}

function rule(name: string, cases: [name: string, args: string[], expected: string | number][]): void {
  test.each(cases)(`${name}: %s of %j gives %s`, (builtIn, args, expected) => {
    expect(call(builtIn, args)).toBe(expected);
  });
}

/** A Friday. */
const MOMENT = '2021-07-16 15:30:29.87654::datetime year to fraction(5)';

rule('a date comes apart and goes together', [
  ['year', [MOMENT], '2021'],
  ['quarter', [MOMENT], '3'],
  ['month', ['7/16/2021'], '7'],
  ['day', ['2021-07-16 15:30'], '16'],
  ['day', ['02-29::datetime month to day'], '29'],
  ['year', ['10:00::datetime hour to minute'], '2023'],
  ['weekday', [MOMENT], '5'],
  ['date', [MOMENT], '07/16/2021'],
  ['date', ['365::integer'], '12/31/1900'],
  ['mdy', ['2', '29', '2024'], '02/29/2024'],
  ['mdy', ['2', '29', '2023'], -1206],
]);

rule('the end of a month stays the end', [
  ['add_months', ['01/30/2024::date', '1'], '02/29/2024'],
  ['add_months', ['04/30/2024::date', '-4'], '12/31/2023'],
  ['add_months', ['2024-01-15 08:00::datetime year to minute', '13'], '2025-02-15 08:00:00.00000'],
  ['add_months', ['12/01/9999::date', '1'], -1267],
  ['last_day', ['02/03/2100::date'], '02/28/2100'],
  ['last_day', [MOMENT], '2021-07-31 15:30:29.87654'],
  ['months_between', ['02/28/2023::date', '12/31/2022::date'], '2.0'],
  ['months_between', ['01/10/2023::date', '03/10/2023::date'], '-2.0'],
  ['months_between', ['2023-02-16 12::datetime year to hour', '01/01/2023::date'], '1.5'],
]);

rule('the next weekday is one to seven days on', [
  ['next_day', ['07/16/2021::date', 'sat'], '07/17/2021'],
  ['next_day', ['07/16/2021::date', 'Friday'], '07/23/2021'],
  ['next_day', ['07/16/2021::date', 'soon'], -717],
]);

rule('a time rounds to a unit', [
  ['trunc', [MOMENT], '2021-07-16 00:00'],
  ['round', [MOMENT], '2021-07-17 00:00'],
  ['trunc', [MOMENT, 'YEAR'], '2021-01-01 00:00'],
  ['round', [MOMENT, 'year'], '2022-01-01 00:00'],
  ['round', [MOMENT, 'MONTH'], '2021-08-01 00:00'],
  ['round', ['07/15/2021::date', 'MONTH'], '07/01/2021'],
  ['trunc', [MOMENT, 'DAY'], '2021-07-11 00:00'],
  ['round', [MOMENT, 'DAY'], '2021-07-18 00:00'],
  ['round', [MOMENT, 'HH'], '2021-07-16 16:00'],
  ['round', [MOMENT, 'MI'], '2021-07-16 15:30'],
  ['round', [MOMENT, 'WEEK'], -1277],
  ['round', ['12/31/9999::date', 'YEAR'], -1267],
]);

rule('a format writes a time', [
  ['to_char', [MOMENT, '%a %e %b %Y, %T.%F3'], 'Fri 16 Jul 2021, 15:30:29.876'],
  ['to_char', [MOMENT, '%B/%A/%w %I%p 100%%'], 'July/Friday/5 03PM 100%'],
  ['to_char', ['07/04/2021::date', '%D %R'], '07/04/21 00:00'],
  ['to_char', ['09:05::datetime hour to minute', '%iY%m%d%H%M'], '202304150905'],
  ['to_char', ['07/04/2021::date'], '07/04/2021'],
  ['to_char', [MOMENT, '%Q'], -1276],
  ['to_char', [MOMENT, '%Ey'], -999],
]);

rule('a format reads a time', [
  ['to_date', ['20210716', '%Y%m%d'], '2021-07-16 00:00:00.00000'],
  ['to_date', ['6 JULY 21 12:05 am', '%d %B %y %I:%M %p'], '2021-07-06 00:05:00.00000'],
  ['to_date', ['15:30:29.5', '%T.%F'], '2023-04-15 15:30:29.50000'],
  ['to_date', ['2021-07-16 15:30:29'], '2021-07-16 15:30:29.00000'],
  ['to_date', ['2021-07', '%Y-%m-%d'], -1277],
  ['to_date', ['2021-07-16 15', '%Y-%m-%d'], -1277],
  ['to_date', ['2021-02-30', '%Y-%m-%d'], -1263],
]);

test('names of months in another language are not emulated', () => {
  expect(call('to_char', [MOMENT, '%B'], localeWith({ DB_LOCALE: 'de_DE.utf8' }))).toBe(-999);
});
