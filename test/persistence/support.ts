import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, udr, type Server, type ServerOptions, type Session } from 'datablade-sdk';
import {
  MI_LO_RDONLY,
  mi_lo_close,
  mi_lo_open,
  mi_lo_specget_sbspace,
  mi_lo_stat,
  mi_lo_stat_cspec,
  mi_lo_stat_mtime_sec,
  mi_lo_stat_refcnt,
  mi_lo_stat_size,
  ref,
  type MI_LO_STAT,
} from 'datablade-sdk/mi';

const root = mkdtempSync(join(tmpdir(), 'datablade-data-'));
afterAll(() => rmSync(root, { recursive: true }));

export function newFolder(): string {
  return mkdtempSync(join(root, 'd'));
}

export function storeIn(folder: string): string {
  return join(folder, 'datablade.store');
}

/** One run of a program: opens a folder, works in the database `test`, and closes. */
export function run<T>(
  dataDir: string,
  work: (db: Session, server: Server) => T,
  options: ServerOptions = {},
): T {
  const server = createServer({ ...options, dataDir });
  try {
    return work(server.connect(), server);
  } finally {
    server.close();
  }
}

/** A folder with what a kill would leave of another at this moment. */
export function copyOf(folder: string): string {
  const copy = newFolder();
  copyFileSync(storeIn(folder), storeIn(copy));
  return copy;
}

/** A folder in which a script has run. */
export function folderWith(script: string, options: ServerOptions = {}): string {
  const folder = newFolder();
  run(folder, (db) => db.exec(script), options);
  return folder;
}

/** The reference count, size, sbspace and time of last change, in seconds, of a large object. */
export const describeObject = udr('describe_lo', { params: ['blob'], returns: 'lvarchar' }, (handle) => {
  const fd = mi_lo_open(null, handle, MI_LO_RDONLY);
  const [stat, size, space] = [ref<MI_LO_STAT | null>(null), ref<bigint>(), ref<string>()];
  mi_lo_stat(null, fd, stat);
  mi_lo_close(null, fd);
  mi_lo_stat_size(stat.value, size);
  mi_lo_specget_sbspace(mi_lo_stat_cspec(stat.value), space, 129);
  return [mi_lo_stat_refcnt(stat.value), size.value, space.value, mi_lo_stat_mtime_sec(stat.value)].join(' ');
});
