import type { Decimal as DecimalJs } from 'decimal.js';
import { SqlDecimal } from '../server/values/decimal';

/**
 * A DECIMAL or MONEY value: an instance of decimal.js's class.
 *
 * @group Values
 */
export type Decimal = DecimalJs;

/**
 * decimal.js's constructor, set to compute as Informix does: to 32 digits, rounding halves up.
 *
 * @group Values
 */
export const Decimal: DecimalJs.Constructor = SqlDecimal;
