import { lstatSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

function candidates(): string[] {
  const { DATABLADE_CACHE, XDG_CACHE_HOME } = process.env;
  return DATABLADE_CACHE
    ? [resolve(DATABLADE_CACHE)]
    : [
        resolve(XDG_CACHE_HOME || join(homedir(), '.cache'), 'datablade-sdk'),
        join(tmpdir(), `datablade-sdk-${process.getuid?.()}`),
      ];
}

/** What is in the cache gets loaded into the process, so no one else may be able to write there. */
function isPrivateFolder(path: string): boolean {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    // Whoever owns a link can point it elsewhere later.
    const [link, folder] = [lstatSync(path), statSync(path)];
    const user = process.getuid?.();
    return (link.uid === user || link.uid === 0) && folder.uid === user && (folder.mode & 0o022) === 0;
  } catch {
    return false;
  }
}

export function usableCacheFolder(): string | undefined {
  return candidates().find(isPrivateFolder);
}

export function cacheFolder(): string {
  const folder = usableCacheFolder();
  if (!folder)
    throw new Error(
      `Compiled C needs a folder that only you can write to. Tried ${candidates().join(' and ')}; set DATABLADE_CACHE.`,
    );
  return folder;
}

/** A part of a file's name that no other process or thread will come up with. It starts with the process's id. */
export function uniqueName(): string {
  return [process.pid, process.hrtime.bigint(), Math.random().toString(36).slice(2)].join('-');
}

/** Makes a file appear whole or not at all, so that several processes can make it at once. */
export function writeAtomically(path: string, write: (temporary: string) => void): void {
  const temporary = `${path}.${uniqueName()}.tmp`;
  try {
    write(temporary);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
