import { constants } from 'node:os';
import * as mi from 'datablade-sdk/mi';
import { bytesOf, textOf } from '../code-set';

// Text in large objects and files, which is in the database's code set.

const CHUNK = 1 << 16;

function connected<T>(work: (conn: mi.MI_CONNECTION | null) => T): T {
  const conn = mi.mi_open(null, null, null);
  const result = work(conn);
  mi.mi_close(conn);
  return result;
}

export function readObject(handle: mi.MI_LO_HANDLE): string {
  return connected((conn) => {
    const fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDONLY);
    const size = mi.ref<bigint>();
    mi.mi_lo_seek(conn, fd, 0n, mi.MI_LO_SEEK_END, size);
    const bytes = new Uint8Array(Number(size.value));
    mi.mi_lo_readwithseek(conn, fd, bytes, bytes.length, 0n, mi.MI_LO_SEEK_SET);
    mi.mi_lo_close(conn, fd);
    return textOf(bytes);
  });
}

export function newObject(text: string): Uint8Array {
  return connected((conn) => {
    const [handle, bytes] = [new Uint8Array(mi.MI_LO_SIZE), bytesOf(text)];
    const box = mi.ref<mi.MI_LO_HANDLE | null>(handle);
    mi.mi_lo_close(conn, mi.mi_lo_expand(conn, box, bytes, bytes.length, mi.MI_LO_WRONLY, null));
    return handle;
  });
}

/** Makes a blade's own error from the name of the system's, such as ENOENT. */
type FileFailure = (reason: string) => Error;

function withFile<T>(
  path: string,
  flags: number,
  failure: FileFailure,
  work: (fd: number) => T | undefined,
): T {
  const fd = mi.mi_file_open(path, flags, 0o666);
  const result = fd === mi.MI_ERROR ? undefined : work(fd);
  const errno = mi.mi_file_errno();
  if (fd !== mi.MI_ERROR) mi.mi_file_close(fd);
  if (result !== undefined) return result;
  throw failure(
    Object.entries(constants.errno).find(([, number]) => number === errno)?.[0] ?? `error ${errno}`,
  );
}

export function readFile(path: string, failure: FileFailure): string {
  return withFile(path, mi.MI_O_RDONLY, failure, (fd) => {
    const chunks: Uint8Array[] = [];
    for (;;) {
      const chunk = new Uint8Array(CHUNK);
      const count = mi.mi_file_read(fd, chunk, CHUNK);
      if (count === mi.MI_ERROR) return undefined;
      if (count === 0) return textOf(Buffer.concat(chunks)).replace(/^\ufeff/, '');
      chunks.push(chunk.subarray(0, count));
    }
  });
}

export function appendToFile(path: string, text: string, failure: FileFailure): void {
  const bytes = bytesOf(text);
  withFile(path, mi.MI_O_WRONLY | mi.MI_O_APPEND, failure, (fd) =>
    mi.mi_file_write(fd, bytes, bytes.length) === mi.MI_ERROR ? undefined : true,
  );
}
