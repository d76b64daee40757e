import { bufferArgument } from '../memory/buffers';
import { INTEGER_LAYOUT, type Layout, SMALLINT_LAYOUT } from '../numbers/layouts';
import { send, transferCall, wordArgument } from './wire';

function reordered(layout: Layout<number>, value: number): number {
  const word = bufferArgument(new Uint8Array(layout.size), 'value');
  send(word, layout, wordArgument(value, INTEGER_LAYOUT));
  return layout.read(word);
}

/**
 * Turns four bytes from the machine's order into the client's, which is big-endian, or back.
 *
 * @returns The result, as an unsigned number.
 * @group Sending and receiving
 */
export function mi_fix_integer(value: number): number {
  return transferCall('mi_fix_integer', () => reordered(INTEGER_LAYOUT, value) >>> 0);
}

/**
 * As `mi_fix_integer`, for the low two bytes of `value`.
 *
 * @group Sending and receiving
 */
export function mi_fix_smallint(value: number): number {
  return transferCall('mi_fix_smallint', () => reordered(SMALLINT_LAYOUT, value) & 0xffff);
}
