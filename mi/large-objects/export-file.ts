import { accessSync, appendFileSync, constants, statSync, truncateSync } from 'node:fs';
import { replaceFile } from '../../server/files/replace-file';
import type { Chunks } from '../../server/large-objects/chunks';
import { objectPieces, writeNewFile } from '../../server/large-objects/files';
import { MI_O_APPEND, MI_O_EXCL, MI_O_RDONLY, MI_O_RDWR, MI_O_TRUNC } from '../files/constants';
import { systemError } from '../files/errno';

function append(path: string, data: Chunks, oldSize: number): void {
  try {
    for (const piece of objectPieces(data)) appendFileSync(path, piece);
  } catch (error) {
    truncateSync(path, oldSize);
    throw error;
  }
}

/** Writes an object to a file as the MI_O_ flags say, and gives the file's size. A failure leaves the file as it was. */
export function exportFile(path: string, flags: number, data: Chunks): number {
  if ((flags & MI_O_RDWR) === MI_O_RDONLY) throw systemError('EBADF');
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old || flags & MI_O_EXCL) {
    writeNewFile(path, [data]);
    return data.size;
  }
  if (!old.isFile()) throw systemError(old.isDirectory() ? 'EISDIR' : 'EINVAL');
  accessSync(path, constants.W_OK);
  if ((flags & (MI_O_APPEND | MI_O_TRUNC)) === MI_O_APPEND) {
    append(path, data, old.size);
    return old.size + data.size;
  }
  replaceFile(path, objectPieces(data));
  return data.size;
}
