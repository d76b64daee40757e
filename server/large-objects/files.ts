import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import type { Chunks } from './chunks';
import { largeObjectError } from './errors';

const PIECE_SIZE = 1024 * 1024;
const MAX_ID_DIGITS = 17;

/**
 * The name of the file that an object is copied to. A `!` at the end keeps the name as it is. Otherwise a run of
 * `?` in the last part takes the last digits of the object's id, and failing that the id is a suffix.
 */
export function fileNameFor(template: string, id: number): string {
  if (template === '' || template === '!' || template.includes('\0'))
    throw sqlError('INVALID_FILE_NAME', template);
  if (template.endsWith('!')) return template.slice(0, -1);
  const digits = id.toString(16);
  const name = template.endsWith('/') ? '' : basename(template);
  if (!name.includes('?')) return `${template}.${digits}`;
  const filled = name.replace(/\?+/g, (run) => digits.padStart(MAX_ID_DIGITS, '0').slice(-run.length));
  return template.slice(0, -name.length) + filled;
}

/** The operating system's error number stands as the ISAM error. */
function fileError(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  const { errno = -22, message } = error as NodeJS.ErrnoException;
  return largeObjectError(errno, message);
}

/** A file's bytes, or exactly `length` of them from `start`. Each piece is valid until the next is asked for. */
export function* filePieces(path: string, start = 0, length = Infinity): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(Math.min(length, PIECE_SIZE));
    for (let done = 0; done < length;) {
      const count = readSync(file, buffer, 0, Math.min(buffer.length, length - done), start + done);
      if (count === 0 && length === Infinity) return;
      if (count === 0)
        throw largeObjectError('LO_INVALID_POSITION', `${path} ends before byte ${start + length}.`);
      yield buffer.subarray(0, count);
      done += count;
    }
  } catch (error) {
    throw fileError(error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export function* objectPieces(data: Chunks): Generator<Uint8Array> {
  for (let offset = 0; offset < data.size; offset += PIECE_SIZE) yield data.read(offset, PIECE_SIZE);
}

/** Writes objects one after another to a file that must not exist. A failure leaves no file. */
export function writeNewFile(path: string, objects: readonly Chunks[]): void {
  let file: number | undefined;
  try {
    file = openSync(path, 'wx');
    for (const data of objects) for (const piece of objectPieces(data)) writeFileSync(file, piece);
  } catch (error) {
    if (file !== undefined) rmSync(path, { force: true });
    throw fileError(error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
