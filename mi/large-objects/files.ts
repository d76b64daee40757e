import { SqlError } from '../../server/errors/sql-error';
import { readable } from '../../server/large-objects/contents';
import { SessionObjects, type Descriptor } from '../../server/large-objects/descriptor';
import { largeObjectError } from '../../server/large-objects/errors';
import { fileNameFor, filePieces } from '../../server/large-objects/files';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { integerArgument, textArgument } from '../core/arguments';
import { MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { boxArgument, type Ref } from '../core/ref';
import { MI_O_RDWR, MI_O_WRONLY } from '../files/constants';
import { errnoOf, systemError } from '../files/errno';
import { resolvePath } from '../files/paths';
import { sessionOf } from '../types/session-of';
import { changingCall, descriptorOf } from './calls';
import { MI_LO_RDWR } from './constants';
import { creatingCall } from './creation';
import { exportFile } from './export-file';
import { handleBytes, type MI_LO_FD, type MI_LO_HANDLE } from './handle';
import { specificationOf, type MI_LO_SPEC } from './spec';

const MAX_INTEGER = 0x7fffffff;

/** The operating system's error number stands as the ISAM error. */
function onFile<T>(path: string, work: (wholePath: string) => T): T {
  try {
    return work(resolvePath(path));
  } catch (error) {
    if (error instanceof SqlError) throw error;
    throw largeObjectError(-errnoOf(error), `${path}: ${(error as Error).message}`);
  }
}

function importFile(
  descriptor: Descriptor,
  path: string | null,
  flags: number,
  offset: number,
  amount: number,
): void {
  integerArgument(flags, 'open_mode', 0);
  integerArgument(offset, 'offset', 0);
  integerArgument(amount, 'amount', -1);
  onFile(textArgument(path, 'fname_spec'), (wholePath) => {
    if ((flags & MI_O_RDWR) === MI_O_WRONLY) throw systemError('EBADF');
    descriptor.writeAll(upTo(amount === -1 ? Infinity : amount, filePieces(wholePath, offset)));
  });
}

function* upTo(most: number, pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let left = most;
  for (const piece of pieces) {
    yield piece.subarray(0, left);
    left -= piece.length;
    if (left <= 0) return;
  }
}

/**
 * As `mi_lo_create`, with a file's bytes. The object is opened for reading and writing.
 *
 * @param fileMode - The `MI_O_` flags.
 * @param offset - Where in the file to start.
 * @param amount - The most bytes to take, or -1 for all that are left.
 * @group Large objects
 */
export function mi_lo_from_file(
  conn: MI_CONNECTION | null,
  handle: Ref<MI_LO_HANDLE | null> | null,
  path: string | null,
  fileMode: number,
  offset: number,
  amount: number,
  spec: MI_LO_SPEC | null,
): MI_LO_FD {
  return creatingCall('mi_lo_from_file', conn, MI_LO_RDWR, handle, (objects) => {
    const made = objects.store.create(objects.session, specificationOf(spec));
    importFile(objects.borrow(made), path, fileMode, offset, amount);
    return made;
  });
}

/**
 * As `mi_lo_from_file`, but writes at the position of an object that is open. Only a routine may call it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_from_file_by_lofd(
  conn: MI_CONNECTION | null,
  fd: MI_LO_FD,
  path: string | null,
  fileMode: number,
  offset: number,
  amount: number,
): number {
  return changingCall('mi_lo_from_file_by_lofd', conn, (objects) => {
    requireRoutine();
    importFile(descriptorOf(objects, fd), path, fileMode, offset, amount);
    return MI_OK;
  });
}

/**
 * Copies an object to the file that `mi_lo_filename` names. It replaces a file of that name, unless `fileMode` has
 * MI_O_APPEND or MI_O_EXCL.
 *
 * @param size - Gets the file's size, or the largest `mi_integer` if it is larger.
 * @returns The file's name, or `null`.
 * @group Large objects
 */
export function mi_lo_to_file(
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  template: string | null,
  fileMode: number,
  size?: Ref<number> | null,
): string | null {
  return apiCall('mi_lo_to_file', null, () => {
    const { id, data } = readable(SessionObjects.of(sessionOf(conn)).session, handleBytes(handle));
    const name = fileNameFor(textArgument(template, 'fname_spec'), id);
    const flags = integerArgument(fileMode, 'open_mode', 0);
    const box = boxArgument(size ?? { value: 0 }, 'size');
    box.value = Math.min(
      onFile(name, (path) => exportFile(path, flags, data)),
      MAX_INTEGER,
    );
    return name;
  });
}

/**
 * The name of the file for an object. A template that ends in `!` is the name, less that mark. Otherwise each run of
 * `?` in its last part takes digits of the object's hexadecimal id and, if it has none, a dot and the id are added.
 *
 * @group Large objects
 */
export function mi_lo_filename(
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  template: string | null,
): string | null {
  return apiCall('mi_lo_filename', null, () => {
    const { id } = SessionObjects.of(sessionOf(conn)).store.require(handleBytes(handle));
    return fileNameFor(textArgument(template, 'fname_spec'), id);
  });
}
