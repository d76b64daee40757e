import type { Connection } from '../../server/connection';
import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentLocale, requireRoutine } from '../core/context';
import { isBox, put, type Ref } from '../core/ref';

/** Informix stopped changing it here, for the sake of programs that compare versions as strings. */
const FROZEN_VERSION = 'IBM Informix Dynamic Server Version 9.50.UC1';

function serverVersion(session: Connection): string {
  const query = session.parse("SELECT DBINFO('version', 'full') FROM sysmaster:sysdual");
  const [[version]] = session.prepareParsed(query, { origin: 'server' }).execute().rest();
  return (version as string).trimEnd();
}

/** The major and minor numbers in some text, and the interim one if it has it. */
function versionNumbers(text: string | null): number[] | undefined {
  const match = typeof text === 'string' ? /(\d+)\.(\d+)(?:\.[a-z]{2}(\d+))?/i.exec(text) : null;
  return match?.slice(1).filter(Boolean).map(Number);
}

function fill(buffer: Ref<string> | null, size: number, text: string): number {
  const fits = Number.isInteger(size) && currentLocale().codeSet.byteLength(text) < size;
  if (!isBox(buffer) || !fits) return MI_ERROR;
  buffer.value = text;
  return MI_OK;
}

/**
 * Gives the version of the API, which Informix keeps at 9.50.UC1. `mi_server_library_version` has the true one.
 *
 * @param size - The room for the text and its terminator, in bytes.
 * @returns MI_OK, or MI_ERROR if there is no buffer or too little room.
 * @group Server information
 */
export function mi_library_version(buffer: Ref<string> | null, size: number): number {
  return apiCall('mi_library_version', MI_ERROR, () => fill(buffer, size, FROZEN_VERSION));
}

/**
 * Gives the name and version of the release that this server follows, as DBINFO does.
 *
 * @param size - The room for the text and its terminator, in bytes.
 * @returns MI_OK, or MI_ERROR if there is no buffer or too little room.
 * @group Server information
 */
export function mi_server_library_version(
  buffer: Ref<string> | null,
  size: number,
  major?: Ref<number> | null,
  minor?: Ref<number> | null,
): number {
  return apiCall('mi_server_library_version', MI_ERROR, () => {
    const version = serverVersion(requireRoutine().execution.connection);
    const numbers = versionNumbers(version);
    if (!numbers || fill(buffer, size, version) !== MI_OK) return MI_ERROR;
    put(major, numbers[0]);
    put(minor, numbers[1]);
    return MI_OK;
  });
}

/**
 * Compares two versions, such as `11.70.FC4`, by their numbers. The last number counts only if both have one.
 *
 * @returns -2, 0 or 2 as the first is lower, the same or higher, or MI_ERROR if either is not a version.
 * @group Server information
 */
export function mi_version_comparison(first: string | null, second: string | null): number {
  return apiCall('mi_version_comparison', MI_ERROR, () => {
    requireRoutine();
    const [left, right] = [versionNumbers(first), versionNumbers(second)];
    if (!left || !right) return MI_ERROR;
    const differences = left.slice(0, right.length).map((number, i) => number - right[i]);
    return 2 * Math.sign(differences.find((difference) => difference !== 0) ?? 0);
  });
}
