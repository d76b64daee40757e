import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { required, textArgument } from '../core/arguments';
import { intervalArgument, intervalText } from '../temporal/values';
import {
  dateText,
  datetimeText,
  decimalText,
  moneyText,
  rangeArgument,
  readDate,
  readDatetime,
  readInterval,
  readNumber,
} from './text-forms';

/**
 * The text of a date, in DBDATE's format.
 *
 * @group Conversions
 */
export function mi_date_to_string(date: number | null): string {
  return apiCall('mi_date_to_string', NULL_IF_HANDLED, () => dateText(date));
}

/**
 * Reads a date in DBDATE's order.
 *
 * @returns Its day number, or `null` for blank text or after a handled error.
 * @group Conversions
 */
export function mi_string_to_date(text: string | null): number | null {
  return apiCall('mi_string_to_date', null, () => readDate(textArgument(text, 'string')));
}

/**
 * The text of a DATETIME: its fields of `yyyy-mm-dd hh:mm:ss.fffff`, in any locale.
 *
 * @group Conversions
 */
export function mi_datetime_to_string(datetime: Datetime | null): string {
  return apiCall('mi_datetime_to_string', NULL_IF_HANDLED, () => datetimeText(datetime));
}

/**
 * Reads a DATETIME.
 *
 * @param range - Its type, such as `datetime year to minute`.
 * @returns The value, or `null` for blank text or after a handled error.
 * @group Conversions
 */
export function mi_string_to_datetime(text: string | null, range: string | null): Datetime | null {
  return apiCall('mi_string_to_datetime', null, () =>
    readDatetime(textArgument(text, 'string'), rangeArgument('datetime', range)),
  );
}

/**
 * The text of an INTERVAL, with blanks before its first field to make up the precision.
 *
 * @group Conversions
 */
export function mi_interval_to_string(interval: Interval | null): string {
  return apiCall('mi_interval_to_string', NULL_IF_HANDLED, () =>
    intervalText(required(intervalArgument(interval, 'inv'), 'inv')),
  );
}

/**
 * Reads an INTERVAL.
 *
 * @param range - Its type, such as `interval day(3) to second`.
 * @returns The value, or `null` for blank text or after a handled error.
 * @group Conversions
 */
export function mi_string_to_interval(text: string | null, range: string | null): Interval | null {
  return apiCall('mi_string_to_interval', null, () =>
    readInterval(textArgument(text, 'string'), rangeArgument('interval', range)),
  );
}

/**
 * The text of a decimal, as a cast from a floating DECIMAL gives it.
 *
 * @group Conversions
 */
export function mi_decimal_to_string(decimal: Decimal | null): string {
  return apiCall('mi_decimal_to_string', NULL_IF_HANDLED, () => decimalText(decimal));
}

/**
 * Reads a decimal.
 *
 * @returns The value, or `null` for blank text or after a handled error.
 * @group Conversions
 */
export function mi_string_to_decimal(text: string | null): Decimal | null {
  return apiCall('mi_string_to_decimal', null, () => readNumber(textArgument(text, 'string'), 'decimal'));
}

/**
 * The text of an amount, with DBMONEY's symbol and point, and at least two decimal places.
 *
 * @group Conversions
 */
export function mi_money_to_string(money: Decimal | null): string {
  return apiCall('mi_money_to_string', NULL_IF_HANDLED, () => moneyText(money));
}

/**
 * Reads an amount, which may have DBMONEY's symbol and thousands separators.
 *
 * @returns The value, or `null` for blank text or after a handled error.
 * @group Conversions
 */
export function mi_string_to_money(text: string | null): Decimal | null {
  return apiCall('mi_string_to_money', null, () => readNumber(textArgument(text, 'string'), 'money'));
}
