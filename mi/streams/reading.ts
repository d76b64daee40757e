import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import type { MI_COLLECTION } from '../collections/collection';
import type { Ref } from '../core/ref';
import type { MI_FPARAM } from '../fparam/fparam';
import type { MI_ROW } from '../rows/row';
import type { mi_lvarchar } from '../varying/lvarchar';
import {
  BOOLEAN_FORM,
  DATETIME_FORM,
  DECIMAL_FORM,
  DOUBLE_FORM,
  INT8_FORM,
  INTEGER_FORM,
  INTERVAL_FORM,
  REAL_FORM,
  SMALLINT_FORM,
  TEXT_FORM,
} from './forms';
import { COLLECTION_FORM, LVARCHAR_FORM, ROW_FORM } from './handle-forms';
import type { MI_STREAM } from './stream';
import { readValue } from './typed-call';

/**
 * Reads what `mi_streamwrite_boolean` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_boolean(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_boolean', stream, BOOLEAN_FORM, value);
}

/**
 * Reads what `mi_streamwrite_smallint` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_smallint(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_smallint', stream, SMALLINT_FORM, value);
}

/**
 * Reads what `mi_streamwrite_integer` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_integer(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_integer', stream, INTEGER_FORM, value);
}

/**
 * Reads what `mi_streamwrite_date` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_date(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_date', stream, INTEGER_FORM, value);
}

/**
 * Reads what `mi_streamwrite_int8` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_int8(stream: MI_STREAM | null, value: Ref<bigint | null> | null): number {
  return readValue('mi_streamread_int8', stream, INT8_FORM, value);
}

/**
 * Reads what `mi_streamwrite_real` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_real(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_real', stream, REAL_FORM, value);
}

/**
 * Reads what `mi_streamwrite_double` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_double(stream: MI_STREAM | null, value: Ref<number> | null): number {
  return readValue('mi_streamread_double', stream, DOUBLE_FORM, value);
}

/**
 * Reads what `mi_streamwrite_decimal` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_decimal(stream: MI_STREAM | null, value: Ref<Decimal | null> | null): number {
  return readValue('mi_streamread_decimal', stream, DECIMAL_FORM, value);
}

/**
 * Reads what `mi_streamwrite_money` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_money(stream: MI_STREAM | null, value: Ref<Decimal | null> | null): number {
  return readValue('mi_streamread_money', stream, DECIMAL_FORM, value);
}

/**
 * Reads what `mi_streamwrite_datetime` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_datetime(stream: MI_STREAM | null, value: Ref<Datetime | null> | null): number {
  return readValue('mi_streamread_datetime', stream, DATETIME_FORM, value);
}

/**
 * Reads what `mi_streamwrite_interval` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_interval(stream: MI_STREAM | null, value: Ref<Interval | null> | null): number {
  return readValue('mi_streamread_interval', stream, INTERVAL_FORM, value);
}

/**
 * Reads what `mi_streamwrite_string` wrote.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_string(
  stream: MI_STREAM | null,
  value: Ref<string> | null,
  _fparam?: MI_FPARAM | null,
): number {
  return readValue('mi_streamread_string', stream, TEXT_FORM, value);
}

/**
 * Reads what `mi_streamwrite_lvarchar` wrote, into the current duration.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_lvarchar(stream: MI_STREAM | null, value: Ref<mi_lvarchar> | null): number {
  return readValue('mi_streamread_lvarchar', stream, LVARCHAR_FORM, value);
}

/**
 * Reads what `mi_streamwrite_row` wrote, into the current duration.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_row(
  stream: MI_STREAM | null,
  value: Ref<MI_ROW> | null,
  _fparam?: MI_FPARAM | null,
): number {
  return readValue('mi_streamread_row', stream, ROW_FORM, value);
}

/**
 * Reads what `mi_streamwrite_collection` wrote, into the current duration.
 *
 * @returns How many bytes were read, MI_STREAM_EEOF if there were too few, or another negative status.
 * @group Streams
 */
export function mi_streamread_collection(stream: MI_STREAM | null, value: Ref<MI_COLLECTION> | null): number {
  return readValue('mi_streamread_collection', stream, COLLECTION_FORM, value);
}
