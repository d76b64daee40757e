import {
  accessSync,
  appendFileSync,
  chmodSync,
  constants,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { cryptography } from '../../server/cryptography';
import type { Chunks } from '../../server/large-objects/chunks';
import { writeNewFile } from '../../server/large-objects/files';
import { MI_O_APPEND, MI_O_EXCL, MI_O_RDONLY, MI_O_RDWR, MI_O_TRUNC } from '../files/constants';
import { systemError } from '../files/errno';

const PIECE_SIZE = 1 << 20;

function append(path: string, data: Chunks, oldSize: number): void {
  try {
    for (let at = 0; at < data.size; at += PIECE_SIZE) appendFileSync(path, data.read(at, PIECE_SIZE));
  } catch (error) {
    truncateSync(path, oldSize);
    throw error;
  }
}

function replace(path: string, data: Chunks, mode: number): void {
  const draft = join(dirname(path), `.${cryptography().randomUUID()}`);
  try {
    writeNewFile(draft, [data]);
    chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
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
  replace(realpathSync(path), data, old.mode);
  return data.size;
}
