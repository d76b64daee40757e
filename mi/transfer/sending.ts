import type { Decimal } from 'decimal.js';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import { integerArgument, required } from '../core/arguments';
import { currentLocale, currentPool } from '../core/context';
import { boxArgument, type Ref } from '../core/ref';
import { allocateCopy, bufferArgument, type DataBuffer } from '../memory/buffers';
import type { Pointer } from '../memory/pointer';
import { bigintArgument, decimalArgument, doubleArgument } from '../numbers/arguments';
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
import { datetimeArgument, intervalArgument } from '../temporal/values';
import { isBuffer, LO_HANDLE_SIZE, send, sendBytes, transcode, transferCall, wordArgument } from './wire';

/**
 * Writes an `mi_smallint` for a client, as 2 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_smallint(buffer: DataBuffer | null, value: number): Pointer {
  return transferCall('mi_put_smallint', () =>
    send(buffer, SMALLINT_LAYOUT, wordArgument(value, SMALLINT_LAYOUT)),
  );
}

/**
 * Writes an `mi_integer` for a client, as 4 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_integer(buffer: DataBuffer | null, value: number): Pointer {
  return transferCall('mi_put_integer', () =>
    send(buffer, INTEGER_LAYOUT, wordArgument(value, INTEGER_LAYOUT)),
  );
}

/**
 * Writes an `mi_date` for a client, as 4 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_date(buffer: DataBuffer | null, value: number): Pointer {
  return transferCall('mi_put_date', () => send(buffer, INTEGER_LAYOUT, wordArgument(value, INTEGER_LAYOUT)));
}

/**
 * Writes an `mi_bigint` for a client, as 8 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_bigint(buffer: DataBuffer | null, value: bigint): Pointer {
  return transferCall('mi_put_bigint', () =>
    send(buffer, BIGINT_LAYOUT, bigintArgument(required(value, 'value'), 'value') ?? value),
  );
}

/**
 * Writes an `mi_real` for a client, as 4 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_real(buffer: DataBuffer | null, value: number): Pointer {
  return transferCall('mi_put_real', () =>
    send(buffer, REAL_LAYOUT, doubleArgument(required(value, 'value'), 'value') ?? NaN),
  );
}

/**
 * Writes an `mi_double_precision` for a client, as 8 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_double_precision(buffer: DataBuffer | null, value: number): Pointer {
  return transferCall('mi_put_double_precision', () =>
    send(buffer, DOUBLE_LAYOUT, doubleArgument(required(value, 'value'), 'value') ?? NaN),
  );
}

/**
 * Writes an `mi_int8`, or a NULL one, for a client, as 12 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_int8(buffer: DataBuffer | null, value: bigint | null): Pointer {
  return transferCall('mi_put_int8', () => send(buffer, INT8_LAYOUT, bigintArgument(value, 'value')));
}

/**
 * Writes an `mi_decimal`, or a NULL one, for a client, as 22 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_decimal(buffer: DataBuffer | null, value: Decimal | null): Pointer {
  return transferCall('mi_put_decimal', () => send(buffer, DECIMAL_LAYOUT, decimalArgument(value, 'value')));
}

/**
 * Writes an `mi_money`, or a NULL one, for a client, as 22 big-endian bytes.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_money(buffer: DataBuffer | null, value: Decimal | null): Pointer {
  return transferCall('mi_put_money', () => send(buffer, DECIMAL_LAYOUT, decimalArgument(value, 'value')));
}

/**
 * Writes an `mi_datetime`, or a NULL one, for a client, as 24 big-endian bytes. It may be given as a buffer that
 * holds C's structure.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_datetime(buffer: DataBuffer | null, value: Datetime | DataBuffer | null): Pointer {
  return transferCall('mi_put_datetime', () =>
    send(buffer, DATETIME_LAYOUT, isBuffer(value) ? value : datetimeArgument(value, 'value')),
  );
}

/**
 * Writes an `mi_interval`, or a NULL one, for a client, as 24 big-endian bytes. It may be given as a buffer that
 * holds C's structure.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_interval(buffer: DataBuffer | null, value: Interval | DataBuffer | null): Pointer {
  return transferCall('mi_put_interval', () =>
    send(buffer, INTERVAL_LAYOUT, isBuffer(value) ? value : intervalArgument(value, 'value')),
  );
}

/**
 * Writes `count` bytes for a client, as they are.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_bytes(buffer: DataBuffer | null, data: DataBuffer | null, count: number): Pointer {
  return transferCall('mi_put_bytes', () => sendBytes(buffer, data, count));
}

/**
 * Writes the 72 bytes of a large object's handle for a client, as they are.
 *
 * @returns The pointer past them.
 * @group Sending and receiving
 */
export function mi_put_lo_handle(buffer: DataBuffer | null, handle: DataBuffer | null): Pointer {
  return transferCall('mi_put_lo_handle', () => sendBytes(buffer, handle, LO_HANDLE_SIZE));
}

/**
 * Converts `count` bytes of text from DB_LOCALE's code set to CLIENT_LOCALE's. Since that can change its length,
 * this function allocates the buffer, in the current duration. A terminator follows the text.
 *
 * @param buffer - Gets the start of the new buffer.
 * @returns The pointer past the text.
 * @group Sending and receiving
 */
export function mi_put_string(
  buffer: Ref<Pointer> | null,
  text: string | DataBuffer | null,
  count: number,
): Pointer {
  return transferCall('mi_put_string', () => {
    const box = boxArgument(buffer, 'buffer');
    const { codeSet, clientCodeSet } = currentLocale();
    const source = bufferArgument(typeof text === 'string' ? codeSet.encode(`${text}\0`) : text, 'string');
    const bytes = transcode(
      source.getBytes(0, integerArgument(count, 'srcbytes', 0)),
      codeSet,
      clientCodeSet,
    );
    box.value = allocateCopy(bytes, currentPool(), undefined, 1);
    return box.value.add(bytes.length);
  });
}
