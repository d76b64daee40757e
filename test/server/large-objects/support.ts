import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, defineBlade, udr, type Server, type ServerOptions, type Session } from 'datablade-sdk';
import {
  MI_LO_RDONLY,
  mi_lo_close,
  mi_lo_open,
  mi_lo_stat,
  mi_lo_stat_refcnt,
  ref,
  type MI_LO_STAT,
} from 'datablade-sdk/mi';
import { failure } from '../../support';

const refcount = udr('refcount', { params: ['blob'], returns: 'integer' }, (handle) => {
  const fd = mi_lo_open(null, handle, MI_LO_RDONLY);
  const stat = ref<MI_LO_STAT | null>(null);
  mi_lo_stat(null, fd, stat);
  mi_lo_close(null, fd);
  return mi_lo_stat_refcnt(stat.value);
});

/** A server whose databases have `refcount(BLOB)`, and a session on it after a set-up script. */
export function start(script = '', options: ServerOptions = {}): { server: Server; db: Session } {
  const server = createServer({
    blades: [defineBlade({ name: 'counts', routines: [refcount] })],
    ...options,
  });
  const db = server.connect();
  db.exec(script);
  return { server, db };
}

export function expectGone(db: Session, handle: Uint8Array): void {
  expect(failure(() => db.readLargeObject(handle))).toMatchObject({ sqlcode: -9810, isamCode: -12048 });
}

/** Gives each test an empty directory. The function makes a path in it, and the file too if given its contents. */
export function scratchFiles(): (name?: string, contents?: string | Uint8Array) => string {
  let directory = '';
  beforeEach(() => void (directory = mkdtempSync(join(tmpdir(), 'datablade-lo-'))));
  afterEach(() => rmSync(directory, { recursive: true }));
  return (name = '', contents) => {
    const path = join(directory, name);
    if (contents !== undefined) writeFileSync(path, contents);
    return path;
  };
}
