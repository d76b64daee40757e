import { SqlDate, type Session } from 'datablade-sdk';
import fc from 'fast-check';

export type Params = NonNullable<Parameters<Session['exec']>[1]>;

const AWKWARD = [...'a|,;-:.$/\\\n\r\t \'"{}()\0\x1a'];
const two = (most: number) => fc.integer({ min: 0, max: most }).map((n) => String(n).padStart(2, '0'));
const joined = (pattern: string, ...parts: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...parts).map((values) => pattern.replace(/#/g, () => String(values.shift())));

/** Each type, with its values. Text has `letters` beside the awkward characters. */
export function columns(letters: string): [type: string, values: fc.Arbitrary<unknown>][] {
  const text = fc.string({ unit: fc.constantFrom(...AWKWARD, ...letters), maxLength: 5 });
  const signed = (bits: number) => fc.bigInt({ min: 1n - 2n ** BigInt(bits), max: 2n ** BigInt(bits) - 1n });
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const cents = fc.integer().map((n) => n / 100);
  const date = fc.integer({ min: -693_594, max: 2_958_464 }).map((days) => SqlDate.fromDays(days));
  const sign = fc.constantFrom('', '-');
  return [
    ...['CHAR(20)', 'NCHAR(20)', 'VARCHAR(20)', 'NVARCHAR(20)', 'LVARCHAR', 'TEXT'].map(
      (type): [string, typeof text] => [type, text],
    ),
    ['SMALLINT', signed(15).map(Number)],
    ['INTEGER', signed(31).map(Number)],
    ['INT8', signed(63)],
    ['BIGINT', signed(63)],
    ['SMALLFLOAT', fc.float({ noNaN: true, noDefaultInfinity: true })],
    ['FLOAT', double],
    ['DECIMAL(32,10)', fc.double({ min: -1e21, max: 1e21, noNaN: true })],
    ['DECIMAL(20)', fc.oneof(fc.double({ min: 1e-100, max: 1e100, noNaN: true }), cents)],
    ['MONEY(12,2)', cents],
    ['BOOLEAN', fc.boolean()],
    ['BYTE', fc.uint8Array({ maxLength: 4 })],
    [
      'DATE',
      fc.oneof(
        date,
        fc.integer({ min: 20_000, max: 60_000 }).map((days) => SqlDate.fromDays(days)),
      ),
    ],
    [
      'DATETIME YEAR TO FRACTION(3)',
      joined('19#-02-28 #:#:#.#5', two(99), two(23), two(59), two(59), two(99)),
    ],
    ['DATETIME HOUR TO MINUTE', joined('#:#', two(23), two(59))],
    ['INTERVAL DAY(4) TO MINUTE', joined('## #:#', sign, fc.nat(9999), two(23), two(59))],
    ['INTERVAL YEAR TO MONTH', joined('##-#', sign, fc.nat(9999), two(11))],
    ['ROW(s VARCHAR(20), f FLOAT, m MONEY(12,2))', fc.record({ s: fc.option(text), f: double, m: cents })],
    ['LIST(VARCHAR(20) NOT NULL)', fc.array(text, { maxLength: 2 })],
    ['SET(DECIMAL(12,2) NOT NULL)', fc.uniqueArray(cents, { maxLength: 2 })],
    [
      'MULTISET(ROW(d DATE, b BOOLEAN) NOT NULL)',
      fc.array(fc.record({ d: date, b: fc.boolean() }), { maxLength: 2 }),
    ],
  ];
}
