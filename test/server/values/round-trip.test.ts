import fc from 'fast-check';
import { LVARCHAR, type Qualifier, type ScalarType } from '../../../server/types/sql-type';
import { typeName } from '../../../server/types/type-name';
import { Datetime } from '../../../server/values/datetime';
import { SqlDecimal } from '../../../server/values/decimal';
import { Interval, intervalLimit } from '../../../server/values/interval';
import { makeQualifier, RANK, TICKS_PER_DAY, TIME_FIELDS } from '../../../server/values/qualifier';
import { scalarOrder } from '../../../server/values/scalar-order';
import { SqlDate } from '../../../server/values/sql-date';
import type { Value } from '../../../server/values/value';
import { convert, SEED, type } from './fixtures';

const within = (max: bigint) => fc.bigInt({ min: -max, max });
const dayNumbers = fc.integer({ min: -693_594, max: 2_958_464 });
const finite = { noNaN: true, noDefaultInfinity: true };

function decimals(digits: number, exponents: fc.Arbitrary<number>): fc.Arbitrary<Value> {
  return fc
    .tuple(within(10n ** BigInt(digits) - 1n), exponents)
    .map(([whole, exponent]) => new SqlDecimal(`${whole}e${exponent}`));
}

const QUALIFIERS: Qualifier[] = TIME_FIELDS.flatMap((first, rank) =>
  TIME_FIELDS.slice(rank).flatMap((last) =>
    (last === 'fraction' ? [1, 2, 3, 4, 5] : [0]).map((scale) => makeQualifier(first, last, { scale })),
  ),
);

const INTERVAL_QUALIFIERS = QUALIFIERS.filter(
  ({ first, last }) => RANK[first] >= RANK.day || RANK[last] < RANK.day,
).flatMap(({ first, last, scale }) =>
  (first === 'fraction' ? [0] : [1, 9]).map((precision) => makeQualifier(first, last, { precision, scale })),
);

type Case = [type: ScalarType, values: fc.Arbitrary<Value>];

const CASES: Case[] = [
  [type('smallint'), within(32_767n).map(Number)],
  [type('integer'), within(2_147_483_647n).map(Number)],
  [type('bigint'), within(2n ** 63n - 1n)],
  [type('float'), fc.double(finite).map((x) => x + 0)],
  [type('smallfloat'), fc.float(finite).map((x) => x + 0)],
  [type('decimal(32)'), decimals(32, fc.integer({ min: -130, max: 94 }))],
  [type('decimal(32,0)'), decimals(32, fc.constant(0))],
  [type('decimal(32,32)'), decimals(32, fc.constant(-32))],
  [type('money(16,2)'), decimals(16, fc.constant(-2))],
  [type('boolean'), fc.boolean()],
  [type('date'), dayNumbers.map(SqlDate.fromDays)],
  ...QUALIFIERS.map((qualifier): Case => [
    { kind: 'datetime', qualifier },
    fc
      .tuple(dayNumbers, fc.integer({ min: 0, max: TICKS_PER_DAY - 1 }))
      .map(([days, ticks]) => Datetime.at(days, ticks, qualifier)),
  ]),
  ...INTERVAL_QUALIFIERS.map((qualifier): Case => [
    { kind: 'interval', qualifier },
    within(intervalLimit(qualifier) - 1n).map((amount) => Interval.of(amount, qualifier)),
  ]),
];

describe.each(CASES.map(([each, values]) => [typeName(each), each, values] as const))(
  '%s',
  (_, each, values) => {
    const text = (value: Value) => convert(value, each, LVARCHAR) as string;

    test('a value survives the trip to text and back', () => {
      fc.assert(
        fc.property(values, (value) => {
          expect(convert(text(value), LVARCHAR, each)).toEqual(value);
        }),
        SEED,
      );
    });

    test('two values have one key exactly when they compare equal', () => {
      const { compare, key } = scalarOrder(each)!;
      fc.assert(
        fc.property(values, values, (a, b) => {
          const copy = convert(text(a), LVARCHAR, each);
          const sorted = each.kind !== 'datetime' || compare(a, b) < 0 === text(a) < text(b);
          return sorted && key(a) === key(copy) && (key(a) === key(b)) === (compare(a, b) === 0);
        }),
        SEED,
      );
    });
  },
);
