import type { Decimal } from 'decimal.js';
import type { Accumulator } from '../plan/query-plan';
import { SqlDecimal } from '../values/decimal';
import type { Value } from '../values/value';

export function counter(): Accumulator {
  let count = 0;
  return { add: () => void count++, result: () => new SqlDecimal(count) };
}

/** Adds whole numbers without making a decimal for each. */
export function integerSum(): Accumulator {
  let small = 0;
  let large: bigint | undefined;
  return {
    add: (value) => {
      large ??= 0n;
      if (typeof value === 'bigint') large += value;
      else if (Math.abs((small += value as number)) > 2 ** 52) [large, small] = [large + BigInt(small), 0];
    },
    result: () => (large === undefined ? null : new SqlDecimal((large + BigInt(small)).toString())),
  };
}

export function decimalSum(): Accumulator {
  let sum: Decimal | null = null;
  return {
    add: (value) => void (sum = sum ? sum.plus(value as Decimal) : (value as Decimal)),
    result: () => sum,
  };
}

/** Turns a sum into a mean. */
export function mean(sum: Accumulator, finish: (mean: Decimal) => Value): Accumulator {
  let count = 0;
  return {
    add: (value) => {
      count++;
      sum.add(value);
    },
    result: () => (count === 0 ? null : finish((sum.result() as Decimal).div(count))),
  };
}

/** Informix's VARIANCE and STDEV are those of the population. */
export function spread(root: boolean): Accumulator {
  const Wide = SqlDecimal.clone({ precision: 80 });
  let [count, sum, squares] = [0, new Wide(0), new Wide(0)];
  return {
    add: (value) => {
      const wide = new Wide(value as Decimal);
      [count, sum, squares] = [count + 1, sum.plus(wide), squares.plus(wide.times(wide))];
    },
    result: () => {
      if (count === 0) return null;
      const variance = squares
        .times(count)
        .minus(sum.times(sum))
        .div(count * count);
      return new SqlDecimal(root ? variance.sqrt() : variance).toSignificantDigits();
    },
  };
}
