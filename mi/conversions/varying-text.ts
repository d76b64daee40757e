import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { currentPool } from '../core/context';
import { live } from '../core/handle';
import { mi_lvarchar } from '../varying/lvarchar';
import {
  dateText,
  datetimeText,
  decimalText,
  moneyText,
  readDate,
  readDatetime,
  readNumber,
} from './text-forms';

/** Older code often counts a terminator in the length. */
function textIn(varying: mi_lvarchar | null): string {
  return live(varying, mi_lvarchar).text.split('\0')[0];
}

/**
 * The older form of `mi_date_to_string`, which gives varying-length data.
 *
 * @group Conversions
 */
export function mi_binary_to_date(date: number | null): mi_lvarchar {
  return apiCall('mi_binary_to_date', NULL_IF_HANDLED, () => new mi_lvarchar(dateText(date), currentPool()));
}

/**
 * The older form of `mi_datetime_to_string`, which gives varying-length data.
 *
 * @group Conversions
 */
export function mi_binary_to_datetime(datetime: Datetime | null): mi_lvarchar {
  return apiCall(
    'mi_binary_to_datetime',
    NULL_IF_HANDLED,
    () => new mi_lvarchar(datetimeText(datetime), currentPool()),
  );
}

/**
 * The older form of `mi_decimal_to_string`, which gives varying-length data.
 *
 * @group Conversions
 */
export function mi_binary_to_decimal(decimal: Decimal | null): mi_lvarchar {
  return apiCall(
    'mi_binary_to_decimal',
    NULL_IF_HANDLED,
    () => new mi_lvarchar(decimalText(decimal), currentPool()),
  );
}

/**
 * The older form of `mi_money_to_string`, which gives varying-length data.
 *
 * @group Conversions
 */
export function mi_binary_to_money(money: Decimal | null): mi_lvarchar {
  return apiCall(
    'mi_binary_to_money',
    NULL_IF_HANDLED,
    () => new mi_lvarchar(moneyText(money), currentPool()),
  );
}

/**
 * The older form of `mi_string_to_date`, which takes varying-length data.
 *
 * @group Conversions
 */
export function mi_date_to_binary(text: mi_lvarchar | null): number | null {
  return apiCall('mi_date_to_binary', null, () => readDate(textIn(text)));
}

/**
 * The older form of `mi_string_to_datetime`, which takes varying-length data. The shape of the text decides the
 * qualifier, and YEAR TO SECOND is expected where it does not.
 *
 * @group Conversions
 */
export function mi_datetime_to_binary(text: mi_lvarchar | null): Datetime | null {
  return apiCall('mi_datetime_to_binary', null, () => readDatetime(textIn(text)));
}

/**
 * The older form of `mi_string_to_decimal`, which takes varying-length data.
 *
 * @group Conversions
 */
export function mi_decimal_to_binary(text: mi_lvarchar | null): Decimal | null {
  return apiCall('mi_decimal_to_binary', null, () => readNumber(textIn(text), 'decimal'));
}

/**
 * The older form of `mi_string_to_money`, which takes varying-length data.
 *
 * @group Conversions
 */
export function mi_money_to_binary(text: mi_lvarchar | null): Decimal | null {
  return apiCall('mi_money_to_binary', null, () => readNumber(textIn(text), 'money'));
}
