import { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import { DECIMAL, type DecimalType, INTEGER, isDecimal, isWideInteger } from '../types/sql-type';
import { fitDecimal, MAX_PRECISION } from '../values/decimal';
import type { BuiltIn, BuiltIns, StaticArgument } from './built-in';
import { TEMPORAL_ROUND, TEMPORAL_TRUNC } from './date-functions';
import { withParams } from './signature';

const WHOLE: DecimalType = { kind: 'decimal', precision: MAX_PRECISION, scale: 0 };

/** A constant number of places becomes the scale, unless that could leave too few digits before the point. */
function roundedType([{ type }, factor]: readonly StaticArgument[]): DecimalType {
  const places = factor ? factor.constant : 0;
  const isFixed = isDecimal(type) && type.scale !== null;
  const wholeDigits = isFixed ? type.precision - type.scale + 1 : isWideInteger(type) ? 19 : 16;
  if (typeof places !== 'number' || (places > 0 && wholeDigits + places > MAX_PRECISION)) {
    return type.kind === 'money' ? { ...type, precision: MAX_PRECISION } : DECIMAL;
  }
  return {
    ...WHOLE,
    kind: type.kind === 'money' ? 'money' : 'decimal',
    scale: Math.max(Math.trunc(places), 0),
  };
}

function roundingFunction(name: string, mode: Decimal.Rounding, temporal: BuiltIn): BuiltIn {
  const numeric = withParams([DECIMAL, INTEGER], 1, (args) => {
    const returns = roundedType(args);
    return {
      returns,
      evaluate(value: Decimal, places: number = 0) {
        if (Math.abs(places) > MAX_PRECISION) {
          throw sqlError('INVALID_BUILT_IN_ARGUMENT', {
            names: name,
            detail: `${places} places is not from -32 to 32.`,
          });
        }
        const rounded =
          places < 0 ? value.toNearest(`1e${-places}`, mode) : value.toDecimalPlaces(places, mode);
        return fitDecimal(rounded, returns);
      },
    };
  });
  return {
    arity: numeric.arity,
    bind(args, locale) {
      const { kind } = args[0].type;
      return (kind === 'date' || kind === 'datetime' ? temporal : numeric).bind(args, locale);
    },
  };
}

function wholeFunction(mode: Decimal.Rounding): BuiltIn {
  return withParams([DECIMAL], 1, () => ({
    returns: WHOLE,
    evaluate: (value: Decimal) => fitDecimal(value.toDecimalPlaces(0, mode), WHOLE),
  }));
}

export const ROUNDING_FUNCTIONS: BuiltIns = {
  round: roundingFunction('round', Decimal.ROUND_HALF_UP, TEMPORAL_ROUND),
  trunc: roundingFunction('trunc', Decimal.ROUND_DOWN, TEMPORAL_TRUNC),
  ceil: wholeFunction(Decimal.ROUND_CEIL),
  floor: wholeFunction(Decimal.ROUND_FLOOR),
};
