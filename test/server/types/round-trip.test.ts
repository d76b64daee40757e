import { Decimal, type Params } from 'datablade-sdk';
import fc from 'fast-check';
import { connect } from '../../support';

type Values = fc.Arbitrary<Params[number]>;

const whole = (max: number): fc.Arbitrary<number> => fc.integer({ min: -max, max });
const wide = (max: bigint): fc.Arbitrary<bigint> => fc.bigInt({ min: -max, max });
const nonZero = (value: number | bigint): boolean => Number(value) !== 0;
const finite = { noNaN: true, noDefaultInfinity: true };
const text = fc.string({ unit: 'binary', maxLength: 8 }).filter((value) => !value.includes('\0'));

function decimals(digits: number, exponent: fc.Arbitrary<number>): Values {
  return fc.tuple(wide(10n ** BigInt(digits) - 1n), exponent).map(([n, e]) => new Decimal(`${n}e${e}`));
}

/** The largest value of each field, and what is written before it. Every month has 28 days. */
const FIELDS = [
  ['YEAR', 9999, ''],
  ['MONTH', 12, '-'],
  ['DAY', 28, '-'],
  ['HOUR', 23, ' '],
  ['MINUTE', 59, ':'],
  ['SECOND', 59, ':'],
  ['FRACTION', 99_999, '.'],
] as const;

function temporal(kind: 'DATETIME' | 'INTERVAL', first: number, last: number): [string, Values] {
  const isInterval = kind === 'INTERVAL';
  const parts = FIELDS.slice(first, last + 1).map(([name, most, mark], i) => {
    if (name === 'FRACTION') return fc.nat(most).map((n) => mark + `${n}`.padStart(5, '0'));
    const range = isInterval
      ? { min: 0, max: i === 0 ? 999_999_999 : name === 'MONTH' ? 11 : most }
      : { min: first + i < 3 ? 1 : 0, max: most };
    return fc.integer(range).map((n) => (i > 0 ? mark : '') + `${n}`.padStart(name === 'YEAR' ? 4 : 2, '0'));
  });
  const sign = isInterval ? fc.constantFrom('', '-') : fc.constant('');
  const [from, to] = [FIELDS[first][0], FIELDS[last][0]];
  const type = `${kind} ${from}${isInterval && from !== 'FRACTION' ? '(9)' : ''} TO ${to}${to === 'FRACTION' ? '(5)' : ''}`;
  return [type, fc.tuple(sign, ...parts).map((pieces) => pieces.join(''))];
}

const SPANS = FIELDS.flatMap((_, first) => FIELDS.map((__, last) => [first, last])).filter(
  ([a, b]) => a <= b,
);

const TYPES: [string, Values][] = [
  ['SMALLINT', whole(2 ** 15 - 1)],
  ['INTEGER', whole(2 ** 31 - 1)],
  ['SERIAL', whole(2 ** 31 - 1).filter(nonZero)],
  ['INT8', wide(2n ** 63n - 1n)],
  ['BIGINT', wide(2n ** 63n - 1n)],
  ['SERIAL8', wide(2n ** 63n - 1n).filter(nonZero)],
  ['BIGSERIAL', wide(2n ** 63n - 1n).filter(nonZero)],
  ['SMALLFLOAT', fc.float(finite)],
  ['FLOAT', fc.double(finite)],
  ['DECIMAL(32,0)', decimals(32, fc.constant(0))],
  ['DECIMAL(32,32)', decimals(32, fc.constant(-32))],
  ['DECIMAL(9,4)', decimals(9, fc.constant(-4))],
  ['DECIMAL(32)', decimals(32, whole(90))],
  ['MONEY(16,2)', decimals(16, fc.constant(-2))],
  ['MONEY(10,5)', decimals(10, fc.constant(-5))],
  ...['CHAR', 'NCHAR', 'VARCHAR', 'NVARCHAR', 'LVARCHAR'].map((name): [string, Values] => [
    `${name}(32)`,
    text,
  ]),
  ['TEXT', text],
  ['BOOLEAN', fc.boolean()],
  // The day numbers of the years 1 to 9999.
  ['DATE', fc.integer({ min: -693_594, max: 2_958_464 })],
  ...SPANS.map(([first, last]) => temporal('DATETIME', first, last)),
  ...SPANS.filter(([first, last]) => first > 1 || last < 2).map(([first, last]) =>
    temporal('INTERVAL', first, last),
  ),
];

describe.each([{}, { DBDATE: 'Y4DM.', DBMONEY: 'kr,' }])('with the settings %j', (env) => {
  test.each(TYPES)('a stored %s survives the trip to text and back', (type, values) => {
    const db = connect(`CREATE TABLE t (c ${type})`, { env });
    const back = type.replace('BIGSERIAL', 'BIGINT').replace('SERIAL8', 'INT8').replace('SERIAL', 'INT');
    const survives = (value: Params[number]): void => {
      db.exec('DELETE FROM t; INSERT INTO t VALUES (?)', [value]);
      const [[stored, returned]] = db.rows(`SELECT c, c::LVARCHAR::${back} FROM t`);

      expect(stored).not.toBeNull();
      expect(returned).toEqual(stored);
    };

    fc.assert(fc.property(values, survives), { seed: 1410, numRuns: 50 });
  });
});
