import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, defineBlade, udr, type Server, type Session } from 'datablade-sdk';
import { lld } from 'datablade-sdk/lld';
import * as mi from 'datablade-sdk/mi';

export type Conn = mi.MI_CONNECTION | null;

/** A server with the blade, and an empty folder, both new for each test. */
export const scene = {} as { folder: string; server: Server; db: Session; job: () => void };

const run = udr('run_job', { params: [], returns: 'integer' }, () => (scene.job(), 1));

beforeEach(() => {
  scene.folder = mkdtempSync(join(tmpdir(), 'datablade-lld-'));
  scene.server = createServer({
    blades: [lld, defineBlade({ name: 'jobs', routines: [run] })],
    env: { SHELF: scene.folder },
  });
  scene.db = scene.server.connect();
});

afterEach(() => {
  scene.server.close();
  rmSync(scene.folder, { recursive: true });
});

export const path = (name: string): string => join(scene.folder, name);
export const fileText = (name: string): string => readFileSync(path(name), 'utf8');

export function fileWith(name: string, contents: string | Uint8Array): string {
  writeFileSync(path(name), contents);
  return path(name);
}

/** Runs work in a routine. A failed expectation is thrown as itself. */
export function inRoutine(work: (conn: Conn) => void, db = scene.db): void {
  scene.job = () => work(mi.mi_open(null, null, null));
  try {
    db.call('run_job');
  } catch (error) {
    throw (error as Error).cause ?? error;
  }
}

export function inClient(work: (conn: Conn) => void): void {
  const conn = mi.mi_open('test', null, null);
  work(conn);
  mi.mi_close(conn);
}

export const PLACES = [
  ['a routine', (work: (conn: Conn) => void) => inRoutine(work)],
  ['a client', inClient],
] as const;

export function locator(
  conn: Conn,
  protocol: string | null,
  pointer: mi.Pointer | null = null,
  location: string | null = null,
): mi.MI_ROW | null {
  const text = (value: string | null): mi.MI_DATUM =>
    value === null ? null : mi.mi_string_to_lvarchar(value);
  const descriptor = mi.mi_row_desc_create(mi.mi_typestring_to_id(conn, 'lld_locator'));
  return mi.mi_row_create(conn, descriptor, [text(protocol), pointer, text(location)]);
}

/** Has the errors of API calls handled, and gives the list that their states go in. */
export function handleErrors(conn: Conn): string[] {
  const states: string[] = [];
  const note = (_event: unknown, _conn: unknown, error: mi.MI_ERROR_DESC): mi.MI_CALLBACK_STATUS => {
    const state = mi.ref<string>();
    mi.mi_error_sql_state(error, state, 6);
    states.push(state.value);
    return mi.MI_CB_EXC_HANDLED;
  };
  mi.mi_register_callback(conn, mi.MI_Exception, note);
  if (mi.mi_client()) mi.mi_register_callback(conn, mi.MI_Client_Library_Error, note);
  return states;
}
