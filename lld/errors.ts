import { mi_db_error_raise, MI_ERROR, MI_SQL, type MI_CONNECTION } from 'datablade-sdk/mi';
import * as codes from './constants';

/** The codes that have a row in syserrors. */
export const MESSAGES: ReadonlyMap<number, readonly [sqlstate: string, text: string]> = new Map([
  [codes.LLD_E_INTERNAL, ['ULLD0', 'Large Object Locator has failed internally.']],
  [codes.LLD_E_ERRNO, ['ULLD1', 'The operating system refused an operation on a large object.']],
  [codes.LLD_E_ROW, ['ULLD2', 'The row is not a well-formed lld_locator.']],
  [codes.LLD_E_PROTOCOL, ['ULLD3', 'The protocol is unknown, or does not match the large object.']],
  [codes.LLD_E_LOCATION, ['ULLD4', 'The location does not suit the protocol.']],
  [codes.LLD_E_EXISTS, ['ULLD5', 'The large object already exists.']],
  [codes.LLD_E_NOTEXIST, ['ULLD6', 'The large object does not exist.']],
  [codes.LLD_E_FLAGS, ['ULLD7', 'The open flags do not go together.']],
  [codes.LLD_E_LLDIO, ['ULLD8', 'The LLD_IO is not an open large object of this session.']],
  [codes.LLD_E_RDONLY, ['ULLD9', 'The large object is open only for reading.']],
  [codes.LLD_E_WRONLY, ['ULLDA', 'The large object is open only for writing.']],
  [codes.LLD_E_SEQ, ['ULLDB', 'The large object is open for sequential access, so it cannot seek.']],
  [codes.LLD_E_WHENCE, ['ULLDC', 'A seek starts from LLD_SEEK_SET, LLD_SEEK_CUR or LLD_SEEK_END.']],
  [codes.LLD_E_OFFSET, ['ULLDD', 'The large object can have no such position.']],
]);

/**
 * The SQLSTATE of an `LLD_E_` code.
 *
 * @returns `null` for `LLD_E_OK`, `LLD_E_EXCEPTION`, `LLD_E_SQL` and any number that is not a code.
 * @group Errors
 */
export function lld_sqlstate(error: number): string | null {
  return MESSAGES.get(error)?.[0] ?? null;
}

/**
 * Raises the exception of an `LLD_E_` code, to the routine's caller. A code with no SQLSTATE raises nothing.
 *
 * @returns `MI_ERROR`, if it returns at all.
 * @group Errors
 */
export function lld_error_raise(error: number): number;
/** Raises it on a connection, whose callbacks may handle it. */
export function lld_error_raise(conn: MI_CONNECTION | null, error: number): number;
export function lld_error_raise(...args: [number] | [MI_CONNECTION | null, number]): number {
  const [conn, error] = args.length === 1 ? [null, args[0]] : args;
  const sqlstate = lld_sqlstate(error);
  if (sqlstate !== null) mi_db_error_raise(conn, MI_SQL, sqlstate);
  return MI_ERROR;
}
