import type { ScalarType } from '../types/sql-type';
import { commonType } from '../values/common-type';
import { scalarOrder } from '../values/scalar-order';
import type { Value } from '../values/value';
import type { BuiltIn, BuiltIns } from './built-in';

function extremeFunction(direction: 1 | -1): BuiltIn {
  return {
    arity: [2, Infinity],
    bind(args) {
      let returns: ScalarType | undefined = args[0].type;
      for (const { type } of args) returns &&= commonType(returns, type);
      const compare = returns && scalarOrder(returns)?.compare;
      if (!returns || !compare) return undefined;
      return {
        params: Array<ScalarType>(args.length).fill(returns),
        returns,
        evaluate: (...values: Value[]) =>
          values.reduce((best, value) => (compare(value, best) * direction > 0 ? value : best)),
      };
    },
  };
}

export const EXTREME_FUNCTIONS: BuiltIns = {
  greatest: extremeFunction(1),
  least: extremeFunction(-1),
};
