import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as mi from 'datablade-sdk/mi';
import { LLD_E_ERRNO, LLD_E_EXISTS, LLD_E_LOCATION, LLD_E_NOTEXIST } from './constants';
import { Failure } from './failure';
import type { Channel, OpenMode, Storage } from './storage';

const { O_APPEND, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY, W_OK } = fs.constants;

/** The scope of a client's files, which no session has as its id. */
const CLIENT = -1;

/** In a routine, `$NAME` stands for a setting of the server, as it does for `mi_file_open`. */
function expand(path: string): string {
  if (mi.mi_client()) return path;
  return path.replace(/\$(\w+)/g, (whole, name: string) => {
    const value = mi.ref<string | null>();
    mi.mi_get_serverenv(name, value);
    return value.value ?? whole;
  });
}

/** Turns the operating system's errors into failures. Those with no code of their own are `LLD_E_ERRNO`. */
function system<T>(path: string, codes: Readonly<Partial<Record<string, number>>>, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new Failure(codes[code] ?? LLD_E_ERRNO, `The file is ${path}, and ${syscall}() gave ${code}.`);
  }
}

function checkedFile(path: string, result: number): number {
  if (result !== mi.MI_ERROR) return result;
  throw new Failure(LLD_E_ERRNO, `The file is ${path}, and errno is ${mi.mi_file_errno()}.`);
}

/** The API's descriptors, unlike the process's, close when their session ends. */
function fileChannel(path: string, fd: number): Channel {
  return {
    limit: BigInt(Number.MAX_SAFE_INTEGER),
    scope: () => (mi.mi_client() ? CLIENT : mi.mi_get_id(null, mi.MI_SESSION_ID)),
    read: (_, buffer, count) => checkedFile(path, mi.mi_file_read(fd, buffer, count)),
    write: (_, buffer, count) => checkedFile(path, mi.mi_file_write(fd, buffer, count)),
    seek(_, offset, whence): bigint {
      const position = mi.ref<bigint>();
      checkedFile(path, mi.mi_file_seek8(fd, offset, position, whence));
      return position.value;
    },
    close: () => mi.mi_file_close(fd),
  };
}

function writeChunks(path: string, flag: string, chunks: Iterable<Uint8Array>, mode?: number): void {
  const fd = fs.openSync(path, flag);
  try {
    if (mode !== undefined) fs.fchmodSync(fd, mode);
    for (const chunk of chunks) fs.writeFileSync(fd, chunk);
  } finally {
    fs.closeSync(fd);
  }
}

/** IFX_FILE, and a client's files: the client's computer is the server's. */
export class FileStorage implements Storage {
  readonly pointer = null;
  readonly location: string;
  private readonly path: string;

  constructor(location: string | null) {
    if (typeof location !== 'string' || location.trim() === '' || location.includes('\0'))
      throw new Failure(LLD_E_LOCATION, 'A file needs a path.');
    this.location = location;
    this.path = expand(location);
  }

  create(): void {
    system(this.path, { EEXIST: LLD_E_EXISTS }, () => writeChunks(this.path, 'wx', []));
  }

  open({ read, write, truncate, append }: OpenMode): Channel {
    const { path } = this;
    if (system(path, { ENOENT: LLD_E_NOTEXIST }, () => fs.statSync(path)).isDirectory())
      throw new Failure(LLD_E_ERRNO, `${path} is a directory.`);
    const access = write ? (read ? O_RDWR : O_WRONLY) : O_RDONLY;
    const flags = access | (truncate ? O_TRUNC : 0) | (append ? O_APPEND : 0);
    return fileChannel(path, checkedFile(path, mi.mi_file_open(path, flags, 0)));
  }

  // This avoids the API: after an unhandled error no API call returns, and the draft has to go even then.
  replace(chunks: Iterable<Uint8Array>): void {
    system(this.path, {}, () => {
      const existing = fs.statSync(this.path, { throwIfNoEntry: false });
      // A rename would put a plain file in the place of a device or a pipe.
      if (existing && !existing.isFile()) return writeChunks(this.path, 'w', chunks);
      if (existing) fs.accessSync(this.path, W_OK);
      const target = existing ? fs.realpathSync(this.path) : this.path;
      const draft = join(dirname(target), `.lld-${randomUUID()}`);
      try {
        writeChunks(draft, 'wx', chunks, existing && existing.mode & 0o777);
        fs.renameSync(draft, target);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    });
  }

  delete(): void {
    system(this.path, { ENOENT: LLD_E_NOTEXIST }, () => fs.unlinkSync(this.path));
  }
}
