import { types } from 'node:util';
import { sqlError } from '../../server/errors/sql-errors';
import type { Encoding } from '../../server/values/code-set';
import { LITTLE_ENDIAN } from '../../server/values/reinterpretation';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { requireRoutine } from '../core/context';
import { boxArgument, type Ref } from '../core/ref';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { Pointer } from '../memory/pointer';
import type { Layout } from '../numbers/layouts';

/** The size of an `MI_LO_HANDLE`. */
export const LO_HANDLE_SIZE = 72;

/** The path of the send and receive helpers, which only a routine may call. */
export function transferCall<T>(name: string, work: () => T): T {
  return apiCall(name, NULL_IF_HANDLED, () => {
    requireRoutine();
    return work();
  });
}

export function isBuffer(value: unknown): value is DataBuffer {
  return value instanceof Pointer || types.isUint8Array(value);
}

/** Turns the machine's byte order into the wire's, which is big-endian, or back. */
export function reorder(bytes: Uint8Array, words: Layout<unknown>['words']): Uint8Array {
  if (LITTLE_ENDIAN) for (const [offset, size] of words) bytes.subarray(offset, offset + size).reverse();
  return bytes;
}

/** Puts a value on the wire. A buffer holds one in C's layout, and is copied without being read. */
export function send<T>(buffer: DataBuffer | null, layout: Layout<T>, value: T | DataBuffer): Pointer {
  const target = bufferArgument(buffer, 'buffer');
  const source = bufferArgument(isBuffer(value) ? value : new Uint8Array(layout.size), 'value');
  if (!isBuffer(value)) layout.write(source, value);
  target.setBytes(0, reorder(source.getBytes(0, layout.size), layout.words));
  return target.add(layout.size);
}

/** Takes a value off the wire, into a box, or into a buffer in C's layout. */
export function receive<T>(
  buffer: DataBuffer | null,
  layout: Layout<T>,
  target: Ref<T> | DataBuffer | null | undefined,
): Pointer {
  const source = bufferArgument(buffer, 'buffer');
  const bytes = reorder(source.getBytes(0, layout.size), layout.words);
  if (isBuffer(target)) bufferArgument(target, 'value').setBytes(0, bytes);
  else if (target) boxArgument(target, 'value').value = layout.read(bufferArgument(bytes, 'value'));
  return source.add(layout.size);
}

export function sendBytes(buffer: DataBuffer | null, data: DataBuffer | null, count: number): Pointer {
  const target = bufferArgument(buffer, 'buffer');
  target.setBytes(0, bufferArgument(data, 'data').getBytes(0, integerArgument(count, 'nbytes', 0)));
  return target.add(count);
}

export function receiveBytes(buffer: DataBuffer | null, data: DataBuffer | null, count: number): Pointer {
  const source = bufferArgument(buffer, 'buffer');
  bufferArgument(data, 'data').setBytes(0, source.getBytes(0, integerArgument(count, 'nbytes', 0)));
  return source.add(count);
}

export function transcode(bytes: Uint8Array, from: Encoding, to: Encoding): Uint8Array {
  if (from.name === to.name) return bytes;
  const text = from.decode(bytes);
  // Bytes that are no character decode to lone surrogates.
  if (/\p{Surrogate}/u.test(text))
    throw sqlError('CODE_SET_CONVERSION_FAILED', { detail: `The bytes are not text in ${from.name}.` });
  return to.encode(text);
}

/** Checks an integer that fits a layout, signed or not. */
export function wordArgument(value: number, { size }: Layout<number>): number {
  return integerArgument(value, 'value', -(2 ** (8 * size - 1)), 2 ** (8 * size) - 1);
}
