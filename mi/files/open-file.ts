import { closeSync, constants, fstatSync, fsyncSync, openSync, readSync, writeSync } from 'node:fs';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { Resource } from '../../server/memory/resource';
import { call } from '../core/context';
import {
  MI_LO_SEEK_CUR,
  MI_LO_SEEK_END,
  MI_LO_SEEK_SET,
  MI_O_APPEND,
  MI_O_CLIENT_FILE,
  MI_O_EXCL,
  MI_O_RDONLY,
  MI_O_RDWR,
  MI_O_TRUNC,
  MI_O_WRONLY,
} from './constants';
import { systemError } from './errno';
import { resolvePath } from './paths';

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = constants;

const SYSTEM_FLAGS = MI_O_RDONLY - 1;
const ACCESS: ReadonlyMap<number, number> = new Map([
  [MI_O_RDONLY, O_RDONLY],
  [MI_O_WRONLY, O_WRONLY | O_CREAT],
  [MI_O_RDWR, O_RDWR | O_CREAT],
]);
const MODES: readonly (readonly [api: number, system: number])[] = [
  [MI_O_APPEND, O_APPEND],
  [MI_O_TRUNC, O_TRUNC],
  [MI_O_EXCL, O_EXCL],
];

function systemFlags(flags: number): number {
  const own = flags & SYSTEM_FLAGS;
  const modes = MODES.reduce((all, [api, system]) => (flags & api ? all | system : all), 0);
  // MI_O_RDWR is the default of a caller that speaks only in MI_O_ flags.
  const implied = own === 0 && (modes !== 0 || flags & MI_O_CLIENT_FILE) ? MI_O_RDWR : 0;
  return own | modes | (ACCESS.get(flags & MI_O_RDWR || implied) ?? 0);
}

/** Where a seek starts from, unless `whence` is none of the three constants. */
export function seekOrigin(whence: number, position: number, length: number): number | undefined {
  if (whence === MI_LO_SEEK_SET) return 0;
  if (whence === MI_LO_SEEK_CUR) return position;
  return whence === MI_LO_SEEK_END ? length : undefined;
}

/** A file of the operating system, which is closed when its pool ends. Its methods throw the system's errors. */
export class OpenFile extends Resource {
  /** Node.js has no lseek, so the position is kept here. */
  #offset = 0;
  readonly #seekable: boolean;

  private constructor(
    readonly path: string,
    private readonly descriptor: number,
    private readonly appends: boolean,
    pool: MemoryPool,
  ) {
    super(pool, `${call.name}()`);
    const stats = fstatSync(descriptor);
    this.#seekable = stats.isFile() || stats.isDirectory();
  }

  static open(given: string | null, flags: number, mode: number, pool: MemoryPool): OpenFile {
    const path = resolvePath(given);
    if (!Number.isInteger(flags) || flags < 0 || !Number.isInteger(mode)) throw systemError('EINVAL');
    const system = systemFlags(flags);
    return new OpenFile(path, openSync(path, system, mode & 0o7777), (system & O_APPEND) !== 0, pool);
  }

  get length(): number {
    return fstatSync(this.descriptor).size;
  }

  get offset(): number {
    if (!this.#seekable) throw systemError('ESPIPE');
    return this.#offset;
  }

  set offset(position: number) {
    if (!this.#seekable) throw systemError('ESPIPE');
    if (!Number.isSafeInteger(position) || position < 0) throw systemError('EINVAL');
    this.#offset = position;
  }

  read(most: number): Uint8Array {
    // A caller may ask for far more than there is. Files under /proc have contents but no length.
    const bytes = new Uint8Array(Math.min(most, Math.max(this.length - this.#offset, 0x10000)));
    const count = readSync(this.descriptor, bytes, 0, bytes.length, this.#seekable ? this.#offset : null);
    this.#offset += count;
    return bytes.subarray(0, count);
  }

  write(bytes: Uint8Array): number {
    const at = this.#seekable && !this.appends ? this.#offset : null;
    const count = writeSync(this.descriptor, bytes, 0, bytes.length, at);
    this.#offset = this.appends ? this.length : this.#offset + count;
    return count;
  }

  sync(): void {
    fsyncSync(this.descriptor);
  }

  protected override dispose(): void {
    closeSync(this.descriptor);
  }
}
