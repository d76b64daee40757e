import type { Decimal } from 'decimal.js';
import { isDecimal, isFloat, isInteger, isNumeric, isWideInteger, type SqlType } from '../types/sql-type';
import { SqlDecimal } from './decimal';
import { INTEGER_RANGES } from './integer-range';
import type { Conversion } from './value';

/**
 * Turns a number into one that an index on a narrower type can be searched for. No key lies strictly between the
 * two, so a search that includes its bounds misses nothing. It gives `undefined` for other pairs of types.
 */
export function nearestKey(compared: SqlType, key: SqlType): Conversion | undefined {
  // Only a DECIMAL whose values all stay apart as FLOATs is compared as one.
  if (isDecimal(key) && isFloat(compared)) return (value) => new SqlDecimal(value as number);
  if (key.kind === 'float' && isDecimal(compared)) return (value) => (value as Decimal).toNumber();
  if (!isInteger(key) || !isNumeric(compared)) return undefined;
  const max = new SqlDecimal(INTEGER_RANGES[key.kind].max.toString());
  const min = max.negated();
  const read = isWideInteger(key) ? BigInt : Number;
  return (value) => {
    const exact = new SqlDecimal(typeof value === 'bigint' ? value.toString() : (value as Decimal | number));
    return read(exact.clampedTo(min, max).trunc().toFixed());
  };
}
