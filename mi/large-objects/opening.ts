import type { SessionObjects } from '../../server/large-objects/descriptor';
import type { MI_CONNECTION } from '../connections/connection';
import { integerArgument } from '../core/arguments';
import { MI_OK } from '../core/constants';
import type { Ref } from '../core/ref';
import { bufferArgument, type DataBuffer } from '../memory/buffers';
import { descriptorOf, objectCall, openForCaller } from './calls';
import { creatingCall } from './creation';
import { openMode } from './flags';
import { handleBytes, type MI_LO_FD, type MI_LO_HANDLE } from './handle';
import { specificationOf, type MI_LO_SPEC } from './spec';

/**
 * Makes an empty smart large object, and opens it. Unless its handle is stored, it goes when the session ends.
 *
 * @param spec - How to store it. What this leaves unset, or everything if it is `null`, comes from the sbspace.
 * @param mode - The `MI_LO_` open flags, or 0 for the object's default.
 * @param handle - If the box holds a handle, that is filled in. If it holds `null`, it gets a new one in the
 * current memory duration.
 * @returns A descriptor, which may be 0, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_create(
  conn: MI_CONNECTION | null,
  spec: MI_LO_SPEC | null,
  mode: number,
  handle: Ref<MI_LO_HANDLE | null> | null,
): MI_LO_FD {
  return creatingCall('mi_lo_create', conn, mode, handle, ({ store, session }) =>
    store.create(session, specificationOf(spec)),
  );
}

/**
 * As `mi_lo_create`, with another object's bytes. The two share memory until one of them is written.
 *
 * @group Large objects
 */
export function mi_lo_copy(
  conn: MI_CONNECTION | null,
  source: MI_LO_HANDLE | null,
  spec: MI_LO_SPEC | null,
  mode: number,
  handle: Ref<MI_LO_HANDLE | null> | null,
): MI_LO_FD {
  return creatingCall('mi_lo_copy', conn, mode, handle, ({ store, session }) =>
    store.create(session, specificationOf(spec), store.require(handleBytes(source))),
  );
}

/**
 * As `mi_lo_create`, with `length` bytes of a multirepresentational value that has outgrown its row. The handle may
 * lie over the data.
 *
 * @group Large objects
 */
export function mi_lo_expand(
  conn: MI_CONNECTION | null,
  handle: Ref<MI_LO_HANDLE | null> | null,
  data: DataBuffer | null,
  length: number,
  mode: number,
  spec: MI_LO_SPEC | null,
): MI_LO_FD {
  return creatingCall('mi_lo_expand', conn, mode, handle, (objects) => {
    const bytes = bufferArgument(data, 'multirep_ptr').getBytes(
      0,
      integerArgument(length, 'multirep_len', 0),
    );
    return objects.createWith(bytes, specificationOf(spec));
  });
}

function open(objects: SessionObjects, handle: Uint8Array, flags: number): MI_LO_FD {
  const mode = openMode(flags, objects.store.require(handle).characteristics.openFlags);
  if (mode.truncate) objects.atomically(() => objects.borrow(handle).truncate(0));
  return openForCaller(objects, handle, mode);
}

/**
 * Opens a smart large object, at its start or, with MI_LO_APPEND, at its end.
 *
 * @param mode - The `MI_LO_` open flags, or 0 for the object's default, which is MI_LO_RDONLY unless its
 * specification had another.
 * @returns A descriptor, which may be 0, or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_open(conn: MI_CONNECTION | null, handle: MI_LO_HANDLE | null, mode: number): MI_LO_FD {
  return objectCall('mi_lo_open', conn, (objects) => open(objects, handleBytes(handle), mode));
}

/**
 * Closes a descriptor and gives up its locks. Inside a transaction, the exclusive ones last until that ends.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_close(conn: MI_CONNECTION | null, fd: MI_LO_FD): number {
  return objectCall('mi_lo_close', conn, (objects) => {
    objects.close(descriptorOf(objects, fd));
    return MI_OK;
  });
}
