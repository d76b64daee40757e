import { isAbsolute } from 'node:path';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import type { Specification } from './characteristics';
import { columnSpecification } from './columns';
import { createFrom, readable } from './contents';
import { fileNameFor, filePieces, writeNewFile } from './files';
import { LargeObjectStore } from './store';

const MAX_PATH_BYTES = 256;

/** Client and server are one computer here, but a server's file needs its full path all the same. */
function checkedPath(padded: string, computer: string): string {
  const path = padded.trimEnd();
  const where = computer.trim().toLowerCase();
  const refuse = (detail: string): Error => sqlError('INVALID_FILE_NAME', { names: path, detail });
  if (where !== 'client' && where !== 'server')
    throw refuse(`A file is on the 'client' or the 'server', and not '${computer}'.`);
  if (where === 'server' && !isAbsolute(path)) throw refuse('A file on the server needs its full path.');
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw refuse(`A path may have ${MAX_PATH_BYTES} bytes.`);
  return path;
}

function specificationOf(session: Connection, [table, column]: readonly string[]): Specification {
  return table === undefined ? {} : columnSpecification(session, table, column);
}

export function fromFile(
  session: Connection,
  path: string,
  computer: string,
  ...column: string[]
): Uint8Array {
  return createFrom(session, filePieces(checkedPath(path, computer)), specificationOf(session, column));
}

export function toFile(session: Connection, handle: Uint8Array, template: string, computer: string): string {
  const { id, data } = readable(session, handle);
  const path = fileNameFor(checkedPath(template, computer), id);
  writeNewFile(path, [data]);
  return path;
}

export function copy(session: Connection, handle: Uint8Array, ...column: string[]): Uint8Array {
  return LargeObjectStore.of(session.engine).create(
    session,
    specificationOf(session, column),
    readable(session, handle),
  );
}
