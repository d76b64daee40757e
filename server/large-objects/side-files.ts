import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Connection } from '../connection';
import type { Specification } from './characteristics';
import { createFrom, readable } from './contents';
import { filePieces, writeNewFile } from './files';

const RANGE = /^([\da-f]+),([\da-f]+),(.*)$/is;

/**
 * Makes the object that a field of a LOAD file names: a whole file, or `offset,length,file` in hexadecimal. A file
 * that is not where the field says is looked for beside the LOAD file, as the two are often moved together.
 */
export function loadObject(
  session: Connection,
  field: string,
  loadFile: string,
  specification?: Specification,
): Uint8Array {
  const range = RANGE.exec(field);
  const [start, length] = range ? [parseInt(range[1], 16), parseInt(range[2], 16)] : [0, Infinity];
  const named = range?.[3] ?? field;
  const path = [named, join(dirname(loadFile), basename(named))].find((each) => existsSync(each)) ?? named;
  return createFrom(session, length === 0 ? [] : filePieces(path, start, length), specification);
}

/** The files beside an UNLOAD file that have its smart large objects, one for each column. */
export class SideFiles {
  private readonly written: string[] = [];

  constructor(
    private readonly session: Connection,
    private readonly unloadFile: string,
  ) {}

  /** Writes a column's objects, and gives the field that stands for each. */
  write(prefix: string, handles: readonly (Uint8Array | null)[]): (string | null)[] {
    const objects = handles.map((handle) => handle && readable(this.session, handle));
    const present = objects.filter((object) => object !== null);
    if (present.length === 0) return objects.map(() => null);
    const path = this.unusedPath(`${prefix}${present[0].id.toString(16)}`);
    writeNewFile(
      path,
      present.map(({ data }) => data),
    );
    this.written.push(path);
    let end = 0;
    return objects.map((object) => {
      if (!object) return null;
      const { size } = object.data;
      end += size;
      return `${(end - size).toString(16)},${size.toString(16)},${path}`;
    });
  }

  remove(): void {
    for (const path of this.written) rmSync(path, { force: true });
  }

  /** Another UNLOAD file may still need the file of that name. */
  private unusedPath(name: string): string {
    const first = join(dirname(this.unloadFile), name);
    let path = first;
    for (let n = 1; existsSync(path); n++) path = `${first}.${n}`;
    return path;
  }
}
