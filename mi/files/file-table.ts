import type { Connection } from '../../server/connection';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { currentRoutine } from '../../server/routines/call-site';
import { call, CLIENT_MEMORY } from '../core/context';
import { errnoOf, systemError } from './errno';
import { OpenFile } from './open-file';

/**
 * One session's descriptors. They are not the operating system's and are never used twice, so a wrong one cannot
 * reach another file.
 */
export class FileTable {
  errno = 0;
  private readonly files = new Map<number, OpenFile>();
  private next = 3;

  constructor(private readonly pool: MemoryPool) {}

  open(path: string | null, flags: number, mode: number): number {
    this.files.set(this.next, OpenFile.open(path, flags, mode, this.pool));
    return this.next++;
  }

  file(fd: number): OpenFile {
    const file = this.files.get(fd);
    if (!file || file.ending) throw systemError('EBADF');
    return file;
  }

  close(fd: number): void {
    const file = this.file(fd);
    this.files.delete(fd);
    file.free(call.name);
  }

  /** Turns a refusal by the operating system into a failure value, and keeps its `errno`. */
  attempt<T, const F>(failure: F, work: () => T): T | F {
    try {
      return work();
    } catch (error) {
      this.errno = errnoOf(error);
      return failure;
    }
  }
}

const TABLES = new WeakMap<Connection, FileTable>();
const CLIENT_FILES = new FileTable(CLIENT_MEMORY);

/** The files of the running routine's session, or else the client's. */
export function currentFiles(): FileTable {
  const session = currentRoutine()?.execution.connection;
  if (!session) return CLIENT_FILES;
  let table = TABLES.get(session);
  if (!table) TABLES.set(session, (table = new FileTable(session.memory)));
  return table;
}
