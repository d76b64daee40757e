import { BIT_FUNCTIONS } from './bit-functions';
import type { BuiltIn } from './built-in';
import { CASE_FUNCTIONS } from './case-functions';
import { CONVERSION_FUNCTIONS } from './conversion-functions';
import { DATE_FUNCTIONS } from './date-functions';
import { EXTREME_FUNCTIONS } from './extreme-functions';
import { FLOAT_FUNCTIONS } from './float-functions';
import { LENGTH_FUNCTIONS } from './length-functions';
import { NUMBER_FUNCTIONS } from './number-functions';
import { PADDING_FUNCTIONS } from './padding-functions';
import { ROUNDING_FUNCTIONS } from './rounding-functions';
import { STRING_FUNCTIONS } from './string-functions';
import { SUBSTRING_FUNCTIONS } from './substring-functions';

export { missingBuiltIn } from './missing-functions';

const BUILT_INS = new Map<string, BuiltIn>(
  [
    BIT_FUNCTIONS,
    CASE_FUNCTIONS,
    CONVERSION_FUNCTIONS,
    DATE_FUNCTIONS,
    EXTREME_FUNCTIONS,
    FLOAT_FUNCTIONS,
    LENGTH_FUNCTIONS,
    NUMBER_FUNCTIONS,
    PADDING_FUNCTIONS,
    ROUNDING_FUNCTIONS,
    STRING_FUNCTIONS,
    SUBSTRING_FUNCTIONS,
  ].flatMap((family) => Object.entries(family)),
);

/** The built-in scalar function of a lower-case name. */
export function findBuiltIn(name: string): BuiltIn | undefined {
  return BUILT_INS.get(name);
}
