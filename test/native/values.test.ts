import { Decimal, SqlDate, type Session, type SqlValue } from 'datablade-sdk';
import fc from 'fast-check';
import { describeC, faultOf, fixture, register, start } from './support';

const library = fixture('values.c');
const using = (...signatures: string[]): Session => start(library(), register(...signatures)).db;

function identity(type: string): Session {
  return start(
    library(),
    `CREATE FUNCTION f(${type}) RETURNS ${type} EXTERNAL NAME 'test.bld(same)' LANGUAGE C`,
  ).db;
}

describeC('values that cross the bridge', () => {
  test.each<[string, SqlValue[], SqlValue]>([
    ['small_negative(SMALLINT) RETURNS SMALLINT', [32767], -32767],
    ['integer_negative(INT) RETURNS INT', [-2147483647], 2147483647],
    ['integer_negative(INT) RETURNS INT', [2147483647], -2147483647],
    ['opposite(BOOLEAN) RETURNS BOOLEAN', [true], false],
    ['opposite(BOOLEAN) RETURNS BOOLEAN', [false], true],
    ['days(DATE) RETURNS INT', [SqlDate.of(1970, 1, 1)], 25568],
    ['days(DATE) RETURNS INT', [SqlDate.of(1899, 12, 30)], -1],
    ['tomorrow(DATE) RETURNS DATE', [SqlDate.of(2024, 2, 28)], SqlDate.of(2024, 2, 29)],
    ['qualifier(DATETIME YEAR TO SECOND) RETURNS INT', ['2024-01-02 03:04:05'], 3594],
    ['real_half(SMALLFLOAT) RETURNS SMALLFLOAT', [2.5], 1.25],
    ['float_half(FLOAT) RETURNS FLOAT', [1e300], 5e299],
    ['from_static() RETURNS FLOAT', [], 2.5],
    ['big_less(BIGINT) RETURNS BIGINT', [2n ** 63n - 1n], 2n ** 63n - 2n],
    ['int8_fields(INT8) RETURNS LVARCHAR', [-(3n * 2n ** 32n + 4_000_000_000n)], '-1 3 4000000000'],
    ['byte_count(CHAR(5)) RETURNS INT', ['é'], 5],
    ['byte_count(VARCHAR(5)) RETURNS INT', ['é'], 2],
    ['second_field(ROW(a INT, b INT)) RETURNS INT', [{ a: 1, b: -2 }], -2],
    [`weighted(${Array(10).fill('INT').join()}) RETURNS INT`, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], 10385],
    ['halvings(FLOAT) RETURNS FLOAT WITH (ITERATOR)', [8], [4, 2, 1]],
  ])('%s is laid out as C expects', (signature, args, expected) => {
    expect(using(signature).call(signature.split('(')[0], ...args)).toEqual(expected);
  });

  const wide = fc.bigInt({ min: 1n - 2n ** 63n, max: 2n ** 63n - 1n });
  test.each<[string, fc.Arbitrary<SqlValue>]>([
    ['INT8', wide],
    ['BIGINT', wide],
    ['LVARCHAR', fc.string({ unit: 'grapheme' }).filter((text) => !text.includes('\0'))],
    ['REFERENCES TEXT', fc.string()],
    ['REFERENCES BYTE', fc.uint8Array()],
    ['MONEY(12,2)', fc.integer().map((cents) => new Decimal(cents).div(100))],
    ['LIST(INT NOT NULL)', fc.array(fc.nat(), { minLength: 1 })],
  ])('any %s comes back unchanged', (type, values) => {
    const db = identity(type);
    fc.assert(fc.property(values, (value) => void expect(db.call('f', value)).toEqual(value)));
  });

  test.each([
    ['DATETIME YEAR TO FRACTION(3)', '2024-02-29 23:59:58.125'],
    ['DATETIME HOUR TO MINUTE', '00:00'],
    ['INTERVAL DAY(3) TO SECOND', '-100 05:06:07'],
    ['INTERVAL YEAR TO MONTH', '12-11'],
  ])('%s %s comes back unchanged', (type, text) => {
    expect(String(identity(type).call('f', text)).trim()).toBe(text);
  });
});

describeC('dec_t', () => {
  const FIELDS = 'decimal_fields(DECIMAL(32)) RETURNS LVARCHAR';
  const MAKE = 'make_decimal(INT, INT, INT, INT) RETURNS DECIMAL(32)';

  test.each([
    ['123.456', '1 2 1 23 45 60'],
    ['-0.005', '0 -1 50'],
    ['100', '1 2 1'],
    ['0', '1 0'],
  ])('%s has the sign, exponent and digits %s', (text, fields) => {
    expect(using(FIELDS).call('decimal_fields', new Decimal(text))).toBe(fields);
  });

  test('its digits are in base 100, after the point, and scaled by 100 to the exponent', () => {
    const [db, echo] = [using(FIELDS), identity('DECIMAL(32)')];
    const digits = fc.array(fc.integer({ min: 0, max: 99 }), { maxLength: 14 });
    const end = fc.integer({ min: 1, max: 99 });
    const exponents = fc.integer({ min: -60, max: 60 });
    fc.assert(
      fc.property(fc.boolean(), exponents, end, digits, end, (positive, exponent, first, middle, last) => {
        const pairs = [first, ...middle, last];
        const whole = pairs.reduce((sum, pair) => sum * 100n + BigInt(pair), 0n);
        const value = new Decimal(`${positive ? whole : -whole}e${2 * (exponent - pairs.length)}`);
        expect(db.call('decimal_fields', value)).toBe([Number(positive), exponent, ...pairs].join(' '));
        expect(String(echo.call('f', value))).toBe(String(value));
      }),
    );
  });

  test('one that C fills in is read by the same rule, and a dec_pos of -1 is NULL', () => {
    const db = using(MAKE);
    expect(String(db.call('make_decimal', 0, 1, 3, 7))).toBe('-7.0707');
    expect(db.call('make_decimal', -1, 0, 0, 0)).toBeNull();
  });

  test.each([
    ['dec_pos', [2, 1, 1, 1]],
    ['dec_ndgts', [1, 1, 17, 1]],
    ['dec_dgts', [1, 1, 1, 100]],
  ])('an impossible %s is a fault, not a number', (field, args) => {
    expect(faultOf(() => using(MAKE).call('make_decimal', ...args)).message).toContain(field);
  });
});

describeC('opaque values', () => {
  function withType(name: string, modifiers: string): Session {
    return start(
      library(),
      `CREATE OPAQUE TYPE ${name} (${modifiers});
      ${register(`${name}_in(LVARCHAR) RETURNS ${name}`, `${name}_out(${name}) RETURNS LVARCHAR`)}
      CREATE IMPLICIT CAST (LVARCHAR AS ${name} WITH ${name}_in);
      CREATE CAST (${name} AS LVARCHAR WITH ${name}_out);
      CREATE TABLE t (v ${name})`,
    ).db;
  }

  test.each([
    ['spot', 'INTERNALLENGTH = 8', '3 -4', '<3,-4>'],
    ['zeros', 'INTERNALLENGTH = VARIABLE', '300', '301 ending in 9'],
    ['tag', 'INTERNALLENGTH = 2, PASSEDBYVALUE', '-12', '#-12'],
  ])('%s (%s) is stored and read back', (name, modifiers, input, output) => {
    const db = withType(name, modifiers);
    db.exec('INSERT INTO t VALUES (?)', [input]);
    expect(db.value('SELECT v FROM t')).toBe(output);
  });

  test('a result that is shorter than its fixed length is an overrun', () => {
    const db = withType('spot', 'INTERNALLENGTH = 8');
    db.exec(register('spot_short() RETURNS spot'));
    expect(faultOf(() => db.call('spot_short')).kind).toBe('overrun');
  });
});
