import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import type { RuntimeLibrary } from './runtime-library';

/** Turns code addresses into file names and lines, where there is debug information and `addr2line` to read it. */
export class SourcePlaces {
  /** The file that each loaded copy was made from. */
  readonly originals = new Map<string, string>();
  private readonly known = new Map<string, string | undefined>();

  constructor(private readonly runtime: RuntimeLibrary) {}

  /** Such as `ids.c:21`. */
  describe(address: number): string | undefined {
    const copy = Number.isSafeInteger(address) && address > 0 ? this.runtime.fileAt(address) : null;
    const file = this.originals.get(copy ?? '');
    if (!file) return undefined;
    const offset = this.runtime.offsetOf(address).toString(16);
    const key = `${copy} ${offset}`;
    if (!this.known.has(key)) {
      const { stdout } = spawnSync('addr2line', ['-e', file, offset], { encoding: 'utf8' });
      const match = /^(?!\?\?)(.+):([1-9]\d*)/.exec(stdout ?? '');
      this.known.set(key, match ? `${basename(match[1])}:${match[2]}` : undefined);
    }
    return this.known.get(key);
  }
}
