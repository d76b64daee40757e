import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { copyPermissions } from '../files/links-and-permissions';
import { withFile } from './file-access';

const OWNER_ONLY = 0o600;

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

/** Gives a file new contents. Whenever this stops, the file is whole: old or new. A new one is its owner's alone. */
export function replaceStore<T>(path: string, write: (draft: number) => T): T {
  const draft = openSync(draftOf(path), 'wx', OWNER_ONLY);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old) copyPermissions(draft, old);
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
