// What a file keeps when a new one is renamed over it: its links and its permissions.
import {
  fchmodSync,
  fchownSync,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const PERMISSIONS = 0o777;

/**
 * The file that a path leads to through its symbolic links, which need not exist.
 *
 * @param stopAt - Paths that are not followed any further.
 */
export function followLinks(path: string, stopAt?: RegExp): string {
  // This throws if the links form a loop.
  statSync(path, { throwIfNoEntry: false });
  const real = join(realpathSync.native(dirname(path)), basename(path));
  const isLink = !stopAt?.test(real) && lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(real), readlinkSync(real)), stopAt) : real;
}

export function copyPermissions(file: number, { uid, gid, mode }: Stats): void {
  const own = fstatSync(file);
  try {
    if (own.gid !== gid) fchownSync(file, -1, gid);
    if (own.uid !== uid) fchownSync(file, uid, -1);
  } catch {
    // Only root may give a file away. Anyone else who replaces one becomes its owner.
  }
  if ((own.mode & PERMISSIONS) !== (mode & PERMISSIONS)) fchmodSync(file, mode & PERMISSIONS);
}
