import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import type { MI_COLLECTION } from '../collections/collection';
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
import { writeValue } from './typed-call';

/**
 * Writes an `mi_boolean`, as 1 byte.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_boolean(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_boolean', stream, BOOLEAN_FORM, value);
}

/**
 * Writes an `mi_smallint`, in the form of `mi_put_smallint`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_smallint(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_smallint', stream, SMALLINT_FORM, value);
}

/**
 * Writes an `mi_integer`, in the form of `mi_put_integer`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_integer(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_integer', stream, INTEGER_FORM, value);
}

/**
 * Writes an `mi_date`, in the form of `mi_put_date`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_date(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_date', stream, INTEGER_FORM, value);
}

/**
 * Writes an `mi_int8`, or a NULL one, in the form of `mi_put_int8`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_int8(stream: MI_STREAM | null, value: bigint | null): number {
  return writeValue('mi_streamwrite_int8', stream, INT8_FORM, value);
}

/**
 * Writes an `mi_real`, in the form of `mi_put_real`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_real(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_real', stream, REAL_FORM, value);
}

/**
 * Writes an `mi_double_precision`, in the form of `mi_put_double_precision`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_double(stream: MI_STREAM | null, value: number): number {
  return writeValue('mi_streamwrite_double', stream, DOUBLE_FORM, value);
}

/**
 * Writes an `mi_decimal`, or a NULL one, in the form of `mi_put_decimal`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_decimal(stream: MI_STREAM | null, value: Decimal | null): number {
  return writeValue('mi_streamwrite_decimal', stream, DECIMAL_FORM, value);
}

/**
 * Writes an `mi_money`, or a NULL one, in the form of `mi_put_money`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_money(stream: MI_STREAM | null, value: Decimal | null): number {
  return writeValue('mi_streamwrite_money', stream, DECIMAL_FORM, value);
}

/**
 * Writes an `mi_datetime`, or a NULL one, in the form of `mi_put_datetime`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_datetime(stream: MI_STREAM | null, value: Datetime | null): number {
  return writeValue('mi_streamwrite_datetime', stream, DATETIME_FORM, value);
}

/**
 * Writes an `mi_interval`, or a NULL one, in the form of `mi_put_interval`.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_interval(stream: MI_STREAM | null, value: Interval | null): number {
  return writeValue('mi_streamwrite_interval', stream, INTERVAL_FORM, value);
}

/**
 * Writes a string, as its length and then its bytes in CLIENT_LOCALE's code set.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_string(
  stream: MI_STREAM | null,
  value: string | null,
  _fparam?: MI_FPARAM | null,
): number {
  return writeValue('mi_streamwrite_string', stream, TEXT_FORM, value);
}

/**
 * Writes varying-length data, as its length and then its bytes.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_lvarchar(stream: MI_STREAM | null, value: mi_lvarchar | null): number {
  return writeValue('mi_streamwrite_lvarchar', stream, LVARCHAR_FORM, value);
}

/**
 * Writes a row, after its type, which the reader's database has to have too.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_row(
  stream: MI_STREAM | null,
  value: MI_ROW | null,
  _fparam?: MI_FPARAM | null,
): number {
  return writeValue('mi_streamwrite_row', stream, ROW_FORM, value);
}

/**
 * Writes a collection, after its type, which the reader's database has to have too.
 *
 * @returns How many bytes were written, MI_STREAM_EEOF if they did not all fit, or another negative status.
 * @group Streams
 */
export function mi_streamwrite_collection(stream: MI_STREAM | null, value: MI_COLLECTION | null): number {
  return writeValue('mi_streamwrite_collection', stream, COLLECTION_FORM, value);
}
