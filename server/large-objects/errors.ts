import type { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';

/** Informix reports every failure of a smart large object as -9810, with the cause as the ISAM error. */
export function largeObjectError(isam: number, detail: string): SqlError {
  return sqlError(-9810, { isam, detail });
}
