import type { SqlError } from '../errors/sql-error';
import { sqlError, type SqlCode } from '../errors/sql-errors';
import type { Transaction } from '../storage/transaction';

/** The error for each thing that a lock can prevent. */
const REQUESTS = {
  'open-table': -242,
  'alter-table': -242,
  'lock-table': -289,
  scan: -244,
  'keyed-read': -243,
  'fetch-for-update': -263,
  insert: -271,
  update: -346,
  delete: -240,
  'read-catalog': -211,
  'drop-database': -425,
  'use-large-object': -9810,
} as const satisfies Record<string, SqlCode>;

export type Request = keyof typeof REQUESTS;

const NOT_ALONE = -106;
const RECORD_LOCKED = -107;
const TABLE_LOCKED = -113;

/** A lock that is in the way. */
export interface Conflict {
  readonly holder: Transaction;
  /** What the holder has done, such as `has locked t in share mode`. */
  readonly cause: string;
  readonly isOnTable?: boolean;
}

function isamCode(request: Request, { isOnTable }: Conflict): number {
  if (request === 'alter-table') return NOT_ALONE;
  return isOnTable || request === 'lock-table' ? TABLE_LOCKED : RECORD_LOCKED;
}

/** Makes every lock error. Nothing waits for a lock, since its holder could not run meanwhile. */
export function refusal(request: Request, conflict: Conflict, names?: string): SqlError {
  const { id, user } = conflict.holder.session;
  const detail = `Session ${id} (${user}) ${conflict.cause}.`;
  return sqlError(REQUESTS[request], { names, isam: isamCode(request, conflict), detail });
}
