import { MI_ERROR, MI_OK, type MI_CONNECTION, type MI_ROW, type Ref } from 'datablade-sdk/mi';
import { copy } from './copy';
import { reporting } from './failure';
import { Locator } from './locator';
import { LLD_IO } from './open-object';

/**
 * Creates the empty object that a locator describes. It is `LLD_E_EXISTS` if the file is there, or if the locator
 * already points to a smart large object with data in it.
 *
 * @returns A new locator for a new smart large object, and otherwise `lob` itself.
 * @group Objects
 */
export function lld_create(
  conn: MI_CONNECTION | null,
  lob: MI_ROW | null,
  error?: Ref<number> | null,
): MI_ROW | null {
  return reporting(error, null, () => {
    const locator = new Locator(conn, lob);
    locator.storage.create();
    return locator.result();
  });
}

/**
 * Opens an object that exists, at its start.
 *
 * @param flags - One of `LLD_RDONLY`, `LLD_WRONLY` and `LLD_RDWR`, with any of `LLD_TRUNC`, `LLD_APPEND` and
 * `LLD_SEQ`.
 * @group Objects
 */
export function lld_open(
  conn: MI_CONNECTION | null,
  lob: MI_ROW | null,
  flags: number,
  error?: Ref<number> | null,
): LLD_IO | null {
  return reporting(error, null, () => new LLD_IO(conn, new Locator(conn, lob).storage, flags));
}

/**
 * Gives `dest` the contents of `src`, and creates it if need be. If the copy fails, `dest` is as it was.
 *
 * @returns A new locator for a new smart large object, and otherwise `dest` itself.
 * @group Objects
 */
export function lld_copy(
  conn: MI_CONNECTION | null,
  src: MI_ROW | null,
  dest: MI_ROW | null,
  error?: Ref<number> | null,
): MI_ROW | null {
  return reporting(error, null, () => {
    const [source, destination] = [new Locator(conn, src), new Locator(conn, dest)];
    copy(conn, source.storage, destination.storage);
    return destination.result();
  });
}

/**
 * Deletes a file. It leaves a smart large object alone: the server deletes that once no row refers to it.
 *
 * @group Objects
 */
export function lld_delete(
  conn: MI_CONNECTION | null,
  lob: MI_ROW | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => {
    new Locator(conn, lob).storage.delete();
    return MI_OK;
  });
}
