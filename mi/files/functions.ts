import { unlinkSync } from 'node:fs';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import type { Pointer } from '../memory/pointer';
import { MI_O_CLIENT_FILE } from './constants';
import { copyFile } from './copy-file';
import { systemError } from './errno';
import { currentFiles, type FileTable } from './file-table';
import { seekOrigin, type OpenFile } from './open-file';
import { isCount, isDataBuffer } from './transfers';

const MAX_INTEGER = 0x7fffffff;

/** The file functions raise nothing: a failure is MI_ERROR, with its reason left for `mi_file_errno`. */
function fileCall(name: string, work: (files: FileTable) => number): number {
  return apiCall(name, MI_ERROR, () => {
    const files = currentFiles();
    return files.attempt(MI_ERROR, () => work(files));
  });
}

function transferBuffer(buffer: DataBuffer | null, count: number): Pointer {
  if (!isDataBuffer(buffer)) throw systemError('EFAULT');
  if (!isCount(count)) throw systemError('EINVAL');
  return bufferArgument(buffer, 'buf');
}

function target(file: OpenFile, offset: number, whence: number): number {
  const origin = seekOrigin(whence, file.offset, file.length);
  if (origin === undefined || !Number.isInteger(offset)) throw systemError('EINVAL');
  return origin + offset;
}

function narrow(position: number): number {
  if (position > MAX_INTEGER) throw systemError('EOVERFLOW');
  return position;
}

/**
 * Opens a file until it is closed or the session ends. Like the other functions on a descriptor, it raises nothing.
 *
 * @param path - In a routine, `$NAME` stands for a setting of the server's `env`.
 * @param flags - The operating system's `O_` flags, which are in `fs.constants`, or the `MI_O_` flags.
 * @param mode - The permissions of a file that is created.
 * @returns A descriptor, or MI_ERROR.
 * @group Files
 */
export function mi_file_open(path: string | null, flags: number, mode: number): number {
  return fileCall('mi_file_open', (files) => files.open(path, flags, mode));
}

/**
 * Closes a file.
 *
 * @group Files
 */
export function mi_file_close(fd: number): void {
  fileCall('mi_file_close', (files) => {
    files.close(fd);
    return MI_OK;
  });
}

/**
 * The `errno` of the session's last file operation that failed. The values are in `os.constants.errno`.
 *
 * @group Files
 */
export function mi_file_errno(): number {
  return fileCall('mi_file_errno', (files) => files.errno);
}

/**
 * Reads up to `count` bytes from the current position.
 *
 * @returns How many were read, which is 0 at the end of the file, or MI_ERROR.
 * @group Files
 */
export function mi_file_read(fd: number, buffer: DataBuffer | null, count: number): number {
  return fileCall('mi_file_read', (files) => {
    const file = files.file(fd);
    const destination = transferBuffer(buffer, count);
    const bytes = file.read(count);
    destination.setBytes(0, bytes);
    return bytes.length;
  });
}

/**
 * Writes `count` bytes at the current position, or at the end of a file that was opened to append.
 *
 * @returns How many were written, or MI_ERROR.
 * @group Files
 */
export function mi_file_write(fd: number, buffer: DataBuffer | null, count: number): number {
  return fileCall('mi_file_write', (files) =>
    files.file(fd).write(transferBuffer(buffer, count).getBytes(0, count)),
  );
}

/**
 * Moves the position of the next read or write. One beyond 2 GB needs `mi_file_seek8`.
 *
 * @param whence - MI_LO_SEEK_SET, MI_LO_SEEK_CUR or MI_LO_SEEK_END.
 * @returns The new position, or MI_ERROR.
 * @group Files
 */
export function mi_file_seek(fd: number, offset: number, whence: number): number {
  return fileCall('mi_file_seek', (files) => {
    const file = files.file(fd);
    return (file.offset = narrow(target(file, offset, whence)));
  });
}

/**
 * As `mi_file_seek`, for a file of any size.
 *
 * @param position - Gets the new position.
 * @returns MI_OK or MI_ERROR.
 * @group Files
 */
export function mi_file_seek8(
  fd: number,
  offset: bigint | null,
  position: Ref<bigint> | null,
  whence: number,
): number {
  return fileCall('mi_file_seek8', (files) => {
    const file = files.file(fd);
    if (typeof offset !== 'bigint') throw systemError('EINVAL');
    file.offset = target(file, Number(offset), whence);
    put(position, BigInt(file.offset));
    return MI_OK;
  });
}

/**
 * The current position, or MI_ERROR. One beyond 2 GB needs `mi_file_tell8`.
 *
 * @group Files
 */
export function mi_file_tell(fd: number): number {
  return fileCall('mi_file_tell', (files) => narrow(files.file(fd).offset));
}

/**
 * Gives the current position in a file of any size.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Files
 */
export function mi_file_tell8(fd: number, position?: Ref<bigint> | null): number {
  return fileCall('mi_file_tell8', (files) => {
    put(position, BigInt(files.file(fd).offset));
    return MI_OK;
  });
}

/**
 * Waits until what was written to a file is on the disk.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Files
 */
export function mi_file_sync(fd: number): number {
  return fileCall('mi_file_sync', (files) => {
    files.file(fd).sync();
    return MI_OK;
  });
}

/**
 * Removes an open file, and closes its descriptor. Only a routine may call it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Files
 */
export function mi_file_unlink(fd: number): number {
  return fileCall('mi_file_unlink', (files) => {
    requireRoutine();
    unlinkSync(files.file(fd).path);
    files.close(fd);
    return MI_OK;
  });
}

/**
 * Copies a file. The copy replaces the target, unless `toFlags` has MI_O_APPEND or MI_O_EXCL. The two files may not
 * both be marked MI_O_CLIENT_FILE.
 *
 * @returns The whole path of the copy, or `null` with the reason left for `mi_file_errno`.
 * @group Files
 */
export function mi_file_to_file(
  conn: MI_CONNECTION | null,
  from: string | null,
  fromFlags: number,
  to: string | null,
  toFlags: number,
): string | null {
  return apiCall('mi_file_to_file', null, () => {
    requireRoutine();
    live(conn, MI_CONNECTION);
    const [source, copy] = [textArgument(from, 'fromfile'), textArgument(to, 'tofile')];
    const both = integerArgument(fromFlags, 'from_mode', 0) & integerArgument(toFlags, 'to_mode', 0);
    if (both & MI_O_CLIENT_FILE) throw badArgument('to_mode', 'one of the files has to be on the server.');
    return currentFiles().attempt(null, () => copyFile(source, fromFlags, copy, toFlags));
  });
}
