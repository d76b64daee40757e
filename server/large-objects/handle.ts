import type { OpaqueType, SqlType } from '../types/sql-type';
import { representation } from '../types/sql-type';

export const HANDLE_SIZE = 72;

function handleType(name: string): OpaqueType {
  return {
    kind: 'opaque',
    name,
    length: HANDLE_SIZE,
    maxLength: HANDLE_SIZE,
    alignment: 4,
    byValue: false,
    hashable: true,
  };
}

/** A BLOB or CLOB value is its handle, so to the rest of the server each is a fixed-length opaque type. */
export const BLOB: OpaqueType = handleType('blob');
export const CLOB: OpaqueType = handleType('clob');

export function isSmartLargeObject(type: SqlType): boolean {
  const source = representation(type);
  return source === BLOB || source === CLOB;
}

// A handle is this mark, the object's id in six bytes, and zeros. Rows store it, so the layout is fixed.
const MARK = Buffer.from('DBLO\x01\x00\x00\x00', 'latin1');
const ID_SIZE = 6;

export function handleOf(id: number): Uint8Array {
  const handle = Buffer.alloc(HANDLE_SIZE);
  MARK.copy(handle);
  handle.writeUIntBE(id, MARK.length, ID_SIZE);
  return Uint8Array.from(handle);
}

/** The id in a handle, or `undefined` if the bytes are not a handle's. The object may have been deleted. */
export function idIn(handle: Uint8Array): number | undefined {
  if (handle.length !== HANDLE_SIZE || MARK.some((byte, i) => handle[i] !== byte)) return undefined;
  return Buffer.from(handle).readUIntBE(MARK.length, ID_SIZE);
}
