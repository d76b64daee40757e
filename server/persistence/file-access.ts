import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { noteTextKept } from '../memory/heap-watch';
import { damaged } from './refusal';

export const BLOCK_BYTES = 1 << 20;
const NEWLINE = 0x0a;

/** Runs an action on a file that is open for reading, or on `undefined` if there is no such file. */
export function withFile<T>(path: string, action: (file: number | undefined) => T): T {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  try {
    return action(file);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Up to `length` bytes of a file. */
export function readAt(file: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  let done = 0;
  for (let count = 1; done < length && count > 0; done += count)
    count = readSync(file, buffer, done, length - done, position + done);
  return buffer.subarray(0, done);
}

/** Writes all the bytes, and gives the position after them. */
export function writeAt(file: number, position: number, bytes: Uint8Array): number {
  for (let done = 0; done < bytes.length;)
    done += writeSync(file, bytes, done, bytes.length - done, position + done);
  return position + bytes.length;
}

export function* blocksOf(file: number, start: number, end: number): Generator<Buffer> {
  for (let position = start; position < end; position += BLOCK_BYTES)
    yield readAt(file, position, Math.min(BLOCK_BYTES, end - position));
}

export function* linesOf(file: number, from: number, to: number): Generator<string> {
  let begun: Buffer[] = [];
  for (const block of blocksOf(file, from, to)) {
    let start = 0;
    for (let end; (end = block.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const whole = begun.length > 0 ? Buffer.concat([...begun, block.subarray(start, end)]) : undefined;
      noteTextKept(whole?.length ?? end - start, 'store');
      yield whole?.toString() ?? block.toString('utf8', start, end);
      begun = [];
    }
    if (start < block.length) begun.push(block.subarray(start));
  }
  if (begun.length > 0) throw damaged('its last record does not end');
}
