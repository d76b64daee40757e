import { createServer } from 'datablade-sdk';
import { Decimal } from 'decimal.js';

const db = createServer().connect();
const decimal = (digits: string) => ({ decimal: digits });

function value(expression: string, session = db): unknown {
  const result = session.value(`SELECT ${expression} FROM sysmaster:sysdual`);
  return Decimal.isDecimal(result) ? decimal(result.toFixed()) : result;
}

function rule(name: string, cases: [expression: string, expected: unknown][]): void {
  describe(name, () => {
    test.each(cases)('%s is %p', (expression, expected) => {
      expect(value(expression)).toStrictEqual(expected);
    });
  });
}

rule('LENGTH counts bytes without the padding, and the other lengths keep it', [
  ["length('né'::CHAR(6))", 3],
  ["len(' a ')", 2],
  ["octet_length('né'::CHAR(6))", 6],
  ["char_length('né😀 ')", 4],
  ["character_length('')", 0],
  ['length(-120)', 4],
]);

rule('a change of case keeps the type and the length', [
  ["upper('né'::CHAR(5))", 'NÉ  '],
  ["upper('maß')", 'MAß'],
  ["lower('ÀB1')", 'àb1'],
  [`initcap('mcKAY o''neil 4x-éa')`, "Mckay O'Neil 4X-Éa"],
]);

rule('TRIM removes one character, and LTRIM and RTRIM any of a set', [
  ["trim('  a b  ')", 'a b'],
  ["trim('   ')", ''],
  ["trim(LEADING '0' FROM '00100')", '100'],
  ["trim(TRAILING '0' FROM '00100')", '001'],
  ["trim(BOTH '0' FROM '00100')", '1'],
  ["ltrim('  a ')", 'a '],
  ["ltrim('yxxzy', 'xy')", 'zy'],
  ["rtrim(' a'::CHAR(9))", ' a'],
  ["rtrim('a😁😀!', '!😀')", 'a😁'],
]);

rule('padding repeats and is cut to the length, as is a source that is too long', [
  ["lpad('a', 3, '*')", '**a'],
  ["lpad('a', 6, 'xy')", 'xyxyxa'],
  ["lpad(42, 5, '0')", '00042'],
  ["lpad('a'::CHAR(2), 3, '.')", '.a '],
  ["lpad('larch', 2)", 'la'],
  ["rpad('é', 3)", 'é  '],
  ["rpad('a', 3, '€')", 'a€€'],
  ['space(2)', '  '],
  ['space(0)', null],
]);

rule('SUBSTR counts a negative start from the end, and SUBSTRING from before the beginning', [
  ["substr('walnut', 4)", 'nut'],
  ["substr('walnut', 0, 2)", 'wa'],
  ["substr('walnut', -3, 2)", 'nu'],
  ["substr('fig'::CHAR(5), -3, 2)", 'g '],
  ["substr('é😀z', 2, 1)", '😀'],
  ['substr(98765, 2, 2)', '87'],
  ["substring('walnut' FROM 4)", 'nut'],
  ["substring('walnut' FROM 0 FOR 2)", 'w'],
  ["substring('walnut' FROM -1 FOR 4)", 'wa'],
  ["substring('walnut' FROM -9 FOR 4)", ''],
]);

rule('SUBSTRB counts bytes', [
  ["substrb('éab', 3, 1)", 'a'],
  ["substrb('éab', 2)", ' ab'],
  ["substrb('abé', -2)", 'é'],
  ["substrb('ab', 1, 0)", null],
]);

rule('a part can be taken from either end', [
  ["left('walnut', 3)", 'wal'],
  ["right('walnut', 3)", 'nut'],
  ["right('fig', 9)", 'fig'],
  ["substring_index('a/b/c', '/', 2)", 'a/b'],
  ["substring_index('a/b/c', '/', -1)", 'c'],
  ["substring_index('a/b/c', '/', 5)", 'a/b/c'],
]);

rule('a search gives a position in characters, or 0', [
  ["instr('banana', 'an')", 2],
  ["instr('banana', 'an', 3)", 4],
  ["instr('banana', 'a', 1, 3)", 6],
  ["instr('banana', 'a', -2)", 4],
  ["instr('banana', 'b', -1, 2)", 0],
  ["instr('😀é!', '!')", 3],
  ["charindex('an', 'banana', 3)", 4],
  ["charindex('an', 'banana', -5)", 2],
  ["charindex('x', 'banana')", 0],
]);

rule('INSTR is NULL for an empty string or a count below 1', [
  ["instr('', 'a')", null],
  ["instr('a', '')", null],
  ["instr('a', 'a', 1, 0)", null],
]);

rule('strings are built from their arguments, taken literally', [
  ["replace('a.b.c', '.', '$&')", 'a$&b$&c'],
  ["replace('a.b.c', '.')", 'abc'],
  ["concat('a'::CHAR(2), 7)", 'a 7'],
  ["reverse('a😀b'::CHAR(7))", ' b😀a'],
  ["ascii('Az')", 65],
  ['chr(122)', 'z'],
]);

rule('ABS keeps the type of its argument', [
  ['abs(-7)', 7],
  ['abs(-9007199254740993::BIGINT)', 9007199254740993n],
  ['abs(-1.25)', decimal('1.25')],
  ['abs(-1.5::FLOAT)', 1.5],
]);

rule('MOD divides whole parts, and has the sign of the dividend', [
  ['mod(-7, 3)', -1],
  ['mod(7, -3)', 1],
  ['mod(-6, 3)', 0],
  ['mod(7.9, 2.9)', 1],
  ['mod(9007199254740993, 10)', 3],
  ['mod(9007199254740993, 10000000000)', 9254740993n],
]);

rule('ROUND takes a half away from zero, and TRUNC goes toward zero', [
  ['round(2.5)', decimal('3')],
  ['round(-2.5)', decimal('-3')],
  ['round(-0.4)', decimal('0')],
  ['round(1.005, 2)', decimal('1.01')],
  ['round(9.96, 1)', decimal('10')],
  ['round(1250, -2)', decimal('1300')],
  ['trunc(-1.99, 1)', decimal('-1.9')],
  ['trunc(1299, -2)', decimal('1200')],
  ['ceil(-1.5)', decimal('-1')],
  ["floor('-1.5')", decimal('-2')],
  ['sign(-0.001)', -1],
  ['sign(0)', 0],
]);

rule('roots and powers that are whole come out whole', [
  ['pow(2, 10)', 1024],
  ['power(4, -0.5)', 0.5],
  ['root(81)', 9],
  ['root(125, 3)', 5],
  ['sqrt(144)', 12],
  ['log10(1000)', 3],
]);

test.each([
  ['exp(1)', 2.718281828459045],
  ['ln(2)', 0.693147180559945],
  ['logn(2)', 0.693147180559945],
  ['sin(1)', 0.841470984807897],
  ['cos(1)', 0.54030230586814],
  ['tan(1)', 1.557407724654902],
  ['asin(1)', 1.570796326794897],
  ['acos(-1)', 3.141592653589793],
  ['atan(1)', 0.785398163397448],
  ['atan2(1, 0)', 1.570796326794897],
  ['sinh(1)', 1.175201193643801],
  ['cosh(1)', 1.543080634815244],
  ['tanh(1)', 0.761594155955765],
  ['asinh(1)', 0.881373587019543],
  ['acosh(2)', 1.316957896924817],
  ['atanh(0.5)', 0.549306144334055],
  ['degrees(1)::FLOAT', 57.29577951308232],
  ['radians(180)::FLOAT', 3.141592653589793],
])('%s is close to %d', (expression, expected) => {
  expect(value(expression)).toBeCloseTo(expected, 12);
});

rule('a bitwise function returns the wider integer type, or DECIMAL for other numbers', [
  ['bitand(12, 10)', 8],
  ['bitor(12, 10::BIGINT)', 14n],
  ['bitxor(12, 10.0)', decimal('6')],
  ['bitandnot(12, 10)', 4],
  ['bitnot(0)', -1],
  ['ifx_bit_leftshift(3, 30)', -1073741824],
  ['ifx_bit_leftshift(1::BIGINT, 40)', 1099511627776n],
  ['ifx_bit_leftshift(2::BIGINT, 62)', null],
  ['ifx_bit_rightshift(40, 3)', 5],
  ['hex(171)', '0x000000AB'],
  ['hex(-1)', '0xFFFFFFFF'],
  ['hex(4294967296)', '0x0000000100000000'],
]);

rule('TO_CHAR lays a number out by its mask', [
  ['to_char(-42)', '-42'],
  ["to_char('as is')", 'as is'],
  ["to_char(42, '&&&&')", '0042'],
  ["to_char(42, '#,###')", '   42'],
  ["to_char(0, '###')", '   '],
  ["to_char(4200, '##,###')", ' 4,200'],
  ["to_char(42, '*,***')", '***42'],
  ["to_char(42, '<,<<<')", '42'],
  ["to_char(0.456, '#&.&&')", ' 0.46'],
  ["to_char('7.5', '&&.&&')", '07.50'],
  ["to_char(42, '$$,$$$')", '   $42'],
  ["to_char(420, '$$,$$$')", '  $420'],
  ["to_char(42, '$**,***')", '$****42'],
  ["to_char(-42, '####')", '  42'],
  ["to_char(-42, '-####')", '-  42'],
  ["to_char(-42, '-----')", '  -42'],
  ["to_char(42, '+++++')", '  +42'],
  ["to_char(-42, '###-')", ' 42-'],
  ["to_char(-42.5, '---,--$.&&')", '   -$42.50'],
  ["to_char(-42.5, '((((.&&)')", ' (42.50)'],
  ["to_char(42.5, '((((.&&)')", '  42.50 '],
  ["to_char(99.96, '##.#')", '****'],
  ["to_char(420, '$$$')", '***'],
]);

rule('a DATE goes to the date version of a function', [
  ["to_char(mdy(2, 3, 2031), '%Y/%m/%d')", '2031/02/03'],
  ["day(trunc(mdy(2, 3, 2031), 'MONTH'))", 1],
  ["year(round(mdy(9, 3, 2031), 'YEAR'))", 2032],
]);

rule('TO_NUMBER reads numbers and money', [
  ["to_number(' -1.50 ')", decimal('-1.5')],
  ["to_number('$12.345')", decimal('12.345')],
  ['to_number(7)', decimal('7')],
]);

rule('GREATEST and LEAST compare in the type that their arguments share', [
  ['greatest(3, 11, 7)', 11],
  ['least(3, 2.5)', decimal('2.5')],
  // As in CASE, a CHAR(1) and a CHAR(2) make a CHAR(2).
  ["greatest('3', '11')", '3 '],
  ['day(least(mdy(1, 9, 2031), mdy(12, 5, 2030)))', 5],
]);

test('masks and codes follow the locale', () => {
  const session = createServer({ env: { DBMONEY: ',EUR', DB_LOCALE: 'en_US.cp1252' } }).connect();

  expect(value("to_char(1234.5, '#,###.&& @')", session)).toBe('1.234,50 EUR');
  expect(value('chr(128)', session)).toBe('€');
  expect(value("ascii('€')", session)).toBe(128);
  expect(value("upper('µé')", session)).toBe('µÉ');
});

test.each([
  'length(NULL)',
  'upper(NULL)',
  'trim(NULL)',
  "lpad('a', NULL)",
  "replace('a', 'a', NULL)",
  'substr(NULL, 1)',
  "concat('a', NULL)",
  'abs(NULL)',
  'mod(NULL, 0)',
  'round(NULL)',
  'round(1.5, NULL)',
  'sqrt(NULL)',
  'bitand(1, NULL)',
  'hex(NULL)',
  'to_char(NULL)',
  "to_char(NULL, '%Y')",
  'to_number(NULL)',
  'greatest(1, NULL)',
  'least(NULL, NULL)',
])('a NULL argument makes %s NULL', (expression) => {
  expect(value(expression)).toBeNull();
});

test.each([
  ['sqrt(-1)', -647],
  ['ln(0)', -647],
  ['asin(2)', -647],
  ['pow(10, 400)', -647],
  ['root(8, 0)', -647],
  ['mod(1, 0)', -1202],
  ['mod(1, 0.5)', -1202],
  ['round(1, 33)', -717],
  ['chr(256)', -717],
  ["abs('one')", -1213],
  ["to_number('one')", -1213],
  ['bitnot(2147483647)', -1215],
  ['ifx_bit_leftshift(2, 30)', -1215],
  ["trim(BOTH 'ab' FROM 'abc')", -879],
  ["rpad('a', 40000)", -881],
  ["replace(space(9000), ' ', 'four')", -881],
  ["substring('a' FROM 1 FOR -1)", -5851],
  ["encrypt_aes('a', 'password')", -999],
  ["regex_match('a', 'a')", -999],
  ['constructor(1)', -674],
])('%s fails with %d', (expression, sqlcode) => {
  expect(() => value(expression)).toThrow(expect.objectContaining({ sqlcode }));
});
