import type { Connection } from '../connection';
import type { Specification } from './characteristics';
import { largeObjectError } from './errors';
import { WHOLE } from '../locks/byte-locks';
import { LargeObjectStore, type LargeObject } from './store';

/** Makes an object from pieces, and gives its handle. If a piece fails, the caller's statement undoes the rest. */
export function createFrom(
  session: Connection,
  pieces: Iterable<Uint8Array>,
  specification: Specification = {},
): Uint8Array {
  const store = LargeObjectStore.of(session.engine);
  const handle = store.create(session, specification);
  const {
    id,
    characteristics: { maxBytes },
  } = store.require(handle);
  let size = 0;
  for (const piece of pieces) {
    if (maxBytes >= 0 && size + piece.length > maxBytes)
      throw largeObjectError('LO_TOO_BIG', `The object may have ${maxBytes} bytes.`);
    store.write(session, id, size, piece);
    size += piece.length;
  }
  return handle;
}

/** An object that is about to be read whole, which no other connection may be writing. */
export function readable(session: Connection, handle: Uint8Array): LargeObject {
  const store = LargeObjectStore.of(session.engine);
  const object = store.require(handle);
  store.locks.read(object.id, WHOLE, session);
  store.touch(object.id);
  return object;
}

export function contentsOf(session: Connection, handle: Uint8Array): Uint8Array {
  const { data } = readable(session, handle);
  return data.read(0, data.size);
}
