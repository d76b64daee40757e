import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { sqlError } from '../errors/sql-errors';

/** Bytes that can be read more than once, a part at a time. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer than `length` bytes only at the end. */
  read(start: number, length: number): Buffer;
}

export function bytesInMemory(bytes: Uint8Array): ByteSource {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return { size: buffer.length, read: (start, length) => buffer.subarray(start, start + length) };
}

function accessing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { message } = error as Error;
    throw sqlError('CANNOT_OPEN_LOAD_FILE', {
      detail: message.includes(path) ? message : `${path}: ${message}`,
    });
  }
}

/** The file is open only during a read, so a reader may stop anywhere. */
function readPart(path: string, start: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  const file = openSync(path, 'r');
  try {
    for (let done = 0; done < length;) {
      const count = readSync(file, buffer, done, length - done, start + done);
      if (count === 0) throw new Error('the file became shorter while it was being read');
      done += count;
    }
    return buffer;
  } finally {
    closeSync(file);
  }
}

/** A file to be loaded. A pipe can be read only once, so its bytes are kept. */
export function bytesInFile(path: string): ByteSource {
  return accessing(path, () => {
    const status = statSync(path);
    if (!status.isFile()) return bytesInMemory(readFileSync(path));
    const { size } = status;
    return {
      size,
      read: (start, length) => accessing(path, () => readPart(path, start, Math.min(length, size - start))),
    };
  });
}
