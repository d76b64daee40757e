import type { SqlError } from '../errors/sql-error';
import { sqlError, type ErrorName } from '../errors/sql-errors';
import type { Transaction } from '../storage/transaction';

/** The error for each thing that a lock can prevent. */
const REQUESTS = {
  'open-table': 'CANNOT_OPEN_TABLE',
  'alter-table': 'CANNOT_OPEN_TABLE',
  'lock-table': 'CANNOT_LOCK_TABLE',
  scan: 'CANNOT_SCAN_TABLE',
  'keyed-read': 'CANNOT_POSITION_IN_TABLE',
  'fetch-for-update': 'CANNOT_LOCK_ROW',
  insert: 'CANNOT_INSERT_ROW',
  update: 'CANNOT_UPDATE_ROW',
  delete: 'CANNOT_DELETE_ROW',
  'read-catalog': 'CANNOT_READ_CATALOG',
  'drop-database': 'DATABASE_IN_USE',
  'use-large-object': 'LARGE_OBJECT_ERROR',
} as const satisfies Record<string, ErrorName>;

export type Request = keyof typeof REQUESTS;

/** A lock that is in the way. */
export interface Conflict {
  readonly holder: Transaction;
  /** What the holder has done, such as `has locked t in share mode`. */
  readonly cause: string;
  readonly isOnTable?: boolean;
}

function isamCode(request: Request, { isOnTable }: Conflict): ErrorName {
  if (request === 'alter-table') return 'ISAM_NOT_EXCLUSIVE';
  return isOnTable || request === 'lock-table' ? 'ISAM_FILE_LOCKED' : 'ISAM_RECORD_LOCKED';
}

/** Makes every lock error. Nothing waits for a lock, since its holder could not run meanwhile. */
export function refusal(request: Request, conflict: Conflict, names?: string): SqlError {
  const { id, user } = conflict.holder.session;
  const detail = `Session ${id} (${user}) ${conflict.cause}.`;
  return sqlError(REQUESTS[request], { names, isam: isamCode(request, conflict), detail });
}
