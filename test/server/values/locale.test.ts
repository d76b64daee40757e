import { NotEmulatedError } from '../../../server/errors/not-emulated-error';
import { dateAt, datetimeAt } from '../../../server/values/current-time';
import { createLocale } from '../../../server/values/locale';
import { EVERY_FIELD } from '../../../server/values/qualifier';
import { textForm } from '../../../server/values/text-form';
import { localeWith, outcome, typed } from './fixtures';

function textUnder(env: Record<string, string>, literal: string): string {
  const { type, value } = typed(literal);
  return textForm(type, localeWith(env))(value);
}

test.each([
  ['DB_LOCALE', 'english'],
  ['DB_LOCALE', 'en_US.nonesuch'],
  ['DBDATE', 'MMY4/'],
  ['DBDATE', 'MDY3/'],
  ['DBCENTURY', 'X'],
  ['DBMONEY', '$'],
  ['DBFLTMASK', '17'],
  ['TZ', 'Moon/Tycho'],
])('a bad %s of %s is reported by name', (name, value) => {
  expect(() => localeWith({ [name]: value })).toThrow(`${name} is '${value}'`);
});

test.each(['GL_DATE', 'GL_DATETIME'])('%s is not emulated', (name) => {
  expect(() => localeWith({ [name]: '%Y' })).toThrow(NotEmulatedError);
});

test.each([
  ['DMY4.', '09.03.2021'],
  ['Y4MD-', '2021-03-09'],
  ['MDY2', '03/09/21'],
  ['y2dm0', '210903'],
])('DBDATE=%s writes and reads %s', (DBDATE, text) => {
  expect(textUnder({ DBDATE }, '03/09/2021::date')).toBe(text);
  expect(String(typed(`${text}::date`, localeWith({ DBDATE })).value)).toBe('03/09/2021');
});

test('a date in the wrong order says what DBDATE is and how to change it', () => {
  expect(() => typed('2021-03-09::date')).toThrow(/'2021-03-09'.*mm\/dd\/yyyy.*DBDATE=MDY4\/.*'Y4MD-'/s);
});

test.each([
  ['R', '1/1/99', 2099],
  ['R', '1/1/5', 2005],
  ['R', '1/1/099', 99],
  ['P', '4/14/23', 2023],
  ['P', '4/15/23', 1923],
  ['F', '4/15/23', 2123],
  ['F', '4/16/23', 2023],
  ['C', '1/1/73', 2073],
  ['C', '1/1/74', 1974],
])('on 15 April 2023, DBCENTURY=%s puts %s in %i', (DBCENTURY, text, year) => {
  expect(typed(`${text}::date`, localeWith({ DBCENTURY })).value).toHaveProperty('year', year);
});

test('DBCENTURY applies to a DATETIME too', () => {
  const { value } = typed('80-06-01::datetime year to day', localeWith({ DBCENTURY: 'P' }));
  expect(String(value)).toBe('1980-06-01');
});

test('DBMONEY sets the currency symbol, and the decimal point of every number', () => {
  const env = { DBMONEY: ',kr' };
  expect(textUnder(env, '-1234.5::money(8,2)')).toBe('-1234,50kr');
  expect(textUnder(env, '0.25::float')).toBe('0,25');
  expect(String(typed('1.234,50kr::money(8,2)', localeWith(env)).value)).toBe('1234.5');
  expect(outcome(() => typed('0.25::float', localeWith(env)))).toBe(-1213);
});

test.each([
  ['UTC', '2023-12-31 20:00:00.12300', '12/31/2023'],
  ['Asia/Kolkata', '2024-01-01 01:30:00.12300', '01/01/2024'],
  ['America/Chicago', '2023-12-31 14:00:00.12300', '12/31/2023'],
])('the clock is read in the zone TZ=%s', (TZ, current, today) => {
  const instant = new Date('2023-12-31T20:00:00.123Z');
  expect(String(datetimeAt(instant, EVERY_FIELD, localeWith({ TZ })))).toBe(current);
  expect(String(dateAt(instant, localeWith({ TZ })))).toBe(today);
});

test("without TZ the clock is read in the process's zone", () => {
  const instant = new Date(1969, 6, 20, 23, 59, 58);
  const locale = createLocale({}, () => instant);
  expect(String(datetimeAt(instant, EVERY_FIELD, locale))).toBe('1969-07-20 23:59:58.00000');
});
