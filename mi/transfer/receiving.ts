import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import { integerArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { put, type Ref } from '../core/ref';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import type { Pointer } from '../memory/pointer';
import {
  BIGINT_LAYOUT,
  DECIMAL_LAYOUT,
  DOUBLE_LAYOUT,
  INT8_LAYOUT,
  INTEGER_LAYOUT,
  REAL_LAYOUT,
  SMALLINT_LAYOUT,
} from '../numbers/layouts';
import { DATETIME_LAYOUT, INTERVAL_LAYOUT } from '../temporal/layouts';
import { LO_HANDLE_SIZE, receive, receiveBytes, transcode, transferCall } from './wire';

/**
 * Reads the 2 bytes that `mi_put_smallint` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_smallint(buffer: DataBuffer | null, value?: Ref<number> | null): Pointer {
  return transferCall('mi_get_smallint', () => receive(buffer, SMALLINT_LAYOUT, value));
}

/**
 * Reads the 4 bytes that `mi_put_integer` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_integer(buffer: DataBuffer | null, value?: Ref<number> | null): Pointer {
  return transferCall('mi_get_integer', () => receive(buffer, INTEGER_LAYOUT, value));
}

/**
 * Reads the 4 bytes that `mi_put_date` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_date(buffer: DataBuffer | null, value?: Ref<number> | null): Pointer {
  return transferCall('mi_get_date', () => receive(buffer, INTEGER_LAYOUT, value));
}

/**
 * Reads the 8 bytes that `mi_put_bigint` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_bigint(buffer: DataBuffer | null, value?: Ref<bigint> | null): Pointer {
  return transferCall('mi_get_bigint', () => receive(buffer, BIGINT_LAYOUT, value));
}

/**
 * Reads the 4 bytes that `mi_put_real` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_real(buffer: DataBuffer | null, value?: Ref<number> | null): Pointer {
  return transferCall('mi_get_real', () => receive(buffer, REAL_LAYOUT, value));
}

/**
 * Reads the 8 bytes that `mi_put_double_precision` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_double_precision(buffer: DataBuffer | null, value?: Ref<number> | null): Pointer {
  return transferCall('mi_get_double_precision', () => receive(buffer, DOUBLE_LAYOUT, value));
}

/**
 * Reads the 12 bytes that `mi_put_int8` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_int8(buffer: DataBuffer | null, value?: Ref<bigint | null> | null): Pointer {
  return transferCall('mi_get_int8', () => receive(buffer, INT8_LAYOUT, value));
}

/**
 * Reads the 22 bytes that `mi_put_decimal` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_decimal(buffer: DataBuffer | null, value?: Ref<Decimal | null> | null): Pointer {
  return transferCall('mi_get_decimal', () => receive(buffer, DECIMAL_LAYOUT, value));
}

/**
 * Reads the 22 bytes that `mi_put_money` writes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_money(buffer: DataBuffer | null, value?: Ref<Decimal | null> | null): Pointer {
  return transferCall('mi_get_money', () => receive(buffer, DECIMAL_LAYOUT, value));
}

/**
 * Reads the 24 bytes that `mi_put_datetime` writes, into a box or into a buffer that holds C's structure.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_datetime(
  buffer: DataBuffer | null,
  value?: Ref<Datetime | null> | DataBuffer | null,
): Pointer {
  return transferCall('mi_get_datetime', () => receive(buffer, DATETIME_LAYOUT, value));
}

/**
 * Reads the 24 bytes that `mi_put_interval` writes, into a box or into a buffer that holds C's structure.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_get_interval(
  buffer: DataBuffer | null,
  value?: Ref<Interval | null> | DataBuffer | null,
): Pointer {
  return transferCall('mi_get_interval', () => receive(buffer, INTERVAL_LAYOUT, value));
}

/**
 * Copies `count` of a client's bytes into `data`, as they are.
 *
 * @returns The pointer past them in `buffer`.
 * @group Sending and receiving
 */
export function mi_get_bytes(buffer: DataBuffer | null, data: DataBuffer | null, count: number): Pointer {
  return transferCall('mi_get_bytes', () => receiveBytes(buffer, data, count));
}

/**
 * Copies the 72 bytes of a large object's handle from a client into `handle`.
 *
 * @returns The pointer past them in `buffer`.
 * @group Sending and receiving
 */
export function mi_get_lo_handle(buffer: DataBuffer | null, handle: DataBuffer | null): Pointer {
  return transferCall('mi_get_lo_handle', () => receiveBytes(buffer, handle, LO_HANDLE_SIZE));
}

/**
 * Reads `count` bytes of text, and converts them from CLIENT_LOCALE's code set to DB_LOCALE's. The string ends
 * at a terminator, if they have one.
 *
 * @returns The pointer past all `count` bytes.
 * @group Sending and receiving
 */
export function mi_get_string(buffer: DataBuffer | null, text: Ref<string> | null, count: number): Pointer {
  return transferCall('mi_get_string', () => {
    const { codeSet, clientCodeSet } = currentLocale();
    const source = bufferArgument(buffer, 'buffer');
    const bytes = source.getBytes(0, integerArgument(count, 'srcbytes', 0));
    const end = bytes.includes(0) ? bytes.indexOf(0) : count;
    put(text, codeSet.decode(transcode(bytes.subarray(0, end), clientCodeSet, codeSet)));
    return source.add(count);
  });
}
