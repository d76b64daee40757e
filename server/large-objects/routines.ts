import { isAbsolute } from 'node:path';
import type { Routine } from '../catalog/routines';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import { LVARCHAR, type SqlType } from '../types/sql-type';
import type { Value } from '../values/value';
import type { Specification } from './characteristics';
import { columnSpecification } from './columns';
import { createFrom, readable } from './contents';
import { fileNameFor, filePieces, writeNewFile } from './files';
import { BLOB, CLOB } from './handle';
import { LargeObjectStore } from './store';

type Run = (session: Connection, ...args: never[]) => Value;

const MAX_PATH_BYTES = 256;

/** Client and server are one computer here, but a server's file needs its full path all the same. */
function checkedPath(padded: string, computer: string): string {
  const path = padded.trimEnd();
  const where = computer.trim().toLowerCase();
  const refuse = (detail: string): Error => sqlError(-9815, { names: path, detail });
  if (where !== 'client' && where !== 'server')
    throw refuse(`A file is on the 'client' or the 'server', and not '${computer}'.`);
  if (where === 'server' && !isAbsolute(path)) throw refuse('A file on the server needs its full path.');
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw refuse(`A path may have ${MAX_PATH_BYTES} bytes.`);
  return path;
}

function specificationOf(session: Connection, [table, column]: readonly string[]): Specification {
  return table === undefined ? {} : columnSpecification(session, table, column);
}

function fromFile(session: Connection, path: string, computer: string, ...column: string[]): Uint8Array {
  return createFrom(session, filePieces(checkedPath(path, computer)), specificationOf(session, column));
}

function toFile(session: Connection, handle: Uint8Array, template: string, computer: string): string {
  const { id, data } = readable(session, handle);
  const path = fileNameFor(checkedPath(template, computer), id);
  writeNewFile(path, [data]);
  return path;
}

function copy(session: Connection, handle: Uint8Array, ...column: string[]): Uint8Array {
  return LargeObjectStore.of(session.engine).create(
    session,
    specificationOf(session, column),
    readable(session, handle),
  );
}

const TWO_STRINGS = [LVARCHAR, LVARCHAR];

const OVERLOADS = [BLOB, CLOB].flatMap((type): [string, SqlType[], SqlType, Run][] => [
  [`fileto${type.name}`, TWO_STRINGS, type, fromFile],
  [`fileto${type.name}`, [...TWO_STRINGS, ...TWO_STRINGS], type, fromFile],
  ['lotofile', [type, ...TWO_STRINGS], LVARCHAR, toFile],
  ['locopy', [type], type, copy],
  ['locopy', [type, ...TWO_STRINGS], type, copy],
]);

/** FILETOBLOB, FILETOCLOB, LOTOFILE and LOCOPY. They are routines, so that a blade can overload them. */
export const LARGE_OBJECT_ROUTINES: readonly Omit<Routine, 'id'>[] = OVERLOADS.map(
  ([name, params, returns, run]) => ({
    kind: 'function',
    name,
    owner: 'informix',
    dba: false,
    params: params.map((type) => ({ mode: 'in', type })),
    returns: [{ type: returns }],
    modifiers: {},
    body: {
      language: 'builtin',
      run: (args, { execution }) => run(execution.connection, ...(args as never[])),
    },
  }),
);
