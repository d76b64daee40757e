import { MI_ERROR, MI_OK, type MI_CONNECTION, type MI_ROW, type Ref } from 'datablade-sdk/mi';
import { copy } from './copy';
import { reporting } from './failure';
import { FileStorage } from './file-storage';
import { Locator } from './locator';
import { LLD_IO } from './open-object';

/**
 * Creates an empty file on the client's computer. It is `LLD_E_EXISTS` if there is one.
 *
 * @group Client files
 */
export function lld_create_client(
  _conn: MI_CONNECTION | null,
  path: string | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => {
    new FileStorage(path).create();
    return MI_OK;
  });
}

/**
 * Deletes a client's file.
 *
 * @group Client files
 */
export function lld_delete_client(
  _conn: MI_CONNECTION | null,
  path: string | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => {
    new FileStorage(path).delete();
    return MI_OK;
  });
}

/**
 * Opens a client's file that exists, with the flags of `lld_open`.
 *
 * @group Client files
 */
export function lld_open_client(
  conn: MI_CONNECTION | null,
  path: string | null,
  flags: number,
  error?: Ref<number> | null,
): LLD_IO | null {
  return reporting(error, null, () => new LLD_IO(conn, new FileStorage(path), flags));
}

/**
 * As `lld_copy`, from a client's file.
 *
 * @group Client files
 */
export function lld_from_client(
  conn: MI_CONNECTION | null,
  src: string | null,
  dest: MI_ROW | null,
  error?: Ref<number> | null,
): MI_ROW | null {
  return reporting(error, null, () => {
    const destination = new Locator(conn, dest);
    copy(conn, new FileStorage(src), destination.storage);
    return destination.result();
  });
}

/**
 * As `lld_copy`, to a client's file.
 *
 * @returns `MI_OK` or `MI_ERROR`.
 * @group Client files
 */
export function lld_to_client(
  conn: MI_CONNECTION | null,
  src: MI_ROW | null,
  dest: string | null,
  error?: Ref<number> | null,
): number {
  return reporting(error, MI_ERROR, () => {
    copy(conn, new Locator(conn, src).storage, new FileStorage(dest));
    return MI_OK;
  });
}
