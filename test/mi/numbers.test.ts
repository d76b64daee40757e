import { Decimal } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { ref, type Ref } from 'datablade-sdk/mi';
import fc from 'fast-check';
import { failureInRoutine, inRoutine } from './support';

const SEEDED = { seed: 1410, numRuns: 200 };
const MAX = 2n ** 63n - 1n;
const dec = (text: string | number) => new Decimal(text);

/** What a function stores, with a decimal as its digits, or `{ status }` if it fails and leaves the box alone. */
function outcome(call: (box: Ref<never>) => number): unknown {
  const box = ref<unknown>('untouched');
  const status = call(box as Ref<never>);
  if (status !== 0) return box.value === 'untouched' ? { status } : { status, stored: box.value };
  return Decimal.isDecimal(box.value) ? box.value.toFixed() : box.value;
}

describe('decimals', () => {
  const scaled = (units: bigint, places: number) => dec(`${units}e-${places}`);
  const units = fc.bigInt(-(10n ** 15n), 10n ** 15n);

  test('sums, differences, products and order agree with integer arithmetic', () => {
    fc.assert(
      fc.property(units, units, (a, b) => {
        const [x, y] = [scaled(a, 4), scaled(b, 4)];
        expect(outcome((r) => mi.decadd(x, y, r))).toBe(scaled(a + b, 4).toFixed());
        expect(outcome((r) => mi.decsub(x, y, r))).toBe(scaled(a - b, 4).toFixed());
        expect(outcome((r) => mi.decmul(x, y, r))).toBe(scaled(a * b, 8).toFixed());
        expect(mi.deccmp(x, y)).toBe(Math.sign(Number(a - b)));
        if (b !== 0n) expect(outcome((r) => mi.decdiv(scaled(a * b, 8), y, r))).toBe(x.toFixed());
      }),
      SEEDED,
    );
  });

  test('a quotient is rounded to 32 digits', () => {
    expect(outcome((r) => mi.decdiv(dec(2), dec(3), r))).toBe(`0.${'6'.repeat(31)}7`);
  });

  test('overflow, underflow and division by zero have statuses of their own', () => {
    expect(outcome((r) => mi.decadd(dec('9e125'), dec('9e125'), r))).toEqual({ status: -1200 });
    expect(outcome((r) => mi.decsub(dec('-9e125'), dec('9e125'), r))).toEqual({ status: -1200 });
    expect(outcome((r) => mi.decmul(dec('1e-100'), dec('1e-100'), r))).toEqual({ status: -1201 });
    expect(outcome((r) => mi.decdiv(dec(1), dec(0), r))).toEqual({ status: -1202 });
  });

  test('a failure does not end the routine', () => {
    expect(inRoutine(() => [mi.decdiv(dec(1), dec(0)), mi.decadd(dec(1), dec(0))])).toEqual([-1202, 0]);
  });

  test('a NULL operand gives NULL, and an unknown order', () => {
    for (const operate of [mi.decadd, mi.decsub, mi.decmul, mi.decdiv]) {
      expect(outcome((r) => operate(null, dec(0), r))).toBeNull();
      expect(outcome((r) => operate(dec(1), null, r))).toBeNull();
    }
    expect([mi.deccmp(null, dec(1)), mi.DECUNKNOWN]).toEqual([-2, -2]);
  });

  test.each([
    ['2.345', 2, '2.35', '2.34'],
    ['-2.345', 2, '-2.35', '-2.34'],
    ['-0.004', 2, '0', '0'],
    ['99.5', 0, '100', '99'],
    ['1250', -2, '1300', '1200'],
    ['1.5', 9, '1.5', '1.5'],
  ])('%s to %i places rounds to %s and is cut to %s', (text, scale, rounded, cut) => {
    const [a, b] = [ref(dec(text)), ref<Decimal>()];
    mi.deccopy(a.value, b);
    mi.decround(a, scale);
    mi.dectrunc(b, scale);
    expect([a.value.toFixed(), b.value.toFixed()]).toEqual([rounded, cut]);
  });

  test('a NULL is copied and rounded to NULL', () => {
    const box = ref(dec(1));
    mi.deccopy(null, box);
    mi.decround(box, 2);
    expect(box.value).toBeNull();
  });

  test.each([
    ['  -17.250 ', '-17.25'],
    ['+.5E3', '500'],
    ['   ', null],
    ['12 apples', { status: -1213 }],
    ['1e+', { status: -1216 }],
    ['1e200', { status: -1200 }],
    ['1e-200', { status: -1201 }],
  ])('deccvasc reads %j as %j', (text, expected) => {
    expect(outcome((r) => mi.deccvasc(text, text.length, r))).toEqual(expected);
  });

  test('text ends at its length or at a terminator, whichever is first', () => {
    expect(outcome((r) => mi.deccvasc('12345', 3, r))).toBe('123');
    expect(outcome((r) => mi.deccvasc(Buffer.from('12345'), 5, r))).toBe('12345');
    expect(outcome((r) => mi.deccvasc(Buffer.from('12\0'), 40, r))).toBe('12');
  });

  test('C numbers become decimals', () => {
    expect(outcome((r) => mi.deccvdbl(0.1, r))).toBe('0.1');
    expect(outcome((r) => mi.deccvflt(0.1, r))).toBe('0.100000001');
    expect(outcome((r) => mi.deccvint(-70000, r))).toBe('-70000');
    expect(outcome((r) => mi.deccvlong(2147483647, r))).toBe('2147483647');
    expect(outcome((r) => mi.deccvdbl(1e200, r))).toEqual({ status: -1200 });
    expect(outcome((r) => mi.deccvflt(1e39, r))).toEqual({ status: -1222 });
  });

  test('the NULLs of C become NULL', () => {
    expect(outcome((r) => mi.deccvdbl(NaN, r))).toBeNull();
    expect(outcome((r) => mi.deccvlong(-(2 ** 31), r))).toBeNull();
    expect(outcome((r) => mi.bigintcvint2(-32768, r))).toBeNull();
    expect(outcome((r) => mi.biginttodec(-(2n ** 63n), r))).toBeNull();
  });

  test('a decimal becomes a C number if it fits', () => {
    expect(outcome((r) => mi.dectodbl(dec('0.1'), r))).toBe(0.1);
    expect(outcome((r) => mi.dectoflt(dec('0.1'), r))).toBe(Math.fround(0.1));
    expect(outcome((r) => mi.dectoflt(dec('1e39'), r))).toEqual({ status: -1222 });
    expect(outcome((r) => mi.dectoint(dec('-32767.9'), r))).toBe(-32767);
    expect(outcome((r) => mi.dectoint(dec(32768), r))).toEqual({ status: -1200 });
    expect(outcome((r) => mi.dectolong(dec('2147483647.9'), r))).toBe(2147483647);
    expect(outcome((r) => mi.dectolong(dec(-2147483648), r))).toEqual({ status: -1200 });
    expect(outcome((r) => mi.dectolong(null, r))).toBeNull();
  });
});

describe('formatting', () => {
  test.each([
    ['-7.25', 8, -1, '-7.25   '],
    ['75', 8, 3, '75.000  '],
    ['7.25', 4, 1, '7.3 '],
    ['3.14159', 5, -1, '3.142'],
    ['98700000000', 8, -1, '9.87e+10'],
    ['-98765', 4, -1, { status: -1, stored: '****' }],
  ])('dectoasc writes %s in %i characters with %i places as %j', (text, length, places, expected) => {
    expect(outcome((r) => mi.dectoasc(dec(text), r, length, places))).toEqual(expected);
  });

  test('a field in a buffer has no terminator, and a NULL is blank', () => {
    const buffer = Buffer.from('xxxxxxxx');
    mi.dectoasc(null, buffer, 7, -1);
    mi.ifx_int8toasc(42n, buffer, 3);
    expect(buffer.toString()).toBe('42     x');
  });

  test('a field that is longer than its buffer is an overrun', () => {
    expect(failureInRoutine(() => mi.dectoasc(dec(1), mi.mi_alloc(4), 5, -1))).toMatchObject({
      kind: 'overrun',
    });
  });

  test.each([
    ['dececvt', '-271.828', 4, ['2718', 3, 1]],
    ['dececvt', '9.99', 2, ['10', 2, 0]],
    ['dececvt', '0.005', 3, ['500', -2, 0]],
    ['dececvt', '0', 2, ['00', 0, 0]],
    ['decfcvt', '271.828', 1, ['2718', 3, 0]],
    ['decfcvt', '-2.5', 3, ['2500', 1, 1]],
    ['decfcvt', '0.0456', 3, ['46', -1, 0]],
    ['decfcvt', '99.96', 1, ['1000', 3, 0]],
  ] as const)('%s of %s with %i digits is %j', (name, text, count, expected) => {
    const [point, sign] = [ref<number>(), ref<number>()];
    expect([mi[name](dec(text), count, point, sign), point.value, sign.value]).toEqual(expected);
  });

  test('a mask lays out any kind of number', () => {
    expect(outcome((r) => mi.rfmtdec(dec('4321.5'), '$$$,$$$.&&', r))).toBe(' $4,321.50');
    expect(outcome((r) => mi.rfmtdouble(-2.5, '--&.&&', r))).toBe(' -2.50');
    expect(outcome((r) => mi.rfmtlong(42, '&&&&&', r))).toBe('00042');
    expect(outcome((r) => mi.rfmtlong(1000, '###', r))).toBe('***');
    expect(outcome((r) => mi.rfmtdec(null, '##.#', r))).toBe('    ');
    expect(mi.rfmtdec(dec(1), null)).toBe(-7520);
  });

  test('in a routine, DBMONEY decides the decimal point', () => {
    const texts = inRoutine(
      () => [outcome((r) => mi.deccvasc('1,5', 3, r)), outcome((r) => mi.dectoasc(dec(1.5), r, 3, -1))],
      '',
      { env: { DBMONEY: ',kr' } },
    );
    expect(texts).toEqual(['1.5', '1,5']);
  });
});

describe('INT8 and BIGINT', () => {
  test('arithmetic is exact, or reports an overflow', () => {
    const any = fc.oneof(fc.bigInt(-MAX, MAX), fc.bigInt(-99999n, 99999n));
    const checked = (value: bigint) => (value > MAX || value < -MAX ? { status: -1284 } : value);
    fc.assert(
      fc.property(any, any, (a, b) => {
        expect(outcome((r) => mi.ifx_int8add(a, b, r))).toEqual(checked(a + b));
        expect(outcome((r) => mi.ifx_int8sub(a, b, r))).toEqual(checked(a - b));
        expect(outcome((r) => mi.ifx_int8mul(a, b, r))).toEqual(checked(a * b));
        expect(outcome((r) => mi.ifx_int8div(a, b, r))).toEqual(b === 0n ? { status: -1202 } : a / b);
        expect(mi.ifx_int8cmp(a, b)).toBe(Math.sign(Number(a - b)));
      }),
      SEEDED,
    );
  });

  test('division by zero fails, unless the dividend is NULL', () => {
    expect(outcome((r) => mi.ifx_int8div(1n, 0n, r))).toEqual({ status: -1202 });
    expect(outcome((r) => mi.ifx_int8div(null, 0n, r))).toBeNull();
    expect(mi.ifx_int8cmp(0n, null)).toBe(-2);
  });

  test('a value is the same as an INT8 and as a BIGINT', () => {
    const [int8, copy] = [ref<bigint>(), ref<bigint>()];
    mi.biginttoifx_int8(-MAX, int8);
    mi.ifx_int8copy(int8.value, copy);
    expect(outcome((r) => mi.bigintcvifx_int8(copy.value, r))).toBe(-MAX);
    expect(mi.bigintcvifx_int8(MAX + 1n)).toBe(-1284);
  });

  test.each([
    [' -9,223,372,036,854,775,807', -MAX],
    ['7.9', 7n],
    ['25e2', 2500n],
    ['', null],
    ['9223372036854775808', { status: -1284 }],
    ['seven', { status: -1213 }],
  ])('the text %j is read alike by both', (text, expected) => {
    for (const read of [mi.ifx_int8cvasc, mi.bigintcvasc])
      expect(outcome((r) => read(text, text.length, r))).toEqual(expected);
  });

  test('other numbers lose their fraction, and have to fit', () => {
    for (const convert of [mi.ifx_int8cvdbl, mi.ifx_int8cvflt, mi.bigintcvdbl, mi.bigintcvflt]) {
      expect(outcome((r) => convert(-8.75, r))).toBe(-8n);
      expect([convert(1e19), convert(Infinity)]).toEqual([-1284, -1284]);
    }
    for (const convert of [mi.ifx_int8cvdec, mi.bigintcvdec]) {
      expect(outcome((r) => convert(dec(`${MAX}.9`), r))).toBe(MAX);
      expect(convert(dec('1e19'))).toBe(-1284);
    }
    for (const convert of [mi.ifx_int8cvint, mi.ifx_int8cvlong, mi.bigintcvint2, mi.bigintcvint4])
      expect(outcome((r) => convert(-300, r))).toBe(-300n);
    expect(mi.bigintcvint2(40000)).toBe(-7420);
  });

  test('they become other numbers if they fit', () => {
    for (const convert of [mi.ifx_int8todbl, mi.biginttodbl])
      expect(outcome((r) => convert(MAX, r))).toBe(2 ** 63);
    for (const convert of [mi.ifx_int8toflt, mi.biginttoflt])
      expect(outcome((r) => convert(16777217n, r))).toBe(16777216);
    for (const convert of [mi.ifx_int8todec, mi.biginttodec])
      expect(outcome((r) => convert(MAX, r))).toBe(`${MAX}`);
    for (const convert of [mi.ifx_int8toint, mi.biginttoint2])
      expect([outcome((r) => convert(32767n, r)), convert(32768n)]).toEqual([32767, -1200]);
    for (const convert of [mi.ifx_int8tolong, mi.biginttoint4])
      expect([outcome((r) => convert(-2147483647n, r)), convert(2n ** 31n)]).toEqual([-2147483647, -1200]);
  });

  test('text is padded, then has an exponent, then is asterisks', () => {
    expect(outcome((r) => mi.ifx_int8toasc(-12n, r, 5))).toBe('-12  ');
    expect(outcome((r) => mi.ifx_int8toasc(1260000000n, r, 7))).toBe('1.3e+09');
    expect(outcome((r) => mi.ifx_int8toasc(12345n, r, 3))).toEqual({ status: -1207, stored: '***' });
  });

  test('biginttoasc knows base 16, and takes any other for 10', () => {
    expect(outcome((r) => mi.biginttoasc(4096n, r, 5, 16))).toBe('1000 ');
    expect(outcome((r) => mi.biginttoasc(4096n, r, 5, 8))).toBe('4096 ');
    expect(outcome((r) => mi.biginttoasc(4096n, r, 2, 16))).toEqual({ status: -1207, stored: '**' });
  });
});

describe('an argument of the wrong kind is -7420', () => {
  const family = Object.entries(mi).filter(([name]) =>
    /^(dec[a-z]+$|ifx_int8|bigint|rfmt(dec|double|long))/.test(name),
  );
  const withoutStatus = /copy|decround|dectrunc|dec.cvt|toifx_int8/;
  const wrong = {};

  test.each(family)('%s', (name, call) => {
    const attempt = () => (call as (...args: unknown[]) => unknown)(wrong, wrong, wrong, wrong);
    expect(withoutStatus.test(name) ? failureInRoutine(attempt).sqlcode : attempt()).toBe(-7420);
  });
});
