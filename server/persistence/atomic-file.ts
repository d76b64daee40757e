import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { withFile } from './file-access';

const OWNER_ONLY = 0o600;
const MOST_LINKS = 40;

/** The file that a path leads to through symbolic links, whether or not it exists yet. */
export function followLinks(path: string, depth = 0): string {
  const real = join(realpathSync(dirname(path)), basename(path));
  if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  if (depth === MOST_LINKS) throw new Error(`the symbolic links at ${path} form a loop`);
  return followLinks(resolve(dirname(real), readlinkSync(real)), depth + 1);
}

/** Where a file's next version is written. Only the holder of the lock writes there, so one name is enough. */
export function draftOf(path: string): string {
  return `${path}.saving`;
}

/** Makes a rename last through a power cut. The rename has happened by then, so a failure here changes nothing. */
function syncFolder(path: string): void {
  try {
    withFile(path, (folder) => folder !== undefined && fsyncSync(folder));
  } catch {
    // Windows and some file systems cannot sync a folder.
  }
}

function copyAccess(path: string, draft: number): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old) return;
  try {
    fchownSync(draft, old.uid, old.gid);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(draft, old.mode & 0o777);
}

/** Gives a file new contents. Whenever this stops, the file is whole: old or new. A new one is its owner's alone. */
export function replaceFile<T>(path: string, write: (draft: number) => T): T {
  const draft = openSync(draftOf(path), 'wx', OWNER_ONLY);
  try {
    copyAccess(path, draft);
    const result = write(draft);
    fsyncSync(draft);
    renameSync(draftOf(path), path);
    syncFolder(dirname(path));
    return result;
  } catch (error) {
    rmSync(draftOf(path), { force: true });
    throw error;
  } finally {
    closeSync(draft);
  }
}
