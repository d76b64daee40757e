import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, uniqueName } from './cache-folder';

/** Where to write a library that is about to be loaded. */
export function copyPath(): string {
  return join(cacheFolder(), `loaded-${uniqueName()}.so`);
}

/** A debugger needs a copy for as long as it is loaded, and a process that is debugged often ends before it cleans up. */
export function removeAbandonedCopies(): void {
  const folder = cacheFolder();
  for (const name of readdirSync(folder)) {
    const owner = /^loaded-(\d+)-[\w-]+\.so$/.exec(name)?.[1];
    if (owner && !existsSync(`/proc/${owner}`)) rmSync(join(folder, name), { force: true });
  }
}
