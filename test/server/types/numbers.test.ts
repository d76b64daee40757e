import { Decimal } from 'datablade-sdk';
import { connect } from '../../support';
import { computes, stores } from './rules';

stores('an integer type is symmetric, because its lowest bit pattern is NULL', [
  ['SMALLINT', '32767', '32767'],
  ['SMALLINT', '-32767', '-32767'],
  ['SMALLINT', '32768', -1214],
  ['SMALLINT', '-32768', -1214],
  ['INTEGER', '-2147483647', '-2147483647'],
  ['INTEGER', '2147483648', -1215],
  ['INTEGER', '-2147483648', -1215],
  ['BIGINT', '9223372036854775807', '9223372036854775807'],
  ['BIGINT', '9223372036854775808', -1284],
  ['INT8', '-9223372036854775807', '-9223372036854775807'],
  ['INT8', '-9223372036854775808', -1284],
]);

stores('an integer drops a fraction, and reads text', [
  ['INTEGER', '2.9', '2'],
  ['INTEGER', '-2.9e0', '-2'],
  ['INTEGER', "' 42 '", '42'],
  ['INTEGER', "''", null],
  ['INTEGER', "'4x'", -1213],
]);

computes('integer arithmetic is exact, or fails', [
  ['32767::SMALLINT + 1::SMALLINT', '32768'],
  ['2147483647 + 1', -1215],
  ['65536 * 65536', -1215],
  ['65536::BIGINT * 65536', '4294967296'],
  ['9007199254740992 + 1', '9007199254740993'],
  ['9223372036854775807 + 1', -1284],
  ['MOD(-7, 3)', '-1'],
  ['1 + NULL::INT', null],
]);

computes('division keeps its fraction, and refuses zero', [
  ['7 / 2', '3.5'],
  ['2 / 3', `0.${'6'.repeat(31)}7`],
  ['1 / 0', -1202],
  ['1.5 / 0.0', -1202],
  ['1e0 / 0', -1202],
]);

stores('a fixed DECIMAL rounds half away from zero, and refuses too many digits before the point', [
  ['DECIMAL(5,2)', '1.005', '1.01'],
  ['DECIMAL(5,2)', '-1.005', '-1.01'],
  ['DECIMAL(5,2)', '7', '7.00'],
  ['DECIMAL(5,2)', '999.994', '999.99'],
  ['DECIMAL(5,2)', '999.995', -1226],
  ['DECIMAL(32,0)', '9'.repeat(32), '9'.repeat(32)],
]);

stores('a floating DECIMAL keeps a number of digits, 16 by default', [
  ['DECIMAL(3)', '0.0012345', '0.00123'],
  ['DECIMAL(3)', '1.2351', '1.24'],
  ['DECIMAL', '1.23456789012345678', '1.234567890123457'],
]);

computes('DECIMAL arithmetic is exact, and keeps its scale', [
  ['0.1 + 0.2', '0.3'],
  ['1.50 + 1', '2.50'],
  ['1.5 * 1.25', '1.875'],
  ['12345678901234567890.1 - 0.2', '12345678901234567889.9'],
]);

stores('MONEY has two places unless told otherwise, and a currency symbol', [
  ['MONEY', '3.456', '$3.46'],
  ['MONEY(6)', '9999.99', '$9999.99'],
  ['MONEY(6)', '10000', -1226],
  ['MONEY(8,3)', '2', '$2.000'],
  ['MONEY', "'$1,234.50'", '$1234.50'],
]);

stores('DBMONEY sets the symbol and the point', [['MONEY', '3.5', '3,50EUR']], { DBMONEY: ',EUR' });

computes('MONEY stays MONEY beside other numbers', [
  ['2.5::MONEY * 3', '$7.50'],
  ['10::MONEY / 4', '$2.50'],
  ['1::MONEY + 0.25', '$1.25'],
]);

stores('the floating types have the range of C', [
  ['SMALLFLOAT', '1e39', -1222],
  ['REAL', '0.5', '0.5'],
  ['DOUBLE PRECISION', '-2.25e0', '-2.25'],
  ['FLOAT', '1e309', -1223],
]);

test('SMALLFLOAT is single precision and FLOAT double', () => {
  const db = connect('CREATE TABLE t (s SMALLFLOAT, f FLOAT); INSERT INTO t VALUES (16777217, 16777217)');

  expect(db.rows('SELECT s, f, f * 0 + 1e-1 + 2e-1 FROM t')).toEqual([[16777216, 16777217, 0.1 + 0.2]]);
});

test.each([
  ['SMALLINT', 7],
  ['INTEGER', 7],
  ['SERIAL', 7],
  ['SMALLFLOAT', 7],
  ['FLOAT', 7],
  ['INT8', 7n],
  ['BIGINT', 7n],
  ['SERIAL8', 7n],
  ['BIGSERIAL', 7n],
  ['DECIMAL(4,1)', new Decimal(7)],
  ['MONEY', new Decimal(7)],
])('%s reaches JavaScript as %p, and COUNT as a number', (type, expected) => {
  const db = connect(`CREATE TABLE t (c ${type}); INSERT INTO t VALUES (7)`);

  expect(db.rows('SELECT c, COUNT(*) FROM t GROUP BY c')).toEqual([[expected, 1]]);
});

test.each(['SERIAL', 'SERIAL8', 'BIGSERIAL'])('%s numbers a zero, from the highest value so far', (type) => {
  const db = connect(`CREATE TABLE t (c ${type}(5))`);
  for (const value of [0, 20, 0, 3, 0]) db.exec('INSERT INTO t VALUES (?)', [value]);

  expect(db.rows('SELECT c::INT FROM t ORDER BY rowid').flat()).toEqual([5, 20, 21, 3, 22]);
});

test('SUM does not overflow the type that it adds up', () => {
  const db = connect(
    'CREATE TABLE t (c INT); INSERT INTO t VALUES (2147483647); INSERT INTO t SELECT c FROM t',
  );

  expect(String(db.value('SELECT SUM(c) FROM t'))).toBe('4294967294');
});
