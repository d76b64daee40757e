import { Datetime, Interval, SqlDate } from 'datablade-sdk';
import { connect } from '../../support';
import { computes, stores } from './rules';

stores('a DATE is month, day and year, and has to exist', [
  ['DATE', "'2/29/2028'", '02/29/2028'],
  ['DATE', "'01/01/0001'", '01/01/0001'],
  ['DATE', "'12319999'", '12/31/9999'],
  ['DATE', "'2/29/2100'", -1206],
  ['DATE', "'13/1/2030'", -1205],
  ['DATE', "'1/1/10000'", -1204],
]);

stores(
  'DBDATE sets the order and the separator',
  [
    ['DATE', "'3.4.2031'", '03.04.2031'],
    ['DATE', 'MDY(1, 2, 2031)', '02.01.2031'],
  ],
  { DBDATE: 'DMY4.' },
);
stores('DBDATE sets the width of the year', [['DATE', 'MDY(1, 2, 2031)', '31-01-02']], { DBDATE: 'Y2MD-' });

describe.each([
  ['R', '2010', '2090'],
  ['P', '2010', '1990'],
  ['F', '2110', '2090'],
  ['C', '2010', '1990'],
])('in 2030, DBCENTURY=%s', (DBCENTURY, ten, ninety) => {
  computes(
    'completes a short year',
    [
      ["YEAR('1/1/10'::DATE)", ten],
      ["YEAR('1/1/90'::DATE)", ninety],
    ],
    { DBCENTURY },
  );
});

computes('a DATE counts days from the end of 1899', [
  ['MDY(1, 1, 1900)::INT', '1'],
  ['0::DATE', '12/31/1899'],
  ['MDY(2, 28, 2028) + 2', '03/01/2028'],
  ['MDY(1, 1, 2029) - MDY(1, 1, 2028)', '366'],
  ['WEEKDAY(MDY(1, 1, 2000))', '6'],
]);

stores('a DATETIME has just the fields of its qualifier', [
  ['DATETIME YEAR TO FRACTION(5)', "'2031-2-3 4:5:6.7'", '2031-02-03 04:05:06.70000'],
  ['DATETIME YEAR TO FRACTION', "'2031-02-03 04:05:06.123'", '2031-02-03 04:05:06.123'],
  ['DATETIME HOUR TO MINUTE', 'DATETIME(2031-02-03 04:05:59) YEAR TO SECOND', '04:05'],
  ['DATETIME YEAR TO MINUTE', 'MDY(2, 3, 2031)', '2031-02-03 00:00'],
  ['DATETIME HOUR TO MINUTE', "'24:01'", -1263],
  ['DATETIME YEAR TO DAY', "'2031-02-03 04'", -1264],
  ['DATETIME YEAR TO DAY', "'2031-xx-03'", -1262],
]);

computes('EXTEND takes missing larger fields from the clock, and makes smaller ones least', [
  ['EXTEND(DATETIME(09:30) HOUR TO MINUTE, YEAR TO SECOND)', '2030-06-15 09:30:00'],
  ['EXTEND(DATETIME(2031) YEAR TO YEAR, YEAR TO HOUR)', '2031-01-01 00'],
]);

computes('an INTERVAL moves a DATETIME, to a day that has to exist', [
  ['DATETIME(2031-12-31 23:30) YEAR TO MINUTE + INTERVAL(0:45) HOUR TO MINUTE', '2032-01-01 00:15'],
  ['DATETIME(2031-03-15) YEAR TO DAY - INTERVAL(1-3) YEAR TO MONTH', '2029-12-15'],
  ['DATETIME(2031-01-31) YEAR TO DAY + 1 UNITS MONTH', -1267],
  ['DATETIME(9999-12-31) YEAR TO DAY + 1 UNITS DAY', -1267],
  ['MDY(1, 15, 2031) + 1 UNITS MONTH', '2031-02-15'],
  ['CURRENT + CURRENT', -1266],
]);

computes('the difference of two DATETIMEs is an INTERVAL, and INTERVALs add and scale', [
  [
    "TRIM((DATETIME(2031-03-02 06:00) YEAR TO MINUTE - DATETIME(2031-02-27 18:30) YEAR TO MINUTE) || '')",
    '2 11:30',
  ],
  ["TRIM((DATETIME(2030-01) YEAR TO MONTH - DATETIME(2031-03) YEAR TO MONTH) || '')", '-1-02'],
  ["TRIM((INTERVAL(1:40) HOUR TO MINUTE + INTERVAL(0:30) HOUR TO MINUTE) || '')", '2:10'],
  ["TRIM((INTERVAL(1:40) HOUR TO MINUTE * 1.5) || '')", '2:30'],
  ["TRIM((INTERVAL(3-0) YEAR TO MONTH / 2) || '')", '1-06'],
  ["TRIM(INTERVAL(2 03) DAY TO HOUR::INTERVAL MINUTE(4) TO MINUTE || '')", '3060'],
  ['INTERVAL(1) DAY TO DAY = INTERVAL(24) HOUR TO HOUR', 't'],
  ['1 UNITS MONTH + 1 UNITS DAY', -1266],
]);

stores("an INTERVAL's first field has a precision, and the others their usual ranges", [
  ['INTERVAL DAY TO HOUR', "'100 00'", -1261],
  ['INTERVAL DAY TO HOUR', 'INTERVAL(100) DAY(3) TO DAY', -1265],
  ['INTERVAL HOUR TO MINUTE', "'1:60'", -1263],
]);

computes('times of different types compare as the moments that they are', [
  ['MDY(2, 3, 2031) = DATETIME(2031-02-03 00:00) YEAR TO MINUTE', 't'],
  ['MDY(2, 3, 2031) < DATETIME(2031-02-03 00:01) YEAR TO MINUTE', 't'],
  ["MDY(2, 3, 2031) > '12/31/2030'", 't'],
]);

test.each([
  ['DATE', '02/03/2031', SqlDate],
  ['DATETIME MONTH TO MINUTE', '02-03 04:05', Datetime],
  ['INTERVAL DAY TO SECOND', '-12 03:04:05', Interval],
])('a %s reaches JavaScript as an object that prints as %s', (type, text, constructor) => {
  const value = connect().value(`SELECT '${text}'::${type} FROM sysmaster:sysdual`);

  expect(value).toBeInstanceOf(constructor);
  expect(String(value).trim()).toBe(text);
});
