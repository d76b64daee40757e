import type { SqlError } from '../errors/sql-error';
import { sqlError, type ErrorName } from '../errors/sql-errors';

/** Informix reports every failure of a smart large object as -9810, with the cause as the ISAM error. */
export function largeObjectError(isam: ErrorName | number, detail: string): SqlError {
  return sqlError('LARGE_OBJECT_ERROR', { isam, detail });
}
